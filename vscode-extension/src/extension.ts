import * as vscode from "vscode";
import { OtherAccessMarks } from "./marks";
import { ExplainPanel } from "./panel";
import { Server, isServed } from "./server";
import { StatusItem } from "./status";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const running = (server = new Server(context.extensionUri));
  const panel = new ExplainPanel(context.extensionUri, running);
  const status = new StatusItem(running);

  // The extension also wakes for C++, since VS Code takes every .h file for that.
  const startFor = (document: vscode.TextDocument) => {
    if (isServed(document)) {
      void running.start();
    }
  };
  vscode.workspace.textDocuments.forEach(startFor);

  context.subscriptions.push(
    running,
    panel,
    status,
    new OtherAccessMarks(),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.commands.registerCommand("seqpoint.restart", () => running.restart()),
    vscode.commands.registerCommand("seqpoint.openExample", () => openExample(context)),
    vscode.commands.registerCommand("seqpoint.showPage", (page: string) =>
      vscode.commands.executeCommand("markdown.showPreviewToSide", vscode.Uri.parse(page)),
    ),
    vscode.commands.registerCommand("seqpoint.showNotices", () => status.showNotices()),
    vscode.commands.registerCommand("seqpoint.explain", (uri?: vscode.Uri, at?: vscode.Position) =>
      panel.explain(uri, at instanceof vscode.Position ? at : undefined),
    ),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

/** Opens a copy that can be edited and need not be saved. */
async function openExample(context: vscode.ExtensionContext): Promise<void> {
  const example = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, "out", "stack.c"));
  const document = await vscode.workspace.openTextDocument({ language: "c", content: Buffer.from(example).toString() });
  await vscode.window.showTextDocument(document);
}
