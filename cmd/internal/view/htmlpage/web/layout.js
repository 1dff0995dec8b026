// The frame of the page: its tabs, its panes and its colours. A small screen shows one pane at a time.
import { $, findAll, tryStorage, withVariables } from "./dom.js";

/** Returns the name of the view that is shown, such as "steps". */
export const currentView = () => document.body.dataset.view;

/**
 * Shows a view, and sends the event "viewchange" to the window.
 * @param {string} name
 */
export function showView(name) {
  document.body.dataset.view = name;
  for (const tab of findAll($("tabs"), "button")) tab.ariaPressed = String(tab.dataset.view === name);
  for (const view of findAll($("views"), ":scope > section")) view.hidden = view.id !== "view-" + name;
  dispatchEvent(new Event("viewchange"));
}

/** Reports whether the screen is so small that the program has a tab of its own. */
export const isSmallScreen = () => !$("splitter").checkVisibility();

/**
 * Lets the user drag a bar between two panes, or move it with the arrow keys.
 * The bar's place in percent is the CSS variable --split of its parent.
 * @param {HTMLElement} bar
 * @param {"vertical" | "horizontal"} orientation of the bar
 * @param {number} percent at first
 */
export function makeSplitter(bar, orientation, percent) {
  const MIN = 15, MAX = 85, KEY_STEP = 3;
  const parent = /** @type {HTMLElement} */ (bar.parentElement);
  const moveTo = (/** @type {number} */ wanted) => {
    percent = Math.round(Math.max(MIN, Math.min(MAX, wanted)) * 10) / 10;
    parent.style.setProperty("--split", percent + "%");
    bar.ariaValueNow = String(percent);
  };
  Object.assign(bar, { role: "separator", tabIndex: 0, ariaOrientation: orientation });
  bar.onpointerdown = (event) => bar.setPointerCapture(event.pointerId);
  bar.onpointermove = (event) => {
    if (!bar.hasPointerCapture(event.pointerId)) return;
    const box = parent.getBoundingClientRect();
    const share = orientation === "vertical" ? (event.x - box.left) / box.width : (event.y - box.top) / box.height;
    moveTo(100 * share);
  };
  bar.onkeydown = (event) => {
    const direction = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (!direction) return;
    event.stopPropagation();
    moveTo(percent + direction * KEY_STEP);
  };
  moveTo(percent);
}

/**
 * Tells the style sheet how long and wide a program is, so that a small program gets large text.
 * @param {string[]} lines
 */
export function fitProgram(lines) {
  const COMMENT_WIDTH = 0.7; // of a character in a comment, compared with one in code
  const widthOf = (/** @type {string} */ line) => {
    const code = line.split("//")[0];
    return code.length + (line.length - code.length) * COMMENT_WIDTH;
  };
  const longest = lines.reduce((width, line) => Math.max(width, widthOf(line)), 0);
  withVariables($("side"), { lines: lines.length, longest });
}

/** Makes the button ◐ switch between light and dark. The browser remembers the choice, if it can. */
function setUpTheme() {
  const KEY = "toy.theme";
  const style = document.documentElement.style;
  style.colorScheme = tryStorage(() => localStorage.getItem(KEY)) ?? "";
  $("theme").onclick = () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    style.colorScheme = (style.colorScheme || system) === "dark" ? "light" : "dark";
    tryStorage(() => localStorage.setItem(KEY, style.colorScheme));
  };
}

export const isPrinting = () => document.documentElement.classList.contains("printing");

/** Gives the page its layout for paper while it is printed. Each switch sends the event "paperchange" to the window. */
function setUpPrinting() {
  const setPrinting = (/** @type {boolean} */ wanted) => {
    if (isPrinting() === wanted) return;
    document.documentElement.classList.toggle("printing", wanted);
    dispatchEvent(new Event("paperchange"));
  };
  addEventListener("beforeprint", () => setPrinting(true));
  addEventListener("afterprint", () => setPrinting(false));
  matchMedia("print").onchange = (event) => setPrinting(event.matches);
}

/** Moves the page's own markup to its places, and makes the frame work. Call it before anything else. */
export function setUpLayout() {
  for (const template of document.querySelectorAll("template")) {
    $(template.dataset.into ?? "").append(template.content);
  }
  for (const tab of findAll($("tabs"), "button")) tab.onclick = () => showView(tab.dataset.view ?? "");
  setUpTheme();
  setUpPrinting();
  makeSplitter($("splitter"), "vertical", 36);
  addEventListener("resize", () => {
    if (currentView() === "program" && !isSmallScreen()) showView("steps");
  });
  showView("steps");
}
