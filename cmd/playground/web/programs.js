// The dialog My programs, which lists the drafts.
import { $, button, counted, element, findAll, note } from "../../internal/view/htmlpage/web/dom.js";
import { setUpDialog } from "./dialogs.js";
import { listDrafts, restoreDraft } from "./drafts.js";
import { notify } from "./notice.js";
import { blankSheet, NOT_RUN } from "./sheet.js";

/**
 * @import {Draft} from "./drafts.js"
 * @import {Sheet} from "./sheet.js"
 * @import {Workspace} from "./workspace.js"
 */

const MAX_PREVIEW = 200;

/** @param {Sheet} sheet */
export const placeOfDraft = ({ program, log }) => ({ view: log && !program ? "log" : "steps", step: NOT_RUN });

/** @param {Draft} draft */
const linesOf = ({ sheet }) => (sheet.program.trim() || sheet.log).trim().split("\n").map((line) => line.trim());

/**
 * Returns the first line of a draft. If other drafts begin in the same way, it adds the line that is rarest among them,
 * so that the student can tell them apart.
 * @param {Draft} draft
 * @param {Set<string>[]} lookalikes the lines of each draft that has the same first line
 */
function previewOf(draft, lookalikes) {
  const lines = linesOf(draft);
  const counts = lines.map((line) => lookalikes.filter((other) => other.has(line)).length);
  const rarest = counts.reduce((best, count, i) => (count < counts[best] ? i : best), 0);
  return rarest === 0 ? [lines.join(" ")] : [lines[0], `line ${rarest + 1}: ${lines[rarest]}`];
}

/** @param {Draft} draft */
function factsOf({ time, sheet: { program, set, files, log } }) {
  const saved = new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "medium" });
  return [
    time ? saved : "From an earlier version",
    program.trim() && counted(program.trim().split("\n").length, "line"),
    set.trim().replaceAll("\n", ", ").slice(0, MAX_PREVIEW),
    files.map((file) => file.name).join(", "),
    log && "with a log of " + counted(log.trim().split("\n").length, "line"),
  ].filter(Boolean);
}

/**
 * A deleted draft keeps its row until the dialog closes. So a double click cannot delete the next one.
 * @param {Draft} draft
 * @param {string[]} preview
 * @param {Workspace} workspace
 */
function drawDraft(draft, preview, workspace) {
  const { key, sheet } = draft;
  const entry = button("", () => workspace.open("opening a saved program", sheet, placeOfDraft(sheet), draft), "entry");
  const facts = [...(key === workspace.draftKey ? ["Open now"] : []), ...factsOf(draft)].join(" · ");
  entry.append(...preview.map((line) => element("code", "", line.slice(0, MAX_PREVIEW))));
  entry.append(element("span", "note", facts));
  const toggle = element("button", "", "Delete");
  const row = element("div", "draft", entry, toggle);
  row.dataset.key = key;
  toggle.onclick = (event) => {
    if (event.detail > 1) return;
    if (!row.matches(".deleted")) workspace.delete(draft);
    else if (!restoreDraft(draft)) notify("The browser has no room for this program.");
    markDeleted();
  };
  return row;
}

function markDeleted() {
  const keys = new Set(listDrafts().map((draft) => draft.key));
  for (const row of findAll($("draft-list"), ".draft")) {
    const [entry, toggle] = findAll(row, "button");
    const isDeleted = row.classList.toggle("deleted", !keys.has(row.dataset.key ?? ""));
    entry.toggleAttribute("disabled", isDeleted);
    toggle.textContent = isDeleted ? "Undo" : "Delete";
  }
}

/** @param {Workspace} workspace */
function showDrafts(workspace) {
  const drafts = listDrafts();
  const rows = new Map();
  for (const group of Map.groupBy(drafts, (draft) => linesOf(draft)[0]).values()) {
    const lookalikes = group.map((draft) => new Set(linesOf(draft)));
    for (const draft of group) rows.set(draft, drawDraft(draft, previewOf(draft, lookalikes), workspace));
  }
  $("draft-list").replaceChildren(...drafts.map((draft) => rows.get(draft)));
  if (drafts.length === 0) $("draft-list").append(note("You have typed nothing yet."));
}

/** @param {Workspace} workspace */
export function setUpMyPrograms(workspace) {
  setUpDialog("drafts", () => showDrafts(workspace));
  $("do-new").onclick = () => workspace.open("starting a new program", blankSheet(), placeOfDraft(blankSheet()));
  workspace.listen(() => $("drafts").hasAttribute("open") && markDeleted());
}
