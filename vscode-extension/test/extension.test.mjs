import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { after, before, describe, it } from "node:test";
import { fileURLToPath } from "node:url";
import { CodeServer } from "./code-server.mjs";
import { eventually } from "./workbench.mjs";

const server = fileURLToPath(new URL("../bin/seqpoint", import.meta.url));
const manifest = JSON.parse(fs.readFileSync(new URL("../package.json", import.meta.url), "utf8"));

const fill = `#include <stddef.h>

/* Numbers the slots from zero. */
void fill(size_t *a, size_t n)
{
    size_t i = 0;

    while (i < n) {
        a[i] = i++;
    }
}
`;

const stack = fs.readFileSync(new URL("../../examples/stack.c", import.meta.url), "utf8");

/** Ten functions lie between the expression and the object, in a file of their own. */
const layers = Array.from({ length: 10 }, (_, i) =>
  i === 0 ? "static int at;\nint layer0(void) { return at++; }" : `int layer${i}(void) { return layer${i - 1}(); }`,
).join("\n");

/** Asserts that an element can be seen whole without scrolling the one around it. */
async function assertInView(element, around) {
  const [inner, outer] = [await element.boundingBox(), await around.boundingBox()];
  const within = (start, size) => outer[start] <= inner[start] + 1 && inner[start] + inner[size] <= outer[start] + outer[size] + 1;
  assert.ok(within("x", "width") && within("y", "height"), JSON.stringify({ inner, outer }));
}

async function hasLightFill(text) {
  const colour = await text.evaluate((element) => element.ownerDocument.defaultView.getComputedStyle(element).fill);
  return Number(/\d+/.exec(colour)[0]) > 128;
}

/** A server that notes each start in the file "starts". */
const notingServer = `#!/bin/sh\necho server >> "$FOLDER/starts"\nexec "${server}" "$@"\n`;

const delay = fileURLToPath(new URL("delay.mjs", import.meta.url));
const lateServer = `#!/bin/sh\nexec "${process.execPath}" "${delay}" "${server}" "$@"\n`;

describe("the manifest", () => {
  const settings = manifest.contributes.configuration.properties;

  it("offers the server's codes and models", () => {
    const complete = (flag) =>
      execFileSync(server, ["__complete", "check", flag, ""], { encoding: "utf8", stdio: "pipe" }).match(/^\w\S*/gm);
    assert.deepEqual(settings["seqpoint.enable"].items.enum, complete("--enable"));
    assert.deepEqual(settings["seqpoint.disable"].items.enum, complete("--disable"));
    assert.deepEqual(settings["seqpoint.model"].enum, ["", ...complete("--model")]);
  });
});

describe("in a trusted folder", () => {
  const vscode = new CodeServer();
  before(() => vscode.start({ trustEverything: true }));
  after(() => vscode.stop());

  it("shows a fault, its ordering and a fix that removes it", async (t) => {
    const window = await vscode.open(t, { "fill.c": fill });
    const hover = await window.hover(window.errors, "Permitted ordering");
    assert.match(await hover.innerText(), /write i → read i/);
    assert.match(await hover.innerText(), /seqpoint\W*unsequenced/);
    await window.screenshot("hover");

    await window.applyAction(window.errors, "after the statement");
    await window.lines.filter({ hasText: /a\[i\]\s=\si;/ }).waitFor();
    await window.errors.waitFor({ state: "detached" });
  });

  it("explains an expression in a panel that follows the source and the theme", async (t) => {
    const window = await vscode.open(t, { "fill.c": fill });
    await window.applyAction(window.errors, "Explain evaluation order");
    const { panel } = window;
    assert.equal(await panel.locator(".status").innerText(), "undefined");
    assert.match(await panel.locator("h2").last().innerText(), /^\d+ permitted orderings$/);
    assert.match(await panel.locator("figure svg").textContent(), /\+\+/);

    const step = (words) => panel.locator(".ordering").first().getByRole("button", { name: words, exact: true });
    const highlights = (text) => eventually(async () => assert.equal(await window.highlighted(), text));
    await step("write a[i]").click();
    await highlights("a[i]");
    await window.page.keyboard.press("ArrowLeft");
    await highlights("i");

    await window.page.keyboard.press("Control+b");
    const label = panel.locator("figure svg text").first();
    for (const [theme, isLight] of [["Dark Modern", true], ["Light Modern", false], ["High Contrast", true]]) {
      window.configure({ "workbench.colorTheme": `Default ${theme}` });
      await panel.locator(`body[data-vscode-theme-id="Default ${theme}"]`).waitFor();
      assert.equal(await hasLightFill(label), isLight, theme);
      await window.screenshot(theme);
    }

    await window.click(window.errors);
    await window.page.keyboard.press("Control+Home");
    await window.page.keyboard.press("Enter");
    await panel.getByText("fill.c:10").waitFor();
    await step("write a[i]").click();
    await highlights("a[i]");
  });

  it("does not present the order of x = x++ as fixed", async (t) => {
    const window = await vscode.open(t, { "late.c": "void f(int x) {\n    x = x++;\n}\n" });
    await window.applyAction(window.errors.first(), "Explain evaluation order");
    const { panel } = window;
    assert.equal(await panel.locator("h2").last().innerText(), "The order in which the steps start");
    assert.match(await panel.locator(".caveat").innerText(), /^The result is not fixed/);
    const left = await panel.locator(".gives").allInnerTexts();
    const x = Number(/x = (\d+)/.exec(await panel.locator(".given").innerText())[1]);
    assert.deepEqual(left, [`Leaves x = ${x}.`, `Leaves x = ${x + 1}.`]);
    await window.screenshot("late-write");
  });

  it("shows both orders and the fix of a fault through a call without scrolling", async (t) => {
    const window = await vscode.open(t, { "stack.c": stack });
    await eventually(async () => assert.equal(await window.warnings.count(), 2));
    const hover = await window.hover(window.warnings.last(), "Quick Fix...");
    await assertInView(hover.getByText("grow() → read stack"), hover);
    await assertInView(hover.getByText("in the freed block"), hover);
    await assertInView(hover.getByText("Quick Fix..."), hover);
    assert.equal((await hover.innerText()).match(/may move or free/g).length, 1);
    await window.screenshot("call");

    await window.applyAction(window.warnings.first(), "Explain evaluation order");
    const { panel } = window;
    assert.equal(await panel.locator(".expression").innerText(), "pop() - pop()");
    const [unexpected, expected] = await Promise.all([0, 1].map((i) => panel.locator(".outcome").nth(i).boundingBox()));
    assert.ok(unexpected.y === expected.y && unexpected.x < expected.x);
    assert.match(await panel.locator(".outcome").first().innerText(), /right pop\(\)\s+left pop\(\)\s+Gives -\d+\./);
    assert.match(await panel.locator(".given").innerText(), /^With depth = 2, stack = \{\d+, \d+\}:$/);
    await assertInView(panel.locator("figure svg"), window.page.locator("iframe.webview"));
    await window.screenshot("panel");

    await panel.locator(".ordering").first().getByRole("button").first().click();
    assert.match(await panel.locator(".trace").innerText(), /^call pop\(\) #2\s+returns \d+; depth = 1$/);
    await window.page.keyboard.press("ArrowRight");
    assert.match(await panel.locator(".trace tr").last().innerText(), /^call pop\(\) #1\s+returns \d+; depth = 0$/);
    assert.equal(await panel.locator("h3").count(), 2);
    await window.screenshot("trace");
  });

  it("keeps its findings and its status while lines are typed, though the server answers late", async (t) => {
    const window = await vscode.open(t, {
      "fill.c": fill,
      "tools/server": lateServer,
      ".vscode/settings.json": JSON.stringify({
        "seqpoint.serverPath": "tools/server",
        "editor.quickSuggestions": { other: "off" },
      }),
    });
    await window.problemsAre({ "fill.c": 1 });
    await window.status.locator(".codicon-check").waitFor();
    await window.goToLine(6);
    const states = await window.watchStatusBar();
    await window.page.keyboard.type("\n// Each slot gets its own number, from zero up\nn = n / 2 + (n & 1);\n", { delay: 60 });
    await window.page.locator(".markers-panel").getByText("Ln 12,").first().waitFor(); // the last key is answered
    assert.deepEqual(await states(), ["Errors: 1; check  seqpoint, All of this file was checked."]);

    await window.page.keyboard.type("n +");
    await window.page.keyboard.press("Control+s");
    await window.statusIs("1 statement skipped");
  });

  it("marks the other access without a second problem, and links the code to its page", async (t) => {
    const window = await vscode.open(t, { "stack.c": stack });
    await eventually(async () => assert.equal(await window.underlined(), "pop()stack"));
    await window.screenshot("marks");
    await window.problemsAre({ "stack.c": 2 });
    await window.page.locator(".markers-panel").getByText("call-order").first().click();
    await window.panel.getByRole("heading", { name: "call-order" }).waitFor();
    await window.panel.getByText("Make one call first").waitFor();
    await window.screenshot("page");
  });

  it("says what a suppression comment silences, and fades one that silences nothing", async (t) => {
    const comment = "// seqpoint: ignore[unsequenced]";
    const window = await vscode.open(t, { "a.c": `int i;\nvoid f(void)\n{\n    i = i++; ${comment}\n    i = 0; ${comment}\n}\n` });
    const faded = window.page.locator(".squiggly-inline-unnecessary");
    await faded.first().waitFor();
    assert.equal(await window.lines.locator(".view-line", { has: faded }).count(), 1);
    await window.hover(faded, "silences nothing");
    await window.hover(window.lines.locator("span span", { hasText: "ignore" }), /Silences unsequenced on line 4.*written/);
    await window.screenshot("suppression");
    await window.problemsAre({});
  });

  it("says in the panel that its expression is gone, until it comes back", async (t) => {
    const window = await vscode.open(t, { "a.c": "int a[4], i, n;\nvoid f(void)\n{\n    a[i] = i++;\n    n = n + 1;\n}\n" });
    await window.applyAction(window.errors, "Explain evaluation order");
    const explains = (text) => window.panel.locator(".expression", { hasText: text }).waitFor();
    await explains("a[i] = i++");
    await window.goToLine(4);
    await window.page.keyboard.press("Control+Shift+K");
    await window.panel.getByText("The expression at a.c:4 is gone.").waitFor();
    await window.page.keyboard.press("Control+z");
    await explains("a[i] = i++");
    await window.goToLine(4);
    await window.page.keyboard.press("ArrowLeft");
    await window.page.keyboard.type(" + 2");
    await explains("a[i] = i++ + 2");
  });

  it("draws the walkthrough's pictures large enough, in the colours of the theme", async (t) => {
    const window = await vscode.open(t, { "empty.c": "" });
    await window.run("Welcome: Open Walkthrough");
    await window.pick("Get started with seqpoint");
    for (const [step, words] of [["Open a faulty example", "may dangle"], ["Explain it, and mend it", "may swap"]]) {
      await window.page.getByText(step, { exact: true }).click();
      const text = window.panel.locator("svg text", { hasText: words });
      for (const [theme, isLight] of [["Dark Modern", true], ["Light Modern", false]]) {
        window.configure({ "workbench.colorTheme": `Default ${theme}` });
        await window.panel.locator(`body[data-vscode-theme-id="Default ${theme}"]`).waitFor({ state: "attached" });
        await eventually(async () => assert.equal(await hasLightFill(text), isLight));
        assert.ok((await text.boundingBox()).height >= 13);
        await window.screenshot(`${step}, ${theme}`);
      }
    }
  });

  it("has a walkthrough that opens a faulty example, and a page with its picture", async (t) => {
    const window = await vscode.open(t, { "empty.c": "" });
    await window.run("Welcome: Open Walkthrough");
    await window.pick("Get started with seqpoint");
    await window.page.getByText("Open the example").click();
    await eventually(async () => assert.equal(await window.warnings.count(), 2));

    await window.page.keyboard.press("Control+Shift+X");
    await window.page.locator(".extension-list-item", { hasText: "seqpoint" }).first().click();
    await eventually(async () => assert.ok(await window.panel.locator("img").first().evaluate((img) => img.naturalWidth > 0)));
    await window.screenshot("extension");
  });

  it("leads down a chain of calls, link by link", async (t) => {
    const window = await vscode.open(t, {
      "use.c": "int layer9(void);\n\nint difference(void)\n{\n    return layer9() - layer9();\n}\n",
      "layers.c": layers,
    });
    const hover = await window.hover(window.warnings, "reached from");
    await assertInView(hover.getByText("left layer9() → right layer9()"), hover);

    await window.applyAction(window.warnings, "Explain evaluation order");
    const links = window.panel.locator(".chain button");
    await links.first().waitFor();
    assert.equal(await links.count(), 10);
    await links.last().click();
    await eventually(async () => assert.equal(await window.highlighted(), "at++"));
  });

  it("keeps source text as text, in a header too", async (t) => {
    const text = "<img src=x>`[a](command:b)";
    const source = `int f(const char *, int, int), i;\nvoid g(void) { f("${text}", i++, i); }\n`;
    const window = await vscode.open(t, { "a.h": source });
    const hover = await window.hover(window.errors, "Permitted ordering");
    assert.equal(await hover.locator(".markdown-hover img, .markdown-hover a").count(), 0);

    await window.click(window.errors);
    await window.run("seqpoint: Explain Evaluation Order");
    assert.ok((await window.panel.locator(".expression").innerText()).includes(text));
    assert.equal(await window.panel.locator("img, a").count(), 0);
  });

  it("applies settings live, and says what it could not check", async (t) => {
    const window = await vscode.open(t, {
      "a.c": '#include "board.h"\nvolatile int port;\nint twice(void) { return port + port; }\n',
      ".sdk/board.h": "",
    });
    await window.statusIs("1 header missing");
    assert.equal(await window.warnings.count(), 0);
    window.configure({ "seqpoint.strict": true });
    await window.warnings.waitFor();
    await window.status.click();
    await window.pick("board.h");

    window.configure({ "seqpoint.flags": ["-I.sdk"], "seqpoint.model": "n926" });
    await window.errors.waitFor();
    await window.statusIs(/^\s*seqpoint\s*$/);

    window.configure({ "seqpoint.disable": ["volatile-order"], "seqpoint.trace.server": "messages" });
    await window.errors.or(window.warnings).waitFor({ state: "detached" });
    await window.run("Output: Show Output Channels");
    await window.pick("seqpoint");
    await window.page.locator(".output-view", { hasText: /Received\s(notification|response)/ }).waitFor();
  });

  it("lists the findings of closed files once, as their callees change, unless the scope is open", async (t) => {
    const window = await vscode.open(t, {
      "next.c": "extern int count;\nint next(void)\n{\n    return count;\n}\n",
      "caller.c": "int count, next(void);\nint f(void) { return count + next(); }\n",
      "fill.c": fill,
      "old.c": "int i;\nvoid f(void) { i = i++; }\n",
      "vendor/lib.c": fill,
      ".seqpoint.toml": 'exclude = ["vendor"]\nbaseline = "accepted.json"\n',
      "accepted.json": '{"version":1,"findings":[{"file":"old.c","function":"f","code":"unsequenced","expression":"i=i++"}]}',
    });
    await window.problemsAre({ "fill.c": 1 });
    await window.goToLine(4);
    await window.page.keyboard.press("ArrowLeft");
    await window.page.keyboard.type("++");
    await window.problemsAre({ "caller.c": 1, "fill.c": 1 });
    await window.screenshot("workspace");

    const counts = await window.watchStatusBar();
    await window.page.locator(".markers-panel").getByText("Unspecified order").dblclick();
    await window.hover(window.warnings, "Permitted ordering");
    await window.run("View: Close Editor");
    await window.lines.filter({ hasText: "count++" }).waitFor();
    window.write({ "more.c": fill });
    await window.problemsAre({ "caller.c": 1, "fill.c": 1, "more.c": 1 });
    const problems = new Set((await counts()).map((state) => state.split(";")[0]));
    assert.deepEqual([...problems], ["Errors: 1, Warnings: 1", "Errors: 2, Warnings: 1"]);

    window.configure({ "seqpoint.scope": "open" });
    await window.problemsAre({});
  });

  it("does not call an expression well defined if it cannot see what the calls do", async (t) => {
    const window = await vscode.open(t, { "a.c": "int n, far(void);\nint f(void) { return n + far(); }\n" });
    await window.goToLine(2);
    await window.run("seqpoint: Explain Evaluation Order");
    assert.equal(await window.panel.locator(".status").innerText(), "not known");
    await window.screenshot("not known");
  });

  it("gives each folder of a workspace its own settings", async (t) => {
    const source = "int a[4], i;\nvoid f(void) { a[i] = i STEP; }\n";
    const settings = (step) => JSON.stringify({ "seqpoint.flags": [`-DSTEP=${step}`] });
    const window = await vscode.open(t, {
      "lib/lib.c": source,
      "app/app.c": source,
      "lib/.vscode/settings.json": settings("++"),
      "app/.vscode/settings.json": settings(""),
      "project.code-workspace": JSON.stringify({ folders: [{ path: "app" }, { path: "lib" }] }),
    });
    await window.problemsAre({ "lib.c": 1 });
    window.write({ "lib/.vscode/settings.json": settings(""), "app/.vscode/settings.json": settings("--") });
    await window.problemsAre({ "app.c": 1 });
  });

  it("sees a change to a linked header outside the folder", async (t) => {
    const window = await vscode.open(t, {
      "a.c": '#include "step.h"\nint a[4], i;\nvoid f(void) { a[i] = i STEP; }\n',
      "../sdk/step.h": "#define STEP ++\n",
    });
    await window.statusIs("1 header missing");
    window.link("step.h", "../sdk/step.h");
    await window.problemsAre({ "a.c": 1 });
    window.write({ "../sdk/step.h": "#define STEP\n" });
    await window.problemsAre({});
  });

  it("changes and restarts the server, and recovers from a wrong one", async (t) => {
    const window = await vscode.open(t, { "fill.c": fill, "tools/server": notingServer });
    await window.errors.waitFor();
    window.configure({ "seqpoint.serverPath": "tools/missing" });
    await window.statusIs("stopped");
    await window.errors.waitFor({ state: "detached" });
    await window.page.locator(".notification-toast", { hasText: "tools/missing, which does not exist" }).waitFor();

    window.configure({ "seqpoint.serverPath": "tools/server" });
    await window.errors.waitFor();
    await window.run("seqpoint: Restart Server");
    await eventually(() => assert.deepEqual(window.read("starts"), ["server", "server"]));
    await window.hover(window.errors, "Permitted ordering");
  });
});

describe("in an untrusted folder", () => {
  const vscode = new CodeServer();
  before(() => vscode.start({ trustEverything: false }));
  after(() => vscode.stop());

  it("checks files, but runs the folder's server and compiler only once it is trusted", async (t) => {
    const window = await vscode.open(t, {
      "fill.c": fill,
      "tools/server": notingServer,
      "tools/gcc": '#!/bin/sh\necho compiler >> "$FOLDER/starts"\nexec cc "$@"\n',
      "compile_commands.json": '[{"directory": "$FOLDER", "file": "fill.c", "command": "tools/gcc -c fill.c"}]',
      ".vscode/settings.json": '{"seqpoint.serverPath": "$FOLDER/tools/server", "seqpoint.compilers": ["tools/*"]}',
    });
    await window.errors.waitFor();
    assert.deepEqual(window.read("starts"), []);

    await window.run("Manage Workspace Trust");
    await window.page.getByRole("button", { name: /^Trust/ }).first().click();
    await eventually(() => assert.deepEqual(new Set(window.read("starts")), new Set(["server", "compiler"])));
  });
});
