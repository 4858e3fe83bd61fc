import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  type Location,
  RevealOutputChannelOn,
  State,
  type StaticFeature,
  type TextDocumentPositionParams,
} from "vscode-languageclient/node";
import { serverProgram } from "./program";
import type { Explanation, Status } from "./protocol";

const documentSelector = [
  { scheme: "file", language: "c" },
  { scheme: "untitled", language: "c" },
  { scheme: "file", language: "cpp", pattern: "**/*.{h,H,C}" },
];

export function isServed(document: vscode.TextDocument): boolean {
  return vscode.languages.match(documentSelector, document) > 0;
}

export function toLocation({ uri, range: { start, end } }: Location): vscode.Location {
  const range = new vscode.Range(start.line, start.character, end.line, end.character);
  return new vscode.Location(vscode.Uri.parse(uri), range);
}

/** The language server, through all its restarts. */
export class Server implements vscode.Disposable {
  private readonly stateChanged = new vscode.EventEmitter<void>();
  private readonly statusReceived = new vscode.EventEmitter<Status>();
  private readonly configured = new vscode.EventEmitter<void>();
  readonly onDidChangeState = this.stateChanged.event;
  readonly onStatus = this.statusReceived.event;
  /** Fires once the server has new settings. */
  readonly onDidConfigure = this.configured.event;

  private readonly output = vscode.window.createOutputChannel("seqpoint");
  private readonly listener = vscode.workspace.onDidChangeConfiguration((change) => this.configure(change));
  private client: LanguageClient | undefined;
  /** The latest restart. Each waits for the one before, so that two servers never run at once. */
  private starting: Promise<void> | undefined;
  private current: State = State.Starting;

  constructor(private readonly extension: vscode.Uri) {}

  get state(): State {
    return this.current;
  }

  /** Starts the server, unless that has been tried. */
  start(): Promise<void> {
    return this.starting ?? this.restart();
  }

  restart(): Promise<void> {
    const previous = this.starting;
    this.starting = (async () => {
      await previous;
      await this.stop();
      await this.launch();
    })();
    return this.starting;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    if (client?.isRunning()) {
      await client.dispose().catch((error: unknown) => {
        this.output.appendLine(`The server did not stop cleanly: ${String(error)}`);
      });
    }
  }

  async explain(document: vscode.TextDocument, at: vscode.Position): Promise<Explanation | null> {
    await this.start();
    if (!this.client?.isRunning()) {
      throw new Error("The seqpoint server is not running.");
    }
    const params = this.client.code2ProtocolConverter.asTextDocumentPositionParams(document, at);
    return this.client.sendRequest("seqpoint/explain", params);
  }

  dispose(): void {
    vscode.Disposable.from(this.listener, this.stateChanged, this.statusReceived, this.configured).dispose();
  }

  private async launch(): Promise<void> {
    this.setState(State.Starting);
    try {
      this.client = this.newClient(serverProgram(this.extension));
    } catch (error) {
      this.setState(State.Stopped);
      void vscode.window.showErrorMessage(`seqpoint cannot start: ${(error as Error).message}`);
      return;
    }
    // The client tells the user why it could not start.
    await this.client.start().catch(() => {
      this.setState(State.Stopped);
    });
  }

  private newClient(command: string): LanguageClient {
    // Not started in the workspace, where a bare name or a relative entry of PATH could find a program.
    const executable = { command, args: ["lsp"], options: { cwd: this.extension.fsPath } };
    const client = new LanguageClient("seqpoint", "seqpoint", executable, {
      documentSelector,
      outputChannel: this.output,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: settings,
      markdown: { isTrusted: false, supportHtml: false },
      middleware: {
        executeCommand: (name, args, next): unknown =>
          name === "seqpoint.showExplanation"
            ? explainInPanel(args[0] as TextDocumentPositionParams)
            : next(name, args),
        handleDiagnostics: (uri, diagnostics, next) => {
          next(uri, diagnostics.map(withPreviewLink));
        },
      },
    });
    client.registerFeature(capabilitiesFeature);
    client.onNotification("seqpoint/status", (status: Status) => {
      this.statusReceived.fire(status);
    });
    client.onDidChangeState(({ newState }) => {
      if (client === this.client) {
        this.setState(newState);
      }
    });
    return client;
  }

  private setState(state: State): void {
    this.current = state;
    this.stateChanged.fire();
  }

  private async configure(change: vscode.ConfigurationChangeEvent): Promise<void> {
    if (this.starting === undefined || !change.affectsConfiguration("seqpoint")) {
      return;
    }
    await (change.affectsConfiguration("seqpoint.serverPath") ? this.restart() : this.starting);
    if (this.client?.isRunning()) {
      await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings: settings() });
      this.configured.fire();
    }
  }
}

/** The server would ask for those of the folders, but only after it has begun to check files without them. */
function settings(): unknown {
  const of = (folder?: vscode.Uri) => vscode.workspace.getConfiguration(undefined, folder).get<object>("seqpoint");
  const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => [uri.toString(), of(uri)] as const);
  return { ...of(), folders: Object.fromEntries(folders) };
}

function explainInPanel({ textDocument, position }: TextDocumentPositionParams): Thenable<void> {
  const at = new vscode.Position(position.line, position.character);
  return vscode.commands.executeCommand("seqpoint.explain", vscode.Uri.parse(textDocument.uri), at);
}

/** A link to a file would open the page's source. */
function withPreviewLink(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  if (typeof diagnostic.code === "object") {
    const query = JSON.stringify([diagnostic.code.target.toString()]);
    diagnostic.code.target = vscode.Uri.from({ scheme: "command", path: "seqpoint.showPage", query: encodeURIComponent(query) });
  }
  return diagnostic;
}

/**
 * Asks the server for seqpoint/status, for hovers that leave out what VS Code shows above them, and to push diagnostics.
 * The language client takes a pull that a keystroke has cancelled for an empty list, which makes all findings blink.
 */
const capabilitiesFeature: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { seqpointStatus: true, seqpointBriefHover: true };
    delete capabilities.textDocument?.diagnostic;
  },
  getState: () => ({ kind: "static" }),
  initialize: () => undefined,
  clear: () => undefined,
};
