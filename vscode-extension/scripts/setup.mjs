// Installs the packages of the extension or, given "test", of its tests, unless the lock file is as it was.
import { execSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { fileURLToPath } from "node:url";

const forTests = process.argv[2] === "test";
const folder = fileURLToPath(new URL(forTests ? "../test" : "..", import.meta.url));

function npm(command, cwd = folder, env = {}) {
  execSync(`npm ${command}`, { cwd, stdio: "inherit", env: { ...process.env, ...env } });
}

/** Compiles a native module against the headers that come with this Node.js. */
function compile(name, cwd) {
  npm(`rebuild ${name} --ignore-scripts=false`, cwd, {
    npm_config_nodedir: path.resolve(fs.realpathSync(process.execPath), "../.."),
    npm_config_build_from_source: "true",
  });
}

/** Does what code-server's install script would, without downloading programs from outside the registry. */
function finishCodeServer() {
  const vscode = path.join(folder, "node_modules/code-server/lib/vscode");
  compile("argon2", folder);
  npm("install --omit=dev --ignore-scripts --no-audit --no-fund", vscode);
  compile("@vscode/spdlog", vscode); // output channels are empty without it
  fs.symlinkSync("node_modules", path.join(vscode, "node_modules.asar"), "junction");
}

const lock = fs.readFileSync(path.join(folder, "package-lock.json"), "utf8");
const installed = path.join(folder, "node_modules/.installed-lock");
if (!fs.existsSync(installed) || fs.readFileSync(installed, "utf8") !== lock) {
  npm("ci --include=dev");
  if (forTests) {
    finishCodeServer();
  }
  fs.writeFileSync(installed, lock);
}
