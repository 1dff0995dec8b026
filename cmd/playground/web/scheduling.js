// Lists the outcomes of a program with threads, and lets the reader choose who steps next.
import { $, button, element, field, say } from "../../internal/htmlpage/web/dom.js";
import { ITEM } from "../../internal/htmlpage/web/trace.js";

/**
 * @import {Moment} from "../../internal/htmlpage/web/trace.js"
 * @import {Engine, Job} from "./engine.js"
 * @typedef {(schedule: string, step: number) => void} Replay
 */

const OUTCOMES_SHOWN = 200;

/**
 * @param {string} schedule
 * @returns {number[][]} pairs of a step and a thread
 */
const picksOf = (schedule) => [...schedule.matchAll(/(\d+)=(\d+)/g)].map(([, step, thread]) => [Number(step), Number(thread)]);

/**
 * @param {Engine} engine
 * @param {Job} job
 * @param {Replay} replay
 */
export async function listOutcomes(engine, job, replay) {
  clearOutcomes();
  say("searched", "Searching, for up to 15 seconds…");
  const { summary, outcomes } = await engine.ask("explore", { ...job, schedule: field("order").value }).finally(clearOutcomes);
  say("searched", summary + (outcomes.length > OUTCOMES_SHOWN ? ` The first ${OUTCOMES_SHOWN} are listed.` : outcomes.length ? " Click one to replay it." : ""));
  $("outcomes").append(...outcomes.slice(0, OUTCOMES_SHOWN).map(({ out, trouble, schedule }) => {
    const step = schedule.includes("end=") ? Infinity : (picksOf(schedule).at(-1)?.[0] ?? 0);
    const node = button(`Out = {${out}}`, () => replay(schedule, step));
    if (trouble) node.append(element("span", "trouble", " " + trouble));
    return element("li", "", node);
  }));
}

export function clearOutcomes() {
  say("searched", "");
  $("outcomes").replaceChildren();
}

/**
 * Offers a button for each thread that may take the next step. A choice keeps the run so far, and changes the rest.
 * @param {Moment} moment
 * @param {string} schedule
 * @param {Replay} replay
 */
export function offerChoices({ trace, step }, schedule, replay) {
  const threads = trace.rows("threads", step).filter((row) => row.kind === ITEM), next = step.number + 1, free = schedule.startsWith("free:");
  const past = picksOf(schedule).filter(([at]) => at < next), focused = $("choices").querySelector(":focus")?.textContent;
  const buttons = threads.filter((row) => row.number > 0).map(({ name }) =>
    button("Thread " + name, () => replay((free ? "free:" : "rounds:") + [...past, [next, name]].map((pick) => pick.join("=")).join(","), next)));
  $("choices").hidden = $("threads-card").hidden || buttons.length === 0;
  $("choices").replaceChildren(free ? "Who steps next?" : "Who steps next in this round?", ...buttons);
  buttons.find((node) => node.textContent === focused)?.focus();
}
