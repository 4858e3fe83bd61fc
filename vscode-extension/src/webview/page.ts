// The page inside the explain panel.
import type { Choice, Explanation, FromPage, Hop, Orderings, Outcome, Step, ToPage } from "../protocol";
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
    delete document.body.dataset.status;
    return [element("p", "note", `The expression at ${place} is gone.`)];
  }
  const { unknown, source, expression, verdict, example, chains, svg } = explanation;
  const { outcomes } = example ?? explanation;
  const { tree, caption } = pictureOf(svg);
  const status = unknown && explanation.status === "well-defined" ? "not known" : explanation.status;
  document.body.dataset.status = status;
  return [
    element("header", "", element("span", "status", status), element("span", "note", place)),
    element("pre", "expression", source),
    element("p", "verdict", ...withCode(verdict)),
    ...(unknown && !verdict.includes(unknown) ? [element("p", "note", ...withCode(unknown))] : []),
    ...(example?.given ? [element("p", "given", "With ", example.given, ":")] : []),
    ...(outcomes.length > 0 ? [element("section", "outcomes", ...outcomes.map(outcomeOf))] : []),
    ...(example && status === "undefined" ? [element("p", "", "Being undefined, it may also do anything else.")] : []),
    ...chains.map(chainOf),
    element("figure", "", element("div", "tree", tree), element("figcaption", "note", ...withCode(caption))),
    orderingsOf(explanation),
    ...(bare(expression) === bare(source) ? [] : [viewOf({ name: "expansion", text: expression })]),
    ...explanation.views.filter(({ name }) => name !== "orderings").map(viewOf),
  ];
}

function bare(code: string): string {
  return code.replace(/\s/g, "");
}

/** The server's sentences quote code in backticks. */
function withCode(sentence: string): (Node | string)[] {
  return sentence.split(/`([^`]+)`/).map((part, i) => (i % 2 === 1 ? element("code", "", part) : part));
}

function outcomeOf({ steps, gives }: Outcome, row: number): HTMLElement {
  return element(
    "div",
    "outcome",
    element("h2", "", row === 0 ? "Permitted ordering" : "Also permitted"),
    stepsOf(steps, "outcomes", row),
    element("p", "gives", ...withCode(`${capitalised(gives)}.`)),
  );
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function chainOf(hops: Hop[], row: number): HTMLElement {
  const items = hops.map(({ message, location }, step) => {
    const file = decodeURIComponent(location.uri.slice(location.uri.lastIndexOf("/") + 1));
    const place = element("span", "note", ` ${file}:${location.range.start.line + 1}`);
    const link = element("button", "link", ...withCode(message), place);
    link.addEventListener("click", () => {
      choose(link, { list: "chains", row, step });
    });
    return element("li", "", link);
  });
  return element("ol", "chain", ...items);
}

function orderingsOf({ distinct, caveat, lateWrite, ...all }: Explanation): HTMLElement {
  const { orderings, count, atLeast } = distinct;
  const merged = count < all.count || all.atLeast;
  const noun = count === 1 ? "permitted ordering" : "permitted orderings";
  const total = `${atLeast ? "At least " : ""}${count.toLocaleString("en")} ${noun}`;
  const shown = orderings.length < count ? `The first ${orderings.length} are shown. ` : "";
  const reads = merged ? "Those that differ only in harmless reads count as one. " : "";
  const hasValues = orderings.some((steps) => steps.some(({ values }) => values));
  return element(
    "section",
    "",
    element("h2", "", lateWrite ? "The order in which the steps start" : total),
    ...(caveat ? [element("p", "caveat", ...withCode(caveat))] : []),
    element("p", "note", `${reads}${shown}Choose a step to see its source${hasValues ? " and the values" : ""}.`),
    ...groupsOf(distinct),
  );
}

/** The orderings that do the same in the example stand together. Without one, they are all one group. */
function groupsOf({ orderings, gives = [] }: Orderings): HTMLElement[] {
  const groups = new Map<string, HTMLElement[]>();
  orderings.forEach((steps, row) => {
    const outcome = gives[row] ?? "";
    groups.set(outcome, [...(groups.get(outcome) ?? []), element("li", "ordering", stepsOf(steps, "distinct", row))]);
  });
  let start = 1;
  return [...groups].flatMap(([outcome, rows]) => {
    const list = element("ol", "", ...rows);
    list.start = start;
    start += rows.length;
    return outcome ? [element("h3", "", ...withCode(capitalised(outcome))), list] : [list];
  });
}

/** Shows the values after each step of an ordering, as far as the one that is chosen. */
function showTrace(button: HTMLElement, steps: Step[], chosen: number): void {
  document.querySelector(".trace")?.remove();
  if (steps.some(({ values }) => values)) {
    const lines = steps
      .slice(0, chosen + 1)
      .map(({ words, values = "" }) => element("tr", "", element("th", "", words), element("td", "", values)));
    const trace = element("table", "trace", ...lines);
    trace.ariaLive = "polite";
    button.closest(".ordering, .outcome")?.append(trace);
  }
}

function stepsOf(steps: Step[], list: Choice["list"], row: number): HTMLElement {
  const buttons = steps.map((step, i) => {
    const button = buttonOf(step, { list, row, step: i });
    button.addEventListener("click", () => {
      showTrace(button, steps, i);
    });
    return button;
  });
  return element("div", "steps", ...buttons);
}

function choose(button: HTMLElement, choice: Choice): void {
  document.querySelector("[aria-pressed=true]")?.setAttribute("aria-pressed", "false");
  button.ariaPressed = "true";
  button.focus();
  host.postMessage({ type: "step", ...choice });
}

function buttonOf({ kind, words, conflict }: Step, choice: Choice): HTMLElement {
  const button = element("button", `step kind-${kind}`, words);
  button.classList.toggle("conflict", conflict);
  button.title = conflict ? "One of the two steps that conflict" : "";
  button.ariaPressed = "false";
  button.tabIndex = choice.step === 0 ? 0 : -1; // Tab goes from ordering to ordering, the arrow keys from step to step
  button.addEventListener("click", () => {
    choose(button, choice);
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
  expansion: "With macros expanded",
  events: "Events and rules (N908)",
  tree: "The tree as text (N926)",
  effects: "What the calls do",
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
