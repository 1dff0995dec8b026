// The box in which a log is typed or pasted. A browser needs seconds to lay out a long log, so the box shows only a
// part of such a log.
import { $, counted, field, setText, withCommas } from "../../internal/view/htmlpage/web/dom.js";
import { isLogKept } from "./drafts.js";
import { onEdit, showValue } from "./fields.js";
import { hasOwnProgram, NOT_RUN, withUnixLines } from "./sheet.js";

/**
 * @import {Sheet} from "./sheet.js"
 * @import {Extent, Workspace} from "./workspace.js"
 */

const EXCERPT_LINES = 200, MAX_EXCERPT = 20_000;

/** The place at which a log is checked. */
export const AT_LOG = { view: "log", step: NOT_RUN };

/** @param {string} text */
export const hasLogHeadings = (text) => /\bExe(cution)? ?Stack\b/i.test(text) && /\bSym(bol)? ?Table\b/i.test(text);

/**
 * Shows a log, with one of its lines at the top of the box.
 * @param {Sheet} sheet
 * @param {number} [line] nothing if the box should not scroll
 */
export function showLog(sheet, line) {
  const box = field("log");
  box.readOnly = !isLogKept(sheet);
  if (box.readOnly) return showExcerpt(sheet.log, line ?? 1);
  setText("log-unsaved", "");
  showValue(box, sheet.log);
  if (line) box.scrollTop = (line - 1) * parseFloat(getComputedStyle(box).lineHeight);
}

/**
 * @param {string} log
 * @param {number} line
 */
function showExcerpt(log, line) {
  const lines = log.split("\n");
  showValue($("log"), lines.slice(line - 1, line - 1 + EXCERPT_LINES).join("\n").slice(0, MAX_EXCERPT));
  $("log").scrollTop = 0;
  setText("log-unsaved", `This log has ${counted(lines.length, "line")}. The box shows a part, from line ` +
    `${withCommas(line)}. It is too long to be saved in the browser, so keep its file.`);
}

/**
 * Gives the workspace a new text of the box. A pasted log needs no draft, because the student has its file.
 * @param {Workspace} workspace
 * @param {string} log
 * @param {Extent} extent
 * @param {boolean} isPasted
 */
function enter(workspace, log, extent, isPasted) {
  const { sheet } = workspace;
  const keepsTyped = sheet.typed.includes("log") && extent.removed < sheet.log.length;
  if (!isLogKept({ ...sheet, log }) || (isPasted && !keepsTyped)) {
    return workspace.change("pasting a log", { log }, AT_LOG);
  }
  workspace.type("log", log, extent);
  if (isPasted) workspace.goTo(AT_LOG);
}

/**
 * Pastes a text. We do not let the browser do that, because the box must never hold a long log. If the box shows only a
 * part of a log, the text replaces that whole log.
 * @param {Workspace} workspace
 * @param {string} text
 */
function paste(workspace, text) {
  const box = field("log");
  const { log } = workspace.sheet;
  const [from, to] = box.readOnly ? [0, log.length] : [box.selectionStart ?? 0, box.selectionEnd ?? 0];
  const extent = { length: log.length, removed: to - from, added: text.length };
  enter(workspace, log.slice(0, from) + text + log.slice(to), extent, true);
  box.setSelectionRange(from + text.length, from + text.length);
}

/** @param {Workspace} workspace */
export function setUpLogBox(workspace) {
  const box = field("log");
  onEdit(box, (log, extent, event) => enter(workspace, log, extent, /^insertFrom/.test(event.inputType)));
  box.onpaste = (event) => {
    const text = withUnixLines(event.clipboardData?.getData("text/plain") ?? "");
    event.preventDefault();
    if (text) paste(workspace, text);
  };
  $("do-clear-log").onclick = () => {
    workspace.change("removing the log", { log: "" });
    box.focus();
  };
  workspace.listen(({ sheet, before }) => {
    if (sheet.log !== before?.log) showLog(sheet);
    $("do-clear-log").hidden = !sheet.log;
    $("log-program").textContent = hasOwnProgram(sheet)
      ? "The log is checked against your program in the editor."
      : "The program is read from the log.";
  });
}
