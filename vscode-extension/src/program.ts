import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

/** Returns the server to run: the one in the settings, or else the one inside the extension. */
export function serverProgram(extension: vscode.Uri): string {
  // VS Code leaves out an untrusted workspace's value, since the manifest restricts this setting.
  const chosen = vscode.workspace.getConfiguration("seqpoint").get("serverPath", "").trim();
  const program = chosen === "" ? bundledProgram(extension) : resolve(chosen);
  if (path.isAbsolute(program) && !fs.existsSync(program) && !fs.existsSync(`${program}.exe`)) {
    throw new Error(`seqpoint.serverPath names ${program}, which does not exist`);
  }
  return program;
}

function bundledProgram(extension: vscode.Uri): string {
  const program = path.join(extension.fsPath, "bin", process.platform === "win32" ? "seqpoint.exe" : "seqpoint");
  try {
    fs.accessSync(program, fs.constants.X_OK);
  } catch {
    fs.chmodSync(program, 0o755); // some installers drop the mode
  }
  return program;
}

/** A bare name is left for PATH. A relative path leads into the workspace, which must be trusted for that. */
function resolve(chosen: string): string {
  const program = chosen.replace(/^~(?=[/\\])/, () => os.homedir());
  if (path.isAbsolute(program) || path.basename(program) === program) {
    return program;
  }
  const folder = vscode.workspace.workspaceFolders?.[0];
  if (folder === undefined || !vscode.workspace.isTrusted) {
    throw new Error(`seqpoint.serverPath is relative (${chosen}), which needs a trusted folder`);
  }
  return path.join(folder.uri.fsPath, program);
}
