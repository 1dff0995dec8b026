// The playground. It makes the workspace, which is the page's only model, and the parts that show and change it.
import { $, readData, tryStorage } from "../../internal/view/htmlpage/web/dom.js";
import { makeSplitter, setUpLayout } from "../../internal/view/htmlpage/web/layout.js";
import { Address } from "./address.js";
import { Checker } from "./checking.js";
import { setUpExamples, setUpHelp, sheetOfExample } from "./dialogs.js";
import { listDrafts, randomName, slotFor } from "./drafts.js";
import { Editor } from "./editor.js";
import { Engine } from "./engine.js";
import { setUpFiles } from "./files.js";
import { fromStored } from "./fragment.js";
import { setUpInputs } from "./inputs.js";
import { setUpLogBox } from "./logbox.js";
import { LogChecker } from "./logs.js";
import { setUpPanels } from "./panels.js";
import { placeOfDraft, setUpMyPrograms } from "./programs.js";
import { Races } from "./races.js";
import { Stepper } from "./stepper.js";
import { setUpTable } from "./table.js";
import { Timeline } from "./timeline.js";
import { setUpUndo } from "./undo.js";
import { Workspace } from "./workspace.js";

/**
 * @import {Example} from "./dialogs.js"
 * @typedef {{worker: string, licences: string, examples: Example[]}} Payload
 */

const FIRST_EXAMPLE = "references";

/** In format version 2, a tab's sheet is under this key of sessionStorage. It is only read. */
const OLD_TAB_KEY = "toy.tab";

/**
 * Returns the timeline of a new tab. It begins with the student's latest work, or else with an example.
 * @param {Example[]} examples
 */
function newTimeline(examples) {
  const oldTab = tryStorage(() => sessionStorage.getItem(OLD_TAB_KEY)) ?? "";
  const draft = listDrafts().find(({ value }) => value.endsWith(oldTab));
  const own = draft?.sheet ?? fromStored(oldTab);
  const sheet = own ?? sheetOfExample(examples.find(({ name }) => name === FIRST_EXAMPLE) ?? examples[0]);
  const place = own ? placeOfDraft(own) : { view: "steps", step: 0 };
  return new Timeline([{ sheet, place, slot: slotFor(draft), action: "", visit: randomName() }]);
}

async function main() {
  setUpLayout();
  setUpPanels();
  makeSplitter($("drawer-splitter"), "horizontal", 75);
  /** @type {Payload} */
  const { worker, licences, examples } = await readData("data").json();
  const module = readData("wasm").arrayBuffer().then((bytes) => WebAssembly.compile(bytes));
  const newEngine = () => new Engine(module, worker); // Each long job has a worker, so that none waits for another.

  const workspace = new Workspace(Timeline.restore() ?? newTimeline(examples));
  new Address(workspace).follow();
  const editor = new Editor(workspace, (line) => stepper.goToLine(line));
  const checker = new Checker(workspace, newEngine(), editor);
  const races = new Races(workspace, newEngine());
  const stepper = new Stepper(workspace, newEngine(), editor, races);
  setUpLogBox(workspace);
  new LogChecker(workspace, newEngine());
  setUpInputs(workspace, () => checker.fileNames);
  setUpFiles(workspace, newEngine());
  setUpTable(workspace, newEngine());
  setUpUndo(workspace);
  setUpExamples(workspace, examples);
  setUpMyPrograms(workspace);
  setUpHelp(licences);
  workspace.start();
}

main();
