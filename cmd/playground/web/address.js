// Joins the workspace to the address bar: it opens and copies links, and follows the buttons Back and Forward.
//
// Each entry in the browser's history is a "visit" with a name of its own. The workspace knows what was done in each.
import { $, withCommas } from "../../internal/view/htmlpage/web/dom.js";
import { randomName } from "./drafts.js";
import { fromLink, toLink } from "./fragment.js";
import { notify } from "./notice.js";

/** @import {Workspace} from "./workspace.js" */

/** In characters. Mail and chat programs may cut a long link, and Firefox opens none of more than 1 MiB. */
const LONG_LINK = 8000, MAX_LINK = 1_000_000;

const pageAddress = () => location.href.split("#")[0];

function isReload() {
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  return navigation?.type === "reload";
}

export class Address {
  /**
   * Whether a new address is the cause of the workspace's change. After any other change, a link in the address bar is
   * out of date.
   */
  #isArriving = false;
  #workspace;

  /** @param {Workspace} workspace */
  constructor(workspace) {
    this.#workspace = workspace;
    $("do-link").onclick = () => this.#copyLink();
    addEventListener("popstate", () => this.#arrive(false));
    workspace.listen(({ sheet, before, cause }) => {
      const isEdited = before && sheet !== before && cause !== "result";
      if (isEdited && location.hash && !this.#isArriving) this.#show(pageAddress());
    });
  }

  /** Opens what the address stands for when the page loads. */
  follow() {
    this.#arrive(isReload());
  }

  /** @param {boolean} isReload */
  #arrive(isReload) {
    const workspace = this.#workspace;
    const visit = history.state?.visit;
    const link = fromLink(location.hash);
    this.#isArriving = true;
    if (visit && workspace.knows(visit)) workspace.returnTo(visit, isReload);
    else if (link) workspace.openLink(link.sheet, link.place, randomName());
    this.#isArriving = false;
    this.#show(location.href);
  }

  /** @param {string} address */
  #show(address) {
    history.replaceState({ visit: this.#workspace.visit }, "", address);
  }

  async #copyLink() {
    const link = pageAddress() + toLink(this.#workspace.sheet, this.#workspace.place);
    const size = `${withCommas(link.length)} characters`;
    if (link.length > MAX_LINK) {
      return notify(`No link was made. It would have ${size}, which is too long to open. Send the files instead.`);
    }
    this.#show(link);
    const isCopied = await navigator.clipboard?.writeText(link).then(() => true, () => false);
    const done = isCopied ? "The link is copied. It is also in the address bar." : "The link is in the address bar.";
    notify(link.length > LONG_LINK ? `${done} It has ${size}, so it may be too long for mail or chat.` : done);
  }
}
