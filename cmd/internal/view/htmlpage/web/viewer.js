// Moves through a run, and shows one step of it at a time.
import { $, element, field, setText, withCommas, withVariables } from "./dom.js";
import { currentView } from "./layout.js";
import { drawLegend, hasThreads } from "./marks.js";
import { Picture } from "./picture.js";
import { drawOut } from "./tables.js";
import { threadBadge } from "./threads.js";
import { hasFailed } from "./trace.js";
import { drawProblem } from "./values.js";

/** @import {Moment, Trace} from "./trace.js" */

/**
 * A run. The playground fetches its steps only when they are needed.
 * @typedef {object} Run
 * @property {number} first
 * @property {number} last
 * @property {(step: number) => Trace | Promise<Trace | undefined>} traceWith gives a trace that has the step, if it can
 */

/** What is said before the first step. @type {Record<string, string | undefined>} */
const INTRODUCTIONS = {
  limp: "Each step runs the marked statement, and rewrites the tree.",
  while: "Each step uses one equation of the function sem.",
  toy: "Each step takes the statement on top of the ExeStack, and applies its rule.",
};

/** The button that each key presses. @type {Record<string, string | undefined>} */
const BUTTON_FOR_KEY = {
  Home: "first", ArrowLeft: "back", PageUp: "back", " ": "play", ArrowRight: "next", PageDown: "next", End: "last",
};

/** @param {Trace} trace */
const isToy = (trace) => trace.data.lang !== "limp" && trace.data.lang !== "while";

/**
 * Reports whether Back and Next skip a step. Splitting a sequence does not change Limp's tree.
 * @param {Trace} trace
 * @param {number} number
 */
function isSkipped(trace, number) {
  return trace.step(number).splits && (field("skip").checked || trace.data.lang === "limp");
}

/**
 * Says why the counter has jumped, if Next skips the steps before this one.
 * @param {Moment} moment
 */
function describeSkipped({ trace, number }) {
  let first = number;
  while (first - 1 > trace.first && isSkipped(trace, first - 1)) first--;
  if (first === number || isSkipped(trace, number)) return "";
  const steps = first === number - 1 ? `Step ${withCommas(first)}` : `The ${number - first} steps before`;
  return `(${steps} only split a sequence.)`;
}

/** @param {Moment} moment */
function explainStep(moment) {
  const { trace, number, step, isLast, error } = moment;
  const introduction = INTRODUCTIONS[trace.data.lang] ?? INTRODUCTIONS.toy ?? "";
  $("rule").textContent = step.rule || (number === 0 ? "Start" : "So far");
  $("who").replaceChildren();
  if (step.rule && hasThreads(moment)) {
    $("who").append(element("span", "unseen", "thread "), threadBadge(step.thread), " ");
  }
  if (step.rule) $("who").append(`line ${step.span[0]}:`);
  $("sentence").textContent = step.rule ? step.sentence || "The left child of the ; runs first." : introduction;
  setText("skipped", describeSkipped(moment));
  setText("ending", isLast && !error ? trace.data.ending : "");
  $("failure").hidden = !hasFailed(moment);
  $("error").hidden = !error;
  $("error").replaceChildren(error ? drawProblem(error) : "");
}

/** Makes a long explanation smaller until it fits its box. A box that grew would move the picture. */
function fitExplanation() {
  const told = $("told");
  const height = parseFloat(getComputedStyle(told).minHeight);
  for (const scale of [1, 0.9, 0.8, 0.72]) {
    withVariables(told, { scale });
    if (told.getBoundingClientRect().height <= height + 0.1) return;
  }
}

/** @param {KeyboardEvent} event */
function pressButtonFor(event) {
  const id = BUTTON_FOR_KEY[event.key];
  if (!id || event.altKey || event.ctrlKey || event.metaKey || currentView() !== "steps") return;
  const target = /** @type {HTMLElement} */ (event.target);
  const isTyping = target.isContentEditable || target.matches("textarea, input[type=text], dialog, dialog *");
  const isChoosing = target.matches("select, input[type=radio]") && !event.key.startsWith("Page");
  const isPressing = id === "play" && target.matches("button, input, summary");
  if (isTyping || isChoosing || isPressing) return;
  event.preventDefault();
  $(id).click();
}

/** Makes Escape, or a click outside, close the menu of options. */
function setUpOptions() {
  const menu = $("options");
  addEventListener("click", (event) => {
    if (!menu.contains(/** @type {Node} */ (event.target))) menu.removeAttribute("open");
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !menu.hasAttribute("open")) return;
    menu.removeAttribute("open");
    menu.querySelector("summary")?.focus();
  });
}

export class Viewer {
  /** The step that is shown. @type {Moment | undefined} */
  moment;
  /** @type {Run | undefined} */
  #run;
  /** The step that is shown, or that is being fetched. */
  #wanted = 0;
  /** Counts the moves, so that a slow move can see that a later one has replaced it. */
  #moves = 0;
  #playTimer = 0;
  #picture = new Picture();
  #onDraw;

  /** @param {(moment: Moment) => void} onDraw is called for each step that is drawn */
  constructor(onDraw) {
    this.#onDraw = onDraw;
    $("first").onclick = () => this.jump(0);
    $("back").onclick = () => this.jump(this.#wanted - 1, -1);
    $("next").onclick = () => this.jump(this.#wanted + 1, 1);
    $("last").onclick = () => this.jump(Infinity);
    $("slider").oninput = () => this.jump(Number(field("slider").value));
    $("play").onclick = () => this.#togglePlay();
    addEventListener("resize", fitExplanation);
    addEventListener("viewchange", fitExplanation);
    addEventListener("keydown", pressButtonFor);
    setUpOptions();
  }

  /**
   * @param {Run} run
   * @param {number} step
   */
  open(run, step) {
    this.#run = run;
    return this.jump(step);
  }

  /**
   * Shows a message in place of a run.
   * @param {string} message
   */
  close(message) {
    this.#setPlaying(false);
    this.#run = this.moment = undefined;
    this.#moves++;
    $("view-steps").className = "empty";
    $("placeholder").textContent = message;
    $("error").replaceChildren();
    drawLegend(undefined);
  }

  /**
   * Stops playing, and shows a step.
   * @param {number} step
   * @param {number} direction 1 or -1 to go on if the step is a skipped one
   */
  jump(step, direction = 0) {
    this.#setPlaying(false);
    return this.#moveTo(step, direction);
  }

  /** Shows which step this is. Call it when the run has grown. */
  updateCounter() {
    if (!this.#run) return;
    const { first, last } = this.#run;
    $("counter").textContent = `Step ${withCommas(this.#wanted)} of ${withCommas(last)}`;
    withVariables($("counter"), { digits: withCommas(last).length });
    Object.assign(field("slider"), { min: first, max: last, value: this.#wanted });
    for (const id of ["first", "back"]) $(id).ariaDisabled = String(this.#wanted === first);
    for (const id of ["next", "last"]) $(id).ariaDisabled = String(this.#wanted === last);
  }

  /**
   * @param {number} target
   * @param {number} direction
   * @returns {Promise<void>}
   */
  async #moveTo(target, direction) {
    const run = this.#run;
    const move = ++this.#moves;
    if (!run) return;
    this.#wanted = Math.max(run.first, Math.min(run.last, target));
    const found = run.traceWith(this.#wanted);
    const trace = found instanceof Promise ? await found : found;
    if (!trace || move !== this.#moves) return;
    const number = trace.nearest(this.#wanted);
    const canGoOn = direction !== 0 && number === target && number + direction <= run.last;
    if (canGoOn && isSkipped(trace, number)) return this.#moveTo(number + direction, direction);

    this.#wanted = number;
    const isLast = number === trace.last && number >= run.last;
    this.#draw({
      trace, number, isLast,
      step: trace.step(number),
      state: trace.state(number),
      before: trace.state(number - 1),
      error: isLast ? trace.data.error : null,
    });
  }

  /** @param {Moment} moment */
  #draw(moment) {
    this.moment = moment;
    $("view-steps").classList.remove("empty");
    $("out-bar").hidden = !isToy(moment.trace);
    $("skip-option").hidden = moment.trace.data.lang === "limp";
    explainStep(moment);
    fitExplanation();
    this.updateCounter();
    drawLegend(moment);
    this.#onDraw(moment);
    drawOut(moment);
    this.#picture.draw(moment);
  }

  #togglePlay() {
    const wasPlaying = this.#playTimer !== 0;
    if (!wasPlaying && this.#wanted === this.#run?.last) this.#moveTo(0, 0);
    this.#setPlaying(!wasPlaying);
  }

  /** @param {boolean} wanted */
  #setPlaying(wanted) {
    clearTimeout(this.#playTimer);
    const playing = wanted && this.#wanted < (this.#run?.last ?? 0);
    const advance = async () => {
      await this.#moveTo(this.#wanted + 1, 1);
      this.#setPlaying(this.#playTimer !== 0);
    };
    this.#playTimer = playing ? window.setTimeout(advance, Number(field("speed").value)) : 0;
    $("play").textContent = playing ? "Pause" : "Play";
  }
}
