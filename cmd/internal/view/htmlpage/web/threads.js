// Draws each thread's stack and variables.
import { button, counted, element, note, withVariables } from "./dom.js";
import { hasFailed, isFinished, lengthOf } from "./trace.js";
import { drawChange, moreNote, titled, withColumns } from "./values.js";

/**
 * @import {Layout} from "./fit.js"
 * @import {Plan} from "./plan.js"
 * @import {Moment, Thread} from "./trace.js"
 */

/** With more threads than this, only one is drawn in full. */
const MAX_THREAD_CARDS = 4;

/** How many colours page.css has for threads. */
const THREAD_COLOURS = 6;

/** At most this many rows are reserved for variables. */
const MAX_VARIABLE_ROWS = 13;

/**
 * Returns the CSS class that gives a thread its colour.
 * @param {number} id
 */
export const threadColour = (id) => "colour-" + ((id - 1) % THREAD_COLOURS);

/** @param {number} id */
export const threadBadge = (id) => element("span", "badge " + threadColour(id), String(id));

/**
 * Draws the SymTables of a thread. The oldest is at the top, so that a call moves nothing.
 * @param {Thread} thread
 * @param {Thread | undefined} earlier the same thread before the step
 * @param {Plan} plan
 * @param {number} columns
 */
export function drawVariables(thread, earlier, plan, columns, isCompact = false) {
  const hiddenCallers = thread.frames.more ?? 0;
  const frames = thread.frames.items.map((frame, i) => {
    const old = earlier?.frames.items[i + hiddenCallers - (earlier.frames.more ?? 0)];
    const isCurrent = i === thread.frames.items.length - 1;
    const before = isCurrent ? (old?.vars.items ?? []) : frame.vars.items;
    const rows = frame.vars.items.map((variable) => drawChange("variable", variable, before));
    const node = element("div", "frame", ...rows, ...moreNote(frame.vars, "variable"));
    if (rows.length === 0) node.append(note("empty"));
    if (thread.frames.items.length > 1) {
      node.prepend(element("div", "procedure", frame.procedure || "main"));
      node.classList.add(isCurrent ? "current" : "caller");
    }
    return node;
  });
  const node = element("div", "variables", ...moreNote(thread.frames, "caller"), ...frames);
  const rows = Math.min(MAX_VARIABLE_ROWS, plan.variableRows(thread.id, columns, isCompact));
  node.classList.toggle("in-columns", columns > 1);
  return withVariables(withColumns(node, plan.variables), { rows, columns, caller: isCompact ? 0 : plan.callerWidth });
}

/**
 * Draws a stack, and marks what the step has pushed. The stack grows upwards, so a push moves nothing.
 * @param {Moment} moment
 * @param {Thread} thread
 * @param {Thread | undefined} earlier
 */
function drawStatements(moment, thread, earlier) {
  const popped = moment.step.thread === thread.id ? 1 : 0;
  const pushed = lengthOf(thread.stack) - (earlier ? lengthOf(earlier.stack) - popped : 0);
  const nodes = thread.stack.items.map((text, i) => {
    const node = element("div", i < pushed ? "statement changed" : "statement", text);
    node.title = text;
    return node;
  });
  const isStuck = moment.error?.code === "deadlock";
  if (nodes.length > 0 && hasFailed(moment) && (isStuck || moment.step.next === thread.id)) {
    nodes[0].className = "statement failed";
    nodes[0].prepend(element("strong", "", isStuck ? "stuck: " : "failed: "));
  }
  return nodes.length > 0 ? [...nodes, ...moreNote(thread.stack, "statement")] : [note("empty")];
}

/**
 * @param {Moment} moment
 * @param {Thread} thread
 */
function statusOf(moment, thread) {
  if (isFinished(thread)) return "finished";
  if (thread.waitsFor) return "waits for " + thread.waitsFor;
  return thread.id === moment.step.next && !hasFailed(moment) ? "steps next" : "";
}

/**
 * Returns how many rows of a stack are shown without scrolling. More threads leave less room for each.
 * @param {Plan} plan
 * @param {Layout} layout
 */
function maxStackRows({ threadRows }, { isCompact }) {
  if (threadRows.size === 1) return isCompact ? 4 : 8;
  if (isCompact) return 2;
  return threadRows.size === 2 || threadRows.size > MAX_THREAD_CARDS ? 5 : 3;
}

/**
 * Draws one thread. If it has not started, its card is empty but has the same size.
 * @param {Moment} moment
 * @param {number} id
 * @param {Plan} plan
 * @param {Layout} layout
 */
function drawThread(moment, id, plan, layout) {
  const started = moment.state.threads.items.find((other) => other.id === id);
  /** @type {Thread} */
  const thread = started ?? { id, stack: { items: [] }, span: [0, 0, 0, 0], frames: { items: [] }, waitsFor: "" };
  const earlier = moment.before.threads.items.find((other) => other.id === id);
  const isAlone = plan.threadRows.size === 1;

  const stack = element("div", "stack", ...(started ? drawStatements(moment, thread, earlier) : []));
  const rows = Math.min(maxStackRows(plan, layout), plan.threadRows.get(id)?.stack ?? 1);
  const freeRows = Math.max(0, rows - lengthOf(thread.stack)); // A long statement on top may wrap into them.
  withVariables(stack, { rows, free: freeRows, longest: plan.statementWidth });
  stack.classList.toggle("has-room", freeRows > 0);
  if (lengthOf(thread.stack) > rows) stack.tabIndex = 0; // It scrolls.
  const stackPart = titled("stack-part", isAlone ? "ExeStack" : "Thread", stack);
  const variables = drawVariables(thread, earlier, plan, layout.variableColumns, layout.isCompact);
  const card = element("div", "thread " + threadColour(id), stackPart, titled("variables-part", "SymTable", variables));
  if (!isAlone) {
    const status = started ? statusOf(moment, thread) : "not started";
    stackPart.firstElementChild?.append(" ", threadBadge(id), " ", element("span", "status", status));
    stackPart.title = status;
    card.classList.add("card");
    card.classList.toggle("active", id === moment.step.thread);
    card.classList.toggle("waiting", thread.waitsFor !== "");
    card.classList.toggle("finished", isFinished(thread));
  }
  return card;
}

/**
 * Draws a small button for each of many threads.
 * @param {Moment} moment
 * @param {number} shown the thread that is drawn in full
 * @param {(id: number) => void} choose
 */
function drawThreadList(moment, shown, choose) {
  const { threads } = moment.state;
  const buttons = threads.items.map((thread) => {
    const node = button(String(thread.id), () => choose(thread.id), threadColour(thread.id));
    node.title = `Thread ${thread.id} ${statusOf(moment, thread)}`;
    node.ariaPressed = String(thread.id === shown);
    node.classList.toggle("finished", isFinished(thread));
    node.classList.toggle("waiting", thread.waitsFor !== "");
    return node;
  });
  const running = threads.items.filter((thread) => !isFinished(thread)).length;
  const title = counted(lengthOf(threads), "thread") + (threads.more ? "" : `, ${running} not finished`);
  return titled("thread-list", title, element("div", "thread-buttons", ...buttons));
}

/**
 * @param {Moment} moment
 * @param {Plan} plan
 * @param {Layout} layout
 * @param {number} chosen the thread that the user has clicked, or 0
 * @param {(id: number) => void} choose is called for such a click
 */
export function drawThreads(moment, plan, layout, chosen, choose) {
  const ids = [...plan.threadRows.keys()].sort((a, b) => a - b);
  if (ids.length <= MAX_THREAD_CARDS) {
    return element("div", "threads", ...ids.map((id) => drawThread(moment, id, plan, layout)));
  }
  const listed = moment.state.threads.items.map((thread) => thread.id);
  const shown = [chosen, moment.step.thread, moment.step.next].find((id) => listed.includes(id)) ?? listed[0];
  const list = drawThreadList(moment, shown, choose);
  return element("div", "threads many", list, drawThread(moment, shown, plan, layout));
}
