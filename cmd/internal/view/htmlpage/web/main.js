// The page of toy trace, which holds all steps of its run.
import { $, readData } from "./dom.js";
import { fitProgram, setUpLayout } from "./layout.js";
import { drawSource } from "./source.js";
import { drawSyntax } from "./syntax.js";
import { Trace } from "./trace.js";
import { drawProblem } from "./values.js";
import { Viewer } from "./viewer.js";

/**
 * @import {SpanMark} from "./marks.js"
 * @import {Line} from "./source.js"
 * @import {Syntax} from "./syntax.js"
 * @import {Problem, Recording} from "./trace.js"
 * @typedef {{name: string, title: string, lines: Line[], colours: SpanMark[]}} Program
 * @typedef {Recording & Program & {syntax: Syntax, warnings: Problem[]}} PageData
 */

const stepInAddress = () => Number(location.hash.match(/\d+/)?.[0] ?? 0);

/** @param {number} step */
function putStepInAddress(step) {
  try {
    history.replaceState(null, "", "#step=" + step);
  } catch {
    // Some browsers refuse many changes in a short time. A later change will work.
  }
}

/**
 * Returns the next step that runs a line. After the last such step, it returns the first one again.
 * @param {Trace} trace
 * @param {number} line
 * @param {number} after
 */
function nextStepOnLine(trace, line, after) {
  const numbers = trace.data.steps.flatMap((step, i) => {
    return step.span[0] === line && !step.splits ? [trace.first + i] : [];
  });
  return numbers.find((number) => number > after) ?? numbers.at(0);
}

/** @param {PageData} data */
function showTrace(data) {
  const trace = new Trace(data);
  const viewer = new Viewer((moment) => {
    drawSource(data.lines, data.colours, moment);
    putStepInAddress(moment.number);
  });
  $("source").onclick = (event) => {
    const line = /** @type {HTMLElement} */ (event.target).closest(".line")?.getAttribute("data-line");
    const step = nextStepOnLine(trace, Number(line ?? -1), viewer.moment?.number ?? 0);
    if (step !== undefined) viewer.jump(step);
  };
  addEventListener("hashchange", () => viewer.jump(stepInAddress()));
  addEventListener("viewchange", () => drawSyntax(data.syntax));
  fitProgram(data.lines.map((line) => line.text));
  $("name").textContent = data.name;
  $("lang").textContent = data.title;
  $("warnings").append(...data.warnings.map(drawProblem));
  $("warnings").hidden = data.warnings.length === 0;
  viewer.open({ first: trace.first, last: trace.last, traceWith: () => trace }, stepInAddress());
}

setUpLayout();
showTrace(await readData("data").json());
