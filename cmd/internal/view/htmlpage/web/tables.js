// Draws Out, the open files and the locks.
import { $, counted, element, note, withCommas, withVariables } from "./dom.js";
import { drawChange, moreNote, titled, visibleText, withColumns } from "./values.js";

/**
 * @import {Plan} from "./plan.js"
 * @import {Moment, OpenFile} from "./trace.js"
 */

/**
 * Shows what the program has printed up to this step, and nothing that it prints later.
 * @param {Moment} moment
 */
export function drawOut({ trace, number, step }) {
  const MAX_SHOWN = 60;
  const values = [...trace.data.out.items, ...trace.stepsUpTo(number).flatMap((earlier) => earlier.printed ?? [])];
  const nodes = values.slice(-MAX_SHOWN).map((value) => element("span", "printed", visibleText(value)));
  if (step.printed) nodes.at(-1)?.classList.add("changed");
  const hidden = (trace.data.out.more ?? 0) + values.length - nodes.length;
  if (hidden > 0) nodes.unshift(note(`… ${withCommas(hidden)} earlier`));
  $("out").replaceChildren(...(nodes.length > 0 ? nodes : [note("nothing yet")]));
  $("out").scrollLeft = $("out").scrollWidth;
}

/**
 * Draws the lines of a file around the place up to which it has been read.
 * @param {Moment} moment
 * @param {OpenFile} file
 */
function drawFile({ trace, before }, { label, name, read }) {
  const LINES_BEFORE = 2, LINES_SHOWN = 5;
  const lines = Object.hasOwn(trace.data.fileLines, name) ? trace.data.fileLines[name] : [];
  const readBefore = before.files.items.find((other) => other.label === label)?.read;
  const from = Math.max(0, Math.min(read - LINES_BEFORE, lines.length - LINES_SHOWN));
  const nodes = lines.slice(from, from + LINES_SHOWN).map((text, i) => {
    const node = element("span", from + i < read ? "datum read" : "datum", text || " ");
    node.classList.toggle("changed", from + i === read - 1 && readBefore !== read);
    return node;
  });
  if (read <= lines.length) nodes.splice(read - from, 0, element("span", "position", "▸"));
  return element("div", "file",
    element("div", "file-name", label, " ", element("span", "note", counted(read, "line") + " read")),
    element("div", "data", from > 0 ? "…" : "", ...nodes, from + LINES_SHOWN < lines.length ? "…" : ""));
}

/**
 * @param {Moment} moment
 * @param {Plan} plan
 */
export function drawFiles(moment, plan) {
  const { files } = moment.state;
  const node = element("div", "files", ...files.items.map((file) => drawFile(moment, file)));
  if (files.items.length === 0) node.append(note("empty"));
  withVariables(node, { rows: Math.min(3, plan.fileCount) });
  return titled("", "FileTable", node, ...moreNote(files, "file"));
}

/**
 * @param {Moment} moment
 * @param {Plan} plan
 */
export function drawSyncs({ state, before }, plan) {
  const rows = state.syncs.items.map((sync) => drawChange("variable", sync, before.syncs.items));
  const node = withColumns(element("div", "variables syncs", ...rows, ...moreNote(state.syncs, "object")), plan.syncs);
  if (rows.length === 0) node.append(note("empty"));
  return titled("", "Synchronisation", withVariables(node, { rows: Math.min(6, plan.syncCount) }));
}
