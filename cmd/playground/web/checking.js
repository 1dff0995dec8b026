// Checks the program as it is typed, and lists its problems.
import { $, button, element, field } from "../../internal/htmlpage/web/dom.js";
import { Stopped } from "./engine.js";

/**
 * @import {Editor} from "./editor.js"
 * @import {Engine, Job, Problem} from "./engine.js"
 */

/**
 * @param {Problem} problem
 * @param {Editor} editor
 */
function item({ from, line, severity, text, hint, edit }, editor) {
  const node = element("li", severity, element("span", "message", `${severity}: ${text}`));
  if (line > 0) node.prepend(button("line " + line, () => editor.focus(from)), " ");
  if (hint) node.append(element("div", "hint", "hint: " + hint + " ", edit ? Object.assign(button("Apply fix", () => editor.apply(edit)), { className: "fix" }) : ""));
  return node;
}

/**
 * Returns the function to call with the job, whenever that has changed.
 * @param {Engine} engine
 * @param {Editor} editor
 */
export function checker(engine, editor) {
  let timer = 0, latest = 0, busySince = 0;

  /** @param {Job} job */
  async function check(job) {
    const turn = latest;
    if (busySince && Date.now() - busySince > 2000) engine.interrupt();
    busySince = Date.now();
    try {
      const checked = await engine.ask("check", job);
      if (turn !== latest) return;
      editor.show(checked);
      field("language").children[0].textContent = job.lang ? "Detect the language" : "Auto: " + checked.title;
      $("problems").replaceChildren(...checked.problems.map((problem) => item(problem, editor)));
      $("offer").hidden = !checked.reading;
      $("reading").textContent = checked.reading;
    } catch (error) {
      if (!(error instanceof Stopped)) $("problems").replaceChildren(element("li", "error", /** @type {Error} */ (error).message));
    } finally {
      if (turn === latest) busySince = 0;
    }
  }

  return (/** @type {Job} */ job) => {
    latest++;
    for (const fix of $("problems").querySelectorAll(".fix")) fix.toggleAttribute("disabled", true); // its place may have moved
    clearTimeout(timer);
    timer = window.setTimeout(() => check(job), 150);
  };
}
