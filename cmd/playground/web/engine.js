// Talks to the interpreter, which runs in a worker. The Go package engine defines the answers.

/**
 * @import {Syntax} from "../../internal/view/htmlpage/web/syntax.js"
 * @import {Problem, Recording} from "../../internal/view/htmlpage/web/trace.js"
 * @typedef {{name: string, data: string}} DataFile
 * @typedef {{program: string, lang: string, printed: boolean, set: string, files: DataFile[], schedule: string}} Job
 * @typedef {{from: number, to: number, text: string}} TextRange
 * @typedef {Problem & {range: TextRange, edit: TextRange | null}} EditorProblem
 * @typedef {{title: string, forks: boolean, tokens: TextRange[], problems: EditorProblem[], reading: string}} Checked
 * @typedef {{steps: number, output: string, done: boolean, large: boolean, error: Problem | null}} Progress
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

/** A worker that answers requests in turn. It is replaced if it is stopped or if it crashes. */
export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{message: string | WebAssembly.Module, resolve(answer: string): void, reject(error: Error): void}[]} */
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

  /**
   * @template {keyof Answers} Op
   * @param {Op} op
   * @param {Job & {from?: number, to?: number, line?: number, log?: string, useEditor?: boolean}} request
   * @returns {Promise<Answers[Op]>}
   */
  async ask(op, request) {
    const module = await this.#module;
    if (!this.#worker) this.#startWorker(module);
    const { result, error } = JSON.parse(await this.#send(JSON.stringify({ ...request, op })));
    if (error) throw new Refused(error);
    return result;
  }

  /** Ends the work in progress, if there is any. */
  interrupt() {
    if (this.#queue.length > 0) this.#endWorker(new Stopped());
  }

  /** @param {WebAssembly.Module} module */
  #startWorker(module) {
    const crashed = () => this.#endWorker(new Error(CRASHED));
    this.#worker = new Worker(this.#url);
    this.#worker.onerror = crashed;
    this.#worker.onmessage = ({ data }) => {
      if (data === "ended") return crashed();
      this.#queue.shift()?.resolve(data);
      if (this.#queue.length > 0) this.#worker?.postMessage(this.#queue[0].message);
    };
    this.#send(module).catch(() => {}); // The request after it fails too, and reports the error.
  }

  /**
   * @param {string | WebAssembly.Module} message
   * @returns {Promise<string>}
   */
  #send(message) {
    return new Promise((resolve, reject) => {
      this.#queue.push({ message, resolve, reject });
      if (this.#queue.length === 1) this.#worker?.postMessage(message);
    });
  }

  /** @param {Error} error */
  #endWorker(error) {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const request of this.#queue.splice(0)) request.reject(error);
  }
}
