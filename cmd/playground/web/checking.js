// Checks the program while it is typed. It lists the problems, and keeps the views Tokens and Syntax tree current.
import { $, button, findAll } from "../../internal/view/htmlpage/web/dom.js";
import { currentView } from "../../internal/view/htmlpage/web/layout.js";
import { drawSyntax } from "../../internal/view/htmlpage/web/syntax.js";
import { drawProblem } from "../../internal/view/htmlpage/web/values.js";
import { showPanel } from "./form.js";
import { notifyError } from "./notice.js";

/**
 * @import {Editor} from "./editor.js"
 * @import {Checked, EditorProblem, Engine, Job} from "./engine.js"
 */

/** A check starts after a pause in typing, and one that takes too long gives way to the next. In milliseconds. */
const TYPING_PAUSE = 150, SLOW_CHECK = 2000;

/** @param {string} text */
const hasLogHeadings = (text) => /\bExe(cution)? ?Stack\b/i.test(text) && /\bSym(bol)? ?Table\b/i.test(text);

/** Moves the list of problems to the view Steps, where it is large. That view must show no run. */
export function showProblemsLarge() {
  $("view-steps").append($("findings"));
}

/** Moves the list of problems back to its usual place, under the editor. */
export function showProblemsSmall() {
  if (!$("side").contains($("findings"))) $("legend").after($("findings"));
}

export class Checker {
  /** @type {Job | undefined} */
  #job;
  #timer = 0;
  /** When the check that is in progress began, or 0. */
  #busySince = 0;
  #engine;
  #editor;

  /**
   * @param {Engine} engine
   * @param {Editor} editor
   */
  constructor(engine, editor) {
    this.#engine = engine;
    this.#editor = editor;
    addEventListener("viewchange", showProblemsSmall);
    addEventListener("viewchange", () => this.#updateSyntax().catch(notifyError));
  }

  /** @param {Job} job which has just changed */
  schedule(job) {
    this.#job = job;
    // The place of a fix may have moved.
    for (const fix of findAll($("problems"), ".fix")) fix.toggleAttribute("disabled", true);
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => this.#check(job).catch(notifyError), TYPING_PAUSE);
  }

  /** @param {Job} job */
  async #check(job) {
    if (this.#busySince && Date.now() - this.#busySince > SLOW_CHECK) this.#engine.interrupt();
    this.#busySince = Date.now();
    const checked = await this.#engine.ask("check", job);
    if (job !== this.#job) return;
    this.#busySince = 0;
    this.#show(checked, job);
    await this.#updateSyntax();
  }

  /**
   * @param {Checked} checked
   * @param {Job} job
   */
  #show(checked, job) {
    this.#editor.showChecked(checked);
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
    if (edit) node.lastElementChild?.append(" ", button("Apply fix", () => this.#editor.apply(edit), "fix"));
    return node;
  }

  async #updateSyntax() {
    const job = this.#job;
    if (!job || (currentView() !== "tokens" && currentView() !== "syntax")) return;
    const syntax = await this.#engine.ask("syntax", job);
    if (job === this.#job) drawSyntax(syntax);
  }
}
