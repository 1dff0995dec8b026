// Checks the program while it is typed. It lists the problems, applies their fixes, formats the program,
// and keeps the views Tokens and Syntax tree current.
import { $, button, findAll } from "../../internal/view/htmlpage/web/dom.js";
import { currentView } from "../../internal/view/htmlpage/web/layout.js";
import { drawSyntax } from "../../internal/view/htmlpage/web/syntax.js";
import { drawProblem } from "../../internal/view/htmlpage/web/values.js";
import { hasLogHeadings } from "./logbox.js";
import { notifyError } from "./notice.js";
import { showPanel } from "./panels.js";
import { isSameProgram, jobOf } from "./sheet.js";

/**
 * @import {Editor} from "./editor.js"
 * @import {Checked, EditorProblem, Engine, Job, TextRange} from "./engine.js"
 * @import {Sheet} from "./sheet.js"
 * @import {Workspace} from "./workspace.js"
 */

/**
 * In milliseconds: the pause in typing after which a check starts, and the time after which a new check may end a slow
 * one.
 */
const TYPING_PAUSE = 150, SLOW_CHECK = 2000;

/** Moves the list of problems to the view Steps, where it is large. That view must show no run. */
export function showProblemsLarge() {
  $("view-steps").append($("findings"));
}

/** Moves the list of problems back to its usual place, under the editor. */
export function showProblemsSmall() {
  if (!$("side").contains($("findings"))) $("legend").after($("findings"));
}

export class Checker {
  /** The names of the data files that the program may open. @type {string[]} */
  fileNames = [];
  /** @type {Job | undefined} */
  #job;
  #timer = 0;
  #workspace;
  #engine;
  #editor;

  /**
   * @param {Workspace} workspace
   * @param {Engine} engine
   * @param {Editor} editor
   */
  constructor(workspace, engine, editor) {
    this.#workspace = workspace;
    this.#engine = engine;
    this.#editor = editor;
    $("do-format").onclick = () => this.#format().catch(notifyError);
    addEventListener("viewchange", showProblemsSmall);
    addEventListener("viewchange", () => this.#updateSyntax().catch(notifyError));
    workspace.listen(({ sheet, before, cause }) => {
      if (cause === "open") $("races-tab").hidden = true;
      if (!before || cause === "open" || !isSameProgram(sheet, before)) this.#schedule(sheet, cause === "edit");
    });
  }

  /**
   * @param {Sheet} sheet which has just changed
   * @param {boolean} isTyping
   */
  #schedule(sheet, isTyping) {
    const job = { ...jobOf(sheet), schedule: "" };
    this.#job = job;
    // The place of a fix may have moved.
    for (const fix of findAll($("problems"), ".fix")) fix.toggleAttribute("disabled", true);
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#check(job).catch(notifyError), isTyping ? TYPING_PAUSE : 0);
  }

  /** @param {Job} job */
  async #check(job) {
    if (this.#engine.busyTime > SLOW_CHECK) this.#engine.interrupt();
    const checked = await this.#engine.ask("check", job);
    if (job !== this.#job) return;
    this.#show(checked, job);
    await this.#updateSyntax();
  }

  async #format() {
    const { sheet } = this.#workspace;
    const program = await this.#engine.ask("format", jobOf(sheet));
    // The result is plain Toy, even if the text was read as printed.
    if (isSameProgram(sheet, this.#workspace.sheet)) this.#workspace.edit("formatting", { program, printed: false });
  }

  /** @param {TextRange} fix */
  #apply({ from, to, text }) {
    const { program } = this.#workspace.sheet;
    this.#workspace.edit("applying a fix", { program: program.slice(0, from) + text + program.slice(to) });
    this.#editor.focus(from + text.length);
  }

  /**
   * @param {Checked} checked
   * @param {Job} job
   */
  #show(checked, job) {
    this.#editor.showChecked(checked);
    this.fileNames = checked.fileNames ?? [];
    $("detected").textContent = job.lang ? "Detect" : checked.title;
    $("problems").replaceChildren(...checked.problems.map((problem) => this.#drawProblem(problem)));
    $("log-offer").hidden = checked.problems.length === 0 || !hasLogHeadings(job.program);
    $("offer").hidden = !checked.reading;
    $("reading").textContent = checked.reading;
    const hasNewRaces = checked.forks && $("races-tab").hidden;
    $("races-tab").hidden = !checked.forks;
    if (hasNewRaces && $("result").hidden && !$("panel-output").hidden) showPanel("races");
    if (!checked.forks && !$("panel-races").hidden) showPanel("output");
  }

  /** @param {EditorProblem} problem */
  #drawProblem(problem) {
    const { range, edit, span } = problem;
    const node = drawProblem(problem);
    const [place] = findAll(node, ".place");
    if (span[0] > 0) place.replaceWith(button(place.textContent ?? "", () => this.#editor.focus(range.from), "place"));
    if (edit) node.lastElementChild?.append(" ", button("Apply fix", () => this.#apply(edit), "fix"));
    return node;
  }

  async #updateSyntax() {
    const job = this.#job;
    if (!job || (currentView() !== "tokens" && currentView() !== "syntax")) return;
    const syntax = await this.#engine.ask("syntax", job);
    if (job === this.#job) drawSyntax(syntax);
  }
}
