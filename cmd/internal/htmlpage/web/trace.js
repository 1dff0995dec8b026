// Reads what record.go writes.

/**
 * @typedef {[line: number, column: number, endLine: number, endColumn: number]} Span
 * @typedef {{kind: number, name: string, value: string, number: number}} Row
 * @typedef {{number: number, thread: number, rule: string, sentence: string, span: Span, nextThread: number, nextSpan: Span, outLength: number}} Step
 * @typedef {object} Recording
 * @property {string} name
 * @property {string} lang
 * @property {string} title
 * @property {number} first
 * @property {string[]} out
 * @property {number} hidden
 * @property {string[]} texts
 * @property {Span[]} spans
 * @property {number[][]} rows
 * @property {number[][]} steps
 * @property {Record<string, string[]>} files
 * @property {string} warnings
 * @property {string} ending
 * @property {string} error
 * @property {string} code
 * @property {boolean} over
 */

/**
 * A step to draw, and the one that its changes are counted from.
 * @typedef {{trace: Trace, step: Step, before: Step, failed: boolean, deadlock: boolean}} Moment
 */

export const ITEM = 0, NOTE = 1, HEADING = 2;

/** Steps of a run in a row, with the state after each. */
export class Trace {
  /** For each panel, the steps at which it changed and its rows then. @type {Map<string, {step: number, rows: number[]}[]>} */
  #histories = new Map();

  /** @param {Recording} data */
  constructor(data) {
    this.data = data;
    this.out = data.out.slice();
    /** @type {Step[]} */
    this.steps = data.steps.map(([thread, rule, sentence, span, nextThread, nextSpan, printed, ...edits], index) => {
      const number = data.first + index;
      for (let i = 0; i < edits.length; i += 2 + edits[i + 1]) this.#record(data.texts[edits[i]], number, edits.slice(i + 2, i + 2 + edits[i + 1]));
      if (printed >= 0) this.out.push(data.texts[printed]);
      return {
        number, thread, nextThread, rule: data.texts[rule], sentence: data.texts[sentence],
        span: data.spans[span], nextSpan: data.spans[nextSpan], outLength: this.out.length,
      };
    });
    this.first = data.first;
    this.last = data.first + this.steps.length - 1;
  }

  /**
   * @param {string} panel
   * @param {number} step
   * @param {number[]} edit
   */
  #record(panel, step, edit) {
    const history = this.#histories.get(panel) ?? [], old = history.at(-1)?.rows ?? [], rows = [];
    for (let i = 0; i < edit.length; i++) {
      if (edit[i] >= 0) rows.push(edit[i]);
      else rows.push(...old.slice(edit[i + 1], edit[i + 1] - edit[i++]));
    }
    history.push({ step, rows });
    this.#histories.set(panel, history);
  }

  /** @param {number} number of a step in this trace, or else the nearest is given */
  step(number) {
    return this.steps[Math.max(this.first, Math.min(this.last, number)) - this.first];
  }

  /** @param {string} panel */
  uses(panel) {
    return this.#histories.has(panel);
  }

  /**
   * @param {string} panel
   * @param {Step} step
   * @returns {Row[]}
   */
  rows(panel, step) {
    const rows = this.#histories.get(panel)?.findLast((change) => change.step <= step.number)?.rows ?? [];
    return rows.map((row) => {
      const [kind, name, value, number] = this.data.rows[row];
      return { kind, name: this.data.texts[name], value: this.data.texts[value], number };
    });
  }
}

/**
 * Returns the columns of a span on its first line, counted from 0. The other
 * lines do not count, or a sequence would mark all the rest of the program.
 * @param {Span} span
 * @param {string} text of that line
 */
export function columns([line, column, endLine, endColumn], text) {
  const characters = Array.from(text), offset = (/** @type {number} */ n) => characters.slice(0, n - 1).join("").length;
  const end = line === endLine ? offset(endColumn) : text.replace(/\/\/[^"']*$/, "").trimEnd().length;
  return [offset(column), Math.max(offset(column), end)];
}
