// This extension only starts "toy lsp". That program knows the languages.
import { window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

/** @param {import("vscode").ExtensionContext} context */
export async function activate(context) {
  const command = workspace.getConfiguration("toy").get("path", "toy");
  const documentSelector = ["toy", "limp", "while"].map((language) => ({ language }));
  const client = new LanguageClient("toy", "Toy", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
    context.subscriptions.push(client);
  } catch {
    window.showErrorMessage("The program toy could not be started. Write its full path in the setting toy.path.");
  }
}
