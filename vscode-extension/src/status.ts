import * as vscode from "vscode";
import { State } from "vscode-languageclient/node";
import type { Notice, Status } from "./protocol";
import { type Server, isServed, toLocation } from "./server";

/** Says in the status bar how much of the active file was checked, so that silence can be trusted. */
export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right);
  private readonly statuses = new Map<string, Status>();
  private readonly listeners: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.item.name = "seqpoint";
    this.listeners = vscode.Disposable.from(
      server.onStatus((status) => {
        this.statuses.set(vscode.Uri.parse(status.uri).toString(), status);
        this.update();
      }),
      server.onDidChangeState(() => {
        if (server.state !== State.Running) {
          this.statuses.clear();
        }
        this.update();
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        this.statuses.delete(document.uri.toString());
        this.update();
      }),
      vscode.window.onDidChangeActiveTextEditor(() => {
        this.update();
      }),
    );
    this.update();
  }

  /** Lists the active file's notices, and goes to the one that the user picks. */
  async showNotices(): Promise<void> {
    const status = this.activeStatus();
    if (status === undefined || status.notices.length === 0) {
      const checked = status?.indexing ? "seqpoint is still reading other files." : "seqpoint checked all of this file.";
      const message = status ? checked : "seqpoint has not checked this file.";
      void vscode.window.showInformationMessage(message);
      return;
    }
    const picked = await vscode.window.showQuickPick(status.notices.map(toItem), {
      placeHolder: "What seqpoint could not check, or had to assume",
    });
    if (picked) {
      await vscode.window.showTextDocument(picked.location.uri, { selection: picked.location.range });
    }
  }

  dispose(): void {
    this.listeners.dispose();
    this.item.dispose();
  }

  private activeStatus(): Status | undefined {
    const document = vscode.window.activeTextEditor?.document;
    return document && this.statuses.get(document.uri.toString());
  }

  private update(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (document === undefined || !isServed(document)) {
      this.item.hide();
      return;
    }
    const stopped = this.server.state === State.Stopped;
    [this.item.text, this.item.tooltip] = stopped
      ? ["$(error) seqpoint: stopped", "Click to restart the server."]
      : describe(this.activeStatus());
    this.item.command = stopped ? "seqpoint.restart" : "seqpoint.showNotices";
    this.item.backgroundColor = stopped ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    this.item.show();
  }
}

function describe(status: Status | undefined): [text: string, tooltip: string] {
  if (status === undefined) {
    return ["seqpoint", "This file has not been checked."];
  }
  const count = (...kinds: Notice["kind"][]) => status.notices.filter(({ kind }) => kinds.includes(kind)).length;
  const gaps = [
    counted(status.missingIncludes, "header missing", "headers missing"),
    counted(status.skipped, "statement skipped", "statements skipped"),
    counted(count("configuration"), "configuration problem", "configuration problems"),
    counted(count("limit", "unreadable", "internal"), "part not checked", "parts not checked"),
  ].flat();
  if (gaps.length > 0) {
    return [`$(warning) seqpoint: ${gaps.join(", ")}`, "Findings may be missing. Click to see why."];
  }
  if (status.indexing) {
    return ["$(sync~spin) seqpoint: indexing", "Findings that rest on other files may still be missing."];
  }
  // One assumption is that the file is not C or is excluded, and so was not checked at all.
  const assumptions = status.notices.filter(({ kind }) => kind === "assumption").map(({ message }) => message);
  return assumptions.length > 0
    ? ["$(info) seqpoint", assumptions.join("\n")]
    : ["$(check) seqpoint", "All of this file was checked."];
}

function counted(count: number, one: string, many: string): string[] {
  return count === 0 ? [] : [`${count} ${count === 1 ? one : many}`];
}

function toItem(notice: Notice): vscode.QuickPickItem & { location: vscode.Location } {
  const location = toLocation(notice.location);
  const place = `${vscode.workspace.asRelativePath(location.uri)}:${location.range.start.line + 1}`;
  return { label: withoutIcons(notice.message), description: withoutIcons(place), location };
}

/** A quick pick would draw $(name) as an icon. */
function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, "\\$&");
}
