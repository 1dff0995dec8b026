// Talks to the interpreter, which runs in a worker. The Go package engine defines the answers.

/**
 * @import {Syntax} from "../../internal/view/htmlpage/web/syntax.js"
 * @import {Problem, Recording} from "../../internal/view/htmlpage/web/trace.js"
 * @typedef {{name: string, data: string}} DataFile
 * @typedef {{program: string, lang: string, printed: boolean, set: string, files: DataFile[], schedule: string}} Job
 * @typedef {{from: number, to: number, text: string}} TextRange
 * @typedef {Problem & {range: TextRange, edit: TextRange | null}} EditorProblem
 * @typedef {{title: string, forks: boolean, fileNames: string[] | null, reading: string}} Facts
 * @typedef {Facts & {tokens: TextRange[], problems: EditorProblem[]}} Checked
 * @typedef {{steps: number, milliseconds: number, output: string, done: boolean, large: boolean}} Slice
 * @typedef {Slice & {error: Problem | null}} Progress
 * @typedef {{format: string, skipSequences: boolean, blank: string[]}} TableOptions
 * @typedef {{headings: string[], rows: string[][], text: string, ending: string}} Table
 * @typedef {{out: string[] | null, schedule: string, error?: string | null, message?: string}} Outcome
 * @typedef {{summary: string, outcomes: Outcome[], endless: Outcome[]}} Exploration
 */

/**
 * One thread's state in a verdict. Each mark is an index into the list of that name.
 * @typedef {object} LogState
 * @property {string[]} stack
 * @property {{key: string, value: string}[]} variables
 * @property {{key: string, value: string}[]} heap
 * @property {string[]} out
 * @property {{variables: number[], heap: number[], out: number[]}} marks
 */

/**
 * @typedef {object} Comparison
 * @property {"agrees" | "stops-early" | "differs" | "unread"} verdict
 * @property {string} message
 * @property {string} [cause]
 * @property {number} [line] of the log
 * @property {string} entry the log's text at that line
 * @property {{what: string, expected: string, logged: string}[]} [differences]
 * @property {LogState} [logged]
 * @property {LogState} [expected]
 * @property {string} [program] if it was read from the log
 * @property {string} [other_program] the log's program, if that is not the editor's
 * @property {string} missingFile a data file that the program needs
 * @property {number} earlierRuns
 * @property {string} lang
 * @property {string} schedule
 * @property {{number: number, rule: string, line: number, statement: string, sentence: string} | null} blamed
 */

/**
 * The answer to each kind of request.
 * @typedef {object} Answers
 * @property {Checked} check
 * @property {Syntax} syntax
 * @property {string} format
 * @property {Progress} start
 * @property {Progress} continue
 * @property {Recording} trace
 * @property {number} find
 * @property {Exploration} explore
 * @property {Comparison} compare
 * @property {Table} table
 */

/** The error of a request whose worker was stopped on purpose. */
export class Stopped extends Error {}

/** The error of a request that the interpreter has refused. */
export class Refused extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.message);
    this.problem = problem;
  }
}

const CRASHED = "The interpreter ran out of the browser's memory or stack. The toy command has more of both.";
const NO_WEBASSEMBLY = "This browser cannot start the interpreter. Its settings may have turned WebAssembly off.";

/** A worker that answers requests in turn. It starts at the first request, and again after a stop or a crash. */
export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  #isReady = false;
  /** When the worker got the first request of the queue, or 0 if it is not working on one. */
  #sentAt = 0;
  /** @type {{message: string, resolve(answer: string): void, reject(error: Error): void}[]} */
  #queue = [];
  #module;
  #url;

  /**
   * @param {Promise<WebAssembly.Module>} module
   * @param {string} script of the worker
   */
  constructor(module, script) {
    this.#module = module;
    this.#url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  }

  /** How many milliseconds the present request has taken. The time to start the worker does not count. */
  get busyTime() {
    return this.#sentAt && Date.now() - this.#sentAt;
  }

  /**
   * @template {keyof Answers} Op
   * @param {Op} op
   * @param {Job & {from?: number, to?: number, line?: number, log?: string, table?: TableOptions}} request
   * @returns {Promise<Answers[Op]>}
   */
  async ask(op, request) {
    const answer = await new Promise((resolve, reject) => {
      this.#queue.push({ message: JSON.stringify({ ...request, op }), resolve, reject });
      this.#sendNext();
    });
    const { result, error } = JSON.parse(answer);
    if (error) throw new Refused(error);
    return result;
  }

  /** Ends all requests. A worker that is idle, or is still starting, stays for the next one. */
  interrupt() {
    if (this.#sentAt) this.#endWorker();
    this.#rejectAll(new Stopped());
  }

  #sendNext() {
    if (this.#queue.length === 0 || this.#sentAt) return;
    if (!this.#worker) this.#startWorker();
    if (!this.#isReady) return;
    this.#sentAt = Date.now();
    this.#worker?.postMessage(this.#queue[0].message);
  }

  #startWorker() {
    const worker = new Worker(this.#url);
    const fail = (/** @type {string} */ message) => {
      this.#endWorker();
      this.#rejectAll(new Error(message));
    };
    this.#worker = worker;
    worker.onerror = () => fail(CRASHED);
    worker.onmessage = ({ data }) => {
      if (data === "ended") return fail(CRASHED);
      if (data === "ready") this.#isReady = true;
      else this.#queue.shift()?.resolve(data);
      this.#sentAt = 0;
      this.#sendNext();
    };
    this.#module.then((module) => worker.postMessage(module), () => fail(NO_WEBASSEMBLY));
  }

  #endWorker() {
    if (this.#worker) this.#worker.onmessage = null; // An answer that is on its way belongs to an ended request.
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#isReady = false;
    this.#sentAt = 0;
  }

  /** @param {Error} error */
  #rejectAll(error) {
    for (const request of this.#queue.splice(0)) request.reject(error);
  }
}
