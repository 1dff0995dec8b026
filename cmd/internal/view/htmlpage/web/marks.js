// Says what a step marks in the program's text, and draws the legend for those marks.
import { $, element } from "./dom.js";
import { planFor } from "./plan.js";
import { threadBadge, threadColour } from "./threads.js";
import { hasFailed, isFinished } from "./trace.js";

/** @import {Moment, Span} from "./trace.js" */

/**
 * A mark on a part of one line.
 * @typedef {{className: string, span: Span}} SpanMark
 *
 * A line that holds the next statement of some threads.
 * @typedef {{line: number, className: string, threads: number[]}} LineMark
 */

/** @param {Moment} moment */
export const hasThreads = ({ trace, number }) => planFor(trace, number).threadRows.size > 1;

/**
 * @param {Moment} moment
 * @returns {SpanMark[]}
 */
export function spanMarks(moment) {
  const { step, state, error } = moment;
  const next = state.threads.items.find((thread) => thread.id === step.next);
  /** @type {SpanMark[]} */
  const marks = [];
  if (!step.splits && error?.code !== "deadlock") marks.push({ className: "done", span: step.span });
  if (error && hasFailed(moment)) marks.push({ className: "failed", span: error.span });
  else if (next) marks.push({ className: "upcoming " + threadColour(next.id), span: next.span });
  return marks.filter((mark) => mark.span[0] > 0);
}

/**
 * Returns the marked lines. The list of threads is empty in a run that has only one.
 * @param {Moment} moment
 * @returns {LineMark[]}
 */
export function lineMarks(moment) {
  const running = moment.state.threads.items.filter((thread) => !isFinished(thread));
  const failedLine = hasFailed(moment) ? moment.error?.span[0] : 0;
  return [...new Set(running.map((thread) => thread.span[0]))].map((line) => {
    const ids = running.filter((thread) => thread.span[0] === line).map((thread) => thread.id);
    ids.sort((a, b) => Number(b === moment.step.next) - Number(a === moment.step.next)); // The next thread is first.
    const colour = line === failedLine ? "colour-failed" : threadColour(ids[0]);
    return { line, className: "here " + colour, threads: hasThreads(moment) ? ids : [] };
  });
}

/**
 * Returns the line to scroll to, or 0. If another thread is next, it is the line that the sentence explains.
 * @param {Moment} moment
 */
export function focusLine(moment) {
  const { rule, thread, next, span } = moment.step;
  if (rule && thread !== next && !hasFailed(moment)) return span[0];
  return spanMarks(moment).at(-1)?.span[0] ?? 0;
}

/**
 * Draws the sign in front of a marked line.
 * @param {LineMark} mark
 */
export function drawPointer({ className, threads }) {
  if (threads.length === 0) return element("span", "pointer " + className, "▶");
  const badges = threads.length > 2 ? [threadBadge(threads[0]), "+"] : threads.map(threadBadge);
  return Object.assign(element("span", "pointer", ...badges), { title: "Thread " + threads.join(", ") });
}

/** @param {Moment | undefined} moment nothing if no run is marked */
export function drawLegend(moment) {
  if (!moment) return $("legend").replaceChildren();
  const next = hasThreads(moment)
    ? element("span", "", threadBadge(1), threadBadge(2), " each thread's next line")
    : element("span", "", drawPointer({ line: 0, className: "colour-0", threads: [] }), " runs next");
  const other = hasFailed(moment) ? element("span", "failed", "error") : element("span", "done", "has just run");
  $("legend").replaceChildren(next, other);
}

/**
 * Returns where a span starts and ends on its first line, as offsets into the text of that line.
 * Its other lines are not marked, because a sequence would mark all the rest of the program.
 * @param {Span} span
 * @param {string} text
 */
export function offsetsInLine([line, column, endLine, endColumn], text) {
  const characters = Array.from(text);
  const offsetOf = (/** @type {number} */ n) => characters.slice(0, n - 1).join("").length;
  const endOfCode = text.replace(/\/\/[^"']*$/, "").trimEnd().length;
  const from = offsetOf(column);
  return { from, to: Math.max(from, line === endLine ? offsetOf(endColumn) : endOfCode) };
}
