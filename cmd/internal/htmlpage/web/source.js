// Draws the program, with the statements that have just run and run next.
import { $, element, note, reveal } from "./dom.js";
import { columns } from "./trace.js";

/** @import {Moment, Span} from "./trace.js" */
/** @typedef {{number: number, text: string}} Line */

const LINES_SHOWN = 400;

/**
 * Returns the spans that a step marks in the program, each with its class.
 * @param {Moment} moment
 * @returns {[className: string, span: Span][]}
 */
export function marks({ step, failed, deadlock }) {
  /** @type {[string, Span][]} */
  const all = [[deadlock ? "failed" : "done", step.span], [failed || deadlock ? "failed" : "upcoming", step.nextSpan]];
  return all.filter(([, span]) => span[0] > 0);
}

/**
 * @param {Line} line
 * @param {Moment} moment
 */
function sourceLine({ number, text }, moment) {
  const ranges = marks(moment).filter(([, span]) => span[0] === number).map(([className, span]) => ({ className, ends: columns(span, text) }));
  const cuts = [...new Set([0, ...ranges.flatMap((range) => range.ends), text.length])].sort((a, b) => a - b);
  const pieces = cuts.slice(1).map((end, i) => {
    const covering = ranges.filter(({ ends: [from, to] }) => from <= cuts[i] && end <= to);
    return element("span", covering.map((range) => range.className).join(" "), text.slice(cuts[i], end));
  });
  const node = element("div", number === moment.step.nextSpan[0] ? "line here" : "line", element("span", "number", String(number)), element("span", "code", ...pieces));
  node.dataset.line = String(number);
  return node;
}

/**
 * @param {Line[]} lines
 * @param {Moment} moment
 */
export function drawSource(lines, moment) {
  const focus = lines.findIndex((line) => line.number === (moment.step.nextSpan[0] || moment.step.span[0])), box = $("source");
  const first = Math.max(0, Math.min(focus - LINES_SHOWN / 2, lines.length - LINES_SHOWN)), later = lines.length - first - LINES_SHOWN;
  const nodes = lines.slice(first, first + LINES_SHOWN).map((line) => sourceLine(line, moment));
  if (first > 0) nodes.unshift(note(`… ${first} earlier lines`));
  if (later > 0) nodes.push(note(`… ${later} more lines`));
  box.replaceChildren(...nodes);
  for (const selector of [".done", ".upcoming, .failed"]) reveal(box, box.querySelector(selector));
}
