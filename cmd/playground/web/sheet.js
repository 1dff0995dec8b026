// A sheet is all that a reader has entered. Links and drafts hold it in one format, which docs/playground.md defines.

/** @typedef {import("./engine.js").Job & {log: string, step: string}} Sheet */

const TEXTS = /** @type {const} */ (["program", "lang", "set", "schedule", "step", "log"]);

/** @returns {Sheet} */
export const blank = () => ({ program: "", lang: "", printed: false, set: "", files: [], schedule: "", log: "", step: "" });

/** @param {string} text */
function escaped(text) {
  const whole = new TextDecoder("utf-8", { ignoreBOM: true }).decode(new TextEncoder().encode(text)); // mends half a surrogate pair
  return encodeURIComponent(whole).replace(/[()'!*]|\.$/g, (c) => "%" + c.charCodeAt(0).toString(16).toUpperCase()); // at these, chat programs end a link
}

/**
 * A "+" is a plus, and a "%" that begins no escape is a percent sign.
 * @param {string} text
 */
function unescaped(text) {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (pair) => parseInt(pair, 16))));
}

/** @param {Sheet} sheet */
export function toFragment(sheet) {
  const pairs = TEXTS.filter((key) => key === "program" || sheet[key]).map((key) => [key, sheet[key]]);
  if (sheet.printed) pairs.push(["printed", "1"]);
  for (const { name, data } of sheet.files) pairs.push(["file", name], ["data", data]);
  return "#" + pairs.map(([key, value]) => key + "=" + escaped(value)).join("&");
}

/**
 * @param {string} fragment
 * @returns {Sheet | undefined} nothing if the fragment holds no program
 */
export function fromFragment(fragment) {
  if (!/^#(.*&)?program=/s.test(fragment)) return undefined;
  const sheet = blank();
  for (const pair of fragment.slice(1).split(/(?<!&)&(?=[a-z]+=)/)) {
    const key = pair.slice(0, pair.indexOf("=")), value = unescaped(pair.slice(key.length + 1));
    const text = TEXTS.find((known) => known === key), file = sheet.files.at(-1);
    if (text) sheet[text] = value;
    else if (key === "printed") sheet.printed = value === "1";
    else if (key === "file") sheet.files.push({ name: value, data: "" });
    else if (key === "data" && file) file.data = value;
  }
  return sheet;
}

/**
 * The draft is what the page last held. If the reader's own work gives way to
 * an example or a link, it is kept as the earlier draft.
 * @param {"draft" | "earlier"} slot
 */
export function stored(slot) {
  try {
    const sheet = fromFragment(localStorage.getItem("toy." + slot) ?? "");
    return sheet && { ...sheet, own: Boolean(localStorage.getItem("toy.own")) };
  } catch {
    return undefined; // the browser allows no storage
  }
}

/**
 * @param {Sheet} sheet
 * @param {boolean} own whether the reader has worked on it
 * @returns {boolean} false if the browser would not keep it
 */
export function store(sheet, own) {
  try {
    const work = localStorage.getItem("toy.own") && localStorage.getItem("toy.draft");
    if (work && !own) localStorage.setItem("toy.earlier", work);
    localStorage.setItem("toy.own", own ? "yes" : "");
    localStorage.setItem("toy.draft", toFragment({ ...sheet, step: "" }));
    return true;
  } catch {
    return false;
  }
}
