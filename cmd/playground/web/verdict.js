// Draws the verdict on a log: first the cause, then the logged state beside the expected one.
import { drawArrows } from "../../internal/view/htmlpage/web/arrows.js";
import {
  $, button, counted, element, findAll, note, rootFontSize, withVariables,
} from "../../internal/view/htmlpage/web/dom.js";
import { drawBinding, titled, withColumns } from "../../internal/view/htmlpage/web/values.js";
import { asSentence } from "./notice.js";

/** @import {Comparison, LogState} from "./engine.js" */

/**
 * What the buttons in a verdict do.
 * @typedef {object} Actions
 * @property {() => void} watch shows the step that the verdict speaks of
 * @property {() => void} useOwnProgram checks the log against the program that it holds
 * @property {() => void} chooseFiles
 */

const TITLES = {
  "agrees": "Your log agrees with the rules",
  "stops-early": "Your log stops early",
  "differs": "Your log differs from the rules",
  "unread": "The log could not be judged",
};

/**
 * If a table or Out is longer than this, we draw only its marked parts, and the first or the last of the other parts.
 */
const MAX_ROWS = 14, MAX_OUT = 20, MAX_DIFFERENCES = 12;

/**
 * Returns the keys that both sides draw, so that a name is on the same row in each.
 * @param {LogState[]} states
 * @param {"variables" | "heap"} table
 */
function rowKeys(states, table) {
  const all = [...new Set(states.flatMap((state) => state[table].map((binding) => binding.key)))];
  if (table === "heap") all.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const marked = states.flatMap((state) => state.marks[table].map((i) => state[table][i].key));
  const chosen = new Set([...new Set([...marked, ...all])].slice(0, MAX_ROWS));
  return { keys: all.filter((key) => chosen.has(key)), omitted: all.length - chosen.size };
}

/**
 * @param {"variables" | "heap"} table
 * @param {string} key
 * @param {LogState} state
 * @param {LogState} other
 */
function drawRow(table, key, state, other) {
  const kind = table === "heap" ? "cell" : "variable";
  const indexIn = (/** @type {LogState} */ side) => side[table].findIndex((binding) => binding.key === key);
  const index = indexIn(state);
  if (index < 0) {
    const isDifference = other.marks[table].includes(indexIn(other));
    const node = drawBinding(kind, { name: key, value: "none" });
    node.className += isDifference ? " marked missing" : " absent";
    if (!isDifference) delete node.dataset.address;
    return node;
  }
  const { value } = state[table][index];
  const refers = Number(value.match(/^\w*\(\s*(\d+)\s*[,;]/)?.[1] ?? 0); // A reference looks like "(3,int)".
  const node = drawBinding(kind, { name: key, value, refers });
  node.classList.toggle("marked", state.marks[table].includes(index));
  return node;
}

/**
 * @param {"variables" | "heap"} table
 * @param {LogState} state
 * @param {LogState} other
 * @param {LogState[]} both in the same order for each side
 */
function drawTable(table, state, other, both) {
  const { keys, omitted } = rowKeys(both, table);
  const values = both.flatMap((side) => side[table]).filter((row) => keys.includes(row.key)).map((row) => row.value);
  const widest = (/** @type {string[]} */ texts) => Math.min(24, Math.max(1, ...texts.map((text) => text.length)));
  const rows = keys.map((key) => drawRow(table, key, state, other));
  const node = element("div", table === "heap" ? "cells" : "variables", ...rows);
  withColumns(node, { name: widest(keys), value: Math.max(4, widest(values)) });
  withVariables(node, { rows: keys.length, columns: 1 });
  const rest = omitted > 0 ? note(`… ${omitted} more`) : "";
  return titled("", table === "heap" ? "Heap" : "SymTable", keys.length > 0 ? node : note("empty"), rest);
}

/** @param {LogState} state */
function drawOut({ out, marks }) {
  const from = Math.max(0, Math.min(marks.out[0] ?? Infinity, out.length) - MAX_OUT / 2);
  const words = out.slice(from, from + MAX_OUT).map((word, i) => {
    return element("span", marks.out.includes(from + i) ? "printed marked" : "printed", word);
  });
  const parts = [from > 0 ? "… " : "", ...words, from + MAX_OUT < out.length ? "…" : ""];
  return titled("whole-row", "Out", ...(words.length > 0 ? parts : [note("empty")]));
}

/**
 * @param {string} title
 * @param {LogState} state
 * @param {LogState[]} both the expected state and the logged one
 */
function drawSide(title, state, both) {
  const isExpected = state === both[0];
  const other = both[isExpected ? 1 : 0];
  const snapshot = element("div", "snapshot", drawTable("variables", state, other, both));
  if (both.some((side) => side.heap.length > 0)) snapshot.append(drawTable("heap", state, other, both));
  const stack = state.stack.join(" | ");
  const stackNode = stack ? Object.assign(element("div", "statement", stack), { title: stack }) : note("empty");
  snapshot.append(drawOut(state), titled("whole-row", "ExeStack", stackNode));
  const side = element("div", isExpected ? "side expected" : "side logged", element("h3", "", title), snapshot);
  return Object.assign(side, { tabIndex: 0 });
}

/** Makes the two states as large as their boxes allow, and draws their arrows. */
export function fitVerdict() {
  const rem = rootFontSize();
  const snapshots = findAll($("verdict"), ".snapshot");
  for (const { style } of snapshots) Object.assign(style, { fontSize: rem + "px", minWidth: "" });
  const scales = snapshots.map((node) => ((node.parentElement?.clientWidth ?? 0) - 1.8 * rem) / node.offsetWidth);
  const size = rem * Math.max(0.85, Math.min(1.4, ...scales));
  for (const snapshot of snapshots) {
    Object.assign(snapshot.style, { fontSize: size + "px", minWidth: "100%" });
    drawArrows(snapshot);
  }
}

/**
 * @param {string} title
 * @param {string} cause
 */
function headline(title, cause, detail = "") {
  const first = Object.assign(element("p", "", cause), { id: "cause" });
  return element("div", "headline", element("h2", "", title), first, detail && element("p", "", detail));
}

/** @param {Comparison} comparison */
function drawHeadline({ verdict, line, cause, message }) {
  const title = TITLES[verdict] + (line && verdict !== "agrees" ? `, at line ${line} of the log` : "");
  return cause ? headline(title, "Likely cause: " + cause, asSentence(message)) : headline(title, asSentence(message));
}

/**
 * @param {NonNullable<Comparison["blamed"]>} step
 * @param {() => void} watch
 */
function drawBlamed({ line, statement, rule, sentence }, watch) {
  const text = element("p", "", element("code", "", statement), ` (line ${line}, ${rule}): ${sentence}`);
  return Object.assign(element("div", "", text, button("Watch this step", watch)), { id: "blamed" });
}

/** @param {NonNullable<Comparison["differences"]>} differences */
function drawDifferences(differences) {
  const code = (/** @type {string} */ text) => element("code", "", text.slice(0, 200));
  const items = differences.slice(0, MAX_DIFFERENCES).map(({ what, expected, logged }) => {
    return element("li", "", code(what), ": expected ", code(expected), ", but your log has ", code(logged));
  });
  return Object.assign(element("ul", "", ...items), { id: "differences" });
}

/** @param {string} text */
const quoted = (text) => Object.assign(element("pre", "", text), { tabIndex: 0 });

/**
 * @param {string} name
 * @param {Actions} actions
 */
function askForFile(name, actions) {
  const text = `The program reads the data file ${name}. Drop it on this page, or add it under Inputs. `;
  return element("p", "", text, button("Open the data file…", actions.chooseFiles));
}

/**
 * Says which program a verdict is about. If that is in doubt, it says how to give the right one.
 * @param {Comparison} comparison
 * @param {boolean} usesEditor
 */
function drawProgramUsed({ verdict, program }, usesEditor) {
  if (usesEditor) return [note("The log was checked against the program in the editor.")];
  if (verdict !== "unread") return [note("The program was read from the log.")];
  const advice = element("p", "", "If the log does not begin with the whole program, drop the program's file on " +
    "this page. Or write the program in the editor, and press Check the log.");
  return program ? [advice, element("p", "", "This program was read from the log:"), quoted(program)] : [advice];
}

/** @param {() => void} useOwnProgram */
function offerOwnProgram(useOwnProgram) {
  const offer = button("Check it against its own program", useOwnProgram, "primary");
  offer.id = "do-compare-own";
  return element("p", "", offer, " That program then appears in the editor. Undo brings yours back.");
}

/**
 * @param {string} program of the log
 * @param {Actions} actions
 */
function drawOtherProgram(program, actions) {
  const heading = element("p", "", "The log begins with this program:");
  return [heading, quoted(program), offerOwnProgram(actions.useOwnProgram)];
}

/**
 * @param {Comparison} comparison
 * @param {Actions} actions
 */
function drawEvidence({ verdict, logged, expected, blamed, differences, entry }, actions) {
  const parts = [];
  if (blamed) parts.push(drawBlamed(blamed, actions.watch));
  if (verdict === "agrees") parts.push(element("p", "", button("Watch this run", actions.watch)));
  if (logged && expected) {
    const both = [expected, logged];
    const sides = [drawSide("Your interpreter", logged, both), drawSide("Expected", expected, both)];
    parts.push(element("div", "comparison", ...sides));
  } else if (entry && verdict !== "agrees") {
    parts.push(quoted(entry));
  }
  return differences ? [...parts, drawDifferences(differences)] : parts;
}

/**
 * @param {Comparison} comparison
 * @param {boolean} usesEditor whether the log was checked against the editor's program
 * @param {Actions} actions
 */
export function drawVerdict(comparison, usesEditor, actions) {
  const { verdict, other_program: otherProgram, missingFile, earlierRuns } = comparison;
  if (otherProgram && verdict === "unread") {
    const cause = "The log is of another program than the one in the editor.";
    return showInVerdict(verdict, headline(TITLES.unread, cause), ...drawOtherProgram(otherProgram, actions));
  }
  const parts = [drawHeadline(comparison)];
  if (missingFile && verdict !== "agrees") parts.push(askForFile(missingFile, actions));
  parts.push(...drawEvidence(comparison, actions), ...drawProgramUsed(comparison, usesEditor));
  if (otherProgram && verdict !== "agrees") parts.push(...drawOtherProgram(otherProgram, actions));
  if (earlierRuns > 0) parts.push(note(`This is the last run in the log, after ${counted(earlierRuns, "other")}.`));
  showInVerdict(verdict, ...parts);
  fitVerdict();
}

/**
 * Says that the editor's program cannot run, so that no log can be checked against it.
 * @param {string} message
 * @param {() => void} useOwnProgram
 */
export function drawWrongProgram(message, useOwnProgram) {
  const cause = "The program in the editor has an error.";
  showInVerdict("unread", headline(TITLES.unread, cause, asSentence(message)), offerOwnProgram(useOwnProgram));
}

/**
 * Replaces the verdict. With no parts, it is hidden.
 * @param {string} className
 * @param {...HTMLElement} parts
 */
export function showInVerdict(className, ...parts) {
  $("verdict").className = className;
  $("verdict").replaceChildren(...parts);
  $("verdict").hidden = parts.length === 0;
  $("view-log").scrollTop = 0;
}
