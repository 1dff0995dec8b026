// Moves through a run, and draws one step of it at a time.
import { $, field, reveal, say } from "./dom.js";
import { drawArrows, drawHeap, fitHeap } from "./heap.js";
import { drawTables } from "./tables.js";
import { drawThreads } from "./threads.js";

/** @import {Moment, Step, Trace} from "./trace.js" */

/**
 * A run, which need not be at hand all at once.
 * @typedef {object} Run
 * @property {number} first
 * @property {number} last
 * @property {(step: number) => Trace | undefined | Promise<Trace | undefined>} around gives a trace that holds the step and its neighbours, if it can
 */

export class Viewer {
  /** @type {Run | undefined} */
  #run;
  /** @type {Moment | undefined} */
  moment;
  /** The step that is shown, or is being fetched. */
  #wanted = 0;
  #moves = 0;
  #timer = 0;
  /** @type {Map<string, boolean>} */
  #opened = new Map();
  #onDraw;

  /** @param {(moment: Moment) => void} onDraw is called for each step that is drawn */
  constructor(onDraw) {
    this.#onDraw = onDraw;
    this.#bindButtons();
    addEventListener("keydown", (event) => this.#key(event));
    new ResizeObserver(fitHeap).observe($("state"));
    $("state").onscroll = drawArrows;
    $("threads").addEventListener("toggle", fitHeap, true);
  }

  /**
   * @param {Run} run
   * @param {number} step
   */
  open(run, step) {
    this.#run = run;
    this.#opened.clear();
    return this.jump(step);
  }

  /**
   * Stops playing, and shows a step.
   * @param {number} step
   * @param {number} direction in which to pass over skipped steps
   */
  jump(step, direction = 0) {
    this.#play(false);
    return this.#go(step, direction);
  }

  /** @param {Step} step */
  #skips(step) {
    return field("skip").checked && step.rule === "CompStmt";
  }

  /**
   * @param {number} number
   * @param {number} direction
   * @returns {Promise<void>}
   */
  async #go(number, direction) {
    const run = this.#run, move = ++this.#moves;
    if (!run) return;
    this.#wanted = Math.max(run.first, Math.min(run.last, number));
    const found = run.around(this.#wanted), trace = found instanceof Promise ? await found : found;
    if (!trace || move !== this.#moves) return;
    const step = trace.step(this.#wanted), onward = step.number + direction;
    if (direction && this.#skips(step) && step.number === number && onward <= run.last) return this.#go(onward, direction);
    let before = trace.step(step.number - 1);
    while (this.#skips(before) && before.number > trace.first) before = trace.step(before.number - 1);
    const code = step.number === trace.last ? trace.data.code : "";
    this.#wanted = step.number;
    this.moment = { trace, step, before, deadlock: code === "deadlock", failed: !["", "deadlock", "limit", "interrupted"].includes(code) };
    this.#draw(this.moment, run);
  }

  /**
   * @param {Moment} moment
   * @param {Run} run
   */
  #draw(moment, run) {
    const { trace, step } = moment, last = step.number === trace.last && step.number >= run.last;
    $("rule").textContent = step.rule || "Start";
    $("who").textContent = step.rule ? `${trace.rows("threads", step).length > 1 ? `thread ${step.thread}, ` : ""}line ${step.span[0]}:` : "";
    $("sentence").textContent = step.rule ? step.sentence : "Each step takes the first statement that is still to run, and applies its rule.";
    say("ending", last ? trace.data.ending : "");
    say("error", last ? trace.data.error : "");
    this.count();
    drawTables(moment);
    drawThreads(moment, this.#opened);
    drawHeap(moment);
    this.#onDraw(moment);
    fitHeap();
    const action = [".thread.active", ".thread .failed", ".thread.active .row.changed", "#heap-card:not(.pinned) :is(.changed, .garbage)"];
    for (const selector of action) reveal($("state"), $("state").querySelector(selector));
    drawArrows();
  }

  /** Shows the step's number among the run's, whose last may have grown. */
  count() {
    if (!this.#run) return;
    const { first, last } = this.#run;
    $("counter").textContent = `Step ${this.#wanted} of ${last}`;
    Object.assign(field("slider"), { min: first, max: last, value: this.#wanted });
    for (const id of ["first", "back"]) $(id).ariaDisabled = String(this.#wanted === first);
    for (const id of ["next", "last"]) $(id).ariaDisabled = String(this.#wanted === last);
  }

  /** @param {boolean} on */
  #play(on) {
    clearTimeout(this.#timer);
    const playing = on && this.#wanted < (this.#run?.last ?? 0);
    const advance = () => this.#go(this.#wanted + 1, 1).then(() => this.#play(this.#timer !== 0));
    this.#timer = playing ? window.setTimeout(advance, Number(field("speed").value)) : 0;
    $("play").textContent = playing ? "Pause" : "Play";
  }

  #bindButtons() {
    $("first").onclick = () => this.jump(0);
    $("back").onclick = () => this.jump(this.#wanted - 1, -1);
    $("next").onclick = () => this.jump(this.#wanted + 1, 1);
    $("last").onclick = () => this.jump(Infinity);
    $("slider").oninput = () => this.jump(Number(field("slider").value));
    $("skip").onchange = () => this.#go(this.#wanted, 1);
    $("play").onclick = () => {
      if (!this.#timer && this.#wanted === this.#run?.last) this.#go(0, 0);
      this.#play(!this.#timer);
    };
    $("theme").onclick = () => {
      const style = document.documentElement.style;
      const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
      style.colorScheme = dark ? "light" : "dark";
    };
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    /** @type {Record<string, string | undefined>} */
    const keys = { Home: "first", ArrowLeft: "back", PageUp: "back", " ": "play", ArrowRight: "next", PageDown: "next", End: "last" };
    const target = /** @type {HTMLElement} */ (event.target), id = keys[event.key];
    const typing = target.isContentEditable || target.matches("textarea, input[type=text]") || (target.matches("select") && !event.key.startsWith("Page"));
    if (!id || typing || event.altKey || event.ctrlKey || event.metaKey || (id === "play" && target.matches("button, input, summary"))) return;
    event.preventDefault();
    $(id).click();
  }
}
