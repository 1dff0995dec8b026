// Draws the state after a step, as large as its pane allows.
import { drawArrows } from "./arrows.js";
import { $, element, findAll, note, reveal, rootFontSize } from "./dom.js";
import { drawEquations } from "./equations.js";
import { drawHeap } from "./heap.js";
import { planFor } from "./plan.js";
import { drawFiles, drawSyncs } from "./tables.js";
import { drawThreads, drawVariables } from "./threads.js";
import { hasFailed } from "./trace.js";
import { CHARACTER_WIDTH, drawTree, LEVEL_HEIGHT, pathToNext, roomFor } from "./tree.js";
import { titled } from "./values.js";

/**
 * @import {Plan} from "./plan.js"
 * @import {Moment} from "./trace.js"
 */

/** The limits on the size of the picture's text, in rem. A picture that needs smaller text scrolls. */
const MIN_TEXT = 0.9, MIN_TREE_TEXT = 1.1, MAX_TEXT = 2.1;

/** @type {(size: number, min: number) => number} */
const clampText = (size, min) => Math.max(min * rootFontSize(), Math.min(MAX_TEXT * rootFontSize(), size));

/**
 * Tries each arrangement of picture.css, and returns the one that allows the largest text.
 * @param {string[]} arrangements
 */
function bestArrangement(arrangements) {
  const TRIAL_SIZE = 20;
  const picture = $("picture");
  const room = { width: $("stage").offsetWidth - 2, height: $("stage").offsetHeight - 2 };
  const trials = arrangements.map((arrangement) => {
    picture.className = "machine measuring " + arrangement;
    picture.style.fontSize = TRIAL_SIZE + "px";
    const byWidth = (TRIAL_SIZE * room.width) / picture.offsetWidth;
    const byHeight = (TRIAL_SIZE * room.height) / picture.offsetHeight;
    // Scrolling down is better than scrolling sideways.
    const score = byWidth < MIN_TEXT * rootFontSize() ? byWidth / 100 : Math.min(byWidth, byHeight);
    return { arrangement, score, size: Math.floor(clampText(Math.min(byWidth, byHeight), MIN_TEXT) * 0.98) };
  });
  return trials.reduce((best, trial) => (trial.score > best.score * 1.1 ? trial : best));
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
  return titled("memory", title, drawVariables(state.threads.items[0], before.threads.items[0], plan));
}

/** @param {string} label */
function scrollingPane(label) {
  return Object.assign(element("div", "pane"), { tabIndex: 0, role: "group", ariaLabel: label });
}

export class Picture {
  /** @type {Moment | undefined} */
  #moment;
  /** The size that was chosen for a plan. @type {{plan: Plan, arrangement: string, size: number} | undefined} */
  #fit;
  /** The keys of the subtrees that the user has opened. @type {Set<string>} */
  #opened = new Set();
  #chosenThread = 0;

  constructor() {
    const observer = new ResizeObserver(() => {
      this.#fit = undefined;
      this.#redraw();
    });
    observer.observe($("stage"), { box: "border-box" });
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
    const shared = element("div", "shared");
    if (plan.slotCount > 0) shared.append(drawHeap(moment, plan));
    if (plan.syncCount > 0) shared.append(drawSyncs(moment, plan));
    if (plan.fileCount > 0) shared.append(drawFiles(moment, plan));
    const threads = drawThreads(moment, plan, this.#chosenThread, (id) => {
      this.#chosenThread = id;
      this.#redraw();
      findAll(picture, "[aria-pressed=true]")[0]?.focus();
    });
    picture.replaceChildren(threads, shared);
    if (this.#fit?.plan !== plan) {
      // An arrow must not cross another thread, so threads stand side by side only if there is no heap.
      const withoutHeap = plan.slotCount === 0 ? ["abreast", "stacked"] : [];
      this.#fit = { plan, ...bestArrangement(["wide", "tall", ...withoutHeap]) };
    }
    picture.className = "machine " + this.#fit.arrangement;
    picture.style.fontSize = this.#fit.size + "px";
    drawArrows(picture);
    for (const list of findAll(picture, ".thread-buttons")) reveal(list, list.querySelector("[aria-pressed=true]"));
    for (const selector of [".active", ".failed", ".variable.changed", ".cell.changed, .garbage"]) {
      reveal($("stage"), picture.querySelector(selector));
    }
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
    if (this.#fit?.plan !== plan) {
      const sizes = [...plan.trees].map((tree) => roomFor(tree)).flatMap((r) => [width / r.width, height / r.levels]);
      this.#fit = { plan, arrangement: "", size: Math.floor(clampText(Math.min(...sizes), MIN_TREE_TEXT)) };
      oldPlaces.clear();
    }
    const { size } = this.#fit;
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
