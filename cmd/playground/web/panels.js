// The panels under the editor: Output, Inputs and Races.
import { $, findAll } from "../../internal/view/htmlpage/web/dom.js";

/** @param {string} name such as "output" */
export function showPanel(name) {
  for (const tab of findAll($("drawer-tabs"), "button")) tab.ariaPressed = String(tab.dataset.panel === name);
  for (const panel of findAll($("drawer"), "section")) panel.hidden = panel.id !== "panel-" + name;
}

export function setUpPanels() {
  for (const tab of findAll($("drawer-tabs"), "button")) tab.onclick = () => showPanel(tab.dataset.panel ?? "");
  showPanel("output");
}
