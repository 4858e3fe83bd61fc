import * as vscode from "vscode";

const { Error, Warning, Information } = vscode.DiagnosticSeverity;
const colours = [[Error, "editorError"], [Warning, "editorWarning"], [Information, "editorInfo"]] as const;

/** Underlines the other access of each finding. A second diagnostic would count the fault twice. */
export class OtherAccessMarks implements vscode.Disposable {
  private readonly marks = colours.map(([severity, colour]) => ({
    severity,
    type: vscode.window.createTextEditorDecorationType({
      borderColor: new vscode.ThemeColor(`${colour}.foreground`),
      borderStyle: "dotted",
      borderWidth: "0 0 2px 0",
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    }),
  }));
  private readonly listeners = vscode.Disposable.from(
    vscode.languages.onDidChangeDiagnostics(({ uris }) => {
      const changed = new Set(uris.map(String));
      this.update(vscode.window.visibleTextEditors.filter(({ document }) => changed.has(String(document.uri))));
    }),
    vscode.window.onDidChangeVisibleTextEditors((editors) => {
      this.update(editors);
    }),
  );

  dispose(): void {
    vscode.Disposable.from(this.listeners, ...this.marks.map(({ type }) => type)).dispose();
  }

  private update(editors: readonly vscode.TextEditor[]): void {
    for (const editor of editors) {
      const { uri } = editor.document;
      const findings = vscode.languages.getDiagnostics(uri).filter(({ source }) => source === "seqpoint");
      for (const { severity, type } of this.marks) {
        const ofSeverity = findings.filter((finding) => finding.severity === severity);
        editor.setDecorations(type, ofSeverity.flatMap((finding) => markOf(finding, uri)));
      }
    }
  }
}

/** The other access is a finding's first related place. In a macro it may lie under the squiggle itself. */
function markOf({ range, message, relatedInformation }: vscode.Diagnostic, file: vscode.Uri): vscode.DecorationOptions[] {
  const other = relatedInformation?.[0]?.location;
  if (other === undefined || String(other.uri) !== String(file) || range.contains(other.range)) {
    return [];
  }
  // Where the two overlap, VS Code shows the message already.
  const hoverMessage = other.range.contains(range) ? [] : new vscode.MarkdownString().appendText(message);
  return [{ range: other.range, hoverMessage }];
}
