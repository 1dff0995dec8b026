"use strict";
// Draws one step of the trace at a time. page.go describes the data. Whatever
// comes from the program enters the page as a text node, never as markup.

const $ = (id) => document.getElementById(id);
const data = JSON.parse($("data").textContent);
const NOTE = -1, HEADING = -2;
const LINES_SHOWN = 400, OUT_SHOWN = 120;

// ---- The trace ----

const histories = new Map(); // for each panel, the steps at which it changed and its rows then
const out = data.out.slice();
const steps = data.steps.map(([thread, rule, sentence, span, nextThread, nextSpan, printed, ...edits], index) => {
  for (let i = 0; i < edits.length; i += 2 + edits[i + 1]) {
    record(data.texts[edits[i]], index, edits.slice(i + 2, i + 2 + edits[i + 1]));
  }
  if (printed >= 0) out.push(data.texts[printed]);
  return {
    thread, nextThread, rule: data.texts[rule], sentence: data.texts[sentence],
    span: data.spans[span], nextSpan: data.spans[nextSpan], printed: printed >= 0, outLength: out.length,
  };
});

function record(panel, index, edit) {
  if (!histories.has(panel)) histories.set(panel, [{ index: -1, rows: [] }]);
  const history = histories.get(panel), old = history.at(-1).rows, rows = [];
  for (let i = 0; i < edit.length; i++) {
    if (edit[i] >= 0) rows.push(edit[i]);
    else rows.push(...old.slice(edit[i + 1], edit[i + 1] - edit[i++]));
  }
  history.push({ index, rows });
}

function rowsAt(panel, index) {
  const history = histories.get(panel) ?? [{ rows: [] }];
  let low = 0, high = history.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (history[middle].index <= Math.max(index, 0)) low = middle;
    else high = middle - 1;
  }
  return history[low].rows.map((row) => {
    const [name, value, refers] = data.rows[row];
    return { name: data.texts[name], value: data.texts[value], refers };
  });
}

// ---- Drawing ----

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

const note = (text) => element("div", "note", text);

// table draws named values, and marks those that the step made or changed.
function table(panel, index, className) {
  const before = new Map();
  for (const row of rowsAt(panel, index - 1).reverse()) before.set(row.name, row.value);
  const returned = steps[index].rule === "ReturnStmt";
  let headings = 0;
  return rowsAt(panel, index).map((row) => {
    if (row.refers === NOTE) return note(row.value);
    if (row.refers === HEADING) return element("div", "heading", (headings++ ? "called from " : "in ") + (row.value || "the main program"));
    const node = element("div", className, element("span", "name", row.name), element("span", "value", row.value));
    const old = before.get(row.name);
    if (headings > 1) node.classList.add("caller");
    else if (old !== row.value && !(returned && panel.startsWith("vars"))) {
      node.classList.add("changed");
      if (old !== undefined && steps[index].rule !== "CallStmt") node.append(element("span", "was", ` (was ${old})`));
    }
    node.dataset.name = row.name;
    if (row.refers > 0) node.dataset.refers = row.refers;
    return node;
  });
}

// stack marks what the step pushed: all that lies above the part that it left alone.
function stack(id, index) {
  const height = (rows) => rows.reduce((n, row) => n + (row.refers === NOTE ? Number(row.value.replace(/\D/g, "")) : 1), 0);
  const rows = rowsAt("stack" + id, index), before = rowsAt("stack" + id, index - 1);
  const stepped = index > 0 && steps[index].thread === Number(id);
  const pushed = height(rows) - height(before) + (stepped ? 1 : 0);
  return rows.map((row, i) => row.refers === NOTE ? note(row.value) : element("div", i < pushed ? "statement changed" : "statement", row.value));
}

function thread(row, index) {
  if (row.refers === NOTE) return note(row.value);
  const statements = stack(row.name, index), variables = table("vars" + row.name, index, "row");
  const moving = steps[index].nextThread === Number(row.name);
  const status = statements.length === 0 ? "finished" : moving ? "▶ steps next" : "";
  const orEmpty = (nodes) => nodes.length ? nodes : [note("empty")];
  return element("section", "card thread" + (moving ? " moving" : "") + (statements.length ? "" : " finished"),
    element("h2", "", "Thread " + row.name, element("small", "", status)),
    element("div", "waits", row.value && "Waits for " + row.value),
    element("div", "parts",
      element("div", "", element("h3", "", "ExeStack"), element("div", "stack", ...orEmpty(statements))),
      element("div", "", element("h3", "", "SymTable"), element("div", "vars", ...orEmpty(variables)))));
}

function drawPanel(panel, index, className) {
  $(panel + "-card").hidden = !histories.has(panel);
  const nodes = table(panel, index, className);
  $(panel).replaceChildren(...(nodes.length ? nodes : [note("empty")]));
}

function drawOut(step) {
  const from = Math.max(0, step.outLength - OUT_SHOWN), earlier = from + data.hidden;
  const nodes = out.slice(from, step.outLength).map((value) => element("span", "printed", value));
  if (step.printed) nodes.at(-1).classList.add("changed");
  if (earlier > 0) nodes.unshift(note(`… ${earlier} earlier`));
  $("out").replaceChildren(...(nodes.length ? nodes : [note("empty")]));
}

// drawArrows joins each reference to its cell. From a variable it goes down the
// edge of the table, so that it crosses no text.
function drawArrows() {
  const origin = $("state").getBoundingClientRect(), shapes = [];
  const box = (node) => {
    const r = node.getBoundingClientRect();
    return { left: r.left - origin.left, right: r.right - origin.left, top: r.top - origin.top, bottom: r.bottom - origin.top };
  };
  const shape = (tag, attributes) => {
    const node = document.createElementNS($("arrows").namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    shapes.push(node);
  };
  const cells = new Map([...$("heap").children].map((cell) => [cell.dataset.name, cell]));
  for (const source of $("state").querySelectorAll("[data-refers]")) {
    if (!cells.has(source.dataset.refers)) continue;
    const to = box(cells.get(source.dataset.refers)), middle = (to.left + to.right) / 2;
    if (source.classList.contains("cell")) {
      const from = box(source), x = from.right - 10, y = from.bottom, dip = Math.max(y, to.bottom) + 24;
      shape("circle", { cx: x, cy: y, r: 3 });
      shape("path", { d: `M${x} ${y}C${x} ${dip} ${middle} ${dip} ${middle} ${to.bottom}` });
    } else {
      const from = box(source.lastChild), x = from.right + 8, y = (from.top + from.bottom) / 2;
      const lane = (Number(source.dataset.refers) % 3) * 4, side = box(source).right - 2 - lane, over = to.top - 14 - lane;
      const turn = middle < side ? -6 : 6;
      shape("circle", { cx: x, cy: y, r: 3 });
      shape("path", { d: `M${x} ${y}H${side - 6}q6 0 6 6V${over - 6}q0 6 ${turn} 6H${middle - turn}q${turn} 0 ${turn} 6V${to.top}` });
    }
  }
  $("paths").replaceChildren(...shapes);
}

const lines = data.source.replace(/\n$/, "").split("\n");

// within returns the columns of line n that a span covers, counted from 0. Only
// its first line counts, or a sequence would mark all the rest of the program.
function within([startLine, startColumn, endLine, endColumn], n, characters) {
  if (n !== startLine) return [0, 0];
  const code = characters.join("").replace(/\s*(\/\/[^"']*)?$/, "");
  return [startColumn - 1, n === endLine ? endColumn - 1 : Math.max(startColumn - 1, Array.from(code).length)];
}

function sourceLine(n, step) {
  const characters = Array.from(lines[n - 1]);
  const done = within(step.span, n, characters), next = within(step.nextSpan, n, characters);
  const cuts = [...new Set([0, ...done, ...next, characters.length])].sort((a, b) => a - b);
  const pieces = cuts.slice(1).map((end, i) => {
    const covers = ([from, to]) => from <= cuts[i] && end <= to;
    return element("span", (covers(done) ? "done " : "") + (covers(next) ? "upcoming" : ""), characters.slice(cuts[i], end).join(""));
  });
  return element("div", n === step.nextSpan[0] ? "line here" : "line", element("span", "number", n), element("span", "code", ...pieces));
}

// drawSource draws the lines round the next statement, and scrolls only its own box.
function drawSource(step) {
  const focus = step.nextSpan[0] || step.span[0] || 1, box = $("source"), nodes = [];
  const first = Math.max(1, Math.min(focus - LINES_SHOWN / 2, lines.length - LINES_SHOWN + 1)), last = Math.min(lines.length, first + LINES_SHOWN - 1);
  if (first > 1) nodes.push(note(`… ${first - 1} earlier lines`));
  for (let n = first; n <= last; n++) nodes.push(sourceLine(n, step));
  if (last < lines.length) nodes.push(note(`… ${lines.length - last} more lines`));
  const scrolled = box.scrollTop;
  box.replaceChildren(...nodes);
  const mark = box.querySelector(".upcoming") ?? box.querySelector(".done"), top = mark?.offsetTop ?? scrolled;
  box.scrollTop = top < scrolled || top > scrolled + box.clientHeight - 30 ? top - box.clientHeight / 3 : scrolled;
}

function draw(index) {
  const step = steps[index], last = index === steps.length - 1;
  $("rule").textContent = step.rule || "Start";
  $("who").textContent = step.rule ? `thread ${step.thread}, line ${step.span[0]}:` : "";
  $("sentence").textContent = step.rule ? step.sentence : "Each step pops the statement on top of a stack and applies its rule.";
  $("ending").hidden = !last;
  $("error").hidden = !last || !data.error;
  $("counter").textContent = `Step ${data.first + index} of ${data.first + steps.length - 1}`;
  $("slider").value = data.first + index;
  for (const id of ["first", "back"]) $(id).ariaDisabled = index === 0;
  for (const id of ["next", "last"]) $(id).ariaDisabled = last;
  drawSource(step);
  drawOut(step);
  $("threads").replaceChildren(...rowsAt("threads", index).map((row) => thread(row, index)));
  drawPanel("heap", index, "cell");
  drawPanel("files", index, "row");
  drawPanel("syncs", index, "row");
  drawArrows();
}

// ---- Controls ----

let current = 0, timer = null;

function go(index) {
  current = Math.max(0, Math.min(steps.length - 1, index));
  draw(current);
  try {
    history.replaceState(null, "", "#step=" + (data.first + current));
  } catch {
    // Some browsers refuse many changes in a short time; a later one will get through.
  }
}

function play(on) {
  clearTimeout(timer);
  const playing = on && current < steps.length - 1;
  timer = playing ? setTimeout(() => { go(current + 1); play(true); }, Number($("speed").value)) : null;
  $("play").textContent = playing ? "Pause" : "Play";
}

function toggle() {
  if (timer === null && current === steps.length - 1) go(0);
  play(timer === null);
}

function jump(index) {
  play(false);
  go(index);
}

const fromFragment = () => jump(Number(location.hash.match(/\d+/)?.[0] ?? data.first) - data.first);
const moves = { first: () => 0, back: () => current - 1, next: () => current + 1, last: () => steps.length - 1 };
const keys = { Home: moves.first, ArrowLeft: moves.back, ArrowRight: moves.next, End: moves.last };

for (const [id, target] of Object.entries(moves)) $(id).onclick = () => jump(target());
$("play").onclick = toggle;
$("slider").oninput = () => jump(Number($("slider").value) - data.first);
$("theme").onclick = () => {
  const style = document.documentElement.style;
  const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
};
addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey || event.target === $("speed")) return;
  if (Object.hasOwn(keys, event.key)) jump(keys[event.key]());
  else if (event.key === " " && event.target.tagName !== "BUTTON") toggle();
  else return;
  event.preventDefault();
});
addEventListener("hashchange", fromFragment);
addEventListener("resize", drawArrows);

$("name").textContent = data.name;
$("lang").textContent = data.lang;
$("ending").textContent = data.ending;
$("error").textContent = data.error;
$("out-card").hidden = !data.prints;
Object.assign($("slider"), { min: data.first, max: data.first + steps.length - 1 });
fromFragment();
