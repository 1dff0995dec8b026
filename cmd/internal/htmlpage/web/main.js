// The page of toy trace, which holds all of its run.
import { $, say } from "./dom.js";
import { drawSource } from "./source.js";
import { Trace } from "./trace.js";
import { Viewer } from "./viewer.js";

/** @type {import("./trace.js").Recording & {lines: import("./source.js").Line[]}} */
const data = JSON.parse($("data").textContent ?? "");
const whole = new Trace(data);

const viewer = new Viewer((moment) => {
  drawSource(data.lines, moment);
  try {
    history.replaceState(null, "", "#step=" + moment.step.number);
  } catch {
    // Some browsers refuse many changes in a short time; a later one will get through.
  }
});

const linkedStep = () => Number(location.hash.match(/\d+/)?.[0] ?? 0);

$("source").onclick = (event) => {
  const line = Number(/** @type {HTMLElement} */ (event.target).closest(".line")?.getAttribute("data-line"));
  const steps = whole.steps.filter((step) => step.span[0] === line && step.rule !== "CompStmt");
  const found = steps.find((step) => step.number > (viewer.moment?.step.number ?? 0)) ?? steps[0];
  if (found) viewer.jump(found.number);
};
addEventListener("hashchange", () => viewer.jump(linkedStep()));

$("name").textContent = data.name;
$("lang").textContent = data.title;
say("warnings", data.warnings);
viewer.open({ first: whole.first, last: whole.last, around: () => whole }, linkedStep());
