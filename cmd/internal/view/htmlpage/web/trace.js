// Reads what record.go writes.

/**
 * @template T
 * @typedef {{items: T[], more?: number}} List the first items of a list, and how many are left out
 */

/**
 * @typedef {[line: number, column: number, endLine: number, endColumn: number]} Span all 0 for "no place"
 * @typedef {{name: string, value: string, refers?: number}} Binding a variable, a heap cell or a lock
 * @typedef {{procedure: string, vars: List<Binding>}} Frame
 * @typedef {{id: number, stack: List<string>, span: Span, frames: List<Frame>, waitsFor: string}} Thread
 * @typedef {{label: string, name: string, read: number}} OpenFile
 * @typedef {{label: string, span: Span, excerpt?: string, children?: TreeNode[]}} TreeNode
 * @typedef {{level: number, continues: boolean, program: string, valuation: string, reason: string}} Equation
 */

/**
 * @typedef {object} Problem
 * @property {string} severity
 * @property {string} code
 * @property {Span} span
 * @property {string} message
 * @property {string[]} notes
 * @property {string} hint
 * @property {{before: string, marked: string, after: string} | null} quote the line of the program
 */

/**
 * The parts of the state are indexes into the tables of the recording.
 * @typedef {object} Step
 * @property {number} thread
 * @property {string} rule
 * @property {boolean} [splits] the step only splits a sequence
 * @property {string} sentence
 * @property {Span} span
 * @property {string[]} [printed]
 * @property {Binding[]} [freed]
 * @property {number} next the thread that takes the next step
 * @property {number[]} choices the threads that may take it
 * @property {List<number>} threads
 * @property {number} heap
 * @property {number} syncs
 * @property {number} files
 * @property {number} tree
 * @property {Equation[]} [equations]
 */

/**
 * @typedef {object} Recording
 * @property {string} lang
 * @property {number} first
 * @property {List<string>} out the values that are left out came first
 * @property {Step[]} steps
 * @property {{values: Thread[]}} threads
 * @property {{values: List<Binding>[]}} bindings
 * @property {{values: List<OpenFile>[]}} files
 * @property {{values: (TreeNode | null)[] | null}} trees
 * @property {Record<string, string[]>} fileLines
 * @property {string} ending
 * @property {Problem | null} error
 * @property {boolean} over
 */

/** @typedef {ReturnType<Trace["state"]>} State */

/**
 * A step to draw. The error is set if the run has stopped with it after this step.
 * @typedef {object} Moment
 * @property {Trace} trace
 * @property {number} number
 * @property {Step} step
 * @property {State} state
 * @property {State} before
 * @property {boolean} isLast
 * @property {Problem | null} error
 */

/** Some steps of a run in a row, with the state after each. */
export class Trace {
  /** @param {Recording} data */
  constructor(data) {
    this.data = data;
    this.first = data.first;
    this.last = data.first + data.steps.length - 1;
  }

  /**
   * Returns the nearest step number that this trace has.
   * @param {number} number
   */
  nearest(number) {
    return Math.max(this.first, Math.min(this.last, number));
  }

  /** @param {number} number */
  step(number) {
    return this.data.steps[this.nearest(number) - this.first];
  }

  /** @param {number} number */
  state(number) {
    const step = this.step(number);
    const { threads, bindings, files, trees } = this.data;
    return {
      threads: { items: step.threads.items.map((index) => threads.values[index]), more: step.threads.more },
      heap: bindings.values[step.heap],
      syncs: bindings.values[step.syncs],
      files: files.values[step.files],
      tree: trees.values?.[step.tree] ?? null,
    };
  }

  /**
   * Returns the steps of this trace up to a step.
   * @param {number} number
   */
  stepsUpTo(number) {
    return this.data.steps.slice(0, number - this.first + 1);
  }
}

/** @param {List<unknown>} list */
export const lengthOf = (list) => list.items.length + (list.more ?? 0);

/** @param {Thread} thread */
export const isFinished = (thread) => thread.stack.items.length === 0;

/**
 * Reports whether the program itself has failed at this moment. A limit only cuts a run short.
 * @param {Moment} moment
 */
export const hasFailed = ({ error }) => error !== null && !["limit", "interrupted"].includes(error.code);
