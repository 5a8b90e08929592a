// Starts `forager lsp` for .crm files, and again when its path is changed.
const os = require("node:os");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const SETTING = "forager.path";
let client;

function server() {
  const windows = process.platform === "win32";
  const path = vscode.workspace.getConfiguration().get(SETTING) || (windows ? "forager.cmd" : "forager");
  // Windows runs a .cmd file only through its shell, which looks in the working folder first.
  // That folder must not be one of downloaded models.
  const command = windows && /[\\/]/.test(path) ? `"${path}"` : path;
  return { command, args: ["lsp"], options: { shell: windows, cwd: os.homedir() } };
}

async function offerSetting() {
  const text = `Forager could not be started, so models are coloured but not checked. Say where it is in '${SETTING}'.`;
  if (await vscode.window.showErrorMessage(text, "Open the setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", SETTING);
  }
}

async function start(outputChannel) {
  await deactivate();
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "forager" }));
  client = new LanguageClient("forager", "Forager", server(), { documentSelector, outputChannel });
  await client.start().catch(() => void offerSetting());
}

function activate(context) {
  const output = vscode.window.createOutputChannel("Forager");
  let started = start(output);
  const restart = vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration(SETTING)) {
      started = started.then(() => start(output));
    }
  });
  context.subscriptions.push(output, restart);
  return started;
}

async function deactivate() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

module.exports = { activate, deactivate };
