// Shows a short message at the top of the page.
import { $, setText } from "../../internal/view/htmlpage/web/dom.js";
import { Stopped } from "./engine.js";

const NOTICE_MILLISECONDS = 6000;

/** @param {string} text */
export function notify(text) {
  setText("notice", text);
  setTimeout(() => {
    if ($("notice").textContent === text) setText("notice", "");
  }, NOTICE_MILLISECONDS);
}

/** @param {unknown} error of a request; nothing is shown if it was stopped on purpose */
export function notifyError(error) {
  if (!(error instanceof Stopped)) notify(/** @type {Error} */ (error).message);
}

/** @param {string} text */
export function asSentence(text) {
  const capitalised = text.charAt(0).toUpperCase() + text.slice(1);
  return /[.!?]$/.test(text) ? capitalised : capitalised + ".";
}
