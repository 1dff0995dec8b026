// Draws the views Tokens and Syntax tree.
import { $, counted, element, note, rootFontSize } from "./dom.js";
import { lengthOf } from "./trace.js";
import { CHARACTER_WIDTH, drawTree, LEVEL_HEIGHT, roomFor } from "./tree.js";
import { moreNote } from "./values.js";

/**
 * @import {List, TreeNode} from "./trace.js"
 * @typedef {{line: number, kind: string, text: string}} Token
 * @typedef {{tokens: List<Token>, trees: List<TreeNode>}} Syntax
 */

/** @param {Token} token */
function drawToken({ kind, text }) {
  const label = element("span", "token-" + kind, text || "↵");
  return element("span", "token", label, element("span", "kind", text ? kind : "line end"));
}

/** @param {List<Token>} tokens */
function drawTokens(tokens) {
  /** @type {Map<number, HTMLElement>} */
  const rows = new Map();
  for (const token of tokens.items) {
    const row = rows.get(token.line) ?? element("div", "");
    row.append(drawToken(token));
    rows.set(token.line, row);
  }
  const lines = [...rows].map(([line, row]) => element("div", "token-line", element("span", "number", `${line}`), row));
  const count = counted(lengthOf(tokens), "token");
  const summary = `The scanner cuts the program into ${count}. It drops spaces and comments.`;
  $("view-tokens").replaceChildren(element("p", "lead", summary), ...lines, ...moreNote(tokens, "token"));
}

/**
 * Draws a tree that is at most as wide as the view, unless the user opens more of it.
 * @param {TreeNode} root
 * @param {boolean} isAlone
 */
function drawTreeCard(root, isAlone) {
  const MAX_LEVELS = 16;
  const rem = rootFontSize();
  const width = ($("view-syntax").clientWidth - 5 * rem) / CHARACTER_WIDTH;
  const height = ($("view-syntax").clientHeight - 9 * rem) / LEVEL_HEIGHT;
  const needed = roomFor(root);
  const fitting = Math.min(width / needed.width, height / needed.levels, 1.8 * rem);
  const size = isAlone ? Math.max(rem, fitting) : Math.min(1.2 * rem, Math.max(rem, width / needed.width));
  const card = Object.assign(element("div", "tree-card"), { tabIndex: 0 });
  card.style.fontSize = size + "px";
  /** @type {Set<string>} */
  const opened = new Set();
  const redraw = () => {
    const tree = drawTree(root, { width: width / size, levels: MAX_LEVELS }, opened, redraw);
    card.replaceChildren(isAlone ? "" : note("line " + root.span[0]), tree);
  };
  redraw();
  return card;
}

/** @param {Syntax} syntax */
function summaryOf({ tokens, trees }) {
  if (tokens.items.length === 0) return "The program is empty, so it has no tree.";
  if (trees.items.length === 0) return "There is no tree, because the parser could not read the program.";
  if (trees.items.length === 1) return "The parser builds this tree from the tokens.";
  return `The program is a sequence of ${counted(lengthOf(trees), "part")}. The parser builds a tree for each.`;
}

/** @param {Syntax} syntax */
function drawTrees(syntax) {
  const { trees } = syntax;
  const forest = element("div", "forest", ...trees.items.map((tree) => drawTreeCard(tree, trees.items.length === 1)));
  const hint = forest.querySelector("button") ? " Click a dashed box to open it." : "";
  $("view-syntax").replaceChildren(element("p", "lead", summaryOf(syntax) + hint), forest, ...moreNote(trees, "part"));
}

/**
 * Fills the view Tokens or Syntax tree, if one of them is shown.
 * @param {Syntax} syntax
 */
export function drawSyntax(syntax) {
  if (!$("view-tokens").hidden) drawTokens(syntax.tokens);
  if (!$("view-syntax").hidden) drawTrees(syntax);
}
