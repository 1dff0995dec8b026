// Talks to the interpreter in a worker. The package engine defines the answers.

/**
 * @import {Recording} from "../../internal/htmlpage/web/trace.js"
 * @typedef {{name: string, data: string}} DataFile
 * @typedef {{program: string, lang: string, printed: boolean, set: string, files: DataFile[], schedule: string}} Job
 * @typedef {{from: number, to: number, text: string}} Mark
 * @typedef {Mark & {line: number, severity: "error" | "warning", hint: string, edit: Mark | null}} Problem
 * @typedef {{title: string, tokens: Mark[], problems: Problem[], reading: string}} Checked
 * @typedef {{steps: number, output: string, done: boolean, error: string}} Progress
 * @typedef {object} Answers
 * @property {Checked} check
 * @property {string} format
 * @property {Progress} start
 * @property {Progress} continue
 * @property {Recording} trace
 * @property {number} find
 * @property {{summary: string, outcomes: {out: string, trouble: string, schedule: string}[]}} explore
 * @property {{verdict: string, report: string, program: string, lang: string, schedule: string, step: number}} compare
 */

/** The error of a request whose worker was stopped on purpose. */
export class Stopped extends Error {}

/** @param {string} packed gzipped WebAssembly, in base 64 */
export async function compile(packed) {
  const text = atob(packed), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

/** A worker that answers requests in turn, and is replaced if it is stopped or dies. */
export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{message: string | WebAssembly.Module, resolve(answer: string): void, reject(error: Error): void}[]} */
  #waiting = [];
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
   * @param {Job & {from?: number, to?: number, line?: number, log?: string}} request
   * @returns {Promise<Answers[Op]>}
   */
  async ask(op, request) {
    const module = await this.#module;
    if (!this.#worker) this.#start(module);
    const { result, error } = JSON.parse(await this.#send(JSON.stringify({ ...request, op })));
    if (error !== undefined) throw new Error(error);
    return result;
  }

  /** Ends the work in progress, if there is any. */
  interrupt() {
    if (this.#waiting.length > 0) this.#end(new Stopped());
  }

  /** @param {WebAssembly.Module} module */
  #start(module) {
    const died = () => this.#end(new Error("The interpreter ran out of the browser's memory or stack. The toy command has more of both."));
    this.#worker = new Worker(this.#url);
    this.#worker.onerror = died;
    this.#worker.onmessage = ({ data }) => {
      if (data === "ended") return died();
      this.#waiting.shift()?.resolve(data);
      if (this.#waiting.length > 0) this.#worker?.postMessage(this.#waiting[0].message);
    };
    this.#send(module).catch(() => {}); // the request behind it reports the failure
  }

  /**
   * @param {string | WebAssembly.Module} message
   * @returns {Promise<string>}
   */
  #send(message) {
    return new Promise((resolve, reject) => {
      if (this.#waiting.push({ message, resolve, reject }) === 1) this.#worker?.postMessage(message);
    });
  }

  /** @param {Error} error */
  #end(error) {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const request of this.#waiting.splice(0)) request.reject(error);
  }
}
