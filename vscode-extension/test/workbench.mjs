// What a user does in a VS Code window. Every step waits for what it needs; none waits for a fixed time.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { setTimeout as pause } from "node:timers/promises";

const patience = 120_000;

/** In the contents, $FOLDER stands for the folder. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content.replaceAll("$FOLDER", folder), { mode: content.startsWith("#!") ? 0o755 : 0o644 });
  }
}

/** Runs a check until it passes. */
export async function eventually(check) {
  for (const deadline = Date.now() + patience; ; await pause(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
  }
}

export class Workbench {
  constructor(page, folder) {
    this.page = page;
    this.folder = folder;
    this.lines = page.locator(".editor-instance .view-lines").first();
    this.errors = page.locator(".squiggly-error");
    this.warnings = page.locator(".squiggly-warning");
    this.status = page.locator('[id="seqpoint.seqpoint.status"]');
    this.panel = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    page.setDefaultTimeout(patience);
  }

  async load(url) {
    await this.page.goto(url);
    await this.status.waitFor();
  }

  write(files) {
    writeFiles(this.folder, files);
  }

  link(name, target) {
    fs.symlinkSync(target, path.join(this.folder, name));
  }

  configure(settings) {
    this.write({ ".vscode/settings.json": JSON.stringify(settings) });
  }

  /** Returns the lines of a file in the folder; none if it does not exist. */
  read(name) {
    const file = path.join(this.folder, name);
    return fs.existsSync(file) ? fs.readFileSync(file, "utf8").trimEnd().split("\n") : [];
  }

  async statusIs(text) {
    await this.status.filter({ hasText: text }).waitFor();
  }

  /** The palette lists only the commands that were there when it opened, and VS Code adds some late. */
  async run(command) {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${command}`, { timeout: 5000 });
      await this.page.locator(".quick-input-list .monaco-list-row", { hasText: command }).first().waitFor({ timeout: 5000 });
    });
    await this.pick(command);
  }

  async pick(text) {
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: text }).first().click();
  }

  /** The text lies over marks such as squiggles, so the mouse goes to their place and not to their element. */
  async pointAt(mark) {
    const box = await eventually(async () => {
      const { x, y, width, height } = await mark.first().boundingBox();
      return [x + width / 2, y + height / 2];
    });
    await this.page.mouse.move(0, 0);
    await this.page.mouse.move(...box, { steps: 3 });
    return box;
  }

  async click(mark) {
    await this.page.mouse.click(...(await this.pointAt(mark)));
  }

  /** Returns the hover over a mark, once it holds the text. */
  hover(mark, text) {
    return eventually(async () => {
      await this.pointAt(mark);
      const hover = this.page.locator(".monaco-hover:not(.hidden)", { hasText: text });
      await hover.waitFor({ timeout: 3000 });
      return hover;
    });
  }

  async applyAction(mark, title) {
    const action = this.page.locator(".action-widget .monaco-list-row.action", { hasText: title }).first();
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.click(mark);
      await this.page.keyboard.press("Control+.");
      await action.waitFor({ timeout: 3000 });
    });
    await this.click(action);
  }

  /** Puts the cursor at the end of a line of the active editor. */
  async goToLine(number) {
    await this.page.keyboard.press("Control+g");
    await this.page.locator(".quick-input-box input").fill(`:${number}:999`);
    await this.pick(`Go to line ${number}`);
    await this.page.locator('[id="status.editor.selection"]', { hasText: `Ln ${number},` }).waitFor();
  }

  /** Opens the Problems view, and waits until it lists as many problems under each file. */
  async problemsAre(counts) {
    const view = this.page.locator(".markers-panel");
    if (!(await view.isVisible())) {
      await this.run("Problems: Focus on Problems View");
    }
    await eventually(async () => {
      const files = await view.locator(".monaco-list-row:visible:has(.monaco-count-badge)").evaluateAll((rows) =>
        rows.map((row) => [".label-name", ".monaco-count-badge"].map((part) => row.querySelector(part).textContent)),
      );
      assert.deepEqual(files.map((file) => file.join(" ")).sort(), Object.entries(counts).map((file) => file.join(" ")).sort());
    });
  }

  /** Starts to note each state of the counts of problems and of the status item. Returns a way to ask for them. */
  async watchStatusBar() {
    await this.page.locator('[id="status.problems"]').waitFor();
    const states = await this.status.evaluateHandle((item) => {
      const page = item.ownerDocument;
      const seen = new Set();
      const note = () => seen.add(`${page.getElementById("status.problems").ariaLabel}; ${item.ariaLabel}`);
      const changes = { subtree: true, childList: true, attributes: true };
      new page.defaultView.MutationObserver(note).observe(page.querySelector(".statusbar"), changes);
      return note();
    });
    return () => states.evaluate((seen) => [...seen]);
  }

  /** Returns the source text that lies under the panel's highlight. */
  highlighted() {
    return this.#textUnder("outlineStyle", "solid");
  }

  /** Returns the source text that is marked as the other access of a finding. */
  underlined() {
    return this.#textUnder("borderBottomStyle", "dotted");
  }

  #textUnder(property, value) {
    return this.lines.evaluate((lines, [property, value]) => {
      const page = lines.ownerDocument;
      const marks = [...page.querySelectorAll('.view-overlays [class*="TextEditorDecorationType"]')];
      const boxes = marks
        .filter((mark) => page.defaultView.getComputedStyle(mark)[property] === value)
        .map((mark) => mark.getBoundingClientRect());
      const walker = page.createTreeWalker(lines, page.defaultView.NodeFilter.SHOW_TEXT);
      const range = page.createRange();
      let text = "";
      for (let node; (node = walker.nextNode()); ) {
        for (let i = 0; i < node.length; i++) {
          range.setStart(node, i);
          range.setEnd(node, i + 1);
          const { x, y, width, height } = range.getBoundingClientRect();
          const [midX, midY] = [x + width / 2, y + height / 2];
          if (boxes.some((box) => box.left < midX && midX < box.right && box.top < midY && midY < box.bottom)) {
            text += node.data[i];
          }
        }
      }
      return text.replaceAll("\u00a0", " ");
    }, [property, value]);
  }

  /** Saves a picture if SCREENSHOTS names a folder. */
  async screenshot(name) {
    if (process.env.SCREENSHOTS) {
      await this.page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`), animations: "disabled" });
    }
  }
}
