// Takes the files that are opened or dropped. Each replaces only its own part of the sheet: the program, the log,
// or the data file of its name.
import { $, field } from "../../internal/view/htmlpage/web/dom.js";
import { hasLogHeadings } from "./logbox.js";
import { notify, notifyError } from "./notice.js";
import { blankSheet, jobOf, LAST, NOT_RUN, withoutGivenSettings, withUnixLines } from "./sheet.js";

/**
 * @import {Engine} from "./engine.js"
 * @import {Place, Sheet} from "./sheet.js"
 * @import {Workspace} from "./workspace.js"
 * @typedef {{name: string, text: string, kind: "program" | "log" | "data file"}} Opened
 */

const MAX_LOG_MEGABYTES = 20, MAX_OTHER_MEGABYTES = 1;

/**
 * Returns the text of a file. Windows tools often write the code page 1252, or UTF-16 with a byte order mark.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** @param {string} name */
const extensionOf = (name) => name.toLowerCase().match(/\.(\w+)$/)?.[1] ?? "";

/**
 * Decides what a file is, first by its name and then by its text.
 * @param {string} name
 * @param {string} text
 * @param {Sheet} sheet
 * @param {Engine} engine
 * @returns {Promise<Opened["kind"]>}
 */
async function kindOf(name, text, sheet, engine) {
  const extension = extensionOf(name);
  if (["toy", "limp", "while"].includes(extension)) return "program";
  if (extension === "log" || hasLogHeadings(text)) return "log";
  const isNamed = sheet.program.includes(name) || sheet.log.includes(name) || sheet.files.some((f) => f.name === name);
  if (extension === "in" || isNamed || (/\d/.test(text) && !/[^\d\s+-]/.test(text))) return "data file";
  const { problems } = await engine.ask("check", { ...jobOf(blankSheet()), program: text });
  return text.trim() && problems.every((problem) => problem.severity !== "error") ? "program" : "log";
}

/**
 * @param {File} file
 * @param {Sheet} sheet
 * @param {Engine} engine
 * @returns {Promise<Opened>} It is an error if the file is too large, or is not text.
 */
async function read(file, sheet, engine) {
  const { name } = file;
  const checkSize = (/** @type {number} */ megabytes) => {
    if (file.size > megabytes * 1e6) throw new Error(`${name} has more than ${megabytes} MB. Use the toy command.`);
  };
  checkSize(MAX_LOG_MEGABYTES);
  const bytes = await file.arrayBuffer().catch(() => Promise.reject(new Error(`${name} cannot be read as a file.`)));
  const text = withUnixLines(decode(new Uint8Array(bytes)));
  if (text.slice(0, 1000).includes("\0")) throw new Error(`${name} is not a text file.`);
  const kind = await kindOf(name, text, sheet, engine);
  if (kind !== "log") checkSize(MAX_OTHER_MEGABYTES);
  return { name, text, kind };
}

/**
 * @param {Sheet} sheet
 * @param {Opened[]} opened with at most one program and one log
 * @returns {Partial<Sheet>}
 */
function patchFor(sheet, opened) {
  /** @type {Partial<Sheet>} */
  const patch = {};
  for (const { name, text, kind } of opened) {
    if (kind === "log") {
      patch.log = text;
    } else if (kind === "data file") {
      patch.files = [...(patch.files ?? sheet.files).filter((file) => file.name !== name), { name, data: text }];
    } else {
      const lang = ["limp", "while"].find((known) => known === extensionOf(name)) ?? "";
      Object.assign(patch, withoutGivenSettings(sheet), { program: text, lang, origin: "" });
    }
  }
  return patch;
}

/**
 * Returns what to show after files have been opened. A new log is checked at once, and so is a log that has waited for
 * these files. A run that has waited for data runs again.
 * @param {Workspace} workspace
 * @param {Partial<Sheet>} patch
 * @returns {Place}
 */
function placeAfter({ sheet, place }, patch) {
  if ("log" in patch || (place.view === "log" && sheet.log)) return { view: "log", step: NOT_RUN };
  return { view: "steps", step: "program" in patch || place.step === NOT_RUN ? NOT_RUN : LAST };
}

/**
 * @param {File[]} files
 * @param {Workspace} workspace
 * @param {Engine} engine
 */
async function openFiles(files, workspace, engine) {
  /** @type {Opened[]} */
  const opened = [];
  const remarks = [];
  for (const result of await Promise.allSettled(files.map((file) => read(file, workspace.sheet, engine)))) {
    if (result.status === "rejected") {
      remarks.push(result.reason.message);
      continue;
    }
    const { name, kind } = result.value;
    const isSecond = kind !== "data file" && opened.some((other) => other.kind === kind);
    if (isSecond) remarks.push(`${name} was not opened, because the page holds one ${kind} at a time.`);
    else opened.push(result.value);
    if (kind === "data file") remarks.push(`${name} is now a data file under Inputs.`);
  }
  const patch = patchFor(workspace.sheet, opened);
  if (opened.length > 0) workspace.change(`opening ${opened[0].name}`, patch, placeAfter(workspace, patch));
  if (remarks.length > 0) notify(remarks.join(" "));
}

/**
 * Takes files that are dropped anywhere on the page. The editor must not get them, or it would insert their text.
 * @param {(files: File[]) => void} open
 */
function acceptDrops(open) {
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
    open([...(event.dataTransfer?.files ?? [])]);
  }, { capture: true });
}

/** Asks the student for files. */
export const chooseFiles = () => $("file-chooser").click();

/**
 * @param {Workspace} workspace
 * @param {Engine} engine
 */
export function setUpFiles(workspace, engine) {
  const open = (/** @type {File[]} */ files) => openFiles(files, workspace, engine).catch(notifyError);
  const chooser = field("file-chooser");
  acceptDrops(open);
  $("do-open-log").onclick = $("do-open-file").onclick = chooseFiles;
  chooser.onchange = () => {
    open([...(chooser.files ?? [])]);
    chooser.value = ""; // The same file can then be opened again.
  };
}
