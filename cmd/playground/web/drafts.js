// Keeps what the student types in the browser's storage, for the dialog My programs.
//
// Each draft has a key of its own in localStorage. A tab overwrites a draft only if it has seen the draft's latest
// version. Otherwise it takes a new key, so two tabs never overwrite each other.
import { tryStorage } from "../../internal/view/htmlpage/web/dom.js";
import { fromStored, toStored } from "./fragment.js";
import { typedTexts } from "./sheet.js";

/** @import {Sheet} from "./sheet.js" */

/**
 * A draft as it is stored. Its time is 0 if that is not known.
 * @typedef {{key: string, value: string, time: number, sheet: Sheet}} Draft
 *
 * Where a tab saves a sheet: the key, and the time of the version that the tab has seen there.
 * @typedef {{key: string, time: number, isWritten: boolean}} Slot
 */

/** The value of such a key is the time in milliseconds, followed by the sheet as a fragment. */
const DRAFT_PREFIX = "toy.program.";

/** The keys of drafts in format version 1, with the newer draft first. They have no time, and are only read. */
const OLD_KEYS = ["toy.draft", "toy.earlier"];

/** Browsers store about 5 MB. A log of more characters is not kept, so that there is room for programs. */
const MAX_KEPT_LOG = 100_000;

/** @param {Sheet} sheet */
export const isLogKept = (sheet) => sheet.log.length <= MAX_KEPT_LOG;

/** @param {Sheet} sheet */
export const storedForm = (sheet) => toStored(isLogKept(sheet) ? sheet : { ...sheet, log: "" });

export const randomName = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** @param {string} key */
function read(key) {
  const value = tryStorage(() => localStorage.getItem(key)) ?? "";
  return { key, value, time: parseInt(value) || 0, fragment: value.replace(/^\d+/, "") };
}

/**
 * Returns all drafts, the newest first.
 * @returns {Draft[]}
 */
export function listDrafts() {
  const keys = tryStorage(() => Object.keys(localStorage)) ?? [];
  const drafts = [...keys.filter((key) => key.startsWith(DRAFT_PREFIX)), ...OLD_KEYS].map(read).flatMap((stored) => {
    const sheet = fromStored(stored.fragment);
    return sheet && typedTexts(sheet).length > 0 ? [{ ...stored, sheet }] : [];
  });
  return drafts.sort((a, b) => b.time - a.time);
}

/** @param {{key: string}} draft */
export function deleteDraft({ key }) {
  tryStorage(() => localStorage.removeItem(key));
}

/**
 * Puts a deleted draft back, unless a newer version has taken its place. It reports whether there was room.
 * @param {{key: string, value: string}} draft
 */
export function restoreDraft({ key, value }) {
  return read(key).value !== "" || write(key, value);
}

/**
 * @param {string} key
 * @param {string} value
 */
function write(key, value) {
  const isWritten = tryStorage(() => {
    localStorage.setItem(key, value);
    return true;
  });
  return isWritten ?? false;
}

/**
 * Returns the slot that continues a draft, or else the slot of a new one. A draft under one of the OLD_KEYS is never
 * overwritten.
 * @param {Draft} [draft]
 * @returns {Slot}
 */
export function slotFor(draft) {
  if (draft?.key.startsWith(DRAFT_PREFIX)) return { key: draft.key, time: draft.time, isWritten: false };
  return { key: DRAFT_PREFIX + randomName(), time: 0, isWritten: false };
}

/**
 * Saves a sheet, and updates the slot. A sheet in which nothing is typed needs no draft.
 * @param {Slot} slot
 * @param {Sheet} sheet
 * @returns {boolean} false if the browser would not keep all that is typed
 */
export function saveDraft(slot, sheet) {
  const stored = read(slot.key);
  const fragment = storedForm(sheet);
  if (stored.fragment === fragment) slot.time = stored.time;
  if (stored.value && stored.time !== slot.time) Object.assign(slot, slotFor());
  if (typedTexts(sheet).length === 0) {
    deleteDraft(slot);
    return true;
  }
  if (stored.fragment !== fragment) {
    const time = Math.max(Date.now(), slot.time + 1);
    if (!write(slot.key, time + fragment)) return false;
    Object.assign(slot, { time, isWritten: true });
  }
  return isLogKept(sheet) || !sheet.typed.includes("log");
}
