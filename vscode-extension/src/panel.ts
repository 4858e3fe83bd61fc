import * as vscode from "vscode";
import type { Choice, Explanation, FromPage, ToPage } from "./protocol";
import { type Server, isServed, toLocation } from "./server";

/** The expression that is being explained. */
interface Subject {
  document: vscode.TextDocument;
  /** The offsets of what is left of its text. They move with edits, and meet once all of it is deleted. */
  start: number;
  end: number;
  /** Its text when it was last explained, to know it again when it comes back, as by Undo. */
  source: string;
  column: vscode.ViewColumn;
  /** Null while the document has changed since, or holds no expression there. */
  explanation: Explanation | null;
}

/** The one explain panel. It follows its expression as the file and the settings change. */
export class ExplainPanel implements vscode.Disposable {
  private readonly highlight = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    outline: "1px solid",
    outlineColor: new vscode.ThemeColor("focusBorder"),
  });
  private readonly listeners: vscode.Disposable;
  private panel: vscode.WebviewPanel | undefined;
  private subject: Subject | undefined;
  /** Counts requests, so that only the answer to the latest is shown. */
  private requests = 0;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
  ) {
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument((change) => this.follow(change)),
      server.onDidConfigure(() => this.refresh()),
    );
  }

  /** Explains the expression at a place, by default the cursor. */
  async explain(uri?: vscode.Uri, at?: vscode.Position): Promise<void> {
    const editor = editorOf(uri);
    if (editor === undefined || !isServed(editor.document)) {
      void vscode.window.showInformationMessage("Put the cursor on an expression in a C file first.");
      return;
    }
    const { document, selection, viewColumn: column = vscode.ViewColumn.One } = editor;
    const explanation = await this.server.explain(document, at ?? selection.active);
    if (explanation === null) {
      void vscode.window.showInformationMessage("There is no full expression on this line.");
      return;
    }
    this.requests++;
    this.subject = { document, ...placeOf(explanation, document), column, explanation };
    this.panel ??= this.newPanel();
    this.panel.reveal(undefined, true);
    this.show(this.subject);
  }

  dispose(): void {
    this.panel?.dispose();
    this.listeners.dispose();
    this.highlight.dispose();
  }

  private newPanel(): vscode.WebviewPanel {
    const assets = vscode.Uri.joinPath(this.extension, "out");
    const panel = vscode.window.createWebviewPanel(
      "seqpoint.explanation",
      "Evaluation Order",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, localResourceRoots: [assets] },
    );
    panel.webview.html = pageOf(panel.webview, assets);
    // The page is loaded anew each time it comes into view.
    panel.webview.onDidReceiveMessage((message: FromPage) =>
      message.type === "ready" ? this.refresh() : this.chooseStep(message),
    );
    panel.onDidDispose(() => {
      this.panel = this.subject = undefined;
      this.clearHighlight();
    });
    return panel;
  }

  private async follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): Promise<void> {
    const subject = this.subject;
    if (subject?.document !== document || contentChanges.length === 0) {
      return;
    }
    for (const change of contentChanges) {
      move(subject, change);
    }
    subject.explanation = null;
    this.clearHighlight();
    await this.refresh();
  }

  private async refresh(): Promise<void> {
    const subject = this.subject;
    if (subject === undefined || !this.panel?.visible) {
      return;
    }
    const request = ++this.requests;
    try {
      if (subject.document.isClosed) {
        subject.document = await vscode.workspace.openTextDocument(subject.document.uri);
      }
      const explanation = await this.find(subject);
      if (request === this.requests) {
        Object.assign(subject, { explanation }, explanation && placeOf(explanation, subject.document));
      }
    } catch {
      // The file is gone or the server has stopped, which the status item shows. What is known still stands.
    }
    if (request === this.requests) {
      this.show(subject);
    }
  }

  /** The server answers with any expression on the line, which is not this one unless it has some of its text. */
  private async find({ document, start, end }: Subject): Promise<Explanation | null> {
    const found = start < end ? await this.server.explain(document, document.positionAt(start)) : null;
    if (found === null) {
      return null;
    }
    const now = placeOf(found, document);
    return now.start < end && start < now.end ? found : null;
  }

  private show({ document, start, explanation }: Subject): void {
    const line = document.positionAt(start).line;
    const message: ToPage = { explanation, place: `${vscode.workspace.asRelativePath(document.uri)}:${line + 1}` };
    this.clearHighlight();
    void this.panel?.webview.postMessage(message);
  }

  private async chooseStep({ list, row, step: index }: Choice): Promise<void> {
    const explanation = this.subject?.explanation;
    const rows = {
      outcomes: (explanation?.example ?? explanation)?.outcomes.map(({ steps }) => steps),
      chains: explanation?.chains,
      distinct: explanation?.distinct.orderings,
    };
    const step = rows[list]?.[row]?.[index];
    if (this.subject === undefined || step === undefined) {
      return;
    }
    const { uri, range } = toLocation(step.location);
    const editor =
      editorOf(uri) ??
      (await vscode.window.showTextDocument(uri, { viewColumn: this.subject.column, preserveFocus: true }));
    this.clearHighlight();
    editor.setDecorations(this.highlight, [range]);
    editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  private clearHighlight(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      editor.setDecorations(this.highlight, []);
    }
  }
}

/** Returns the active editor if it shows the file, or else another that does. Without a file, any will do. */
function editorOf(uri: vscode.Uri | undefined): vscode.TextEditor | undefined {
  return [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    (editor) => editor !== undefined && (uri === undefined || editor.document.uri.toString() === uri.toString()),
  );
}

function placeOf(explanation: Explanation, document: vscode.TextDocument): Pick<Subject, "start" | "end" | "source"> {
  const { range } = toLocation(explanation);
  return { start: document.offsetAt(range.start), end: document.offsetAt(range.end), source: document.getText(range) };
}

/** Text that replaces the expression, or a part of it, becomes part of it. Text that is put beside it does not. */
function move(subject: Subject, { rangeOffset: from, rangeLength, text }: vscode.TextDocumentContentChangeEvent): void {
  const { start, end } = subject;
  const [to, growth] = [from + rangeLength, text.length - rangeLength];
  if (from <= start && end <= to && text.includes(subject.source)) {
    subject.start = from + text.indexOf(subject.source);
    subject.end = subject.start + subject.source.length;
  } else if (to <= start) {
    [subject.start, subject.end] = [start + growth, end + growth];
  } else if (from < end) {
    subject.start = Math.min(start, from);
    subject.end = Math.max(end, to) + growth;
  }
}

/** The page is empty: all that it shows comes as a message, and is never read as HTML. */
function pageOf(webview: vscode.Webview, assets: vscode.Uri): string {
  const asset = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <link rel="stylesheet" href="${asset("page.css")}">
  </head>
  <body><script src="${asset("page.js")}"></script></body>
</html>`;
}
