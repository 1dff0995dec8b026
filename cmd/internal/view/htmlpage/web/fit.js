// Chooses how a Toy state is laid out, and how large its text is.
//
// It draws the state in several layouts, measures each, and takes the one that allows the largest text.
// A plain layout shows every arrow, so its variables must stand in one column beside the heap. If that makes the
// text too small, a compact layout is used. It has several columns and a shorter stack, and shows few arrows.
// Long names and values are shortened only if the text would otherwise be too small.
import { $, rootFontSize } from "./dom.js";
import { isPrinting } from "./layout.js";

/** @import {Plan} from "./plan.js" */

/**
 * @typedef {object} Layout
 * @property {string} arrangement the CSS classes that place the parts; see picture.css
 * @property {boolean} isCompact
 * @property {{name: number, value: number}} widest in characters; a longer name or value ends in "…"
 * @property {number} variableColumns
 * @property {number} heapColumns
 */

/** The limits on the size of the picture's text, in rem. A picture that needs smaller text scrolls. */
export const MIN_TEXT = 0.9;
const MAX_TEXT = 2.1, MAX_TEXT_ON_PAPER = 1.1;

/** A plain layout starts a new column after this many variables, unless arrows or frames are in the way. */
const VARIABLES_IN_COLUMN = 13;

/** The limits on the width of names and values, in the order in which they are tried. */
const WIDTHS = [{ name: 100, value: 100 }, { name: 100, value: 22 }, { name: 14, value: 22 }];

/**
 * Returns the nearest allowed size of text, in pixels.
 * @param {number} size in pixels
 * @param {number} min in rem
 */
export function clampText(size, min) {
  const max = isPrinting() ? MAX_TEXT_ON_PAPER : MAX_TEXT;
  return Math.min(max * rootFontSize(), Math.max(min * rootFontSize(), size));
}

/** Returns the smallest text that is easy to read, in pixels. It is 18 on a projector that is 1280 pixels wide. */
const readableSize = () => (isPrinting() ? 10 : Math.max(14.3, innerWidth / 72));

/**
 * An arrow must not cross a variable, a cell or another thread. That leaves few choices if there is a heap.
 * @param {Plan} plan
 * @param {Layout["widest"]} widest
 * @returns {Layout[]}
 */
function plainLayouts(plan, widest) {
  const hasHeap = plan.slotCount > 0;
  const arrangements = hasHeap ? ["wide", "tall"] : ["wide", "tall", "abreast below", "tall below"];
  const variableColumns = hasHeap || plan.callerWidth > 0 ? 1 : Math.ceil(plan.variableCount / VARIABLES_IN_COLUMN);
  return arrangements.map((arrangement) => {
    return { arrangement, isCompact: false, variableColumns, heapColumns: 1, widest };
  });
}

/**
 * @param {Plan} plan
 * @returns {Layout[]}
 */
function compactLayouts(plan) {
  /** @type {(counts: number[], max: number) => number[]} */
  const upTo = (counts, max) => [...new Set(counts.map((count) => Math.min(count, Math.max(1, max))))];
  return ["wide", "tall", "wide below", "abreast below", "tall below"].flatMap((arrangement) => {
    const heapChoices = upTo(arrangement.includes("below") ? [4, 6, 8] : [1, 2, 4], plan.slotCount);
    return upTo([1, 2, 3], plan.variableCount).flatMap((variableColumns) => {
      const layout = { arrangement, isCompact: true, variableColumns, widest: WIDTHS[WIDTHS.length - 1] };
      return heapChoices.map((heapColumns) => ({ ...layout, heapColumns }));
    });
  });
}

/**
 * Finds the size of text at which a layout fills the stage. The score is that size, unless the layout is too wide.
 * @param {Layout} layout
 * @param {(layout: Layout) => void} draw
 */
function measure(layout, draw) {
  const TRIAL_SIZE = 20, HEIGHT_ON_PAPER = 450;
  const picture = $("picture");
  draw(layout);
  picture.classList.add("measuring");
  picture.style.fontSize = TRIAL_SIZE + "px";
  const byWidth = (TRIAL_SIZE * ($("stage").offsetWidth - 2)) / picture.offsetWidth;
  const height = isPrinting() ? HEIGHT_ON_PAPER : $("stage").offsetHeight - 2;
  const byHeight = (TRIAL_SIZE * height) / picture.offsetHeight;
  const size = Math.min(byWidth, byHeight);
  // Scrolling down is better than scrolling sideways.
  return { layout, size, score: byWidth < MIN_TEXT * rootFontSize() ? byWidth / 100 : size };
}

/**
 * Returns the best layout for all steps of a plan, and the size of its text in pixels.
 * @param {Plan} plan
 * @param {(layout: Layout) => void} draw puts one of those steps in the picture
 */
export function fitMachine(plan, draw) {
  const { name, value } = plan.variables;
  const shownWidth = (/** @type {Layout["widest"]} */ widest) => {
    return Math.min(widest.name, name) + Math.min(widest.value, Math.max(value, plan.cells.value, plan.syncs.value));
  };
  const useful = WIDTHS.filter((widest, i) => i === 0 || shownWidth(widest) < shownWidth(WIDTHS[i - 1]));
  const trials = [];
  for (const layouts of [...useful.map((widest) => plainLayouts(plan, widest)), compactLayouts(plan)]) {
    trials.push(...layouts.map((layout) => measure(layout, draw)));
    if (trials.some((trial) => trial.score >= readableSize())) break;
  }
  // The simpler layouts come first. A later one must be clearly better.
  const best = trials.reduce((best, trial) => (trial.score > best.score * 1.08 ? trial : best));
  return { layout: best.layout, size: Math.floor(clampText(best.size, MIN_TEXT) * 0.98) };
}
