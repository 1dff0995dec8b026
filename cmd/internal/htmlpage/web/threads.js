// Draws each thread's stack and variables.
import { $, element, note, orEmpty } from "./dom.js";
import { HEADING, NOTE } from "./trace.js";

/** @import {Moment, Row} from "./trace.js" */

/** With more threads than this, only the one that has stepped is drawn in full. */
const ROOMY = 3;

/** Each language's words for the stack and the variables. @type {Record<string, string[]>} */
const WORDS = { limp: ["Still to run", "Memory"], while: ["Still to run", "Valuation"] };

/**
 * Draws a named value, and marks it if it is new or has changed.
 * @param {string} className
 * @param {Row} row
 * @param {Row[]} before
 */
export function binding(className, row, before) {
  const node = element("div", className, element("span", "name", row.name), element("span", "value", row.value));
  const old = before.find((other) => other.name === row.name);
  if (old?.value !== row.value) node.classList.add("changed");
  if (old && old.value !== row.value) node.append(element("span", "was", ` (was ${old.value})`));
  if (row.number > 0) node.dataset.refers = String(row.number);
  return node;
}

/**
 * Splits a thread's variables into frames, latest first, each with its depth.
 * @param {Row[]} rows
 */
function framesOf(rows) {
  /** @type {{heading: Row, rows: Row[], depth: number}[]} */
  const frames = [];
  let depth = rows.reduce((n, row) => n + (row.kind === HEADING ? row.number || 1 : 0), 0);
  for (const row of rows) {
    if (row.kind === HEADING) frames.push({ heading: row, rows: [], depth: --depth });
    else frames.at(-1)?.rows.push(row);
  }
  return frames;
}

/**
 * @param {Moment} moment
 * @param {string} id
 */
function variables({ trace, step, before }, id) {
  const frames = framesOf(trace.rows("vars" + id, step)), earlier = framesOf(trace.rows("vars" + id, before));
  return frames.flatMap(({ heading, rows, depth }, i) => {
    if (heading.name) return [note(heading.name)];
    const old = i > 0 ? rows : (earlier.find((frame) => frame.depth === depth)?.rows ?? []);
    const nodes = orEmpty(rows.map((row) => (row.kind === NOTE ? note(row.value) : binding("row", row, old))));
    if (frames.length === 1) return nodes;
    return [element("div", i > 0 ? "frame caller" : "frame", element("div", "heading", heading.value || "main program"), ...nodes)];
  });
}

/**
 * Draws a stack, and marks what the step pushed: all that lies above the part that it left alone.
 * @param {Moment} moment
 * @param {Row} thread
 */
function statements({ trace, step, failed, deadlock }, thread) {
  const height = (/** @type {Row[]} */ rows) => rows.reduce((n, row) => n + (row.number || 1), 0);
  const rows = trace.rows("stack" + thread.name, step), id = Number(thread.name);
  const pushed = height(rows) - height(trace.rows("stack" + thread.name, trace.step(step.number - 1))) + Number(step.thread === id);
  return rows.map((row, i) => {
    if (row.kind === NOTE) return note(row.value);
    const node = element("div", i < pushed ? "statement changed" : "statement", row.value);
    if (i === 0 && (deadlock || (failed && step.nextThread === id))) {
      node.className = "statement failed";
      node.prepend(element("strong", "", deadlock ? "stuck: " : "failed: "));
    }
    return node;
  });
}

/**
 * @param {Moment} moment
 * @param {Row} row
 * @param {number} count of threads
 * @param {Map<string, boolean>} opened the threads that the reader has opened or closed
 */
function thread(moment, row, count, opened) {
  const { trace, step } = moment, id = Number(row.name), stack = statements(moment, row);
  const [stackName, tableName] = WORDS[trace.data.lang] ?? ["ExeStack", "SymTable"];
  const active = id === (step.thread || step.nextThread), moving = id === step.nextThread && !moment.failed && !moment.deadlock;
  const status = stack.length === 0 ? "finished" : row.value ? "waits for " + row.value : moving ? "▶ steps next" : "";
  const title = element("h2", "", "Thread " + id, element("small", row.value ? "waits" : "", status));
  const parts = element("div", "parts",
    element("div", "", element(count > 1 ? "h3" : "h2", "", stackName), element("div", "stack", ...orEmpty(stack))),
    element("div", "", element(count > 1 ? "h3" : "h2", "", tableName), element("div", "vars", ...variables(moment, row.name))));
  if (count === 1) return element("section", "card thread active", parts);
  const summary = element("summary", "", title, element("span", "top", trace.rows("stack" + id, step)[0]?.value ?? ""));
  const card = /** @type {HTMLDetailsElement} */ (element("details", "card thread", summary, parts));
  card.open = opened.get(row.name) ?? (active || (count <= ROOMY && stack.length > 0));
  summary.onclick = () => opened.set(row.name, !card.open);
  card.classList.toggle("active", active);
  card.classList.toggle("moving", moving);
  card.classList.toggle("finished", stack.length === 0);
  return card;
}

/**
 * @param {Moment} moment
 * @param {Map<string, boolean>} opened
 */
export function drawThreads(moment, opened) {
  const rows = moment.trace.rows("threads", moment.step);
  $("threads").replaceChildren(...rows.map((row) => (row.kind === NOTE ? note(row.value) : thread(moment, row, rows.length, opened))));
}
