// The playground: it joins the editor, the fields, the interpreter and the viewer.
import { $, element, field, say } from "../../internal/htmlpage/web/dom.js";
import { Viewer } from "../../internal/htmlpage/web/viewer.js";
import { checker } from "./checking.js";
import { Editor } from "./editor.js";
import { compile, Engine } from "./engine.js";
import { addFile, readForm, setSchedule, writeForm } from "./form.js";
import { complain, Run } from "./running.js";
import { clearOutcomes, listOutcomes, offerChoices } from "./scheduling.js";
import { blank, fromFragment, store, stored, toFragment } from "./sheet.js";

/** @import {Sheet} from "./sheet.js" */

/** @type {{wasm: string, worker: string, licences: string, examples: (Partial<Sheet> & {group: string, name: string})[]}} */
const data = JSON.parse($("data").textContent ?? "");

class Playground {
  #module = compile(data.wasm);
  /** One worker runs, one checks and one searches, so that none waits for another. */
  #runner = new Engine(this.#module, data.worker);
  #searcher = new Engine(this.#module, data.worker);
  #editor = new Editor({ edited: () => this.#edited(), run: () => this.run(Infinity), pickLine: (line) => this.#run?.find(line).catch(complain) });
  #check = checker(new Engine(this.#module, data.worker), this.#editor);
  #viewer = new Viewer((moment) => {
    if (!this.#run || this.#run.stale) return;
    this.#editor.mark(moment);
    offerChoices(moment, this.#run.job.schedule, (schedule, step) => this.replay(schedule, step));
  });
  /** @type {Run | undefined} */
  #run;
  /** Whether the reader has changed the sheet since it was opened. */
  #own = false;

  get #sheet() {
    return readForm(this.#editor.text);
  }

  /** @param {Sheet} sheet */
  open(sheet) {
    this.#editor.load(sheet.program);
    writeForm(sheet);
    this.#own = false;
    this.#changed();
    this.#run?.drop();
    $("viewer").className = "empty";
    this.#save();
  }

  #save() {
    if (!store(this.#sheet, this.#own)) say("linked", "This browser will not keep the draft. Copy a link to keep it.");
  }

  /** Forgets what was found out about the sheet as it was. */
  #changed() {
    if (this.#run) this.#run.stale = true;
    this.#searcher.interrupt();
    this.#check({ ...this.#sheet, schedule: "" });
    clearOutcomes();
    $("threads-card").hidden = !/fork/i.test(this.#editor.text);
    for (const id of ["linked", "verdict", "choices"]) say(id, "");
    if (!$("viewer").className) $("viewer").className = "stale";
  }

  #edited() {
    this.#own = true;
    setSchedule(field("order").value);
    this.#changed();
    this.#save();
    this.#leaveLink();
  }

  /** A reload must now give the draft, and not the link that was opened. */
  #leaveLink() {
    if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
  }

  /** @param {number} step to show */
  run(step) {
    const { program, lang, printed, set, files, schedule } = this.#sheet;
    this.#run?.drop();
    this.#run = new Run(this.#runner, this.#viewer, { program, lang, printed, set, files, schedule });
    say("status", "Running…");
    this.#run.go(step).catch(complain);
  }

  /**
   * @param {string} schedule
   * @param {number} step
   */
  replay(schedule, step) {
    setSchedule(schedule);
    this.run(step);
  }

  async #format() {
    const sheet = this.#sheet, text = await this.#searcher.ask("format", sheet);
    field("printed").checked = false; // the result is plain Toy
    this.#editor.apply({ from: 0, to: sheet.program.length, text });
  }

  async compare() {
    const sheet = this.#sheet, fromLog = field("against").value === "log";
    if (!sheet.log.trim()) return say("verdict", "Paste the log of your interpreter first.");
    this.#searcher.interrupt();
    say("verdict", "Comparing…");
    const answer = await this.#searcher.ask("compare", { ...sheet, schedule: "", ...(fromLog && { program: "", lang: "", set: "" }) }).finally(() => say("verdict", ""));
    if (answer.program) this.open({ ...blank(), files: sheet.files, log: sheet.log, program: answer.program, lang: answer.lang });
    say("verdict", answer.report);
    $("verdict").className = answer.verdict;
    $("verdict").scrollIntoView({ block: "nearest" });
    if (answer.verdict !== "unread") this.replay(answer.schedule, answer.step || Infinity);
  }

  async #link() {
    const step = this.#run?.stale ? undefined : this.#viewer.moment?.step.number;
    history.replaceState(null, "", toFragment({ ...this.#sheet, step: step === undefined || step === this.#run?.last ? "" : String(step) }));
    const copied = await navigator.clipboard?.writeText(location.href).then(() => true, () => false);
    say("linked", copied ? "The link is copied, and is in the address bar." : "The link is in the address bar.");
  }

  /** Opens what the address holds, and reports whether it holds anything. */
  follow() {
    const sheet = fromFragment(location.hash);
    if (sheet) this.#present(sheet, /^\d{1,15}$/.test(sheet.step) ? Number(sheet.step) : Infinity);
    return sheet !== undefined;
  }

  /**
   * @param {Sheet} sheet
   * @param {number} step
   */
  #present(sheet, step) {
    this.open(sheet);
    field("against").value = sheet.program ? "editor" : "log";
    if (sheet.log) this.compare().catch(complain);
    else this.run(step);
  }

  /** @param {string} choice the number of an example, "new" or "earlier" */
  #pick(choice) {
    const example = data.examples[Number(choice)], earlier = stored("earlier");
    this.#leaveLink();
    if (example) return this.#present({ ...blank(), ...example }, 0);
    this.open((choice === "earlier" && earlier) || blank());
    if (choice === "earlier") this.#edited();
  }

  start() {
    const draft = stored("draft");
    this.#bind();
    if (this.follow()) return;
    if (!draft) return this.#pick(String(data.examples.findIndex((example) => example.name === "references")));
    this.#editor.load(draft.program);
    writeForm(draft);
    this.#own = draft.own;
    this.#changed();
    $("viewer").className = "empty";
  }

  #bind() {
    /** @type {Record<string, () => void | Promise<void>>} */
    const actions = {
      run: () => this.run(Infinity),
      begin: () => this.run(0),
      stop: () => this.#run?.stop(),
      more: () => this.#run?.go(Infinity),
      format: () => this.#format(),
      link: () => this.#link(),
      compare: () => this.compare(),
      "add-file": () => addFile({ name: "data.in", data: "" }),
      "read-printed": () => field("printed").click(),
      explore: () => listOutcomes(this.#searcher, this.#sheet, (schedule, step) => this.replay(schedule, step)),
      schedule: () => this.replay("free:", 0),
    };
    for (const [name, action] of Object.entries(actions)) $("do-" + name).onclick = () => Promise.resolve(action()).catch(complain);
    for (const id of ["language", "printed", "inputs", "order"]) $(id).oninput = () => this.#edited();
    $("examples").onfocus = $("examples").onpointerdown = () => ($("earlier").hidden = !stored("earlier"));
    $("examples").onchange = () => {
      this.#pick(field("examples").value);
      field("examples").value = "";
    };
    $("log").oninput = (event) => this.#logEdited(/** @type {InputEvent} */ (event).inputType === "insertFromPaste");
    addEventListener("hashchange", () => this.follow());
  }

  /** @param {boolean} pasted */
  #logEdited(pasted) {
    if (!$("against").dataset.chosen) field("against").value = this.#own && this.#editor.text.trim() ? "editor" : "log";
    this.#save();
    this.#leaveLink();
    if (pasted) this.compare().catch(complain);
  }
}

for (const [i, { group, name }] of data.examples.entries()) {
  if (group !== data.examples[i - 1]?.group) $("examples").append(Object.assign(element("optgroup", ""), { label: group }));
  $("examples").lastElementChild?.append(new Option(name, String(i)));
}
$("against").onchange = () => ($("against").dataset.chosen = "yes");
$("licences").textContent = data.licences;
new Playground().start();
