// Lets the student choose which thread steps next. A choice keeps the run so far, and changes the rest.
import { $, button, element, findAll } from "../../internal/view/htmlpage/web/dom.js";
import { planFor } from "../../internal/view/htmlpage/web/plan.js";
import { threadColour } from "../../internal/view/htmlpage/web/threads.js";
import { jobOf, modeOf } from "./sheet.js";

/**
 * @import {Moment} from "../../internal/view/htmlpage/web/trace.js"
 * @import {Workspace} from "./workspace.js"
 */

/** More threads than this are offered in a menu, and not as buttons. */
const MAX_BUTTONS = 4;

/**
 * Returns the choices in a schedule such as "free:3=2,7=1".
 * @param {string} schedule
 */
export function picksOf(schedule) {
  return [...schedule.matchAll(/(\d+)=\d+/g)].map(([text, step]) => ({ text, step: Number(step) }));
}

/**
 * The buttons that choose a thread. A button keeps its place even while its thread cannot step. So a click or the focus
 * never lands on another thread by mistake.
 */
export class Choices {
  /** The step that is shown, or nothing while the run is on its way to a chosen one. @type {Moment | undefined} */
  #moment;
  /** The clicks that came before that step was shown. @type {number[]} */
  #waiting = [];
  /** The threads that have a control. */
  #offered = "";
  #workspace;

  /** @param {Workspace} workspace */
  constructor(workspace) {
    this.#workspace = workspace;
  }

  hide() {
    this.#waiting = [];
    $("choices").hidden = true;
  }

  /** @param {Moment} moment */
  show(moment) {
    const ids = [...planFor(moment.trace, moment.number).threadRows.keys()].sort((a, b) => a - b);
    const isFree = modeOf(jobOf(this.#workspace.sheet).schedule) === "free";
    this.#moment = moment;
    $("choices").hidden = ids.length < 2;
    $("choices-question").textContent = isFree ? "Who steps next?" : "Who is next in this round?";
    if (this.#offered !== ids.join()) this.#drawControls(ids);
    for (const control of findAll($("choices"), "[data-thread]")) {
      const canStep = moment.step.choices.includes(Number(control.dataset.thread));
      if (control instanceof HTMLOptionElement) control.disabled = !canStep;
      else control.ariaDisabled = String(!canStep);
    }
    this.#selectAbleThread(moment.step.choices);
    if (this.#waiting.length > 0) queueMicrotask(() => this.#takeWaiting());
  }

  /** @param {number[]} ids */
  #drawControls(ids) {
    const focused = $("choices").querySelector(":focus")?.ariaLabel;
    this.#offered = ids.join();
    const controls = ids.length > MAX_BUTTONS ? this.#drawMenu(ids) : ids.map((id) => this.#drawButton(id));
    $("choices-controls").replaceChildren(...controls);
    if (focused) (controls.find((node) => node.ariaLabel === focused) ?? controls[0]).focus();
  }

  /** @param {number} id */
  #drawButton(id) {
    const node = button(String(id), () => this.#choose(id), threadColour(id));
    node.ariaLabel = `Let thread ${id} take the next step`;
    node.dataset.thread = String(id);
    return node;
  }

  /** @param {number[]} ids */
  #drawMenu(ids) {
    const options = ids.map((id) => new Option("Thread " + id, String(id)));
    for (const option of options) option.dataset.thread = option.value;
    const menu = /** @type {HTMLSelectElement} */ (element("select", "", ...options));
    const go = button("Step", () => this.#choose(Number(menu.value)));
    menu.ariaLabel = "The thread to take the next step";
    go.ariaLabel = "Step with the chosen thread";
    return [menu, go];
  }

  /** @param {number[]} able the threads that can step. The menu keeps its thread if that is one of them. */
  #selectAbleThread(able) {
    const menu = $("choices").querySelector("select");
    if (!menu) return;
    if (able.length > 0 && !able.includes(Number(menu.value))) menu.value = String(able[0]);
    menu.nextElementSibling?.setAttribute("aria-disabled", String(able.length === 0));
  }

  /** @param {number} id */
  #choose(id) {
    this.#waiting.push(id);
    this.#takeWaiting();
  }

  #takeWaiting() {
    while (this.#moment && this.#waiting.length > 0) {
      const { number, step } = this.#moment;
      const id = this.#waiting.shift() ?? 0;
      if (step.choices.includes(id)) this.#give(number + 1, id);
    }
  }

  /**
   * @param {number} step
   * @param {number} id of the thread that gets it
   */
  #give(step, id) {
    const old = jobOf(this.#workspace.sheet).schedule;
    const earlier = picksOf(old).filter((pick) => pick.step < step).map((pick) => pick.text);
    const schedule = modeOf(old) + ":" + [...earlier, `${step}=${id}`].join(",");
    this.#moment = undefined;
    this.#workspace.change("choosing a thread", { schedule }, { view: "steps", step });
  }
}
