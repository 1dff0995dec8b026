// Takes a log that is pasted, opened or dropped, and has it judged.
import { $, element, field } from "../../internal/view/htmlpage/web/dom.js";
import { showView } from "../../internal/view/htmlpage/web/layout.js";
import { Refused, Stopped } from "./engine.js";
import { notify, notifyError } from "./notice.js";
import { drawVerdict, fitVerdict, showInVerdict } from "./verdict.js";

/**
 * @import {Comparison, Engine} from "./engine.js"
 * @import {Sheet} from "./sheet.js"
 */

/**
 * What a LogChecker needs from the rest of the page.
 * @typedef {object} Page
 * @property {() => Sheet} sheet
 * @property {() => void} logChanged
 * @property {(program: string, lang: string) => void} openProgram
 * @property {(comparison: Comparison) => void} replay runs the log's program up to the step of the verdict
 */

const MAX_LOG_MEGABYTES = 20;

/**
 * Windows tools often write UTF-16. The byte order mark tells that.
 * @param {File} file
 */
async function readText(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/**
 * Returns the language that a file's name stands for, "" for any kind of Toy, and nothing for other files.
 * @param {File} file
 */
function languageOf(file) {
  const extension = file.name.toLowerCase().match(/\.(toy|limp|while)$/)?.[1];
  return extension === "toy" ? "" : extension;
}

/** @param {number} line which is put at the top of the log's box */
function scrollLogTo(line) {
  $("log").scrollTop = (line - 1) * parseFloat(getComputedStyle($("log")).lineHeight);
}

/** @param {string} text */
const showMessage = (text) => showInVerdict("", element("p", "lead", text));

export class LogChecker {
  /** Counts the checks, so that the answer to an earlier one is not shown. */
  #checks = 0;
  #engine;
  #page;

  /**
   * @param {Engine} engine
   * @param {Page} page
   */
  constructor(engine, page) {
    this.#engine = engine;
    this.#page = page;
    $("do-compare").onclick = () => this.check(false);
    $("do-compare-editor").onclick = () => this.check(true);
    $("do-open-log").onclick = () => $("log-file").click();
    $("log-file").onchange = () => {
      this.#openFile(field("log-file").files?.[0]).catch(notifyError);
      field("log-file").value = ""; // The same file can then be opened again.
    };
    $("log").oninput = (event) => {
      page.logChanged();
      if (/** @type {InputEvent} */ (event).inputType === "insertFromPaste") this.check(false);
      else this.clear();
    };
    this.#acceptDrops();
    new ResizeObserver(fitVerdict).observe($("view-log"), { box: "border-box" });
  }

  /** Removes the verdict, because the log or the program has changed. */
  clear() {
    this.#checks++;
    this.#engine.interrupt();
    showInVerdict("");
  }

  /** @param {boolean} useEditor whether to use the editor's program, and not the one in the log */
  async check(useEditor) {
    const sheet = this.#page.sheet();
    this.clear();
    const check = this.#checks;
    showView("log");
    if (!sheet.log.trim()) return showMessage("Paste, open or drop the log of your interpreter first.");
    if (useEditor && !sheet.program.trim()) return showMessage("The editor is empty. Write the program there first.");
    showMessage("Checking the log…");
    try {
      const comparison = await this.#engine.ask("compare", { ...sheet, useEditor });
      if (check !== this.#checks) return;
      this.#page.replay(comparison);
      drawVerdict(comparison, () => {
        this.#page.replay({ ...comparison, program: undefined });
        showView("steps");
      });
      scrollLogTo(comparison.line ?? 1);
    } catch (error) {
      if (check !== this.#checks || error instanceof Stopped) return;
      const { message } = /** @type {Error} */ (error);
      showMessage(error instanceof Refused ? "The program in the editor has an error: " + message : message);
    }
  }

  /** Takes a file that is dropped anywhere on the page. The editor must not get it, or it would insert the text. */
  #acceptDrops() {
    const hasFile = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes("Files") ?? false;
    addEventListener("dragover", (event) => {
      document.body.classList.toggle("dropping", hasFile(event));
      if (hasFile(event)) event.preventDefault();
    });
    addEventListener("dragleave", () => document.body.classList.remove("dropping"));
    addEventListener("drop", (event) => {
      document.body.classList.remove("dropping");
      if (!hasFile(event)) return;
      event.preventDefault();
      event.stopPropagation();
      this.#openFile(event.dataTransfer?.files[0]).catch(notifyError);
    }, { capture: true });
  }

  /** @param {File | undefined} file a program if its name says so, and otherwise a log */
  async #openFile(file) {
    if (!file) return;
    if (file.size > MAX_LOG_MEGABYTES * 1e6) {
      return notify(`${file.name} has more than ${MAX_LOG_MEGABYTES} MB. Check it with the command toy compare.`);
    }
    const text = await readText(file);
    const lang = languageOf(file);
    if (lang === undefined) await this.checkText(text);
    else this.#page.openProgram(text, lang);
  }

  /** @param {string} log which replaces the one in the box */
  checkText(log) {
    field("log").value = log;
    this.#page.logChanged();
    return this.check(false);
  }
}
