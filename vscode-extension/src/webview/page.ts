// The page inside the explain panel.
import type { Explanation, FromPage, Step, ToPage } from "../protocol";
import { crop, pictureOf } from "./picture";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const host = acquireVsCodeApi();

/** Strings among the children become text nodes, whatever they hold. */
function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function render({ explanation, place }: ToPage): HTMLElement[] {
  if (explanation === null) {
    return [element("p", "note", `There is no longer a full expression at ${place}.`)];
  }
  const { status, expression, verdict, svg } = explanation;
  const { tree, caption } = pictureOf(svg);
  document.body.dataset.status = status;
  return [
    element("header", "", element("span", "status", status), element("span", "note", place)),
    element("pre", "expression", expression),
    element("p", "verdict", ...withCode(verdict)),
    element("figure", "", element("div", "tree", tree), element("figcaption", "note", ...withCode(caption))),
    orderingsOf(explanation),
    ...explanation.views.filter(({ name }) => name !== "orderings").map(viewOf),
  ];
}

/** The server's sentences quote code in backticks. */
function withCode(sentence: string): (Node | string)[] {
  return sentence.split(/`([^`]+)`/).map((part, i) => (i % 2 === 1 ? element("code", "", part) : part));
}

function orderingsOf({ orderings, count, atLeast }: Explanation): HTMLElement {
  const noun = count === 1 ? "permitted ordering" : "permitted orderings";
  const total = `${atLeast ? "At least " : ""}${count.toLocaleString("en")} ${noun}`;
  const shown = orderings.length < count ? `The first ${orderings.length} are shown. ` : "";
  const rows = orderings.map((steps, ordering) =>
    element("li", "ordering", element("div", "steps", ...steps.map((step, i) => buttonOf(step, ordering, i)))),
  );
  return element(
    "section",
    "",
    element("h2", "", total),
    element("p", "note", `${shown}Choose a step to see its source.`),
    element("ol", "", ...rows),
  );
}

function buttonOf({ kind, words, conflict }: Step, ordering: number, step: number): HTMLElement {
  const button = element("button", `step kind-${kind}`, words);
  button.classList.toggle("conflict", conflict);
  button.title = conflict ? "One of the two steps that conflict" : "";
  button.ariaPressed = "false";
  button.tabIndex = step === 0 ? 0 : -1; // Tab goes from ordering to ordering, the arrow keys from step to step
  button.addEventListener("click", () => {
    document.querySelector("[aria-pressed=true]")?.setAttribute("aria-pressed", "false");
    button.ariaPressed = "true";
    button.focus();
    host.postMessage({ type: "step", ordering, step });
  });
  button.addEventListener("keydown", ({ key }) => {
    const neighbour = { ArrowLeft: button.previousElementSibling, ArrowRight: button.nextElementSibling }[key];
    if (neighbour instanceof HTMLElement) {
      neighbour.click();
    }
  });
  return button;
}

const titles: Record<string, string> = {
  events: "Events and rules (N908)",
  tree: "The tree as text (N926)",
  locks: "Locks (Krebbers)",
  footprints: "Footprints (Krebbers)",
};

/** The views that the reader has opened stay open while the expression is edited. */
const opened = new Set<string>();

function viewOf({ name, text }: Explanation["views"][number]): HTMLElement {
  const view = element("details", "", element("summary", "", titles[name] ?? name), element("pre", "", text));
  view.open = opened.has(name);
  view.addEventListener("toggle", () => (view.open ? opened.add(name) : opened.delete(name)));
  return view;
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  document.body.replaceChildren(...render(data));
  document.querySelectorAll("svg").forEach(crop);
});
host.postMessage({ type: "ready" });
