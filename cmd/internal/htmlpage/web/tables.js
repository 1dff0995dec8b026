// Draws what the threads share, but for the heap: Out, the files and the locks.
import { $, element, note, orEmpty, reveal } from "./dom.js";
import { binding } from "./threads.js";
import { NOTE } from "./trace.js";

/** @import {Moment, Row} from "./trace.js" */

const OUT_SHOWN = 120, FILE_MARGIN = 8;

/** @param {Moment} moment */
function printed({ trace, step, before }) {
  const from = Math.max(0, step.outLength - OUT_SHOWN), earlier = from + trace.data.hidden;
  const nodes = trace.out.slice(from, step.outLength).map((value, i) => element("span", from + i < before.outLength ? "printed" : "printed changed", value));
  return earlier > 0 ? [note(`… ${earlier} earlier`), ...nodes] : nodes;
}

/**
 * Draws a file's lines round the place that has been read to.
 * @param {Moment} moment
 * @param {Row} row
 */
function file({ trace, before }, row) {
  const lines = Object.hasOwn(trace.data.files, row.value) ? trace.data.files[row.value] : [], read = row.number;
  const was = trace.rows("files", before).find((other) => other.name === row.name)?.number;
  const from = Math.max(0, read - FILE_MARGIN);
  const nodes = lines.slice(from, read + FILE_MARGIN).map((text, i) => {
    const fresh = from + i === read - 1 && was !== read;
    return element("span", "datum" + (from + i < read ? " read" : "") + (fresh ? " changed" : ""), text || " ");
  });
  if (read <= lines.length) nodes.splice(read - from, 0, element("span", "place", "▸"));
  return element("div", "file",
    element("div", was === undefined ? "row changed" : "row", row.name, element("span", "was", ` ${read} ${read === 1 ? "line" : "lines"} read`)),
    element("div", "data", from > 0 ? "…" : "", ...nodes, read + FILE_MARGIN < lines.length ? "…" : ""));
}

/** @param {Moment} moment */
export function drawTables(moment) {
  const { trace, step, before } = moment;
  /** @type {Record<string, (row: Row) => HTMLElement>} */
  const panels = { files: (row) => file(moment, row), syncs: (row) => binding("row", row, trace.rows("syncs", before)) };
  $("out-card").hidden = ["limp", "while"].includes(trace.data.lang);
  for (const [panel, draw] of Object.entries(panels)) {
    $(panel + "-card").hidden = !trace.uses(panel);
    $(panel).replaceChildren(...orEmpty(trace.rows(panel, step).map((row) => (row.kind === NOTE ? note(row.value) : draw(row)))));
    reveal($(panel), $(panel).querySelector(".changed"));
  }
  $("out").replaceChildren(...orEmpty(printed(moment)));
  $("out").scrollTop = $("out").scrollHeight;
}
