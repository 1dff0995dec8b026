// Writes a sheet as the part of an address after "#", and reads it. Links and saved drafts have this format,
// which docs/playground.md defines.
import { blankSheet, jobOf, LAST, modeOf, NOT_RUN, TYPABLE, withUnixLines } from "./sheet.js";

/** @import {Place, Sheet} from "./sheet.js" */

const LANGUAGES = ["untyped", "typed", "limp", "while"];
const VIEWS = ["steps", "tokens", "syntax", "log"];

/** @param {string} text */
function encodeValue(text) {
  // Half of a surrogate pair cannot be encoded. Converting the text to UTF-8 and back replaces it.
  const wellFormed = new TextDecoder("utf-8", { ignoreBOM: true }).decode(new TextEncoder().encode(text));
  const endsLinkInChat = /[()'!*]|\.$/g;
  const encode = (/** @type {string} */ character) => "%" + character.charCodeAt(0).toString(16).toUpperCase();
  return encodeURIComponent(wellFormed).replace(endsLinkInChat, encode);
}

/**
 * A "+" is a plus, and a "%" that begins no escape is a percent sign.
 * @param {string} text
 */
function decodeValue(text) {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split("%"), (digits) => parseInt(digits, 16));
    return new TextDecoder().decode(bytes);
  });
}

/**
 * @param {Sheet} sheet
 * @param {Record<string, string>} extras more keys; the empty ones are left out
 */
function toFragment(sheet, extras) {
  const { program, lang, set, log, origin } = sheet;
  const { schedule } = jobOf(sheet);
  const mode = sheet.mode === modeOf(schedule) ? "" : sheet.mode;
  const optional = { lang, set, schedule, mode, log, origin, printed: sheet.printed ? "1" : "", ...extras };
  const pairs = [
    ["program", program],
    ...Object.entries(optional).filter(([, value]) => value),
    ...sheet.files.flatMap(({ name, data }) => [["file", name], ["data", data]]),
  ];
  return "#" + pairs.map(([key, value]) => key + "=" + encodeValue(value)).join("&");
}

/**
 * Returns a link to what is on the screen. It has the log only if the log is shown.
 * @param {Sheet} sheet
 * @param {Place} place
 */
export function toLink(sheet, { view, step }) {
  if (view === "log") return toFragment({ ...sheet, schedule: "" }, { view: sheet.log ? "" : view });
  return toFragment({ ...sheet, log: "", origin: "" }, {
    step: step >= 0 && step !== LAST ? String(step) : "",
    view: view === "tokens" || view === "syntax" ? view : "",
  });
}

/** @param {Sheet} sheet */
export const toStored = (sheet) => toFragment(sheet, { typed: sheet.typed.join() || "nothing" });

/**
 * @param {string} fragment
 * @returns {{sheet: Sheet, values: Map<string, string>} | undefined} nothing if the fragment holds no program
 */
function parse(fragment) {
  if (!/^#(.*&)?program=/s.test(fragment)) return undefined;
  const values = new Map();
  const { files } = blankSheet();
  // A link that was written by hand may have "&&" in its program.
  for (const pair of fragment.slice(1).split(/(?<!&)&(?=[a-z]+=)/)) {
    const key = pair.slice(0, pair.indexOf("="));
    const value = withUnixLines(decodeValue(pair.slice(key.length + 1)));
    const file = files.at(-1);
    if (key === "file") files.push({ name: value, data: "" });
    else if (key === "data" && file) file.data = value;
    else values.set(key, value);
  }
  return { sheet: { ...sheetFrom(values), files }, values };
}

/**
 * @param {Map<string, string>} values
 * @returns {Sheet}
 */
function sheetFrom(values) {
  const text = (/** @type {string} */ key) => values.get(key) ?? "";
  const mode = modeOf(text("mode") || text("schedule"));
  return {
    ...blankSheet(),
    program: text("program"),
    lang: LANGUAGES.find((lang) => lang === text("lang")) ?? "",
    printed: text("printed") === "1",
    set: text("set"),
    log: text("log"),
    mode,
    schedule: text("schedule") === mode + ":" ? "" : text("schedule"),
    origin: /** @type {const} */ (["example", "log"]).find((origin) => origin === text("origin")) ?? "",
  };
}

/**
 * @param {string} fragment
 * @returns {{sheet: Sheet, place: Place} | undefined} nothing if the fragment is not a link
 */
export function fromLink(fragment) {
  const { sheet, values } = parse(fragment) ?? {};
  if (!sheet || !values) return undefined;
  const view = VIEWS.find((known) => known === values.get("view")) ?? (sheet.log ? "log" : "steps");
  const step = /^\d{1,15}$/.test(values.get("step") ?? "") ? Number(values.get("step")) : LAST;
  return { sheet, place: { view, step: sheet.log ? NOT_RUN : step } };
}

/**
 * Reads a stored sheet. If it does not list the parts that were typed, all parts count as typed.
 * @param {string} fragment
 * @returns {Sheet | undefined}
 */
export function fromStored(fragment) {
  const { sheet, values } = parse(fragment) ?? {};
  const typed = TYPABLE.filter((part) => values?.get("typed")?.split(",").includes(part) ?? true);
  return sheet && { ...sheet, typed };
}
