// A sheet is everything that the user has entered. Links and drafts hold it in the format of docs/playground.md.

/** @typedef {import("./engine.js").Job & {log: string, step: string}} Sheet */

const TEXT_KEYS = /** @type {const} */ (["program", "lang", "set", "schedule", "step", "log"]);

/** @returns {Sheet} */
export function blankSheet() {
  return { program: "", lang: "", printed: false, set: "", files: [], schedule: "", log: "", step: "" };
}

/** @param {string} text */
function encodeValue(text) {
  // Half of a surrogate pair cannot be encoded. The way through UTF-8 replaces it.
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

/** @param {Sheet} sheet */
export function toFragment(sheet) {
  const pairs = TEXT_KEYS.filter((key) => key === "program" || sheet[key]).map((key) => [key, sheet[key]]);
  if (sheet.printed) pairs.push(["printed", "1"]);
  for (const { name, data } of sheet.files) pairs.push(["file", name], ["data", data]);
  return "#" + pairs.map(([key, value]) => key + "=" + encodeValue(value)).join("&");
}

/**
 * @param {string} fragment
 * @returns {Sheet | undefined} nothing if the fragment holds no program
 */
export function fromFragment(fragment) {
  if (!/^#(.*&)?program=/s.test(fragment)) return undefined;
  const sheet = blankSheet();
  // A link that was written by hand may have "&&" in its program.
  for (const pair of fragment.slice(1).split(/(?<!&)&(?=[a-z]+=)/)) {
    const key = pair.slice(0, pair.indexOf("="));
    const value = decodeValue(pair.slice(key.length + 1));
    const textKey = TEXT_KEYS.find((known) => known === key);
    const file = sheet.files.at(-1);
    if (textKey) sheet[textKey] = value;
    else if (key === "printed") sheet.printed = value === "1";
    else if (key === "file") sheet.files.push({ name: value, data: "" });
    else if (key === "data" && file) file.data = value;
  }
  return sheet;
}
