// Joins a field for text to the workspace, in both directions.

/** @import {Extent} from "./workspace.js" */

/**
 * Gives a field a value. If it has that value already, its caret stays.
 * @param {Element} node
 * @param {string} value
 */
export function showValue(node, value) {
  const input = /** @type {HTMLInputElement} */ (node);
  if (input.value !== value) input.value = value;
}

/**
 * Calls a function after each edit in a field.
 * @param {HTMLInputElement} input
 * @param {(text: string, extent: Extent, event: InputEvent) => void} edited
 */
export function onEdit(input, edited) {
  let length = 0;
  let selected = 0;
  input.onbeforeinput = () => {
    length = input.value.length;
    selected = (input.selectionEnd ?? 0) - (input.selectionStart ?? 0);
  };
  input.oninput = (event) => {
    const removed = Math.max(selected, length - input.value.length);
    const extent = { length, removed, added: input.value.length - length + removed };
    edited(input.value, extent, /** @type {InputEvent} */ (event));
  };
}
