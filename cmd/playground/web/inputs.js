// The box for the language, and the panel Inputs.
import { $, button, element, field, findAll, setText } from "../../internal/view/htmlpage/web/dom.js";
import { onEdit, showValue } from "./fields.js";

/**
 * @import {DataFile} from "./engine.js"
 * @import {Workspace} from "./workspace.js"
 */

/**
 * Returns a name that no data file has. It prefers a name that the program wants to open.
 * @param {DataFile[]} files
 * @param {string[]} wanted
 */
function freeName(files, wanted) {
  const names = [...wanted, "data.in", ...files.map((_, i) => `data${i + 2}.in`)];
  return names.find((name) => files.every((file) => file.name.trim() !== name)) ?? "";
}

/**
 * Draws empty fields for the data file at an index.
 * @param {Workspace} workspace
 * @param {number} index
 */
function drawFile(workspace, index) {
  const textField = (/** @type {string} */ tag, /** @type {keyof DataFile} */ key, /** @type {string} */ label) => {
    const node = /** @type {HTMLInputElement} */ (element(tag, ""));
    onEdit(node, (text, extent) => {
      const { files } = workspace.sheet;
      workspace.type("files", files.with(index, { ...files[index], [key]: text }), extent);
    });
    return Object.assign(node, { ariaLabel: label, placeholder: label, spellcheck: false });
  };
  const name = Object.assign(textField("input", "name", "File name"), { type: "text" });
  const remove = button("Remove", () => {
    workspace.change("removing a data file", { files: workspace.sheet.files.toSpliced(index, 1) });
    $("do-add-file").focus();
  });
  const warning = element("p", "problem warning", "A file above has the same name, so this one is not read.");
  return element("div", "data-file", name, remove, warning, textField("textarea", "data", "A number on each line"));
}

/** @param {Workspace} workspace */
function showFiles(workspace) {
  const { files } = workspace.sheet;
  const list = $("data-files");
  while (list.children.length > files.length) list.lastElementChild?.remove();
  while (list.children.length < files.length) list.append(drawFile(workspace, list.children.length));
  for (const [i, { name, data }] of files.entries()) {
    const [nameField, warning, dataField] = findAll(list.children[i], "input, .warning, textarea");
    showValue(nameField, name);
    showValue(dataField, data);
    warning.hidden = files.findIndex((file) => file.name.trim() === name.trim()) === i;
  }
}

/** @param {Workspace} workspace */
function showInputs(workspace) {
  const { lang, printed, set, files } = workspace.sheet;
  showValue($("language"), lang);
  showValue($("set"), set);
  field("printed").checked = printed;
  showFiles(workspace);
  const count = set.split("\n").filter((line) => line.trim()).length + files.length + Number(printed);
  setText("inputs-count", count > 0 ? String(count) : "");
}

/**
 * @param {Workspace} workspace
 * @param {() => string[]} fileNames gives the names of the data files that the program may open
 */
export function setUpInputs(workspace, fileNames) {
  $("language").oninput = () => workspace.edit("choosing a language", { lang: field("language").value });
  $("printed").oninput = () => workspace.edit("changing Printed", { printed: field("printed").checked });
  $("do-read-printed").onclick = () => workspace.edit("changing Printed", { printed: true });
  onEdit(field("set"), (text, extent) => workspace.type("set", text, extent));
  $("do-add-file").onclick = () => {
    const { files } = workspace.sheet;
    workspace.change("adding a data file", { files: [...files, { name: freeName(files, fileNames()), data: "" }] });
    const added = $("data-files").lastElementChild;
    added?.querySelector("textarea")?.focus();
    added?.scrollIntoView({ block: "nearest" });
  };
  workspace.listen(() => showInputs(workspace));
}
