// Shows the place that the workspace asks for, and tells the workspace where the student moves.
import { $, setText } from "../../internal/view/htmlpage/web/dom.js";
import { currentView, fitProgram, isSmallScreen, showView } from "../../internal/view/htmlpage/web/layout.js";
import { drawLegend } from "../../internal/view/htmlpage/web/marks.js";
import { Viewer } from "../../internal/view/htmlpage/web/viewer.js";
import { showProblemsLarge, showProblemsSmall } from "./checking.js";
import { Refused } from "./engine.js";
import { asSentence, notifyError } from "./notice.js";
import { showPanel } from "./panels.js";
import { Run, showResult } from "./running.js";
import { isSameProgram, jobOf, LAST, modeOf, NOT_RUN } from "./sheet.js";

/**
 * @import {Moment} from "../../internal/view/htmlpage/web/trace.js"
 * @import {Editor} from "./editor.js"
 * @import {Engine} from "./engine.js"
 * @import {Races} from "./races.js"
 * @import {Place} from "./sheet.js"
 * @import {Change, Workspace} from "./workspace.js"
 */

const INVITATION = "Press Run to see the result, or Step through to watch each step.";

/**
 * Only a small screen has the view Program. It is the one to show there if nothing has run.
 * @param {Place} place
 */
function viewFor({ view, step }) {
  if (!isSmallScreen()) return view === "program" ? "steps" : view;
  return view === "steps" && step === NOT_RUN ? "program" : view;
}

/** @param {string} text about the order of the threads, or "" if there is nothing to say */
function explainOrder(text) {
  setText("order-text", text);
  $("other-order").hidden = !text;
}

export class Stepper {
  /** @type {Run | undefined} */
  #run;
  #viewer = new Viewer((moment) => this.#showStep(moment));
  #workspace;
  #engine;
  #editor;
  #races;

  /**
   * @param {Workspace} workspace
   * @param {Engine} engine
   * @param {Editor} editor
   * @param {Races} races
   */
  constructor(workspace, engine, editor, races) {
    this.#workspace = workspace;
    this.#engine = engine;
    this.#editor = editor;
    this.#races = races;
    $("do-run").onclick = () => this.#runToEnd();
    $("do-begin").onclick = $("do-again").onclick = () => this.#stepThrough();
    $("do-stop").onclick = () => this.#run?.stop();
    $("do-more").onclick = () => this.#run && this.#advance(this.#run, LAST);
    $("do-default-order").onclick = () => {
      workspace.change("using the default order", { schedule: "" }, { view: "steps", step: 0 });
    };
    addEventListener("viewchange", () => workspace.notePlace({ view: currentView() }));
    workspace.listen((change) => this.#follow(change));
  }

  /** @param {number} line */
  goToLine(line) {
    this.#run?.goToLine(line).catch(notifyError);
  }

  /** @param {Change} change */
  #follow({ sheet, before, cause, place }) {
    if (place) {
      if (cause === "open") showPanel("output");
      fitProgram(sheet.program.split("\n"));
      showView(viewFor(place));
    }
    if (this.#run && before && !isSameProgram(before, sheet)) this.#markStale(this.#run);
    if (place?.step === NOT_RUN) this.#closeRun(INVITATION);
    else if (place) this.#startRun(place.step);
  }

  /** @param {Run} run which stays on the screen, with a warning */
  #markStale(run) {
    run.isStale = true;
    this.#editor.clearStep();
    $("stale").hidden = false;
    explainOrder("");
    drawLegend(undefined);
  }

  #runToEnd() {
    if ($("panel-races").hidden) showPanel("output");
    this.#workspace.goTo({ view: "steps", step: LAST });
  }

  /** Moves the focus away from the button too, so that Space plays the run and does not start it again. */
  #stepThrough() {
    this.#workspace.goTo({ view: "steps", step: 0 });
    $("view-steps").focus();
  }

  /** @param {string} message for the view Steps */
  #closeRun(message) {
    this.#run?.drop();
    this.#run = undefined;
    this.#viewer.close(message);
    this.#editor.clearStep();
    $("stale").hidden = true;
    explainOrder("");
    showResult(false);
  }

  /** @param {number} step */
  #startRun(step) {
    const { sheet } = this.#workspace;
    if (!this.#run || this.#run.isStale) this.#closeRun("Starting…");
    showProblemsSmall();
    const isLogsOrder = sheet.schedule !== "" && modeOf(sheet.schedule) !== sheet.mode;
    explainOrder(isLogsOrder ? "The threads follow the order in the log." : "");
    this.#run?.drop();
    this.#run = new Run(this.#engine, this.#viewer, jobOf(sheet));
    this.#advance(this.#run, step);
  }

  /**
   * @param {Run} run
   * @param {number} step
   */
  async #advance(run, step) {
    try {
      await run.advance(step);
    } catch (error) {
      const problem = error instanceof Refused ? error.problem : undefined;
      const isListed = problem !== undefined && problem.span[0] > 0; // in the list of the text's problems
      this.#closeRun(isListed ? INVITATION : asSentence(/** @type {Error} */ (error).message));
      if (problem?.code === "schedule") explainOrder("This order of the threads cannot be used.");
      if (!isListed || currentView() !== "steps") return;
      if (isSmallScreen()) showView("program");
      else showProblemsLarge();
    }
  }

  /** @param {Moment} moment */
  #showStep(moment) {
    const run = this.#run;
    showResult(moment.number === run?.last);
    if (!run || run.isStale) return drawLegend(undefined);
    this.#workspace.notePlace({ step: moment.isLast && moment.trace.data.over ? LAST : moment.number });
    this.#editor.showStep(moment);
    this.#races.showStep(moment, run.output);
  }
}
