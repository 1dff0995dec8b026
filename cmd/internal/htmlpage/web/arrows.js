// Draws an arrow from each reference to its cell.
import { findAll, shape } from "./dom.js";

/** @typedef {{source: HTMLElement, target: HTMLElement, from: DOMRect, to: DOMRect, isArc: boolean}} Arrow */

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
 * An arrow enters a cell from the left. If it starts at the right of that side, it is an arc into the right side.
 * @param {Arrow} arrow
 * @param {number} y where it ends
 * @param {number} em the size of the picture's text
 */
function drawArrow({ source, target, from, to, isArc }, y, em) {
  const startX = from.right;
  const startY = from.top + from.height / 2;
  const tipX = isArc ? to.right : to.left;
  const baseX = tipX + (isArc ? 0.5 : -0.5) * em;
  const bulge = Math.min(2.6 * em, 1.2 * em + Math.abs(y - startY) / 7);
  const bendX = isArc ? Math.max(startX, tipX) + bulge : (startX + baseX) / 2;
  const group = shape("g", { class: source.closest(".garbage") ? "arrow dead" : "arrow" });
  group.classList.toggle("new", source.matches(".changed > *") || target.matches(".changed"));
  group.style.color = getComputedStyle(source).getPropertyValue("--arrow");
  group.append(
    shape("path", { class: "shaft", d: `M${startX} ${startY}C${bendX} ${startY} ${bendX} ${y} ${baseX} ${y}` }),
    shape("path", { d: `M${tipX} ${y}L${baseX} ${y - em / 4}v${em / 2}z` }),
    shape("circle", { cx: startX, cy: startY, r: em / 5 }));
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
  const groups = arrows.map((arrow) => drawArrow(arrow, entryHeight(arrow, arrows), em));
  const layer = shape("svg", { class: "arrows", "aria-hidden": "true" });
  layer.append(...groups);
  picture.append(layer);

  const parts = arrows.map((arrow, i) => [groups[i], arrow.source, arrow.target]);
  picture.onpointerover = picture.onpointerleave = (event) => {
    const pointedAt = /** @type {Node} */ (event.target);
    const lit = parts.filter((nodes) => nodes.some((node) => node.contains(pointedAt))).flat();
    for (const node of parts.flat()) node.classList.toggle("lit", lit.includes(node));
  };
}
