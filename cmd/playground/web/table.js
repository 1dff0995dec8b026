// The dialog Copy table. The interpreter makes the table, so it is the one that toy trace gives.
import { $, counted, element, field, findAll, setText } from "../../internal/view/htmlpage/web/dom.js";
import { setUpDialog } from "./dialogs.js";
import { Stopped } from "./engine.js";
import { asSentence } from "./notice.js";
import { jobOf, LAST } from "./sheet.js";

/**
 * @import {Engine, Table} from "./engine.js"
 * @import {Workspace} from "./workspace.js"
 */

const PREVIEW_ROWS = 100;

/** Word and PowerPoint keep only the styles that are written on the cells. */
const CELL_STYLE = "border: 1px solid #888; padding: 2pt 5pt; font: 10pt Consolas, monospace; text-align: left; " +
  "vertical-align: top; white-space: pre-wrap";

/**
 * @param {string[]} headings
 * @param {string[][]} rows
 */
function drawTable(headings, rows) {
  const drawRow = (/** @type {string} */ tag, /** @type {string[]} */ texts) => {
    const cells = texts.map((text) => element(tag, "", text));
    for (const cell of cells) cell.setAttribute("style", CELL_STYLE + (tag === "th" ? "; font-weight: bold" : ""));
    return element("tr", "", ...cells);
  };
  const body = element("tbody", "", ...rows.map((row) => drawRow("td", row)));
  const table = element("table", "", element("thead", "", drawRow("th", headings)), body);
  table.setAttribute("style", "border-collapse: collapse");
  return table;
}

/**
 * Puts a table on the clipboard. The event "copy" needs no permission, so it works from a file and over http too.
 * @param {Table} table
 * @returns {boolean} whether the browser has allowed it
 */
function copy({ headings, rows, text }) {
  const fill = (/** @type {ClipboardEvent} */ event) => {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text || [headings, ...rows].map((row) => row.join("\t")).join("\n"));
    if (text) return;
    event.clipboardData?.setData("text/html", '<meta charset="utf-8">' + drawTable(headings, rows).outerHTML);
  };
  addEventListener("copy", fill, { capture: true });
  const isCopied = document.execCommand("copy");
  removeEventListener("copy", fill, { capture: true });
  return isCopied;
}

/** @param {string[]} headings each of which gets a box, unless they have one */
function offerColumns(headings) {
  if (findAll($("table-blank"), "input").length > 0) return;
  const boxes = headings.slice(1).map((value) => {
    return element("label", "", Object.assign(element("input", ""), { type: "checkbox", value }), " " + value);
  });
  $("table-blank").append(...boxes);
}

function readChoices() {
  const stepIn = (/** @type {string} */ id) => Math.min(LAST, Math.max(0, Math.floor(Number(field(id).value))));
  const blank = findAll($("table-blank"), ":checked").map((box) => /** @type {HTMLInputElement} */ (box).value);
  return {
    from: stepIn("table-from"),
    to: field("table-to").value ? stepIn("table-to") : LAST,
    table: { format: field("table-format").value, skipSequences: field("table-skip").checked, blank },
  };
}

/** @param {Table} table */
function showPreview({ headings, rows, text, ending }) {
  const lines = element("pre", "", text.split("\n", PREVIEW_ROWS).join("\n"));
  $("table-preview").replaceChildren(text ? lines : drawTable(headings, rows.slice(0, PREVIEW_ROWS)));
  const shown = rows.length > PREVIEW_ROWS ? " Only the first ones are shown here." : "";
  setText("table-status", `The table has ${counted(rows.length, "row")}.${shown} ${ending}`);
  offerColumns(headings);
}

/**
 * @param {Workspace} workspace
 * @param {Engine} engine
 */
export function setUpTable(workspace, engine) {
  const update = async () => {
    engine.interrupt();
    field("do-copy-table").disabled = true;
    setText("table-status", "Making the table…");
    try {
      const table = await engine.ask("table", { ...jobOf(workspace.sheet), ...readChoices() });
      showPreview(table);
      field("do-copy-table").disabled = false;
      $("do-copy-table").onclick = () => {
        setText("table-status", copy(table) ? "The table is copied." : "Select the table below, and copy it.");
      };
    } catch (error) {
      if (!(error instanceof Stopped)) setText("table-status", asSentence(/** @type {Error} */ (error).message));
    }
  };
  $("table-choices").oninput = update;
  setUpDialog("table", () => {
    for (const label of findAll($("table-blank"), "label")) label.remove();
    $("table-preview").replaceChildren();
    update();
  });
}
