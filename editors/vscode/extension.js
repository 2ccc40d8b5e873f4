const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/**
 * Starts `compa lsp`.
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
exports.activate = async (context) => {
  const settings = vscode.workspace.getConfiguration("compa");
  const watcher = vscode.workspace.createFileSystemWatcher("**/*.{cp,gf,tsv,weights}");
  const client = new LanguageClient(
    "compa",
    "COMPĀ",
    { command: settings.get("command", "compa"), args: ["lsp"] },
    {
      documentSelector: [{ scheme: "file", language: "compa" }],
      initializationOptions: { path: settings.get("path", []) },
      synchronize: { fileEvents: watcher },
    },
  );
  context.subscriptions.push(watcher, client);
  await client.start();
};
