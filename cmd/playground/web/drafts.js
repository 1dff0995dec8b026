// Keeps what the user types in the browser's storage.
//
// Each draft has a key of its own in localStorage, and only the page that made the key writes to it. So two tabs
// never overwrite each other. Opening or replacing a program starts a new draft, and the old one stays.
// Each tab also keeps its sheet in sessionStorage, so that a reload gives back the sheet of that tab.
import { fromFragment, toFragment } from "./sheet.js";

/**
 * @import {Sheet} from "./sheet.js"
 * @typedef {{key: string, time: number, sheet: Sheet}} Draft its time is 0 if that is not known
 */

/** The value of such a key is the time in milliseconds, followed by the sheet as a fragment. */
const DRAFT_PREFIX = "toy.program.";

/** Earlier versions of the playground wrote these two keys, the newer draft first. They have no time. */
const OLD_KEYS = ["toy.draft", "toy.earlier"];

const TAB_KEY = "toy.tab";

/** Browsers store about 5 MB. A log of more characters is not kept, so that there is room for programs. */
const MAX_KEPT_LOG = 100_000;

/**
 * Returns what action does, or nothing if the browser allows no storage or has no room.
 * @template T
 * @param {() => T} action
 */
function tryStorage(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** @param {Sheet} sheet */
export const isLogKept = (sheet) => sheet.log.length <= MAX_KEPT_LOG;

/** @param {Sheet} sheet */
const storedForm = (sheet) => toFragment({ ...sheet, step: "", log: isLogKept(sheet) ? sheet.log : "" });

/** @param {Sheet} sheet */
const isEmpty = ({ program, set, log, files }) => (program + set + log).trim() === "" && files.length === 0;

/**
 * Returns all drafts, the newest first.
 * @returns {Draft[]}
 */
export function listDrafts() {
  const keys = tryStorage(() => Object.keys(localStorage)) ?? [];
  const drafts = [...keys.filter((key) => key.startsWith(DRAFT_PREFIX)), ...OLD_KEYS].flatMap((key) => {
    const value = tryStorage(() => localStorage.getItem(key)) ?? "";
    const sheet = fromFragment(value.replace(/^\d+/, ""));
    return sheet && !isEmpty(sheet) ? [{ key, time: parseInt(value) || 0, sheet }] : [];
  });
  return drafts.sort((a, b) => b.time - a.time);
}

/** @param {Draft} draft */
export function deleteDraft(draft) {
  localStorage.removeItem(draft.key);
}

/** Returns the sheet that this tab had before a reload, or else the newest draft. */
export function sheetToRestore() {
  return fromFragment(tryStorage(() => sessionStorage.getItem(TAB_KEY)) ?? "") ?? listDrafts().at(0)?.sheet;
}

/** @param {Sheet} sheet */
export function rememberInTab(sheet) {
  tryStorage(() => {
    sessionStorage.removeItem(TAB_KEY); // If there is no room, an older sheet must not come back.
    sessionStorage.setItem(TAB_KEY, storedForm(sheet));
  });
}

/** Saves the sheets of one page. */
export class DraftWriter {
  #key = "";

  constructor() {
    this.startNew();
  }

  /** Leaves the current draft as it is. The next save makes a new one. */
  startNew() {
    this.#key = DRAFT_PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
  }

  /**
   * @param {Sheet} sheet
   * @returns {boolean} false if the browser would not keep it
   */
  save(sheet) {
    rememberInTab(sheet);
    const saved = tryStorage(() => {
      if (isEmpty(sheet)) localStorage.removeItem(this.#key);
      else localStorage.setItem(this.#key, Date.now() + storedForm(sheet));
      return true;
    });
    return saved ?? false;
  }
}
