// Asks the engine to judge a log, and prepares the run that the verdict is about.
import { $, element } from "../../internal/view/htmlpage/web/dom.js";
import { Refused, Stopped } from "./engine.js";
import { chooseFiles } from "./files.js";
import { AT_LOG, showLog } from "./logbox.js";
import { blankSheet, changedKeys, hasOwnProgram, jobOf, LAST } from "./sheet.js";
import { drawVerdict, drawWrongProgram, fitVerdict, showInVerdict } from "./verdict.js";

/**
 * @import {Comparison, Engine, Job} from "./engine.js"
 * @import {Sheet} from "./sheet.js"
 * @import {Change, Workspace} from "./workspace.js"
 * @typedef {Job & {log: string}} Question all that a verdict depends on
 */

/** @param {string} text */
const showMessage = (text) => showInVerdict("", element("p", "lead", text));

/**
 * @param {Sheet} sheet
 * @returns {Question}
 */
function questionOf(sheet) {
  const { files, log } = sheet;
  return { ...jobOf(hasOwnProgram(sheet) ? sheet : blankSheet()), files, log, schedule: "" };
}

/**
 * Returns the change that makes a sheet run as its log does. It never replaces the student's own program.
 * @param {Comparison} comparison
 * @returns {Partial<Sheet>}
 */
function patchFor({ program, lang, schedule }) {
  return program ? { program, lang, printed: false, set: "", origin: "log", schedule } : { schedule };
}

/** @param {Comparison} comparison */
const stepOf = ({ blamed }) => blamed?.number || LAST;

export class LogChecker {
  /** The check that is shown or is in progress. @type {{question: Question, answer?: Comparison} | undefined} */
  #check;
  /** What to do with the answer of that check. @type {((answer: Comparison) => void) | undefined} */
  #onAnswer;
  #workspace;
  #engine;

  /**
   * @param {Workspace} workspace
   * @param {Engine} engine
   */
  constructor(workspace, engine) {
    this.#workspace = workspace;
    this.#engine = engine;
    $("do-compare").onclick = () => this.#checkOnRequest();
    $("do-compare-editor").onclick = () => this.#useEditor();
    $("do-read-log").onclick = () => this.#moveLog(workspace.sheet.program, "program");
    workspace.listen((change) => this.#follow(change));
    addEventListener("viewchange", () => this.#judgeIfShown());
    addEventListener("paperchange", fitVerdict);
    new ResizeObserver(fitVerdict).observe($("view-log"), { box: "border-box" });
  }

  /** @param {Change} change */
  #follow({ sheet, cause, place }) {
    if (this.#check && changedKeys(this.#check.question, questionOf(sheet)).length > 0) this.#forget();
    if (place?.view !== "log" || cause === "result") return;
    this.#judgeIfShown();
    if (cause === "restore") return;
    this.#whenAnswered((answer) => this.#workspace.amend(patchFor(answer), this.#placeFor(answer)));
  }

  /** @param {Comparison} answer */
  #placeFor(answer) {
    return { view: this.#workspace.place.view, step: stepOf(answer) };
  }

  #forget() {
    this.#check = this.#onAnswer = undefined;
    this.#engine.interrupt();
    showInVerdict("");
  }

  /** @param {(answer: Comparison) => void} action is not called for a log that could not be judged */
  #whenAnswered(action) {
    this.#onAnswer = action;
    const check = this.#check;
    // The workspace may be telling its listeners about a change, so the next change must wait.
    if (check?.answer) queueMicrotask(() => check === this.#check && this.#useAnswer());
  }

  #useAnswer() {
    const [action, answer] = [this.#onAnswer, this.#check?.answer];
    this.#onAnswer = undefined;
    if (answer && answer.verdict !== "unread") action?.(answer);
  }

  #checkOnRequest() {
    this.#forget();
    if (!this.#workspace.sheet.log.trim()) return showMessage("Paste, open or drop the log of your interpreter first.");
    this.#judgeIfShown();
    this.#whenAnswered((answer) => this.#workspace.amend(patchFor(answer), this.#placeFor(answer), "checking the log"));
  }

  #useEditor() {
    const { program, origin } = this.#workspace.sheet;
    if (origin) return this.#workspace.change("choosing the editor's program", { origin: "" }, AT_LOG);
    if (program.trim()) return this.#checkOnRequest();
    this.#forget();
    showMessage("The editor is empty. Write the program there first.");
  }

  /**
   * Gives a log a sheet of its own, in which the program is read from the log.
   * @param {string} log
   * @param {"log" | "program"} part of the sheet that holds the log now
   */
  #moveLog(log, part) {
    const { files, mode, typed } = this.#workspace.sheet;
    const sheet = { ...blankSheet(), log, files, mode };
    if (typed.includes(part)) sheet.typed = ["log"];
    this.#workspace.moveLog(part, sheet, AT_LOG);
  }

  async #judgeIfShown() {
    const { sheet, place } = this.#workspace;
    if (this.#check || place.view !== "log" || !sheet.log.trim()) return;
    /** @type {{question: Question, answer?: Comparison}} */
    const check = { question: questionOf(sheet) };
    const useOwnProgram = () => this.#moveLog(this.#workspace.sheet.log, "log");
    this.#check = check;
    showMessage("Checking the log…");
    try {
      const answer = await this.#engine.ask("compare", check.question);
      if (check !== this.#check) return;
      check.answer = answer;
      const watch = () => {
        this.#workspace.change("watching the log's run", patchFor(answer), { view: "steps", step: stepOf(answer) });
      };
      drawVerdict(answer, hasOwnProgram(sheet), { watch, useOwnProgram, chooseFiles });
      showLog(sheet, answer.line ?? 1);
      this.#useAnswer();
    } catch (error) {
      if (check !== this.#check || error instanceof Stopped) return;
      const { message } = /** @type {Error} */ (error);
      if (error instanceof Refused) drawWrongProgram(message, useOwnProgram);
      else showMessage(message);
    }
  }
}
