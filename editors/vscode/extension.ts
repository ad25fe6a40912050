// Starts `ispl lsp` for ISPL files, and starts it anew when its settings change.

import { type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

async function start(): Promise<void> {
  const settings = workspace.getConfiguration("ispl");
  const command = settings.get<string>("path") || "ispl";
  const args = ["lsp", ...settings.get<string[]>("arguments", [])];
  client = new LanguageClient("ispl", "ISPL", { command, args }, { documentSelector: [{ language: "ispl" }] });
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(`Could not run "${command} ${args.join(" ")}". See the settings under ISPL.`);
  }
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
}

export function activate(context: ExtensionContext): Promise<void> {
  // Each restart waits for the one before it, so that two servers never run at once.
  let started = start();
  context.subscriptions.push(
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("ispl")) started = started.then(deactivate).then(start, start);
    }),
  );
  return started;
}
