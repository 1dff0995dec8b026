// Small helpers for building the page. Whatever comes from a program enters the page as text, never as markup.

/** @param {string} id */
export const $ = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id of an input, a select or a textarea */
export const field = (id) => /** @type {HTMLInputElement} */ ($(id));

/**
 * @param {ParentNode} parent
 * @param {string} selector
 */
export const findAll = (parent, selector) => /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

/**
 * @param {string} tag of an SVG element
 * @param {Record<string, string | number>} attributes
 */
export function shape(tag, attributes) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  return node;
}

/**
 * @param {string} label
 * @param {() => void} action
 */
export function button(label, action, className = "") {
  const node = element("button", className, label);
  node.onclick = action;
  return node;
}

/** @param {string} text */
export const note = (text) => element("div", "note", text);

/** @param {number} number */
export const withCommas = (number) => number.toLocaleString("en");

/**
 * Returns a text such as "1 step" or "2,000 steps".
 * @param {number} number
 * @param {string} noun
 */
export const counted = (number, noun) => `${withCommas(number)} ${noun}${number === 1 ? "" : "s"}`;

/**
 * Shows a text in an element, or hides the element if the text is empty.
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  $(id).textContent = text;
  $(id).hidden = !text;
}

/**
 * Sets CSS variables on a node, and returns the node.
 * @param {HTMLElement} node
 * @param {Record<string, number>} variables their names without "--"
 */
export function withVariables(node, variables) {
  for (const [name, value] of Object.entries(variables)) node.style.setProperty("--" + name, String(value));
  return node;
}

/** Returns the size of the page's ordinary text, in pixels. */
export const rootFontSize = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

/**
 * Scrolls a box, and nothing else, so that a node in it can be seen.
 * @param {HTMLElement} box
 * @param {Element | null | undefined} node
 */
export function reveal(box, node) {
  if (!node) return;
  const outer = box.getBoundingClientRect();
  const inner = node.getBoundingClientRect();
  const margin = Math.min(30, outer.height / 8);
  /** @type {(before: number, after: number) => number} */
  const distance = (before, after) => (before < 0 ? before : Math.max(0, Math.min(before, after)));
  box.scrollTop += distance(inner.top - margin - outer.top, inner.bottom + margin - outer.bottom);
  box.scrollLeft += distance(inner.left - outer.left, inner.right - outer.right);
}

/**
 * Returns what action does, or nothing if the browser allows no storage or has no room.
 * @template T
 * @param {() => T} action
 */
export function tryStorage(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/**
 * Decodes base 85, whose digits go from "!" to "u". Five digits stand for four bytes. A shorter group at the end has
 * one byte less than it has digits.
 * @param {string} text
 */
function decodeBase85(text) {
  const digits = text.replaceAll("v", "<") + "uuuu";
  const bytes = new DataView(new ArrayBuffer(4 * Math.ceil(text.length / 5)));
  for (let group = 0; 5 * group < text.length; group++) {
    let number = 0;
    for (let i = 0; i < 5; i++) number = 85 * number + digits.charCodeAt(5 * group + i) - 33;
    bytes.setUint32(4 * group, number);
  }
  return new Uint8Array(bytes.buffer, 0, Math.floor((4 * text.length) / 5));
}

/**
 * Unpacks an element that DataElement in page.go has written.
 * @param {string} id
 */
export function readData(id) {
  const bytes = decodeBase85($(id).textContent ?? "");
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}
