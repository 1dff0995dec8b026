// What all dialogs share, and the dialogs Examples and Help. In a list, only Enter or a click opens an entry.
import { $, button, element, findAll } from "../../internal/view/htmlpage/web/dom.js";
import { AT_LOG } from "./logbox.js";
import { blankSheet } from "./sheet.js";

/**
 * @import {Sheet} from "./sheet.js"
 * @import {Workspace} from "./workspace.js"
 * @typedef {Pick<Sheet, "program" | "lang" | "set" | "files" | "log"> & {group: string, name: string}} Example
 */

/**
 * Makes a button open a dialog. The arrow keys then move through the dialog's entries.
 * @param {string} id of the dialog
 * @param {() => void} fill is called before it opens
 */
export function setUpDialog(id, fill = () => {}) {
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
    const entries = findAll(dialog, ".entry:enabled");
    if (!direction || entries.length === 0) return;
    event.preventDefault();
    const current = entries.findIndex((entry) => entry === document.activeElement);
    entries.at((current + direction) % entries.length)?.focus();
  };
}

/**
 * @param {Example} example
 * @returns {Sheet}
 */
export function sheetOfExample({ program, lang, set, files, log }) {
  return { ...blankSheet(), program, lang, set, files, log, origin: "example" };
}

/**
 * @param {Workspace} workspace
 * @param {Example[]} examples
 */
export function setUpExamples(workspace, examples) {
  const open = (/** @type {Example} */ example) => {
    const place = example.log ? AT_LOG : { view: "steps", step: 0 };
    workspace.open("opening an example", sheetOfExample(example), place);
  };
  for (const [group, members] of Map.groupBy(examples, (example) => example.group)) {
    const entries = members.map((example) => button(example.name, () => open(example), "entry"));
    $("example-list").append(element("section", "", element("h3", "", group), ...entries));
  }
  setUpDialog("examples");
}

/** @param {string} licences */
export function setUpHelp(licences) {
  $("licences").textContent = licences;
  setUpDialog("help");
}
