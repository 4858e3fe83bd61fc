// Builds seqpoint.vsix for this platform, or the one that SEQPOINT_TARGET names. The server inside is the program
// that SEQPOINT_SERVER names, or else is built from this checkout.
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** Returns the files that went into the extension's code. */
async function bundle() {
  const shared = { bundle: true, minify: true, outdir: "out", logLevel: "warning", metafile: true };
  const [extension] = await Promise.all([
    build({ ...shared, entryPoints: ["src/extension.ts"], platform: "node", target: "node18", external: ["vscode"] }),
    build({ ...shared, entryPoints: ["src/webview/page.ts", "src/webview/page.css"], target: "chrome114" }),
  ]);
  // On Unix the language client runs this script, from beside itself, to end a server that does not stop.
  fs.copyFileSync("node_modules/vscode-languageclient/lib/node/terminateProcess.sh", "out/terminateProcess.sh");
  return Object.keys(extension.metafile.inputs);
}

/** Writes the licences of the packages that the bundled files come from, and of the server's modules. */
function writeNotices(files) {
  const packages = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...packages].sort().map((folder) => {
    const { name, version } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `==== ${name} ${version}\n\n${fs.readFileSync(path.join(folder, licence), "utf8")}\n`;
  });
  const given = process.env.SEQPOINT_NOTICES;
  const server = given ? fs.readFileSync(given) : execFileSync("bash", ["../tools/dist/notices.sh"]);
  fs.writeFileSync("NOTICES.txt", notices.join("") + server);
}

function addServer() {
  const server = path.resolve("bin", target().startsWith("win32") ? "seqpoint.exe" : "seqpoint");
  if (process.env.SEQPOINT_SERVER) {
    fs.copyFileSync(process.env.SEQPOINT_SERVER, server);
    return;
  }
  const { version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
  const flags = ["-trimpath", `-ldflags=-s -w -X main.release=${version}`];
  execFileSync("go", ["build", ...flags, "-o", server, "./cmd/seqpoint"], { cwd: "..", stdio: "inherit" });
}

/** Adds the walkthrough's example. The README gets its picture inline, since VS Code loads none from the package. */
function addDocuments() {
  fs.copyFileSync("../examples/stack.c", "out/stack.c");
  const inline = `data:image/png;base64,${fs.readFileSync("../docs/images/hover.png", "base64")}`;
  fs.writeFileSync("out/README.md", fs.readFileSync("README.md", "utf8").replace("../docs/images/hover.png", inline));
}

/** Returns the platform as VS Code names it. */
function target() {
  const system = fs.existsSync("/etc/alpine-release") ? "alpine" : process.platform;
  return process.env.SEQPOINT_TARGET ?? `${system}-${process.arch === "arm" ? "armhf" : process.arch}`;
}

for (const folder of ["out", "bin"]) {
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder);
}
writeNotices(await bundle());
addServer();
addDocuments();
await createVSIX({
  packagePath: "seqpoint.vsix",
  target: target(),
  readmePath: "out/README.md",
  rewriteRelativeLinks: false,
  dependencies: false,
  skipLicense: true,
  allowMissingRepository: true,
});
