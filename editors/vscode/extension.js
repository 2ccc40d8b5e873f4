const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/**
 * Starts `compa lsp`.
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
exports.activate = async (context) => {
  const settings = vscode.workspace.getConfiguration("compa");
  const client = new LanguageClient(
    "compa",
    "COMPĀ",
    { command: settings.get("command", "compa"), args: ["lsp"] },
    {
      documentSelector: [{ scheme: "file", language: "compa" }],
      initializationOptions: { path: settings.get("path", []) },
    },
  );
  context.subscriptions.push(client);
  await client.start();
};
