// Runs real VS Code, as code-server on loopback, with the built package installed, and Chromium to look at it.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { Workbench, writeFiles } from "./workbench.mjs";

const entry = fileURLToPath(new URL("node_modules/code-server/out/node/entry.js", import.meta.url));
const vsix = fileURLToPath(new URL("../seqpoint.vsix", import.meta.url));

const userSettings = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.activityBar.location": "hidden",
  "window.commandCenter": false,
  "editor.minimap.enabled": false,
  "breadcrumbs.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
  "extensions.ignoreRecommendations": true,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
};

function findChromium() {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? onPath.find((program) => fs.existsSync(program));
  if (found === undefined) {
    throw new Error("The tests need Chromium: install it, or name it in CHROMIUM.");
  }
  return found;
}

function launchBrowser() {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      ...["background-networking", "component-update", "sync", "quic"].map((feature) => `--disable-${feature}`),
      "--no-first-run",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
}

/** Resolves to the address that the server prints. */
function addressOf(server) {
  return new Promise((resolve, reject) => {
    let log = "";
    const read = (chunk) => {
      log += chunk;
      const address = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (address) {
        resolve(address);
      }
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`code-server ended:\n${log}`)));
  });
}

export class CodeServer {
  #home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "seqpoint-vscode-")));
  #process;
  #browser;
  #address;

  /** With trustEverything unset, each folder opens in restricted mode. */
  async start({ trustEverything }) {
    const home = this.#home;
    writeFiles(home, { "data/User/settings.json": JSON.stringify(userSettings) });
    const env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_CONFIG_HOME: home, XDG_DATA_HOME: home };
    const args = [entry, `--user-data-dir=${home}/data`, `--extensions-dir=${home}/extensions`];
    args.push("--disable-telemetry", "--disable-update-check");
    execFileSync(process.execPath, [...args, "--install-extension", vsix], { env, stdio: "pipe" });
    args.push("--bind-addr=127.0.0.1:0", "--auth=none", "--disable-proxy");
    if (trustEverything) {
      args.push("--disable-workspace-trust");
    }
    this.#process = spawn(process.execPath, args, { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
    for (const signal of ["SIGINT", "SIGTERM"]) {
      process.once(signal, () => this.stop().finally(() => process.exit(1)));
    }
    this.#address = await addressOf(this.#process);
    this.#browser = await launchBrowser();
  }

  /**
   * Opens a new folder of files, and the first of them in an editor; or the workspace that project.code-workspace among
   * them describes. The window closes when the test ends.
   */
  async open(test, files) {
    const folder = path.join(fs.mkdtempSync(path.join(this.#home, "folder-")), "project");
    writeFiles(folder, files);
    const page = await this.#browser.newPage({ viewport: { width: 1200, height: 720 } });
    test.after(() => page.close());
    const file = `vscode-remote://${this.#address}${folder}/${Object.keys(files)[0]}`;
    const what = "project.code-workspace" in files ? { workspace: `${folder}/project.code-workspace` } : { folder };
    const query = new URLSearchParams({ ...what, payload: JSON.stringify([["openFile", file]]) });
    const workbench = new Workbench(page, folder);
    await workbench.load(`http://${this.#address}/?${query}`);
    return workbench;
  }

  async stop() {
    await this.#browser?.close();
    if (this.#process?.exitCode === null && this.#process.signalCode === null) {
      process.kill(-this.#process.pid, "SIGKILL"); // the whole group, since code-server forks
      await once(this.#process, "exit");
    }
    fs.rmSync(this.#home, { recursive: true, force: true, maxRetries: 5 });
  }
}
