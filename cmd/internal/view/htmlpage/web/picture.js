// Draws the state after a step, as large as its pane allows.
import { drawArrows } from "./arrows.js";
import { $, element, findAll, note, reveal, withVariables } from "./dom.js";
import { drawEquations } from "./equations.js";
import { clampText, fitMachine, MIN_TEXT } from "./fit.js";
import { drawHeap } from "./heap.js";
import { planFor } from "./plan.js";
import { drawFiles, drawSyncs } from "./tables.js";
import { drawThreads, drawVariables } from "./threads.js";
import { hasFailed } from "./trace.js";
import { CHARACTER_WIDTH, drawTree, leastRoomFor, LEVEL_HEIGHT, pathToNext, roomFor } from "./tree.js";
import { titled } from "./values.js";

/**
 * @import {Layout} from "./fit.js"
 * @import {Plan} from "./plan.js"
 * @import {Moment} from "./trace.js"
 * @import {Room} from "./tree.js"
 */

/** The smallest text of a tree, in rem. Text gets smaller only if folding is not enough. */
const MIN_TREE_TEXT = 1.25;

/**
 * Returns one size of text for all trees of a plan, in pixels.
 * @param {Plan} plan
 * @param {Room} room what the pane holds if the text is one pixel high
 */
function fitTrees(plan, room) {
  const sizeFor = (/** @type {Room} */ needed) => Math.min(room.width / needed.width, room.levels / needed.levels);
  const trees = [...plan.trees];
  const whenOpen = Math.min(...trees.map((tree) => sizeFor(roomFor(tree))));
  const whenFolded = Math.min(...trees.map((tree) => sizeFor(leastRoomFor(tree))));
  return Math.floor(Math.min(clampText(whenOpen, MIN_TREE_TEXT), clampText(whenFolded, MIN_TEXT)));
}

/**
 * Makes the nodes of a tree glide from their old places to their new ones.
 * @param {Map<string | undefined, DOMRect>} oldPlaces by the nodes' keys
 */
function animateTree(oldPlaces) {
  if (oldPlaces.size === 0 || matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const timing = { duration: 350, easing: "ease-in-out" };
  for (const node of findAll($("picture"), ".node")) {
    const old = oldPlaces.get(node.dataset.key);
    const now = node.getBoundingClientRect();
    const start = old ? { transform: `translate(${old.x - now.x}px, ${old.y - now.y}px)` } : { opacity: 0 };
    node.animate([{ ...start, offset: 0 }], timing);
  }
  $("picture").querySelector(".tree svg")?.animate({ opacity: [0, 0, 0, 1] }, timing);
}

/**
 * Draws the only SymTable of a program in Limp or While.
 * @param {Moment} moment
 * @param {Plan} plan
 * @param {string} title
 */
function drawMemory({ state, before }, plan, title) {
  return titled("memory", title, drawVariables(state.threads.items[0], before.threads.items[0], plan, 1));
}

/** @param {string} label */
function scrollingPane(label) {
  return Object.assign(element("div", "pane"), { tabIndex: 0, role: "group", ariaLabel: label });
}

export class Picture {
  /** @type {Moment | undefined} */
  #moment;
  /** What was chosen for the latest plan in Toy. @type {{plan: Plan, layout: Layout, size: number} | undefined} */
  #machineFit;
  /** What was chosen for the latest plan in Limp. @type {{plan: Plan, size: number} | undefined} */
  #treeFit;
  /** The keys of the subtrees that the user has opened. @type {Set<string>} */
  #opened = new Set();
  #chosenThread = 0;

  constructor() {
    const fitAgain = () => {
      this.#machineFit = this.#treeFit = undefined;
      this.#redraw();
    };
    new ResizeObserver(fitAgain).observe($("stage"), { box: "border-box" });
    addEventListener("paperchange", fitAgain);
  }

  /** @param {Moment} moment */
  draw(moment) {
    if (moment.trace !== this.#moment?.trace) this.#opened.clear();
    this.#moment = moment;
    this.#chosenThread = 0;
    this.#redraw();
  }

  #redraw() {
    const moment = this.#moment;
    if (!moment || $("stage").offsetWidth === 0) return;
    const plan = planFor(moment.trace, moment.number);
    if (moment.trace.data.lang === "limp") this.#drawLimp(moment, plan);
    else if (moment.trace.data.lang === "while") this.#drawWhile(moment, plan);
    else this.#drawToy(moment, plan);
  }

  /**
   * @param {Moment} moment
   * @param {Plan} plan
   */
  #drawToy(moment, plan) {
    const picture = $("picture");
    const draw = (/** @type {Layout} */ layout) => this.#drawMachine(moment, plan, layout);
    if (this.#machineFit?.plan !== plan) this.#machineFit = { plan, ...fitMachine(plan, draw) };
    draw(this.#machineFit.layout);
    picture.style.fontSize = this.#machineFit.size + "px";
    drawArrows(picture);
    for (const list of findAll(picture, ".thread-buttons")) reveal(list, list.querySelector("[aria-pressed=true]"));
    for (const selector of [".active", ".failed", ".variable.changed", ".cell.changed, .garbage"]) {
      reveal($("stage"), picture.querySelector(selector));
    }
  }

  /**
   * @param {Moment} moment
   * @param {Plan} plan
   * @param {Layout} layout
   */
  #drawMachine(moment, plan, layout) {
    const picture = $("picture");
    const shared = element("div", "shared");
    if (plan.slotCount > 0) shared.append(drawHeap(moment, plan, layout.heapColumns));
    if (plan.syncCount > 0) shared.append(drawSyncs(moment, plan));
    if (plan.fileCount > 0) shared.append(drawFiles(moment, plan));
    const threads = drawThreads(moment, plan, layout, this.#chosenThread, (id) => {
      this.#chosenThread = id;
      this.#redraw();
      findAll(picture, "[aria-pressed=true]")[0]?.focus();
    });
    picture.className = "machine " + layout.arrangement;
    picture.classList.toggle("compact", layout.isCompact);
    withVariables(picture, { "widest-name": layout.widest.name, "widest-value": layout.widest.value });
    picture.replaceChildren(threads, shared);
  }

  /**
   * @param {Moment} moment
   * @param {Plan} plan
   */
  #drawLimp(moment, plan) {
    const picture = $("picture");
    const oldNodes = findAll(picture, ".node");
    const oldPlaces = new Map(oldNodes.map((node) => [node.dataset.key, node.getBoundingClientRect()]));
    const pane = scrollingPane("The syntax tree");
    picture.className = hasFailed(moment) ? "limp has-failed" : "limp";
    picture.style.fontSize = "";
    picture.replaceChildren(titled("main-part", "Syntax tree", pane), drawMemory(moment, plan, "Memory"));

    const width = (pane.clientWidth - 2) / CHARACTER_WIDTH;
    const height = (pane.clientHeight - 2) / LEVEL_HEIGHT;
    if (this.#treeFit?.plan !== plan) {
      this.#treeFit = { plan, size: fitTrees(plan, { width, levels: height }) };
      oldPlaces.clear();
    }
    const { size } = this.#treeFit;
    const root = moment.state.tree;
    pane.style.fontSize = size + "px";
    if (!root) return pane.append(note("The whole tree has been removed."));
    const room = { width: width / size, levels: height / size };
    pane.append(drawTree(root, room, this.#opened, () => this.#redraw(), pathToNext(root)));
    reveal(pane, pane.querySelector(".node.next"));
    animateTree(oldPlaces);
  }

  /**
   * @param {Moment} moment
   * @param {Plan} plan
   */
  #drawWhile(moment, plan) {
    const picture = $("picture");
    const pane = scrollingPane("The equations");
    pane.append(...drawEquations(moment));
    picture.className = "while";
    picture.style.fontSize = "";
    picture.replaceChildren(drawMemory(moment, plan, "Valuation"), titled("main-part", "Equations", pane));
    pane.scrollTop = pane.scrollHeight;
  }
}
