// Draws the heap as a grid of cells. Each cell stays in the slot that the plan gives it.
import { element, note, withVariables } from "./dom.js";
import { addTag, drawBinding, drawChange, moreNote, titled, withColumns } from "./values.js";

/**
 * @import {Plan} from "./plan.js"
 * @import {Binding, Moment} from "./trace.js"
 */

/** @param {Binding} cell */
function drawGarbage(cell) {
  const node = drawBinding("cell", cell);
  node.classList.add("garbage");
  addTag(node, "garbage");
  return node;
}

/**
 * @param {Moment} moment
 * @param {Plan} plan
 * @param {number} columns
 */
export function drawHeap({ step, state, before }, plan, columns) {
  const rows = Math.ceil(plan.slotCount / columns);
  const cells = [
    ...state.heap.items.map((cell) => drawChange("cell", cell, before.heap.items)),
    ...(step.freed ?? []).map(drawGarbage),
  ];
  for (const cell of cells) {
    const slot = plan.slots.get(cell.dataset.address ?? "") ?? 0;
    cell.style.gridArea = `${Math.floor(slot / columns) + 1} / ${(slot % columns) + 1}`;
  }
  const grid = withVariables(element("div", "cells", ...cells), { rows, columns });
  if (cells.length === 0) grid.append(note("empty"));
  return titled("heap", "Heap", withColumns(grid, plan.cells), ...moreNote(state.heap, "cell"));
}
