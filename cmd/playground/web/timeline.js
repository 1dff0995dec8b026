// The states through which Undo and Redo move. The tab stores them, so a reload changes nothing.
import { tryStorage } from "../../internal/view/htmlpage/web/dom.js";
import { storedForm } from "./drafts.js";
import { fromStored } from "./fragment.js";

/**
 * @import {Slot} from "./drafts.js"
 * @import {Place, Sheet} from "./sheet.js"
 */

/**
 * @typedef {object} State
 * @property {Sheet} sheet
 * @property {Place} place where the student was last
 * @property {Slot} slot where the sheet is saved; the states of one draft share the object
 * @property {string} action what has led to this state, such as "opening an example"
 * @property {string} visit the entry in the browser's history in which that happened
 * @property {boolean} [isUnsaved] the browser has refused to save it
 * @property {{key: string, value: string}} [deleted] the draft that the action has deleted
 */

/** @typedef {Omit<State, "sheet" | "slot"> & {sheet: string, slot: number}} StoredState */

const TAB_KEY = "toy.timeline";
const MAX_STATES = 300;

/** The tab stores the states nearest to the present one, up to this many characters. */
const MAX_STORED = 300_000;

export class Timeline {
  /** @type {WeakMap<Sheet, string>} */
  #storedForms = new WeakMap();
  #states;
  #index;

  /**
   * @param {State[]} states at least one
   * @param {number} index of the present one
   */
  constructor(states, index = 0) {
    this.#states = states;
    this.#index = index;
  }

  /** Returns what this tab had before a reload, or nothing. */
  static restore() {
    return tryStorage(() => {
      /** @type {{states: StoredState[], slots: Slot[], index: number}} */
      const { states, slots, index } = JSON.parse(sessionStorage.getItem(TAB_KEY) ?? "");
      const restored = states.flatMap((state) => {
        const sheet = fromStored(state.sheet);
        return sheet ? [{ ...state, sheet, slot: slots[state.slot] }] : [];
      });
      return restored[index] && new Timeline(restored, index);
    });
  }

  get present() {
    return this.#states[this.#index];
  }

  /**
   * Returns the state before the present one or after it, if there is one.
   * @param {-1 | 1} direction
   * @returns {State | undefined}
   */
  neighbour(direction) {
    return this.#states[this.#index + direction];
  }

  /** @param {-1 | 1} direction in which there is a neighbour */
  move(direction) {
    this.#index += direction;
  }

  /** @param {State} state which follows the present one, in place of all that was undone */
  add(state) {
    this.#states = [...this.#states.slice(0, this.#index + 1), state].slice(-MAX_STATES);
    this.#index = this.#states.length - 1;
  }

  /** @param {State} state which takes the place of the present one */
  replace(state) {
    this.#states[this.#index] = state;
  }

  /**
   * Returns the latest state of a visit. One that has not been undone is preferred.
   * @param {string} visit
   */
  latestOf(visit) {
    const isOfVisit = (/** @type {State} */ state) => state.visit === visit;
    return this.#states.slice(0, this.#index + 1).findLast(isOfVisit) ?? this.#states.findLast(isOfVisit);
  }

  store() {
    const first = this.#furthestStored(-1);
    const kept = this.#states.slice(first, this.#furthestStored(1) + 1);
    const slots = [...new Set(kept.map((state) => state.slot))];
    const states = kept.map((state) => ({ ...state, sheet: this.#storedForm(state), slot: slots.indexOf(state.slot) }));
    tryStorage(() => {
      sessionStorage.removeItem(TAB_KEY); // If there is no room, an older state must not come back.
      sessionStorage.setItem(TAB_KEY, JSON.stringify({ states, slots, index: this.#index - first }));
    });
  }

  /** @param {-1 | 1} direction */
  #furthestStored(direction) {
    let room = MAX_STORED / 2;
    let index = this.#index;
    for (; this.#states[index + direction]; index += direction) {
      room -= this.#storedForm(this.#states[index + direction]).length;
      if (room < 0) break;
    }
    return index;
  }

  /** @param {State} state */
  #storedForm({ sheet }) {
    const form = this.#storedForms.get(sheet) ?? storedForm(sheet);
    this.#storedForms.set(sheet, form);
    return form;
  }
}
