// The fields and panels around the editor. Together with the editor's text, the fields hold a sheet.
import { $, button, element, field, findAll, setText } from "../../internal/view/htmlpage/web/dom.js";

/**
 * @import {DataFile} from "./engine.js"
 * @import {Sheet} from "./sheet.js"
 */

/** @param {string} name of a panel under the editor, such as "output" */
export function showPanel(name) {
  for (const tab of findAll($("drawer-tabs"), "button")) tab.ariaPressed = String(tab.dataset.panel === name);
  for (const panel of findAll($("drawer"), "section")) panel.hidden = panel.id !== "panel-" + name;
}

/**
 * @param {"input" | "textarea"} tag
 * @param {string} label
 * @param {string} value
 */
function textField(tag, label, value) {
  const node = Object.assign(element(tag, ""), { ariaLabel: label, placeholder: label, spellcheck: false, value });
  if (tag === "input") node.setAttribute("type", "text");
  return node;
}

/** @param {DataFile} file */
export function addFile({ name, data }) {
  const remove = button("Remove", () => {
    $("panel-inputs").dispatchEvent(new Event("beforeremove"));
    node.remove();
    $("panel-inputs").dispatchEvent(new Event("input"));
  });
  const node = element("div", "data-file",
    textField("input", "File name", name), remove, textField("textarea", "A number on each line", data));
  $("data-files").append(node);
}

/**
 * @param {string} program
 * @returns {Sheet}
 */
export function readForm(program) {
  const files = [...$("data-files").children].map((node) => ({
    name: node.querySelector("input")?.value ?? "",
    data: node.querySelector("textarea")?.value ?? "",
  }));
  return {
    program, files, step: "",
    lang: field("language").value,
    printed: field("printed").checked,
    set: field("set").value,
    schedule: field("schedule").value,
    log: field("log").value,
  };
}

/**
 * Sets the schedule, and with it the mode that the panel Races shows.
 * @param {string} schedule
 */
export function setSchedule(schedule) {
  field("schedule").value = schedule;
  field("order").value = schedule.startsWith("free:") ? "free:" : "";
}

/** @param {Sheet} sheet */
export function writeForm(sheet) {
  field("language").value = ["untyped", "typed", "limp", "while"].includes(sheet.lang) ? sheet.lang : "";
  field("printed").checked = sheet.printed;
  field("set").value = sheet.set;
  field("log").value = sheet.log;
  setSchedule(sheet.schedule);
  $("data-files").replaceChildren();
  for (const file of sheet.files) addFile(file);
}

/**
 * Shows on the tab Inputs how many inputs there are, because they change what the program does.
 * @param {Sheet} sheet
 */
export function countInputs({ set, files, printed }) {
  const count = set.split("\n").filter((line) => line.trim()).length + files.length + Number(printed);
  setText("inputs-count", count > 0 ? String(count) : "");
}
