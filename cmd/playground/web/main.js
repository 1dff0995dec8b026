// The playground. It joins the editor, the fields, the interpreter and the viewer.
// A "sheet" is all that the user has entered: the program, its language and inputs, and a log.
import { $, field, findAll, readData, setText } from "../../internal/view/htmlpage/web/dom.js";
import {
  currentView, fitProgram, isSmallScreen, makeSplitter, setUpLayout, showView,
} from "../../internal/view/htmlpage/web/layout.js";
import { drawLegend } from "../../internal/view/htmlpage/web/marks.js";
import { Viewer } from "../../internal/view/htmlpage/web/viewer.js";
import { Checker, showProblemsLarge, showProblemsSmall } from "./checking.js";
import { setUpDrafts, setUpExamples, setUpHelp } from "./dialogs.js";
import { DraftWriter, isLogKept, rememberInTab, sheetToRestore } from "./drafts.js";
import { Editor } from "./editor.js";
import { Engine, Refused } from "./engine.js";
import { addFile, countInputs, readForm, setSchedule, showPanel, writeForm } from "./form.js";
import { LogChecker } from "./logs.js";
import { notify, notifyError } from "./notice.js";
import { Races } from "./races.js";
import { Run, showResult } from "./running.js";
import { blankSheet, fromFragment, toFragment } from "./sheet.js";

/**
 * @import {Moment} from "../../internal/view/htmlpage/web/trace.js"
 * @import {Example} from "./dialogs.js"
 * @import {Removed} from "./editor.js"
 * @import {Comparison} from "./engine.js"
 * @import {Sheet} from "./sheet.js"
 * @typedef {{worker: string, licences: string, examples: Example[]}} Payload
 */

const FIRST_EXAMPLE = "references";
const NOT_RUN = "Press Run to see the result, or Step through to watch each step.";
const NOT_SAVED = "This browser cannot save your work. Use Copy link to keep it, or delete some of My programs.";

class Playground {
  #drafts = new DraftWriter();
  #viewer = new Viewer((moment) => this.#showStep(moment));
  #editor = new Editor({
    edited: (removed) => this.#programEdited(removed),
    run: () => this.#watch(Infinity),
    pickLine: (line) => this.#run?.goToLine(line).catch(notifyError),
  });
  /** @type {Run | undefined} */
  #run;
  /** Whether the language and the starting values came with the program. If so, they go when its text is replaced. */
  #settingsCameWithText = false;
  #runner;
  #formatter;
  #checker;
  #races;
  #logs;

  /** @param {() => Engine} newEngine Each job has a worker of its own, so that none waits for another. */
  constructor(newEngine) {
    this.#runner = newEngine();
    this.#formatter = newEngine();
    this.#checker = new Checker(newEngine(), this.#editor);
    this.#races = new Races(newEngine(), (schedule, step) => {
      this.#replay(schedule, step);
      showView("steps");
    });
    this.#logs = new LogChecker(newEngine(), {
      sheet: () => this.#sheet,
      logChanged: () => this.#save(),
      openProgram: (program, lang) => this.openDraft({ ...blankSheet(), program, lang }),
      replay: (comparison) => this.#replayLog(comparison),
    });
    this.#bindControls();
  }

  get #sheet() {
    return readForm(this.#editor.text);
  }

  /**
   * Opens the link in the address bar, or else the user's last work, or else the first example.
   * @param {Example[]} examples
   */
  start(examples) {
    if (fromFragment(location.hash)) return this.#openLink();
    const restored = sheetToRestore();
    const example = examples.find(({ name }) => name === FIRST_EXAMPLE);
    if (restored) this.openDraft(restored);
    else if (example) this.openExample(example);
  }

  /** @param {Sheet} sheet */
  openDraft(sheet) {
    leaveLink();
    this.#open(sheet);
    showView(isSmallScreen() ? "program" : "steps");
  }

  /** @param {Example} example */
  openExample(example) {
    leaveLink();
    this.#openAndRun({ ...blankSheet(), ...example }, 0);
  }

  #openLink() {
    const sheet = fromFragment(location.hash);
    if (sheet) this.#openAndRun(sheet, /^\d{1,15}$/.test(sheet.step) ? Number(sheet.step) : Infinity);
  }

  /**
   * @param {Sheet} sheet
   * @param {number} step
   */
  #openAndRun(sheet, step) {
    this.#open(sheet);
    if (sheet.log) this.#logs.check(sheet.program !== "");
    else this.#watch(step);
  }

  /** @param {Sheet} sheet */
  #open(sheet) {
    this.#drafts.startNew();
    this.#settingsCameWithText = true;
    this.#editor.load(sheet.program);
    fitProgram(sheet.program.split("\n"));
    writeForm(sheet);
    $("log-unsaved").hidden = isLogKept(sheet);
    rememberInTab(sheet);
    this.#closeRun(NOT_RUN);
    this.#forgetResults();
    $("races-tab").hidden = true;
    showPanel("output");
  }

  /** @param {Removed} removed */
  #programEdited({ characters, share }) {
    const isMostlyReplaced = share >= 0.5 && characters > 2;
    if (isMostlyReplaced || characters > 200) this.#drafts.startNew(); // The old text stays under My programs.
    if (share >= 0.9 && this.#settingsCameWithText) {
      writeForm({ ...this.#sheet, lang: "", set: "", printed: false, schedule: "" });
      this.#settingsCameWithText = false;
    }
    this.#sheetEdited();
  }

  #settingsEdited() {
    this.#settingsCameWithText = false;
    this.#sheetEdited();
  }

  #sheetEdited() {
    setSchedule(field("order").value); // The old choices of threads may not fit any more.
    this.#forgetResults();
    this.#save();
  }

  #save() {
    leaveLink();
    $("log-unsaved").hidden = isLogKept(this.#sheet);
    setText("unsaved", this.#drafts.save(this.#sheet) ? "" : NOT_SAVED);
  }

  /** Removes all that was found out about the sheet before it changed. A run stays, with a warning. */
  #forgetResults() {
    if (this.#run) this.#run.isStale = true;
    $("stale").hidden = !this.#run;
    drawLegend(undefined);
    countInputs(this.#sheet);
    this.#races.clear();
    this.#logs.clear();
    this.#checker.schedule({ ...this.#sheet, schedule: "" });
  }

  /** @param {string} message for the view Steps */
  #closeRun(message) {
    this.#run?.drop();
    this.#run = undefined;
    this.#viewer.close(message);
    showResult(false);
  }

  /**
   * Runs the sheet, and brings a step into view.
   * @param {number} step
   */
  #watch(step) {
    showView("steps");
    if (step === Infinity && $("panel-races").hidden) showPanel("output");
    this.#startRun(step);
  }

  /** Moves the focus away from the button too, so that Space plays the run and does not start it again. */
  #stepThrough() {
    this.#watch(0);
    $("view-steps").focus();
  }

  /**
   * @param {string} schedule
   * @param {number} step
   */
  #replay(schedule, step) {
    setSchedule(schedule);
    this.#startRun(step);
  }

  /** @param {number} step */
  #startRun(step) {
    const { program, lang, printed, set, files, schedule } = this.#sheet;
    if (!this.#run || this.#run.isStale) this.#viewer.close("Running…");
    showProblemsSmall();
    fitProgram(program.split("\n"));
    this.#run?.drop();
    const run = new Run(this.#runner, this.#viewer, { program, lang, printed, set, files, schedule });
    this.#run = run;
    $("stale").hidden = true;
    this.#races.follow(run.job);
    this.#advance(run, step);
  }

  /**
   * @param {Run} run
   * @param {number} step
   */
  async #advance(run, step) {
    try {
      await run.advance(step);
    } catch (error) {
      // The errors in a program's text are already in the list of problems.
      const isListed = error instanceof Refused && error.problem.span[0] > 0;
      const { message } = /** @type {Error} */ (error);
      this.#closeRun(isListed ? NOT_RUN : message);
      if (!isListed) return;
      if (isSmallScreen()) showView("program");
      else if (currentView() === "steps") showProblemsLarge();
    }
  }

  /** @param {Moment} moment */
  #showStep(moment) {
    showResult(moment.number === this.#run?.last);
    if (!this.#run || this.#run.isStale) return drawLegend(undefined);
    this.#editor.showStep(moment);
    this.#races.showStep(moment, this.#run.output, this.#run.job.schedule);
  }

  /** @param {Comparison} comparison */
  #replayLog({ verdict, program, lang, schedule, blamed }) {
    const { files, log } = this.#sheet;
    if (verdict === "unread") return;
    if (program) this.#open({ ...blankSheet(), files, log, program, lang });
    this.#replay(schedule, blamed?.number || Infinity);
  }

  async #format() {
    const sheet = this.#sheet;
    const text = await this.#formatter.ask("format", sheet);
    if (this.#editor.text !== sheet.program) return;
    field("printed").checked = false; // The result is plain Toy.
    this.#editor.apply({ from: 0, to: sheet.program.length, text });
  }

  async #copyLink() {
    const moment = this.#run?.isStale ? undefined : this.#viewer.moment;
    const step = moment && !moment.isLast ? String(moment.number) : "";
    history.replaceState(null, "", toFragment({ ...this.#sheet, step }));
    const isCopied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
    notify(isCopied ? "The link is copied. It is also in the address bar." : "The link is in the address bar.");
  }

  #listOutcomes() {
    this.#races.list(this.#sheet);
    if (!this.#run || this.#run.isStale) this.#startRun(0);
  }

  #bindControls() {
    /** @type {Record<string, () => void | Promise<void>>} */
    const actions = {
      "run": () => this.#watch(Infinity),
      "begin": () => this.#stepThrough(),
      "again": () => this.#stepThrough(),
      "stop": () => this.#run?.stop(),
      "more": () => this.#run && this.#advance(this.#run, Infinity),
      "format": () => this.#format().catch(notifyError),
      "link": () => this.#copyLink().catch(notifyError),
      "new": () => this.openDraft(blankSheet()),
      "add-file": () => addFile({ name: "data.in", data: "" }),
      "read-printed": () => field("printed").click(),
      "read-log": () => this.#logs.checkText(this.#editor.text),
      "explore": () => this.#listOutcomes(),
      "schedule": () => {
        setSchedule("free:");
        this.#watch(0);
      },
    };
    for (const [name, action] of Object.entries(actions)) $("do-" + name).onclick = action;
    for (const tab of findAll($("drawer-tabs"), "button")) tab.onclick = () => showPanel(tab.dataset.panel ?? "");
    $("language").oninput = $("panel-inputs").oninput = () => this.#settingsEdited();
    $("panel-inputs").addEventListener("beforeremove", () => this.#drafts.startNew());
    $("order").oninput = () => this.#replay(field("order").value, 0);
    addEventListener("hashchange", () => this.#openLink());
    addEventListener("beforeunload", (event) => {
      if (!$("unsaved").hidden) event.preventDefault();
    });
  }
}

/** Removes the link from the address bar. A reload then gives the user's work, and not the link again. */
function leaveLink() {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}

async function main() {
  setUpLayout();
  makeSplitter($("drawer-splitter"), "horizontal", 75);
  /** @type {Payload} */
  const { worker, licences, examples } = await readData("data").json();
  const module = readData("wasm").arrayBuffer().then((bytes) => WebAssembly.compile(bytes));
  const playground = new Playground(() => new Engine(module, worker));
  setUpExamples(examples, (example) => playground.openExample(example));
  setUpDrafts((sheet) => playground.openDraft(sheet));
  setUpHelp(licences);
  playground.start(examples);
}

main();
