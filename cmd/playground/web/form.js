// The fields beside the editor, which with it hold a sheet.
import { $, button, element, field } from "../../internal/htmlpage/web/dom.js";

/**
 * @import {DataFile} from "./engine.js"
 * @import {Sheet} from "./sheet.js"
 */

/**
 * @param {string} tag
 * @param {string} label
 * @param {string} value
 */
const input = (tag, label, value) => Object.assign(element(tag, "", ""), { ariaLabel: label, placeholder: label, spellcheck: false, value });

/** @param {DataFile} file */
export function addFile({ name, data }) {
  const remove = () => {
    node.remove();
    $("inputs").dispatchEvent(new Event("input"));
  };
  const node = element("div", "data-file", Object.assign(input("input", "File name", name), { type: "text" }), button("Remove", remove), input("textarea", "A number on each line", data));
  $("data-files").append(node);
}

/**
 * @param {string} program
 * @returns {Sheet}
 */
export function readForm(program) {
  const files = [...$("data-files").children].map((node) => ({ name: node.querySelector("input")?.value ?? "", data: node.querySelector("textarea")?.value ?? "" }));
  return {
    program, files, lang: field("language").value, printed: field("printed").checked, set: field("set").value,
    schedule: field("schedule").value, log: field("log").value, step: "",
  };
}

/** @param {string} schedule */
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
  sheet.files.forEach(addFile);
  $("inputs").toggleAttribute("open", sheet.set !== "" || sheet.files.length > 0);
  $("log-card").toggleAttribute("open", sheet.log !== "");
}
