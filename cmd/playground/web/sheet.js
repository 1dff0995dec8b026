// A sheet is everything that the student is working on. It is never changed; a change makes a new one.
// This file has the rules for such changes, and it knows nothing about the page.

/** @import {DataFile, Job} from "./engine.js" */

/**
 * @typedef {object} Sheet
 * @property {string} program
 * @property {string} lang "" if it is detected
 * @property {boolean} printed
 * @property {string} set the starting values
 * @property {DataFile[]} files
 * @property {string} log
 * @property {"rounds" | "free"} mode how the student wants the threads to step
 * @property {string} schedule "" for the default order. It is of the other mode only if a log has given it.
 * @property {"" | "example" | "log"} origin where the program is from, unless it is the student's
 * @property {Part[]} typed the parts that the student has typed or chosen here, and that are saved nowhere else
 */

/**
 * What the student is looking at.
 * @typedef {{view: string, step: number}} Place
 * @typedef {typeof TYPABLE[number]} Part
 */

/** Two special steps of a place: there is no run of this sheet, or the run's last step is shown. */
export const NOT_RUN = -1, LAST = Number.MAX_SAFE_INTEGER;

export const TYPABLE = /** @type {const} */ (["program", "lang", "printed", "set", "files", "log"]);

/** @returns {Sheet} */
export function blankSheet() {
  const inputs = { lang: "", printed: false, set: "", files: [] };
  return { program: "", ...inputs, log: "", mode: "rounds", schedule: "", origin: "", typed: [] };
}

/**
 * The editor and the boxes for text have only "\n", so a sheet must have the same.
 * @param {string} text
 */
export const withUnixLines = (text) => text.replace(/\r\n?/g, "\n");

/** @param {string} schedule */
export const modeOf = (schedule) => (schedule.startsWith("free") ? "free" : "rounds");

/**
 * Returns the parts of a sheet that a run depends on.
 * @param {Sheet} sheet
 * @returns {Job}
 */
export function jobOf({ program, lang, printed, set, files, mode, schedule }) {
  return { program, lang, printed, set, files, schedule: schedule || (mode === "free" ? "free:" : "") };
}

/**
 * Returns the keys of a patch that would change something.
 * @template {object} T
 * @param {T} old
 * @param {Partial<T>} patch
 */
export function changedKeys(old, patch) {
  const keys = /** @type {(keyof T)[]} */ (Object.keys(patch));
  const comparable = (/** @type {unknown} */ value) => (typeof value === "object" ? JSON.stringify(value) : value);
  return keys.filter((key) => old[key] !== patch[key] && comparable(old[key]) !== comparable(patch[key]));
}

/**
 * Reports whether two sheets have the same program with the same inputs.
 * @param {Sheet} a
 * @param {Sheet} b
 */
export const isSameProgram = (a, b) => changedKeys(jobOf(a), jobOf(b)).every((key) => key === "schedule");

/**
 * A log is checked against the student's program. If the editor has no such program, it is read from the log.
 * @param {Sheet} sheet
 */
export const hasOwnProgram = ({ program, origin }) => origin === "" && program.trim() !== "";

/**
 * Returns the texts that would be gone for good if the sheet were not saved.
 * @param {Sheet} sheet
 */
export function typedTexts({ program, set, log, files, typed }) {
  const texts = { program: [program], set: [set], log: [log], files: files.map((file) => file.data) };
  const parts = Object.entries(texts).filter(([part]) => typed.some((name) => name === part));
  return parts.flatMap(([, values]) => values).filter((text) => text.trim());
}

/**
 * Applies a patch, and what follows from it: an edited program is the student's, and the choices of threads
 * belong to one program with its inputs.
 * @param {Sheet} sheet
 * @param {Partial<Sheet>} patch
 * @param {boolean} isTyped whether the student has typed or chosen the new values
 * @returns {Sheet}
 */
export function revise(sheet, patch, isTyped) {
  const changed = changedKeys(sheet, patch);
  const typed = TYPABLE.filter((part) => {
    const wasTyped = sheet.typed.includes(part);
    return changed.includes(part) ? isTyped || (wasTyped && part === "files") : wasTyped;
  });
  const origin = changed.includes("program") ? "" : sheet.origin;
  const schedule = isSameProgram(sheet, { ...sheet, ...patch }) ? sheet.schedule : "";
  return { ...sheet, origin, schedule, ...patch, typed };
}

/**
 * Returns a patch that removes the settings that came with a program. They would not fit another one.
 * @param {Sheet} sheet
 * @returns {Partial<Sheet>}
 */
export function withoutGivenSettings({ typed }) {
  return {
    ...(!typed.includes("lang") && { lang: "" }),
    ...(!typed.includes("printed") && { printed: false }),
    ...(!typed.includes("set") && { set: "" }),
  };
}
