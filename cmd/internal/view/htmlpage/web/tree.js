// Draws a syntax tree. Widths are in characters of the tree's font, and heights are in levels.
//
// The layout puts each subtree as close to its left neighbour as their outlines allow, and a parent above the
// middle of its children. If a tree does not fit, some subtrees are folded. A folded subtree is
// one box with its text, such as "x := x - 1". A click on such a box opens it.
import { button, element, shape, withVariables } from "./dom.js";

/** @import {TreeNode} from "./trace.js" */

/**
 * A subtree with its layout. Its outline is, for each level, how far it reaches left and right of its root.
 * @typedef {object} Placed
 * @property {TreeNode} node
 * @property {string} label
 * @property {boolean} isFolded
 * @property {number} offset from its parent
 * @property {Placed[]} children
 * @property {number[]} left
 * @property {number[]} right
 */

/** @typedef {{width: number, levels: number}} Room */

/** The width of a character and the height of a level, in em. */
export const CHARACTER_WIDTH = 0.61, LEVEL_HEIGHT = 2.5;

const NODE_PADDING = 2, NODE_GAP = 0.8, FOLDED_WIDTH = 16;

/** @param {string} text */
const shortened = (text) => (text.length > FOLDED_WIDTH ? text.slice(0, FOLDED_WIDTH - 1) + "…" : text);

/**
 * @param {TreeNode} node
 * @param {Set<TreeNode>} folded
 * @returns {Placed}
 */
function place(node, folded) {
  const isFolded = node.excerpt !== undefined && (folded.has(node) || !node.children);
  const label = isFolded ? shortened(node.excerpt ?? "") : node.label;
  const children = isFolded ? [] : (node.children ?? []).map((child) => place(child, folded));
  /** @type {number[]} */
  const left = [];
  /** @type {number[]} */
  const right = [];
  for (const child of children) {
    const overlaps = child.left.slice(0, right.length).map((edge, level) => right[level] + NODE_GAP - edge);
    child.offset = Math.max(0, ...overlaps);
    child.left.forEach((edge, level) => (left[level] ??= edge + child.offset));
    child.right.forEach((edge, level) => (right[level] = edge + child.offset));
  }
  const middle = (children.at(-1)?.offset ?? 0) / 2;
  for (const child of children) child.offset -= middle;
  const half = (label.length + NODE_PADDING) / 2;
  return {
    node, label, isFolded, children, offset: 0,
    left: [-half, ...left.map((edge) => edge - middle)],
    right: [half, ...right.map((edge) => edge - middle)],
  };
}

/**
 * Returns the room that a tree takes.
 * @param {TreeNode} root
 * @param {Set<TreeNode>} folded
 * @returns {Room}
 */
export function roomFor(root, folded = new Set()) {
  const { left, right } = place(root, folded);
  return { width: Math.max(...right) - Math.min(...left), levels: left.length };
}

/**
 * @param {TreeNode} node
 * @returns {TreeNode[]}
 */
const preorder = (node) => [node, ...(node.children ?? []).flatMap(preorder)];

/**
 * Returns the nodes from the root of a Limp tree down to the statement that runs next.
 * @param {TreeNode} root
 * @returns {TreeNode[]}
 */
export function pathToNext(root) {
  return root.label === ";" && root.children ? [root, ...pathToNext(root.children[0])] : [root];
}

/**
 * Returns the room that a Limp tree takes if only the way to its next statement is open.
 * @param {TreeNode} root
 */
export function leastRoomFor(root) {
  const path = pathToNext(root);
  return roomFor(root, new Set(preorder(root).filter((node) => node.children && !path.includes(node))));
}

/**
 * Chooses the subtrees to fold. It folds from the end of the program backwards, until the tree fits.
 * Then it opens again, from the start, each subtree for which there is room after all.
 * @param {TreeNode} root
 * @param {Room} room
 * @param {(node: TreeNode) => boolean} mustStayOpen
 */
function chooseFolds(root, room, mustStayOpen) {
  const candidates = preorder(root).filter((node) => node.children && node !== root && !mustStayOpen(node));
  /** @type {Set<TreeNode>} */
  const folded = new Set();
  const fits = (/** @type {Room} */ limit) => {
    const needed = roomFor(root, folded);
    return needed.width <= limit.width && needed.levels <= limit.levels;
  };
  for (const node of candidates.toReversed()) {
    if (fits(room)) break;
    folded.add(node);
  }
  const smallest = roomFor(root, folded);
  const limit = { width: Math.max(room.width, smallest.width), levels: Math.max(room.levels, smallest.levels) };
  for (const node of candidates) {
    if (folded.delete(node) && !fits(limit)) folded.add(node);
  }
  return folded;
}

/**
 * Returns a name for each node that stays the same while Limp's tree is rewritten.
 * The body of a loop can be in the tree twice, so a name includes the loops around the node.
 * @param {TreeNode} node
 * @param {string} loops
 * @param {Map<TreeNode, string>} keys
 */
function nodeKeys(node, loops = "", keys = new Map()) {
  const anchor = node.label === ";" ? (node.children?.[1] ?? node) : node; // A ";" loses its left part.
  const key = loops + node.label + anchor.span.join();
  keys.set(node, key);
  for (const child of node.children ?? []) nodeKeys(child, node.label === "while" ? key : loops, keys);
  return keys;
}

/**
 * @param {Placed} placed
 * @param {() => void} open
 */
function drawNode({ node, label, isFolded }, open) {
  if (isFolded) {
    const box = node.children ? button(label, open, "node folded") : element("span", "node folded", label);
    box.title = node.excerpt ?? "";
    return box;
  }
  const kind = node.children ? "inner" : /^-?\d/.test(label) ? "leaf number" : "leaf";
  return element("span", "node " + kind, label);
}

/**
 * Draws a tree in about the given room.
 * @param {TreeNode} root
 * @param {Room} room
 * @param {Set<string>} opened the keys of the nodes that the user has opened; a click adds to it
 * @param {() => void} redraw is called after such a click
 * @param {TreeNode[]} path to the statement that runs next, which is marked
 */
export function drawTree(root, room, opened, redraw, path = []) {
  const keys = nodeKeys(root);
  const keyOf = (/** @type {TreeNode} */ node) => keys.get(node) ?? "";
  const isOpened = (/** @type {TreeNode} */ node) => opened.has(keyOf(node));
  const folded = chooseFolds(root, room, (node) => path.includes(node) || preorder(node).some(isOpened));
  const placedRoot = place(root, folded);
  const next = new Set(path.slice(-1).flatMap(preorder));
  const rootX = -Math.min(...placedRoot.left);
  const width = rootX + Math.max(...placedRoot.right);
  const levels = placedRoot.left.length;
  const edges = shape("svg", { viewBox: `0 0 ${width} ${levels}`, preserveAspectRatio: "none", "aria-hidden": "true" });
  const tree = withVariables(element("div", "tree", edges), { width, levels });

  /** @type {(placed: Placed, x: number, level: number) => void} */
  const add = (placed, x, level) => {
    const box = drawNode(placed, () => {
      opened.add(keyOf(placed.node));
      redraw();
    });
    box.dataset.key = keyOf(placed.node);
    box.classList.toggle("next", next.has(placed.node));
    tree.append(withVariables(box, { x, level, width: placed.label.length + NODE_PADDING }));
    for (const child of placed.children) {
      const line = { x1: x, y1: level + 0.5, x2: x + child.offset, y2: level + 1.5 };
      edges.append(shape("line", { ...line, class: next.has(placed.node) ? "next" : "" }));
      add(child, x + child.offset, level + 1);
    }
  };
  add(placedRoot, rootX, 0);
  return tree;
}
