// The panel Races. It has the mode, and lists the outcomes that are possible in that mode.
import { $, element, field, setText } from "../../internal/view/htmlpage/web/dom.js";
import { Choices, picksOf } from "./choices.js";
import { Stopped } from "./engine.js";
import { isSameProgram, jobOf, LAST, modeOf, NOT_RUN } from "./sheet.js";

/**
 * @import {Moment} from "../../internal/view/htmlpage/web/trace.js"
 * @import {Engine, Exploration, Outcome} from "./engine.js"
 * @import {Change, Workspace} from "./workspace.js"
 */

const MAX_OUTCOME_TEXT = 200;
const MODE_NAMES = { rounds: "In rounds", free: "In any order" };
const PRINTS_NOTHING = "Outcomes differ only in Out or in their error, and this program prints nothing. " +
  "To see a race, print the values that the threads share.";

export class Races {
  /** The search whose list is shown or is on its way. @type {{mode: "rounds" | "free"} | undefined} */
  #search;
  /** @type {Map<HTMLElement, Outcome>} */
  #buttons = new Map();
  /** The run that is shown. @type {{moment: Moment, output: string} | undefined} */
  #shown;
  #workspace;
  #engine;
  #choices;

  /**
   * @param {Workspace} workspace
   * @param {Engine} engine
   */
  constructor(workspace, engine) {
    this.#workspace = workspace;
    this.#engine = engine;
    this.#choices = new Choices(workspace);
    const start = { view: "steps", step: 0 };
    $("order").oninput = () => {
      const place = { ...workspace.place, step: 0 };
      workspace.change("choosing a mode", { mode: modeOf(field("order").value), schedule: "" }, place);
    };
    $("do-schedule").onclick = () => workspace.change("becoming the scheduler", { mode: "free", schedule: "" }, start);
    $("do-explore").onclick = () => {
      this.#list();
      if (workspace.place.step === NOT_RUN) workspace.goTo({ ...workspace.place, step: 0 });
    };
    workspace.listen((change) => this.#follow(change));
  }

  /**
   * @param {Moment} moment
   * @param {string} output of the whole run
   */
  showStep(moment, output) {
    this.#shown = { moment, output };
    this.#markOutcome();
    this.#choices.show(moment);
  }

  /** @param {Change} change */
  #follow({ sheet, before }) {
    field("order").value = sheet.mode === "free" ? "free:" : "";
    if (before && isSameProgram(sheet, before)) {
      if (this.#search && this.#search.mode !== sheet.mode) this.#list();
      return;
    }
    this.#clearList("Threads can step in many orders. Which outputs are possible?");
    this.#shown = undefined;
    this.#choices.hide();
  }

  /** @param {string} status */
  #clearList(status) {
    this.#search = undefined;
    this.#engine.interrupt();
    this.#buttons.clear();
    $("outcomes").replaceChildren();
    setText("searched", status);
    setText("outcomes-hint", "");
  }

  async #list() {
    const { sheet } = this.#workspace;
    const search = { mode: sheet.mode };
    this.#clearList("Searching, for up to 15 seconds…");
    this.#search = search;
    try {
      const found = await this.#engine.ask("explore", jobOf({ ...sheet, schedule: "" }));
      if (search === this.#search) this.#showList(found, MODE_NAMES[search.mode]);
    } catch (error) {
      if (search !== this.#search || error instanceof Stopped) return;
      setText("searched", "The search cannot run: " + /** @type {Error} */ (error).message);
    }
  }

  /**
   * @param {Exploration} found
   * @param {string} modeName
   */
  #showList({ summary, outcomes, endless }, modeName) {
    for (const outcome of [...outcomes, ...endless]) this.#buttons.set(this.#drawOutcome(outcome), outcome);
    $("outcomes").append(...this.#buttons.keys());
    setText("searched", `${modeName}: ${summary}`);
    const isSilent = outcomes.length > 0 && [...outcomes, ...endless].every((outcome) => !outcome.out?.length);
    setText("outcomes-hint", isSilent ? PRINTS_NOTHING : "");
    this.#markOutcome();
  }

  /** @param {Outcome} outcome */
  #drawOutcome({ out, schedule, error, message }) {
    const text = (out ?? []).join(", ");
    const shortened = text.length > MAX_OUTCOME_TEXT ? text.slice(0, MAX_OUTCOME_TEXT) + "…" : text;
    const isEndless = message !== undefined;
    const place = { view: "steps", step: isEndless ? (picksOf(schedule).at(-1)?.step ?? 0) : LAST };
    const node = element("button", "", `Out = {${shortened}}`);
    node.onclick = () => this.#workspace.change("choosing an outcome", { schedule }, place);
    node.title = "Show a run with this outcome";
    if (error || isEndless) node.append(" ", element("span", "trouble", error ?? "never ends: " + message));
    return node;
  }

  /** Marks the outcome that the student has picked, or that the run has reached. */
  #markOutcome() {
    if (!this.#shown) return;
    const { moment, output } = this.#shown;
    const hasEnded = moment.isLast && moment.trace.data.over;
    for (const [node, outcome] of this.#buttons) {
      const sameOutput = (outcome.out ?? []).map((value) => value + "\n").join("") === output;
      const isReached = hasEnded && sameOutput && outcome.error === (moment.error?.code ?? null);
      node.ariaPressed = String(isReached || outcome.schedule === this.#workspace.sheet.schedule);
    }
  }
}
