// Draws the small parts that several pictures share: a named value, a titled part, a problem.
import { counted, element, note, withVariables } from "./dom.js";

/** @import {Binding, List, Problem} from "./trace.js" */

/**
 * Returns a value as it is shown. An empty string would be invisible, so it gets quotes.
 * @param {string} value
 */
export const visibleText = (value) => (value.trim() ? value : `"${value}"`);

/**
 * Draws a name and its value.
 * @param {"variable" | "cell"} kind
 * @param {Binding} binding
 */
export function drawBinding(kind, { name, value, refers }) {
  const box = element("span", "value", element("span", "text", visibleText(value)));
  const node = element("div", kind, element("span", "name", name), box);
  node.title = `${name} → ${visibleText(value)}`;
  if (refers) box.dataset.refers = String(refers);
  if (kind === "cell") node.dataset.address = name;
  return node;
}

/**
 * Draws a name and its value, and marks it if it is new or has changed.
 * @param {"variable" | "cell"} kind
 * @param {Binding} binding
 * @param {Binding[]} before
 */
export function drawChange(kind, binding, before) {
  const node = drawBinding(kind, binding);
  const old = before.find((other) => other.name === binding.name);
  node.classList.toggle("changed", old?.value !== binding.value);
  if (old && old.value !== binding.value) addTag(node, "was " + visibleText(old.value));
  return node;
}

/**
 * Puts a small label on the value's box.
 * @param {HTMLElement} node from drawBinding
 * @param {string} text
 */
export function addTag(node, text) {
  node.querySelector(".value")?.append(element("span", "tag", text));
}

/**
 * Gives the bindings in a node columns of the same width. The style sheet may set a limit to that width.
 * @param {HTMLElement} node
 * @param {{name: number, value: number}} widths in characters
 */
export const withColumns = (node, { name, value }) => withVariables(node, { names: name, values: value });

/**
 * @param {string} className
 * @param {string} title
 * @param {...(Node | string)} children
 */
export function titled(className, title, ...children) {
  return element("div", "part " + className, element("h2", "", title), ...children);
}

/**
 * Returns a note about the items that a list leaves out, or nothing.
 * @param {List<unknown>} list
 * @param {string} noun
 */
export const moreNote = (list, noun) => (list.more ? [note("… " + counted(list.more, "more " + noun))] : []);

/** @param {Problem} problem */
export function drawProblem({ severity, span, message, notes, hint, quote }) {
  const title = (severity === "warning" ? "Warning" : "Error") + (span[0] ? ` on line ${span[0]}:` : ":");
  return element("div", "problem " + severity,
    element("div", "message", element("strong", "place", title), " ", message),
    quote ? element("code", "quote", quote.before, element("mark", "", quote.marked || " "), quote.after) : "",
    ...notes.map((text) => element("div", "detail", text)),
    hint ? element("div", "hint", "Hint: " + hint) : "");
}
