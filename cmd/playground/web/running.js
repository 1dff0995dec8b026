// Runs a program a slice at a time, and fetches its steps for the viewer.
import { $, element, say } from "../../internal/htmlpage/web/dom.js";
import { Trace } from "../../internal/htmlpage/web/trace.js";
import { Stopped } from "./engine.js";

/**
 * @import {Viewer} from "../../internal/htmlpage/web/viewer.js"
 * @import {Engine, Job} from "./engine.js"
 */

/** A run pauses after this many milliseconds, or this many characters of output. */
const PATIENCE = 4000, OUTPUT = 2_000_000;

/** How many steps are fetched on each side of the one that is wanted, and how many lines of output are laid out together. */
const REACH = 60, BLOCK = 500;

/** @param {unknown} error */
export function complain(error) {
  if (error instanceof Stopped) return;
  say("status", "");
  say("failure", /** @type {Error} */ (error).message);
}

/** @param {string} text */
function print(text) {
  const lines = text.split(/(?<=\n)/);
  for (let i = 0; text && i < lines.length; i += BLOCK) {
    const block = element("div", lines.length > BLOCK ? "long" : "", lines.slice(i, i + BLOCK).join(""));
    block.style.containIntrinsicHeight = `auto ${Math.min(BLOCK, lines.length - i)}lh`;
    $("output").append(block);
  }
  $("output").scrollTop = $("output").scrollHeight;
}

export class Run {
  first = 0;
  last = 0;
  /** Whether the sheet has changed since the run began. */
  stale = false;
  /** @type {Trace | undefined} */
  #trace;
  #started = false;
  #stopping = false;
  #dropped = false;
  #engine;
  #viewer;

  /**
   * @param {Engine} engine
   * @param {Viewer} viewer
   * @param {Job} job
   */
  constructor(engine, viewer, job) {
    this.#engine = engine;
    this.#viewer = viewer;
    this.job = job;
  }

  /** @param {number} step */
  around(step) {
    const trace = this.#trace;
    if (trace && (trace.first === 0 || step >= trace.first + REACH / 4) && (step < trace.last || trace.data.over)) return trace;
    if (this.#dropped) return undefined;
    const request = { ...this.job, from: Math.max(0, step - REACH), to: step + REACH };
    return this.#engine.ask("trace", request).then((data) => (this.#trace = new Trace(data)), (error) => void complain(error));
  }

  /**
   * Shows the next step that runs a line.
   * @param {number} line
   */
  async find(line) {
    if (this.#dropped) return;
    const step = await this.#engine.ask("find", { ...this.job, line, from: this.#viewer.moment?.step.number ?? 0, to: this.last });
    if (step > 0) await this.#viewer.jump(step);
  }

  /**
   * Runs until the end, a pause or a stop, and shows a step as soon as it has been reached.
   * @param {number} step
   */
  async go(step) {
    const began = Date.now();
    let printed = 0, shown = false, done = false;
    this.#stopping = false;
    $("do-stop").hidden = false;
    $("do-more").hidden = true;
    try {
      while (!done && !this.#stopping && Date.now() - began < PATIENCE && printed < OUTPUT) {
        const progress = await this.#engine.ask(this.#started ? "continue" : "start", this.job);
        if (this.#dropped) return;
        this.#started = true;
        ({ done, steps: this.last } = progress);
        printed += progress.output.length;
        print(progress.output);
        say("failure", progress.error);
        this.#tell(done ? (progress.error ? "Failed" : "Ended") : "Running,");
        if (!shown && step <= this.last) await this.#show(step);
        shown ||= step <= this.last;
        if (shown) this.#viewer.count();
      }
      if (!done) this.#tell(this.#stopping ? "Stopped" : "Paused, as it may never end,");
      $("do-more").hidden = done;
    } catch (error) {
      if (error instanceof Stopped && !this.#dropped) this.#tell("Stopped in a very long step,");
      throw error;
    } finally {
      if (!this.#dropped) $("do-stop").hidden = true;
    }
    if (!shown) await this.#show(step);
  }

  /** @param {string} state */
  #tell(state) {
    say("status", `${state} after ${this.last.toLocaleString("en")} ${this.last === 1 ? "step" : "steps"}.`);
  }

  /** @param {number} step */
  async #show(step) {
    await this.#viewer.open(this, step);
    if (!this.#dropped && this.#trace && !this.stale) $("viewer").className = "";
  }

  /** Ends the run after this slice, or if that takes too long, at once. */
  stop() {
    this.#stopping = true;
    const steps = this.last;
    setTimeout(() => {
      if (!this.#dropped && this.#stopping && this.last === steps && !$("do-stop").hidden) this.#engine.interrupt();
    }, 1000);
  }

  /** Gives the run up for another. */
  drop() {
    this.#dropped = true;
    this.#engine.interrupt();
    $("output").replaceChildren();
    for (const id of ["do-stop", "do-more", "failure", "status"]) $(id).hidden = true;
  }
}
