// The buttons and keys for Undo and Redo, and the warning about work that is not saved.
import { $, setText } from "../../internal/view/htmlpage/web/dom.js";
import { notify } from "./notice.js";

/** @import {Workspace} from "./workspace.js" */

const NOT_SAVED = "This browser cannot save your work. Use Copy link to keep it, or delete some of My programs.";

const COMMANDS = /** @type {const} */ ([
  { direction: -1, id: "do-undo", name: "Undo", past: "Undone", keys: "Ctrl+Z", inputType: "historyUndo" },
  { direction: 1, id: "do-redo", name: "Redo", past: "Done again", keys: "Ctrl+Y", inputType: "historyRedo" },
]);

/** @param {KeyboardEvent} event */
function commandForKey(event) {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  // A keyboard for another alphabet has no "z", but its key in that place undoes too.
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.replace("Key", "").toLowerCase();
  if (letter === "z") return COMMANDS[event.shiftKey ? 1 : 0];
  return letter === "y" && event.ctrlKey ? COMMANDS[1] : undefined;
}

/** @param {Workspace} workspace */
export function setUpUndo(workspace) {
  /** @type {(event: Event, command: typeof COMMANDS[number] | undefined) => void} */
  const obey = (event, command) => {
    if (!command || document.querySelector("dialog[open]:not(#drafts)")) return;
    event.preventDefault(); // A field's own undo would know only its own text.
    const action = workspace.actionTowards(command.direction);
    workspace.travel(command.direction);
    if (action && action !== "typing in the program") notify(`${command.past}: ${action}.`);
  };
  for (const command of COMMANDS) $(command.id).onclick = (event) => obey(event, command);
  addEventListener("keydown", (event) => obey(event, commandForKey(event)), { capture: true });
  addEventListener("beforeinput", (event) => {
    obey(event, COMMANDS.find((command) => command.inputType === event.inputType));
  }, { capture: true });
  addEventListener("beforeunload", (event) => {
    if (!workspace.isSaved) event.preventDefault();
  });

  workspace.listen(() => {
    setText("unsaved", workspace.isSaved ? "" : NOT_SAVED);
    for (const { direction, id, name, keys } of COMMANDS) {
      const action = workspace.actionTowards(direction);
      $(id).ariaDisabled = String(!action);
      $(id).title = action ? `${name} ${action} (${keys})` : `There is nothing to ${name.toLowerCase()}`;
    }
  });
}
