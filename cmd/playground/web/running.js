// Runs a program in slices of time, shows its output, and fetches its steps for the viewer.
import { $, counted, element, setText } from "../../internal/view/htmlpage/web/dom.js";
import { BLOCK_STEPS } from "../../internal/view/htmlpage/web/plan.js";
import { Trace } from "../../internal/view/htmlpage/web/trace.js";
import { Stopped } from "./engine.js";
import { LAST } from "./sheet.js";

/**
 * @import {Viewer} from "../../internal/view/htmlpage/web/viewer.js"
 * @import {Engine, Job, Progress} from "./engine.js"
 */

/** A run pauses when it has run for this many milliseconds, or after this many characters of output. */
const PAUSE_TIME = 4000, PAUSE_OUTPUT = 2_000_000;

/** A step with a large state takes long to record, so fewer such steps are fetched together. */
const LARGE_BLOCK_STEPS = 20;

/** A few steps before a block are fetched with it. They show what its first step has changed. */
const LEAD_SHARE = 1 / 20;

/**
 * Adds to the panel Output. Long output is cut into parts, and the browser lays out only those that can be seen.
 * @param {string} text
 */
function appendOutput(text) {
  const PART_LINES = 500;
  const lines = text ? text.split(/(?<=\n)/) : [];
  for (let i = 0; i < lines.length; i += PART_LINES) {
    const part = element("div", lines.length > PART_LINES ? "long" : "", lines.slice(i, i + PART_LINES).join(""));
    part.style.containIntrinsicHeight = `auto ${Math.min(PART_LINES, lines.length - i)}lh`;
    $("output").append(part);
  }
}

/**
 * Shows or hides the whole output. While the user steps, it would give away what comes later.
 * @param {boolean} shown
 */
export function showResult(shown) {
  $("result").hidden = !shown;
  $("output-held").hidden = shown;
  $("panel-output").scrollTop = $("panel-output").scrollHeight;
}

export class Run {
  first = 0;
  last = 0;
  /** Whether the sheet has changed since the run began. */
  isStale = false;
  /** All that has been printed so far. */
  output = "";
  /** @type {Trace | undefined} */
  #trace;
  /** The request for steps that is in progress, or was the latest. @type {Promise<unknown>} */
  #fetching = Promise.resolve();
  #wantedBlock = 0;
  /** How many milliseconds the program has run. */
  #time = 0;
  #isLarge = false;
  #hasStarted = false;
  #isRunning = false;
  #isStopping = false;
  #isDropped = false;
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

  /**
   * Gives the block of steps that a step is in. Dragging the slider asks for many, and only the last one is fetched.
   * @param {number} step
   */
  traceWith(step) {
    const size = this.#isLarge ? LARGE_BLOCK_STEPS : BLOCK_STEPS;
    const block = step - (step % size);
    const from = Math.max(0, block - size * LEAD_SHARE);
    const to = Math.min(block + size, this.last + 1); // One step more tells whether the run ends.
    const isFetched = () => this.#trace?.first === from && (step < this.#trace.last || this.#trace.data.over);
    this.#wantedBlock = block;
    if (this.#trace && isFetched()) return this.#trace;
    const fetched = this.#fetching.then(async () => {
      if (this.#isDropped || this.#wantedBlock !== block) return undefined;
      if (!isFetched()) this.#trace = new Trace(await this.#engine.ask("trace", { ...this.job, from, to }));
      return this.#trace;
    }).catch((/** @type {Error} */ error) => {
      if (!this.#isDropped && !(error instanceof Stopped)) this.#viewer.close(error.message);
      return undefined;
    });
    this.#fetching = fetched;
    return fetched;
  }

  /**
   * Shows the next step that runs a line.
   * @param {number} line
   */
  async goToLine(line) {
    if (this.#isDropped || this.isStale) return;
    const from = this.#viewer.moment?.number ?? 0;
    const step = await this.#engine.ask("find", { ...this.job, line, from, to: this.last });
    if (step > 0) await this.#viewer.jump(step);
  }

  /**
   * Runs until the end, a pause or a stop. It shows a step as soon as that has been reached.
   * @param {number} step LAST for the last
   */
  async advance(step) {
    const pauseAt = { time: this.#time + PAUSE_TIME, output: this.output.length + PAUSE_OUTPUT };
    let isShown = false;
    let isDone = false;
    this.#isStopping = false;
    this.#isRunning = true;
    showResult(step === LAST);
    try {
      while (!isDone && !this.#isStopping && this.#time < pauseAt.time && this.output.length < pauseAt.output) {
        const progress = await this.#engine.ask(this.#hasStarted ? "continue" : "start", this.job);
        if (this.#isDropped) return;
        isDone = progress.done;
        this.#report(progress);
        if (isShown) {
          this.#viewer.updateCounter();
        } else if (step <= this.last) {
          isShown = true;
          await this.#viewer.open(this, step);
        }
      }
    } catch (error) {
      if (this.#isDropped) return;
      $("running").hidden = true;
      if (!(error instanceof Stopped)) throw error;
      return this.#viewer.close("The run was stopped in a very long step.");
    } finally {
      this.#isRunning = false;
    }
    if (this.#isDropped) return;
    if (!isDone) this.#showPause();
    if (!isShown) await this.#viewer.open(this, step);
  }

  /** @param {Progress} progress */
  #report({ steps, milliseconds, output, done, large, error }) {
    this.#isLarge ||= large;
    this.#hasStarted = true;
    this.last = steps;
    this.#time += milliseconds;
    this.output += output;
    appendOutput(output);
    setText("status", done ? `${error ? "Failed" : "Ended"} after ${counted(steps, "step")}.` : "");
    showResult(!$("result").hidden);
    $("progress").textContent = `Running, ${counted(steps, "step")} so far.`;
    $("running").hidden = done;
    $("do-stop").hidden = false;
    $("do-more").hidden = true;
  }

  #showPause() {
    const steps = counted(this.last, "step");
    setText("progress", this.#isStopping ? `Stopped after ${steps}.` : `Paused after ${steps}. It may never end.`);
    $("do-stop").hidden = true;
    $("do-more").hidden = false;
  }

  /** Ends the run after the current slice. If that takes more than a second, it ends the worker. */
  stop() {
    const steps = this.last;
    this.#isStopping = true;
    setTimeout(() => {
      if (!this.#isDropped && this.#isStopping && this.#isRunning && this.last === steps) this.#engine.interrupt();
    }, 1000);
  }

  /** Ends this run, and clears what it has shown. */
  drop() {
    this.#isDropped = true;
    this.#engine.interrupt();
    $("output").replaceChildren();
    setText("status", "");
    $("running").hidden = true;
    showResult(false);
  }
}
