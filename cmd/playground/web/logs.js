// Takes a log that is pasted, opened or dropped, and has it judged.
import { $, element, field } from "../../internal/htmlpage/web/dom.js";
import { showView } from "../../internal/htmlpage/web/layout.js";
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
    } catch (error) {
      if (check !== this.#checks || error instanceof Stopped) return;
      const { message } = /** @type {Error} */ (error);
      showMessage(error instanceof Refused ? "The program in the editor has an error: " + message : message);
    }
  }

  /** A file that is dropped on the editor is a program, and the editor reads it. Anywhere else it is a log. */
  #acceptDrops() {
    const isLog = (/** @type {DragEvent} */ event) => {
      return event.dataTransfer?.types.includes("Files") && !$("editor").contains(/** @type {Node} */ (event.target));
    };
    addEventListener("dragover", (event) => {
      document.body.classList.toggle("dropping", Boolean(isLog(event)));
      if (isLog(event)) event.preventDefault();
    });
    addEventListener("dragleave", () => document.body.classList.remove("dropping"));
    addEventListener("drop", (event) => {
      document.body.classList.remove("dropping");
      if (!isLog(event)) return;
      event.preventDefault();
      this.#openFile(event.dataTransfer?.files[0]).catch(notifyError);
    });
  }

  /** @param {File | undefined} file */
  async #openFile(file) {
    if (!file) return;
    if (file.size > MAX_LOG_MEGABYTES * 1e6) {
      return notify(`${file.name} has more than ${MAX_LOG_MEGABYTES} MB. Check it with the command toy compare.`);
    }
    field("log").value = await readText(file);
    this.#page.logChanged();
    await this.check(false);
  }
}
