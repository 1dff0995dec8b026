// Whatever comes from a program enters the page through these, as text and never as markup.

/** @param {string} id */
export const $ = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id of an input, a select or a textarea */
export const field = (id) => /** @type {HTMLInputElement} */ ($(id));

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
 * @param {string} label
 * @param {() => void} action
 */
export const button = (label, action) => Object.assign(element("button", "", label), { onclick: action });

/** @param {string} text */
export const note = (text) => element("div", "note", text);

/** @param {HTMLElement[]} nodes */
export const orEmpty = (nodes) => (nodes.length ? nodes : [note("empty")]);

/**
 * Shows a text in an element, or hides the element if there is none.
 * @param {string} id
 * @param {string} text
 */
export function say(id, text) {
  const quotes = (/** @type {string} */ line) => /^ +\d* \| /.test(line); // wrapped, a source line would part from its carets
  $(id).replaceChildren(...text.split(/(?<=\n)/).map((line) => (quotes(line) ? element("span", "quoted", line) : line)));
  $(id).hidden = !text;
}

/**
 * Scrolls a box, and nothing else, so that a node in it can be seen.
 * @param {HTMLElement} box
 * @param {Element | null | undefined} node
 */
export function reveal(box, node) {
  if (!node) return;
  const outer = box.getBoundingClientRect(), inner = node.getBoundingClientRect(), margin = Math.min(40, outer.height / 6);
  const above = inner.top - margin - outer.top, below = inner.bottom + margin - outer.bottom;
  if (above < 0) box.scrollTop += above;
  else if (below > 0) box.scrollTop += Math.min(above, below);
}
