// Plans the picture for many steps at once, so that things keep their place from step to step.
//
// The plan reserves room for the tallest stack, the longest value and so on, and gives each heap cell a slot,
// which is a place that it keeps until it is freed. A long run is planned in blocks of steps. Otherwise a large state
// at its end would make the picture small from the first step on.
import { lengthOf } from "./trace.js";

/** @import {Binding, Frame, Thread, Trace, TreeNode} from "./trace.js" */

/** How many steps share a plan. */
export const BLOCK_STEPS = 400;

/** @type {WeakMap<Trace, Map<number, Plan>>} */
const plansByTrace = new WeakMap();

/** A caller's variables are drawn side by side. Their row wraps after about this many characters. */
const MAX_CALLER_WIDTH = 44;

/** @param {Frame} frame */
function callerWidth({ procedure, vars }) {
  const PADDING = 4;
  const widths = vars.items.map(({ name, value }) => name.length + value.length + PADDING);
  return widths.reduce((sum, width) => sum + width, procedure.length + PADDING);
}

/**
 * What a thread needs room for at one step.
 * @typedef {object} Needs
 * @property {number} variables the rows of the current frame, if they are in one column
 * @property {number} callers the rows above those, if each caller has one row
 * @property {number} wrappedCallers the same, if a long row wraps
 */

/**
 * @param {Thread} thread
 * @returns {Needs}
 */
function needsOf({ frames }) {
  const callers = frames.items.slice(0, -1);
  const wrapped = callers.reduce((sum, frame) => sum + Math.ceil(callerWidth(frame) / MAX_CALLER_WIDTH), 0);
  const headings = (callers.length > 0 ? 1 : 0) + (frames.more ? 1 : 0);
  const { vars } = frames.items[callers.length];
  const variables = vars.items.length + (vars.more ? 1 : 0);
  return { variables, callers: callers.length + headings, wrappedCallers: wrapped + headings };
}

/** The widths, in characters, of a column of names and a column of values. */
class Columns {
  name = 1;
  value = 2;

  /** @param {Binding[]} bindings */
  include(bindings) {
    for (const { name, value } of bindings) {
      this.name = Math.max(this.name, name.length);
      this.value = Math.max(this.value, value.length);
    }
  }
}

export class Plan {
  /** For each thread's id, its tallest stack and its needs. @type {Map<number, {stack: number, needs: Needs[]}>} */
  threadRows = new Map();
  /** The most variables that a current frame has. */
  variableCount = 1;
  statementWidth = 0;
  callerWidth = 0;
  variables = new Columns();
  cells = new Columns();
  syncs = new Columns();
  syncCount = 0;
  fileCount = 0;
  /** For each address, the cell's place in the heap's picture. @type {Map<string, number>} */
  slots = new Map();
  slotCount = 0;
  /** @type {Set<TreeNode>} */
  trees = new Set();

  /**
   * @param {Trace} trace
   * @param {number} first step
   * @param {number} last step
   */
  constructor(trace, first, last) {
    /** @type {Map<string, {from: number, to: number}>} */
    const lives = new Map();
    for (let number = first; number <= last; number++) {
      const { threads, heap, syncs, files, tree } = trace.state(number);
      const cells = [...(trace.step(number).freed ?? []), ...heap.items];
      for (const thread of threads.items) this.#includeThread(thread);
      for (const { name } of cells) lives.set(name, { from: lives.get(name)?.from ?? number, to: number });
      this.cells.include(cells);
      this.syncs.include(syncs.items);
      this.syncCount = Math.max(this.syncCount, syncs.items.length);
      this.fileCount = Math.max(this.fileCount, files.items.length);
      if (tree) this.trees.add(tree);
    }
    this.#assignSlots(lives);
  }

  /**
   * Returns the most rows that a thread's variables take at any step.
   * @param {number} id of the thread
   * @param {number} columns
   * @param {boolean} isCompact whether each caller has only one row
   */
  variableRows(id, columns, isCompact) {
    const rows = this.threadRows.get(id)?.needs.map(({ variables, callers, wrappedCallers }) => {
      return Math.ceil(variables / columns) + (isCompact ? callers : wrappedCallers);
    });
    return Math.max(1, ...(rows ?? []));
  }

  /** @param {Thread} thread */
  #includeThread(thread) {
    const rows = this.threadRows.get(thread.id) ?? { stack: 1, needs: [] };
    const needs = needsOf(thread);
    rows.stack = Math.max(rows.stack, lengthOf(thread.stack));
    rows.needs.push(needs);
    this.variableCount = Math.max(this.variableCount, needs.variables);
    this.threadRows.set(thread.id, rows);
    this.statementWidth = Math.max(this.statementWidth, ...thread.stack.items.map((text) => text.length));
    const callerWidths = thread.frames.items.slice(0, -1).map(callerWidth);
    this.callerWidth = Math.min(MAX_CALLER_WIDTH, Math.max(this.callerWidth, ...callerWidths));
    for (const frame of thread.frames.items) this.variables.include(frame.vars.items);
  }

  /**
   * Gives each cell the first slot that is free when the cell is made.
   * @param {Map<string, {from: number, to: number}>} lives in order of their first step
   */
  #assignSlots(lives) {
    /** @type {number[]} */
    const usedUntil = [];
    for (const [address, life] of lives) {
      const free = usedUntil.findIndex((step) => step < life.from);
      const slot = free < 0 ? usedUntil.length : free;
      usedUntil[slot] = life.to;
      this.slots.set(address, slot);
    }
    this.slotCount = usedUntil.length;
  }
}

/**
 * Returns the plan for a step. All steps of a block get the same object.
 * @param {Trace} trace
 * @param {number} number
 */
export function planFor(trace, number) {
  const start = number - (number % BLOCK_STEPS);
  const plans = plansByTrace.get(trace) ?? new Map();
  const plan = plans.get(start) ?? new Plan(trace, trace.nearest(start), trace.nearest(start + BLOCK_STEPS - 1));
  plansByTrace.set(trace, plans.set(start, plan));
  return /** @type {Plan} */ (plan);
}
