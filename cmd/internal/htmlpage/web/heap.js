// Lays the heap out in chains, and joins each reference to its cell.
import { $, element, orEmpty } from "./dom.js";
import { binding } from "./threads.js";
import { ITEM, NOTE } from "./trace.js";

/** @import {Moment, Row} from "./trace.js" */
/** @typedef {{left: number, right: number, top: number, bottom: number, middle: number}} Box */

/** How many colours arrows have, and the pixels between two that run side by side. */
const COLOURS = 6, LANE = 8;

/**
 * Returns the cells in chains, each to be read from left to right. A cell is
 * followed by the one that it refers to. In untyped Toy, where a record is cells
 * in a row, it may also be followed by the next address.
 * @param {Row[]} cells
 * @param {Set<number>} roots the addresses that variables refer to
 * @param {boolean} untyped
 */
function chains(cells, roots, untyped) {
  const at = new Map(cells.map((cell) => [Number(cell.name), cell])), targets = new Set(cells.map((cell) => cell.number));
  const after = (/** @type {Row} */ cell) => {
    const address = Number(cell.name) + 1, neighbour = at.get(address);
    return at.get(cell.number) ?? (untyped && !targets.has(address) && (neighbour?.number || !roots.has(address)) ? neighbour : undefined);
  };
  const followers = new Set(cells.map(after)), placed = new Set();
  return [...cells.filter((cell) => !followers.has(cell)), ...cells].map((head) => {
    const chain = [];
    for (let cell = /** @type {Row | undefined} */ (head); cell && !placed.has(cell); cell = after(cell)) {
      placed.add(cell);
      chain.push(cell);
    }
    return chain;
  }).filter((chain) => chain.length > 0);
}

/**
 * @param {Row[]} cells
 * @param {Set<number>} roots
 */
function reachable(cells, roots) {
  const reached = new Set(roots);
  for (const address of reached) reached.add(cells.find((cell) => Number(cell.name) === address)?.number ?? 0);
  return reached;
}

/** @param {Moment} moment */
export function drawHeap({ trace, step, before }) {
  const rows = trace.rows("heap", step), earlier = trace.rows("heap", before), untyped = trace.data.lang === "untyped";
  const omitted = rows.find((row) => row.kind === NOTE), living = rows.filter((row) => row.kind === ITEM);
  const dead = omitted || untyped ? [] : earlier.filter((old) => old.kind === ITEM && !living.some((row) => row.name === old.name));
  const cells = [...living, ...dead].sort((a, b) => Number(a.name) - Number(b.name));
  const holders = trace.rows("threads", step).flatMap((thread) => trace.rows("vars" + thread.name, step));
  const roots = new Set(holders.filter((row) => row.kind === ITEM).map((row) => row.number)), reached = reachable(cells, roots);
  const nodes = chains(cells, roots, untyped).flatMap((chain) => chain.map((cell, i) => {
    const node = binding("cell", cell, earlier);
    node.dataset.address = cell.name;
    node.classList.toggle("head", i === 0);
    node.classList.toggle("faded", untyped && !reached.has(Number(cell.name)));
    if (dead.includes(cell)) {
      node.classList.add("garbage");
      node.append(element("span", "was", "garbage"));
    }
    return node;
  }));
  $("heap-card").hidden = !trace.uses("heap");
  $("picture").classList.toggle("narrow", trace.uses("heap") && !trace.uses("stack2") && !trace.data.texts.some((text) => /^(Call|Return)Stmt$/.test(text)));
  $("heap-note").textContent = omitted?.value ?? (nodes.some((node) => node.matches(".faded")) ? "faded: no variable leads to it" : "");
  $("heap").replaceChildren(...orEmpty(nodes));
}

/** Gives the heap as many columns of cells as fit. */
function fitColumns() {
  const heap = $("heap");
  for (let columns = Math.min(heap.children.length, 12); columns > 0; columns--) {
    heap.style.setProperty("--columns", String(columns));
    if ([...heap.children].every((cell) => boxOf(cell).right + 12 <= boxOf(heap).right)) break;
  }
}

/**
 * @param {Element} node
 * @returns {Box}
 */
function boxOf(node) {
  const origin = $("picture").getBoundingClientRect(), r = node.getBoundingClientRect();
  return { left: r.left - origin.left, right: r.right - origin.left, top: r.top - origin.top, bottom: r.bottom - origin.top, middle: r.top + r.height / 2 - origin.top };
}

/**
 * Plans an arrow. It enters a cell from the left if nothing is in the way, and
 * otherwise from above, along the gap between two rows.
 * @param {HTMLElement} source
 * @param {HTMLElement} target
 */
function plan(source, target) {
  const from = boxOf(source), to = boxOf(target), fromCell = source.matches(".cell");
  const direct = fromCell ? source.nextElementSibling === target && to.left > from.right : to.left <= boxOf($("heap").children[0]).left + 1;
  return { source, target, from, to, fromCell, direct };
}

/** Plans the arrows of all the references that can be seen. */
function plans() {
  const holders = /** @type {HTMLElement[]} */ ([...$("picture").querySelectorAll("[data-refers]")]);
  return holders.filter((source) => !source.closest("details:not([open])")).flatMap((source) => {
    const target = /** @type {HTMLElement | null} */ ($("heap").querySelector(`[data-address="${source.dataset.refers}"]`));
    return target ? [plan(source, target)] : [];
  });
}

/**
 * Returns the arrows that run along the gap above a row of cells.
 * @param {ReturnType<typeof plan>[]} arrows
 * @param {number} top of the row
 */
const overRow = (arrows, top) => arrows.filter((arrow) => !arrow.direct && Math.abs(arrow.to.top - top) < 2);

/** Lays the cells out, with room above each row for its arrows. */
export function fitHeap() {
  const cells = /** @type {HTMLElement[]} */ ([...$("heap").children]);
  for (const cell of cells) cell.style.marginTop = "";
  fitColumns();
  const arrows = plans(), margins = cells.map((cell) => LANE * overRow(arrows, boxOf(cell).top).length);
  cells.forEach((cell, i) => (cell.style.marginTop = margins[i] + "px"));
  $("heap-card").classList.toggle("pinned", $("heap-card").offsetHeight <= $("state").clientHeight);
  drawArrows();
}

/**
 * Returns an arrow's path. Arrows that share a cell or a gap each get a share of it.
 * @param {ReturnType<typeof plan>} arrow
 * @param {ReturnType<typeof plan>[]} all from top to bottom
 */
function route(arrow, all) {
  const { from, to, fromCell, direct } = arrow, style = getComputedStyle($("heap"));
  const share = (/** @type {(other: typeof arrow) => boolean} */ near) => {
    const group = all.filter((other) => other.direct === direct && near(other));
    return (group.indexOf(arrow) + 1) / (group.length + 1);
  };
  const start = fromCell ? from.right : from.right - 8, edge = boxOf($("heap-card")).left, port = share((other) => other.target === arrow.target);
  const curve = (/** @type {number} */ x, /** @type {number} */ y) => `M${start} ${from.middle}C${(start + x) / 2} ${from.middle} ${(start + x) / 2} ${y} ${x} ${y}`;
  if (direct) {
    const y = to.top + (to.bottom - to.top) * port;
    return { start, path: curve(to.left - 9, y) + `H${to.left - 2}`, head: `M${to.left} ${y}l-9 -4.5v9z` };
  }
  const lanes = overRow(all, to.top), y = to.top - 6 - LANE * (lanes.length - lanes.indexOf(arrow));
  const x = to.right - (to.right - to.left) * port;
  const column = [...$("heap").children].map(boxOf).filter((cell) => Math.abs(cell.left - from.left) < 2);
  const side = Math.max(...column.map((cell) => cell.right)) + parseFloat(style.columnGap) * 0.7 * share((other) => Math.abs(other.from.left - from.left) < 2);
  const lead = fromCell ? `M${start} ${from.middle}H${side}V${y}` : curve(edge + parseFloat(style.paddingLeft), y);
  return { start, path: lead + `H${x}V${to.top - 2}`, head: `M${x} ${to.top}l-4.5 -9h9z` };
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function shape(tag, attributes) {
  const node = document.createElementNS($("paths").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  return node;
}

/** Draws the arrows, each of which lights up when it or either of its ends is pointed at. */
export function drawArrows() {
  const arrows = plans(), ordered = arrows.toSorted((a, b) => a.from.middle - b.from.middle);
  const groups = arrows.map((arrow, i) => {
    const { start, path, head } = route(arrow, ordered);
    const group = shape("g", { class: arrow.source.matches(".garbage") ? "arrow dead" : arrow.fromCell ? "arrow" : `arrow c${i % COLOURS}` });
    group.append(shape("path", { d: path, class: "reach" }), shape("path", { d: path, class: "shaft" }), shape("path", { d: head }), shape("circle", { cx: start, cy: arrow.from.middle, r: 3.5 }));
    return group;
  });
  $("paths").replaceChildren(...groups);
  $("picture").onpointerover = $("picture").onpointerleave = (event) => {
    const members = arrows.map((arrow, i) => [groups[i], arrow.source, arrow.target]);
    const lit = members.filter((nodes) => nodes.some((node) => node.contains(/** @type {Node} */ (event.target)))).flat();
    for (const node of members.flat()) node.classList.toggle("lit", lit.includes(node));
  };
}
