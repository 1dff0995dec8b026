// Draws the program on the page of a trace, with the marks of a step.
import { $, counted, element, note, reveal } from "./dom.js";
import { drawPointer, focusLine, lineMarks, offsetsInLine, spanMarks } from "./marks.js";

/**
 * @import {LineMark, SpanMark} from "./marks.js"
 * @import {Moment} from "./trace.js"
 * @typedef {{number: number, text: string}} Line
 */

const MAX_SOURCE_LINES = 400;

/**
 * @param {Line} line
 * @param {SpanMark[]} marks on this line
 * @param {LineMark | undefined} lineMark
 */
function drawLine({ number, text }, marks, lineMark) {
  const ranges = marks.map(({ className, span }) => ({ className, ...offsetsInLine(span, text) }));
  const cuts = [...new Set([0, ...ranges.flatMap(({ from, to }) => [from, to]), text.length])].sort((a, b) => a - b);
  const pieces = cuts.slice(1).map((end, i) => {
    const covering = ranges.filter(({ from, to }) => from <= cuts[i] && end <= to);
    return element("span", covering.map((range) => range.className).join(" "), text.slice(cuts[i], end));
  });
  const node = element("div", "line " + (lineMark?.className ?? ""),
    element("span", "margin", lineMark ? drawPointer(lineMark) : ""),
    element("span", "number", String(number)),
    element("span", "code", ...pieces));
  node.dataset.line = String(number);
  return node;
}

/**
 * @param {Line[]} lines
 * @param {SpanMark[]} colours of the tokens
 * @param {Moment} moment
 */
export function drawSource(lines, colours, moment) {
  const focus = focusLine(moment);
  const focusIndex = lines.findIndex((line) => line.number === focus);
  const first = Math.max(0, Math.min(focusIndex - MAX_SOURCE_LINES / 2, lines.length - MAX_SOURCE_LINES));
  const later = lines.length - first - MAX_SOURCE_LINES;
  const spans = Map.groupBy([...colours, ...spanMarks(moment)], (mark) => mark.span[0]);
  const markedLines = new Map(lineMarks(moment).map((mark) => [mark.line, mark]));
  const nodes = lines.slice(first, first + MAX_SOURCE_LINES).map((line) => {
    return drawLine(line, spans.get(line.number) ?? [], markedLines.get(line.number));
  });
  if (first > 0) nodes.unshift(note("… " + counted(first, "earlier line")));
  if (later > 0) nodes.push(note("… " + counted(later, "more line")));
  $("source").replaceChildren(...nodes);
  reveal($("source"), $("source").querySelector(`[data-line="${focus}"]`));
}
