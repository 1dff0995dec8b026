// Lists the outcomes of a program with threads, and lets the user choose which thread steps next.
//
// The mode (in rounds, or in any order) is a part of the schedule, and every run is shown to Races.follow.
// So the mode, the list and the run cannot disagree.
import { $, button, element, findAll, reveal } from "../../internal/view/htmlpage/web/dom.js";
import { hasThreads } from "../../internal/view/htmlpage/web/marks.js";
import { threadColour } from "../../internal/view/htmlpage/web/threads.js";
import { Stopped } from "./engine.js";

/**
 * @import {Moment} from "../../internal/view/htmlpage/web/trace.js"
 * @import {Engine, Job, Outcome} from "./engine.js"
 * @typedef {(schedule: string, step: number) => void} Replay
 */

/** More threads than this are offered in a menu, and not as buttons. */
const MAX_CHOICE_BUTTONS = 4;

const MAX_OUTCOME_TEXT = 200;

/** @param {string} schedule */
const modeOf = (schedule) => (schedule.startsWith("free:") ? "free:" : "rounds:");

/**
 * Returns the choices in a schedule such as "free:3=2,7=1".
 * @param {string} schedule
 */
function picksOf(schedule) {
  return [...schedule.matchAll(/(\d+)=\d+/g)].map(([text, step]) => ({ text, step: Number(step) }));
}

export class Races {
  /** The mode of the list that is shown or is being searched for, or "" if there is no list. */
  #listedMode = "";
  /** Counts the searches, so that the answer to an earlier one is not shown. */
  #searches = 0;
  /** @type {Map<HTMLElement, Outcome>} */
  #buttons = new Map();
  /** The run that is shown. @type {{moment: Moment, output: string, schedule: string} | undefined} */
  #shown;
  #engine;
  #replay;

  /**
   * @param {Engine} engine
   * @param {Replay} replay
   */
  constructor(engine, replay) {
    this.#engine = engine;
    this.#replay = replay;
  }

  /** Forgets the list and the run, because the program has changed. */
  clear() {
    this.#clearList();
    this.#shown = undefined;
    $("choices").hidden = true;
    $("searched").textContent = "Threads can step in many orders. Which outputs are possible?";
  }

  /**
   * Searches again if a run begins in another mode than that of the list.
   * @param {Job} job of the new run
   */
  follow(job) {
    if (this.#listedMode && this.#listedMode !== modeOf(job.schedule)) this.list(job);
  }

  /** @param {Job} job */
  async list(job) {
    this.#clearList();
    const search = this.#searches;
    this.#listedMode = modeOf(job.schedule);
    $("searched").textContent = "Searching, for up to 15 seconds…";
    try {
      const { summary, outcomes, endless } = await this.#engine.ask("explore", { ...job, schedule: this.#listedMode });
      if (search !== this.#searches) return;
      for (const outcome of [...outcomes, ...endless]) this.#buttons.set(this.#drawOutcome(outcome), outcome);
      $("outcomes").append(...this.#buttons.keys());
      $("searched").textContent = `${this.#listedMode === "free:" ? "In any order" : "In rounds"}: ${summary}`;
      reveal($("panel-races"), $("outcomes"));
      this.#markOutcome();
    } catch (error) {
      if (search !== this.#searches || error instanceof Stopped) return;
      $("searched").textContent = "The search cannot run: " + /** @type {Error} */ (error).message;
    }
  }

  /**
   * @param {Moment} moment
   * @param {string} output of the whole run
   * @param {string} schedule
   */
  showStep(moment, output, schedule) {
    this.#shown = { moment, output, schedule };
    this.#markOutcome();
    this.#offerChoices(moment, schedule);
  }

  #clearList() {
    this.#searches++;
    this.#engine.interrupt();
    this.#listedMode = "";
    this.#buttons.clear();
    $("outcomes").replaceChildren();
  }

  /** @param {Outcome} outcome */
  #drawOutcome({ out, schedule, error, message }) {
    const text = (out ?? []).join(", ");
    const shortened = text.length > MAX_OUTCOME_TEXT ? text.slice(0, MAX_OUTCOME_TEXT) + "…" : text;
    const isEndless = message !== undefined;
    const step = isEndless ? (picksOf(schedule).at(-1)?.step ?? 0) : Infinity;
    const node = button(`Out = {${shortened}}`, () => this.#replay(schedule, step));
    node.title = "Show a run with this outcome";
    if (error || isEndless) node.append(" ", element("span", "trouble", error ?? "never ends: " + message));
    return node;
  }

  /** Marks the outcome that the user has picked, or that the run has reached. */
  #markOutcome() {
    if (!this.#shown) return;
    const { moment, output, schedule } = this.#shown;
    const hasEnded = moment.isLast && moment.trace.data.over;
    for (const [node, outcome] of this.#buttons) {
      const sameOutput = (outcome.out ?? []).map((value) => value + "\n").join("") === output;
      const isReached = hasEnded && sameOutput && outcome.error === (moment.error?.code ?? null);
      node.ariaPressed = String(isReached || outcome.schedule === schedule);
    }
  }

  /**
   * Offers each thread that may take the next step. A choice keeps the run so far, and changes the rest.
   * @param {Moment} moment
   * @param {string} schedule
   */
  #offerChoices(moment, schedule) {
    const next = moment.number + 1;
    const earlierPicks = picksOf(schedule).filter((pick) => pick.step < next).map((pick) => pick.text);
    const choose = (/** @type {number} */ id) => {
      this.#replay(modeOf(schedule) + [...earlierPicks, `${next}=${id}`].join(","), next);
    };
    const { choices } = moment.step;
    const focused = $("choices").querySelector(":focus")?.ariaLabel;
    const controls = choices.length > MAX_CHOICE_BUTTONS
      ? [drawChoiceMenu(choices, choose)]
      : choices.map((id) => Object.assign(button(String(id), () => choose(id), threadColour(id)), {
        ariaLabel: `Let thread ${id} take the next step`,
      }));
    const question = modeOf(schedule) === "free:" ? "Who steps next?" : "Who is next in this round?";
    $("choices").hidden = !hasThreads(moment) || choices.length === 0;
    $("choices").replaceChildren(element("span", "roomy", question), element("span", "cramped", "Next:"), ...controls);
    if (focused) findAll($("choices"), "button").find((node) => node.ariaLabel === focused)?.focus();
  }
}

/**
 * @param {number[]} choices
 * @param {(id: number) => void} choose
 */
function drawChoiceMenu(choices, choose) {
  const menu = document.createElement("select");
  menu.ariaLabel = "The thread to take the next step";
  menu.append(...choices.map((id) => new Option("Thread " + id, String(id))));
  const go = button("Step", () => choose(Number(menu.value)));
  go.ariaLabel = "Step with the chosen thread";
  return element("span", "", menu, " ", go);
}
