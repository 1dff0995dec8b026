// The one model of the page: the sheet, and the place that the student is looking at.
//
// No other part of the page keeps anything that the student has entered. An action calls a method here. The workspace
// then saves the new sheet, remembers the old one for Undo, and tells its listeners, which draw the page.
import { deleteDraft, restoreDraft, saveDraft, slotFor } from "./drafts.js";
import { changedKeys, isSameProgram, NOT_RUN, revise, typedTexts, withoutGivenSettings } from "./sheet.js";

/**
 * @import {Draft, Slot} from "./drafts.js"
 * @import {Place, Sheet} from "./sheet.js"
 * @import {State, Timeline} from "./timeline.js"
 */

/**
 * What a listener is told.
 * @typedef {object} Change
 * @property {Sheet} sheet
 * @property {Sheet | undefined} before nothing when the page starts
 * @property {"edit" | "command" | "result" | "open" | "restore"} cause a result comes from the check of a log,
 *   and a restored state is one that the student has had before
 * @property {Place} [place] set if the page must go there
 */

/**
 * The size of an edit, in characters. The length is that of the field's text before the edit.
 * @typedef {{length: number, removed: number, added: number}} Extent
 */

/** Keys that are pressed within this many milliseconds of each other are undone together. */
const TYPING_PAUSE = 1000;

const LEAVE_UNSAVED = "This browser could not save your work. If you go on, only Undo can bring it back, " +
  "and only until you close this tab.\n\nGo on?";

/** The names that the button Undo shows for the parts in which the student types. */
const FIELD_NAMES = { program: "the program", log: "the log", set: "the starting values", files: "a data file" };

/**
 * Reports whether an edit removes so much that the old text deserves its own entry under My programs.
 * Trying another number under Inputs is no reason for that.
 * @param {keyof typeof FIELD_NAMES} part
 * @param {Extent} extent
 */
function isLargeRemoval(part, { length, removed }) {
  const trifle = part === "program" || part === "log" ? 2 : 20;
  return removed > 200 || (removed > trifle && removed >= length / 2);
}

export class Workspace {
  /** The present entry in the browser's history. */
  visit;
  /** @type {((change: Change) => void)[]} */
  #listeners = [];
  /**
   * The cause of the latest change. It is kept because a link is opened before there are listeners.
   * @type {Change["cause"]}
   */
  #cause = "restore";
  #lastKeyTime = 0;
  #timeline;

  /** @param {Timeline} timeline */
  constructor(timeline) {
    this.#timeline = timeline;
    this.visit = timeline.present.visit;
    addEventListener("storage", (event) => this.#keepOwnVersion(event));
  }

  get sheet() {
    return this.#timeline.present.sheet;
  }

  get place() {
    return this.#timeline.present.place;
  }

  /** Whether all that is typed in the sheet has been saved. */
  get isSaved() {
    return !this.#timeline.present.isUnsaved;
  }

  /** The key under which the sheet is saved. */
  get draftKey() {
    return this.#timeline.present.slot.key;
  }

  /** @param {(change: Change) => void} listener */
  listen(listener) {
    this.#listeners.push(listener);
  }

  /** Shows the present state. Call it once, when all listeners are there. */
  start() {
    this.#tell(undefined, this.#cause, this.place);
  }

  /**
   * Takes what the student has typed or chosen in a field.
   * @param {string} action such as "choosing a language"
   * @param {Partial<Sheet>} patch
   */
  edit(action, patch) {
    if (changedKeys(this.sheet, patch).length === 0) return;
    this.#add(this.#next(action, revise(this.sheet, patch, true), this.#timeline.present.slot), "edit");
  }

  /**
   * Takes what is typed in the editor or in a field.
   * @template {keyof typeof FIELD_NAMES} Part
   * @param {Part} part
   * @param {Sheet[Part]} value
   * @param {Extent} extent
   */
  type(part, value, extent) {
    const { present } = this.#timeline;
    const { length, removed, added } = extent;
    const isOtherProgram = part === "program" && removed > 2 && removed >= 0.9 * length;
    const base = isOtherProgram ? revise(present.sheet, withoutGivenSettings(present.sheet), false) : present.sheet;
    const slot = isLargeRemoval(part, extent) ? slotFor() : present.slot;
    const state = this.#next("typing in " + FIELD_NAMES[part], revise(base, { [part]: value }, true), slot);
    const isKey = removed <= 1 && added <= 2;
    const goesOn = isKey && state.action === present.action && Date.now() - this.#lastKeyTime < TYPING_PAUSE;
    if (goesOn) this.#timeline.replace(state);
    else this.#timeline.add(state);
    this.#lastKeyTime = Date.now();
    this.#saveAndTell(present.sheet, "edit");
  }

  /**
   * Takes a change that the student has asked for, but has not typed. Typed text that it replaces stays in its draft.
   * @param {string} action
   * @param {Partial<Sheet>} patch
   * @param {Place} [place] to go to
   */
  change(action, patch, place) {
    if (changedKeys(this.sheet, patch).length === 0) return place && this.goTo(place);
    const state = this.#changed(action, patch, place);
    if (state) this.#add(state, "command", place);
  }

  /**
   * Takes what a check has found out. It becomes a part of the latest change, so that one Undo takes back both.
   * @param {Partial<Sheet>} patch
   * @param {Place} place to go to
   * @param {string} [action] if the student has asked for the check, so that it is a change of its own
   */
  amend(patch, place, action) {
    const before = this.sheet;
    const state = this.#changed(action ?? this.#timeline.present.action, patch, place);
    if (!state) return;
    if (action && changedKeys(before, patch).length > 0) this.#timeline.add(state);
    else this.#timeline.replace({ ...state, action: this.#timeline.present.action });
    this.#saveAndTell(before, "result", place);
  }

  /**
   * Leaves the sheet in its draft, and goes on with another.
   * @param {string} action
   * @param {Sheet} sheet
   * @param {Place} place
   * @param {Draft} [draft] which the sheet is from
   */
  open(action, sheet, place, draft) {
    if (this.#mayLeave()) this.#arrive({ action, sheet, place, slot: slotFor(draft), visit: this.visit }, "open");
  }

  /**
   * @param {Sheet} sheet
   * @param {Place} place
   * @param {string} visit the new entry in the browser's history
   */
  openLink(sheet, place, visit) {
    this.#timeline.present.visit = this.visit; // Back returns to this state, even if Undo has led to it.
    this.visit = visit;
    this.open("opening a link", sheet, place);
  }

  /**
   * Goes on with a sheet that has taken a log from the present one. The old draft stays, without that log.
   * @param {"log" | "program"} part which held the log
   * @param {Sheet} sheet
   * @param {Place} place
   */
  moveLog(part, sheet, place) {
    if (!this.#mayLeave()) return;
    const old = this.#timeline.present;
    this.#add({ action: "moving the log", sheet, place, slot: slotFor(), visit: this.visit }, "open", place);
    if (this.isSaved) saveDraft(old.slot, { ...old.sheet, [part]: "" });
  }

  /** @param {string} visit an entry in the browser's history */
  knows(visit) {
    return this.#timeline.latestOf(visit) !== undefined;
  }

  /**
   * Returns to the work that was done in an entry of the browser's history.
   * @param {string} visit
   * @param {boolean} isReload whether the student has never left that entry
   */
  returnTo(visit, isReload) {
    const state = this.#timeline.latestOf(visit);
    this.visit = visit;
    if (isReload || !state || state === this.#timeline.present || !this.#mayLeave()) return;
    this.#arrive({ ...state, action: "going back or forward", deleted: undefined }, "restore");
  }

  /** @param {Draft} draft */
  delete({ key, value }) {
    deleteDraft({ key });
    this.#timeline.add({ ...this.#timeline.present, action: "deleting a program", deleted: { key, value } });
    if (!this.isSaved) this.#save(); // There may be room now.
    this.#tell(this.sheet, "edit");
  }

  /**
   * Returns the action that Undo or Redo would take back or repeat, if there is one.
   * @param {-1 | 1} direction
   */
  actionTowards(direction) {
    const neighbour = this.#timeline.neighbour(direction);
    return neighbour && (direction < 0 ? this.#timeline.present : neighbour).action;
  }

  /** @param {-1 | 1} direction -1 for Undo, and 1 for Redo */
  travel(direction) {
    const from = this.#timeline.present;
    const to = this.#timeline.neighbour(direction);
    if (!to) return;
    this.#timeline.move(direction);
    this.#lastKeyTime = 0;
    if (direction < 0 && from.deleted) restoreDraft(from.deleted);
    if (direction > 0 && to.deleted) deleteDraft(to.deleted);
    if ((direction < 0 ? from : to).deleted) return this.#tell(from.sheet, "edit");
    if (from.sheet.log === to.sheet.log) to.place = { ...to.place, view: from.place.view };
    this.#saveAndTell(from.sheet, "restore", to.place);
  }

  /** @param {Place} place which the page must show */
  goTo(place) {
    this.#timeline.present.place = place;
    this.#tell(this.sheet, "command", place);
  }

  /** @param {Partial<Place>} place to which the student has moved */
  notePlace(place) {
    this.#timeline.present.place = { ...this.place, ...place };
    this.#timeline.store();
  }

  /**
   * Returns the state after a change that is not typed, or nothing if the student decides against it.
   * @param {string} action
   * @param {Partial<Sheet>} patch
   * @param {Place} [place]
   */
  #changed(action, patch, place) {
    const sheet = revise(this.sheet, patch, false);
    const kept = typedTexts(sheet);
    const losesText = typedTexts(this.sheet).some((text) => !kept.includes(text));
    if (losesText && !this.#mayLeave()) return undefined;
    const state = this.#next(action, sheet, losesText ? slotFor() : this.#timeline.present.slot);
    return { ...state, place: place ?? state.place };
  }

  /**
   * @param {string} action
   * @param {Sheet} sheet
   * @param {Slot} slot
   * @returns {State}
   */
  #next(action, sheet, slot) {
    const place = isSameProgram(this.sheet, sheet) ? this.place : { ...this.place, step: NOT_RUN };
    const isFirstText = typedTexts(this.sheet).length === 0; // Undo goes back to a sheet that needs no draft.
    return { action, sheet, place, slot: isFirstText ? slotFor() : slot, visit: this.visit };
  }

  /**
   * @param {State} state
   * @param {Change["cause"]} cause
   * @param {Place} [place]
   */
  #add(state, cause, place) {
    const before = this.sheet;
    this.#timeline.add(state);
    this.#saveAndTell(before, cause, place);
  }

  /**
   * Goes to a state that needs no saving, because it has come from a link, an example or a draft.
   * @param {State} state
   * @param {Change["cause"]} cause
   */
  #arrive(state, cause) {
    const before = this.sheet;
    this.#timeline.add(state);
    this.#tell(before, cause, state.place);
  }

  #mayLeave() {
    return this.isSaved || this.#save() || confirm(LEAVE_UNSAVED);
  }

  #save() {
    const { present } = this.#timeline;
    present.isUnsaved = !saveDraft(present.slot, present.sheet);
    return this.isSaved;
  }

  /** @param {StorageEvent} event of another tab. If that tab has overwritten what was typed here, it is saved again. */
  #keepOwnVersion({ key, newValue }) {
    const { slot } = this.#timeline.present;
    if (key !== slot.key || newValue === null || !slot.isWritten) return;
    this.#saveAndTell(this.sheet, "edit");
  }

  /**
   * @param {Sheet} before
   * @param {Change["cause"]} cause
   * @param {Place} [place]
   */
  #saveAndTell(before, cause, place) {
    this.#save();
    this.#tell(before, cause, place);
  }

  /**
   * @param {Sheet | undefined} before
   * @param {Change["cause"]} cause
   * @param {Place} [place]
   */
  #tell(before, cause, place) {
    this.#cause = cause;
    this.#timeline.store();
    for (const listener of this.#listeners) listener({ sheet: this.sheet, before, cause, place });
  }
}
