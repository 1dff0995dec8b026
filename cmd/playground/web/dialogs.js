// The dialogs Examples, My programs and Help. Moving through a list opens nothing; only Enter or a click does.
import { $, button, counted, element, findAll, note } from "../../internal/view/htmlpage/web/dom.js";
import { deleteDraft, listDrafts } from "./drafts.js";

/**
 * @import {Draft} from "./drafts.js"
 * @import {Sheet} from "./sheet.js"
 * @typedef {Partial<Sheet> & {group: string, name: string}} Example
 */

/**
 * Makes a button open a dialog. The arrow keys then move through the dialog's entries.
 * @param {string} id of the dialog
 * @param {() => void} fill is called before it opens
 */
function setUpDialog(id, fill = () => {}) {
  const dialog = /** @type {HTMLDialogElement} */ ($(id));
  const opener = $("open-" + id);
  opener.onclick = () => {
    fill();
    dialog.showModal();
    findAll(dialog, ".entry")[0]?.focus();
  };
  opener.onkeydown = (event) => {
    if (event.key === "ArrowDown") opener.click();
  };
  dialog.onclick = (event) => {
    const box = dialog.getBoundingClientRect();
    const isOutside = event.x < box.left || event.x > box.right || event.y < box.top || event.y > box.bottom;
    const target = /** @type {HTMLElement} */ (event.target);
    if (target.closest(".entry") || (target === dialog && isOutside)) dialog.close();
  };
  dialog.onkeydown = (event) => {
    const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const entries = findAll(dialog, ".entry");
    if (!direction || entries.length === 0) return;
    event.preventDefault();
    const current = entries.findIndex((entry) => entry === document.activeElement);
    entries.at((current + direction) % entries.length)?.focus();
  };
}

/**
 * @param {Example[]} examples
 * @param {(example: Example) => void} open
 */
export function setUpExamples(examples, open) {
  for (const group of new Set(examples.map((example) => example.group))) {
    const members = examples.filter((example) => example.group === group);
    const entries = members.map((example) => button(example.name, () => open(example), "entry"));
    $("example-list").append(element("section", "", element("h3", "", group), ...entries));
  }
  setUpDialog("examples");
}

/**
 * @param {Draft} draft
 * @param {(sheet: Sheet) => void} open
 */
function drawDraft(draft, open) {
  const { program, log } = draft.sheet;
  const saved = new Date(draft.time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const facts = [draft.time ? saved : "From an earlier version", counted(program.trim().split("\n").length, "line")];
  if (log) facts.push("with a log");
  const entry = button("", () => open(draft.sheet), "entry");
  entry.append(element("code", "", (program || log).slice(0, 200)), element("span", "note", facts.join(" · ")));
  const remove = button("Delete", () => {
    if (remove.textContent === "Delete") {
      remove.textContent = "Really delete?";
      return;
    }
    deleteDraft(draft);
    row.remove();
    $("do-new").focus();
  });
  const row = element("div", "draft", entry, remove);
  return row;
}

/** @param {(sheet: Sheet) => void} open */
export function setUpDrafts(open) {
  setUpDialog("drafts", () => {
    const rows = listDrafts().map((draft) => drawDraft(draft, open));
    $("draft-list").replaceChildren(...(rows.length > 0 ? rows : [note("You have typed nothing yet.")]));
  });
}

/** @param {string} licences */
export function setUpHelp(licences) {
  $("licences").textContent = licences;
  setUpDialog("help");
}
