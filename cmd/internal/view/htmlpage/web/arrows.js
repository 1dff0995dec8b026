// Draws an arrow from each reference to its cell.
import { findAll, shape } from "./dom.js";

/** @typedef {{source: HTMLElement, target: HTMLElement, from: DOMRect, to: DOMRect, isArc: boolean}} Arrow */

/** @param {DOMRect} box */
const middleOf = (box) => box.top + box.height / 2;

/**
 * Finds the references whose cells are in the picture. Its rectangles are relative to the picture.
 * @param {HTMLElement} picture
 * @returns {Arrow[]}
 */
function findArrows(picture) {
  const origin = picture.getBoundingClientRect();
  const boxOf = (/** @type {Element} */ node) => {
    const box = node.getBoundingClientRect();
    return new DOMRect(box.x - origin.x, box.y - origin.y, box.width, box.height);
  };
  const cells = new Map(findAll(picture, "[data-address]").map((cell) => [cell.dataset.address, cell]));
  return findAll(picture, "[data-refers]").flatMap((source) => {
    const target = cells.get(source.dataset.refers);
    if (!target || source.closest(".finished")) return [];
    const from = boxOf(source);
    const caller = source.closest(".caller"); // Its variables are side by side, so its arrows start after the last one.
    if (caller) from.width = boxOf(caller).right - from.left;
    const to = boxOf(target);
    return [{ source, target, from, to, isArc: to.left < from.right }];
  });
}

/**
 * Returns the height at which an arrow enters its cell. Arrows that enter the same side are spread out.
 * @param {Arrow} arrow
 * @param {Arrow[]} all from top to bottom
 */
function entryHeight(arrow, all) {
  const rivals = all.filter((other) => other.target === arrow.target && other.isArc === arrow.isArc);
  const share = (rivals.indexOf(arrow) + 1) / (rivals.length + 1);
  // On the right side, the cell's own reference leaves in the middle.
  const leavesHere = arrow.isArc && arrow.target.querySelector("[data-refers]");
  const half = arrow.from.top > arrow.to.top ? 0.6 : 0;
  return arrow.to.top + arrow.to.height * (leavesHere ? half + 0.4 * share : share);
}

/**
 * The line of an arrow as an SVG path, and the place of its tip. The direction is 1 if it points right, or else -1.
 * @typedef {{path: string, x: number, y: number, direction: number}} Route
 */

/**
 * A curve enters a cell from the left. If it starts at the right of that side, it is an arc into the right side.
 * @param {Arrow} arrow
 * @param {number} y where it ends
 * @param {number} em the size of the picture's text
 * @returns {Route}
 */
function curve({ from, to, isArc }, y, em) {
  const startY = middleOf(from);
  const [x, direction] = isArc ? [to.right, -1] : [to.left, 1];
  const baseX = x - (direction * em) / 2;
  const bulge = Math.min(2.6 * em, 1.2 * em + Math.abs(y - startY) / 7);
  const bendX = isArc ? Math.max(from.right, x) + bulge : (from.right + baseX) / 2;
  return { path: `M${from.right} ${startY}C${bendX} ${startY} ${bendX} ${y} ${baseX} ${y}`, x, y, direction };
}

/**
 * In a grid of cells a curve would cross values. This route uses the gaps between the rows and the columns.
 * @param {Arrow} arrow
 * @param {number} em the size of the picture's text
 * @returns {Route}
 */
function alongGaps({ from, to }, em) {
  const gapY = middleOf(from) > to.bottom ? to.bottom + em / 5 : to.top - em / 5;
  const start = `M${from.right} ${middleOf(from)}h${0.4 * em}`;
  const path = `${start}V${gapY}H${to.left - 0.7 * em}V${middleOf(to)}h${0.3 * em}`;
  return { path, x: to.left, y: middleOf(to), direction: 1 };
}

/**
 * @param {Arrow} arrow
 * @param {Route} route
 * @param {number} em the size of the picture's text
 */
function drawArrow({ source, target, from }, { path, x, y, direction }, em) {
  const group = shape("g", { class: source.closest(".garbage") ? "arrow dead" : "arrow" });
  group.classList.toggle("new", source.matches(".changed > *") || target.matches(".changed"));
  group.style.color = getComputedStyle(source).getPropertyValue("--arrow");
  group.append(
    shape("path", { class: "shaft", d: path }),
    shape("path", { d: `M${x} ${y}L${x - (direction * em) / 2} ${y - em / 4}v${em / 2}z` }),
    shape("circle", { cx: from.right, cy: middleOf(from), r: em / 5 }));
  return group;
}

/**
 * Draws the arrows of a picture again. An arrow lights up when the user points at it, or at one of its ends.
 * @param {HTMLElement} picture
 */
export function drawArrows(picture) {
  picture.querySelector(".arrows")?.remove();
  const em = parseFloat(getComputedStyle(picture).fontSize);
  const arrows = findArrows(picture).sort((a, b) => a.from.top - b.from.top);
  const groups = arrows.map((arrow) => {
    const route = picture.matches(".compact") ? alongGaps(arrow, em) : curve(arrow, entryHeight(arrow, arrows), em);
    return drawArrow(arrow, route, em);
  });
  const layer = shape("svg", { class: "arrows", "aria-hidden": "true" });
  layer.append(...groups);
  picture.append(layer);

  const parts = arrows.map((arrow, i) => [groups[i], arrow.source, arrow.target]);
  const lightUp = (/** @type {PointerEvent} */ event) => {
    const pointedAt = /** @type {Node} */ (event.target);
    const lit = parts.filter((nodes) => nodes.some((node) => node.contains(pointedAt))).flat();
    for (const node of parts.flat()) node.classList.toggle("lit", lit.includes(node));
  };
  picture.onpointerover = lightUp;
  picture.onpointerleave = (event) => {
    if (event.pointerType === "mouse") lightUp(event); // A finger leaves after each tap, and its arrow should stay.
  };
}
