// What the server adds to LSP, as docs/lsp.md describes it, and what the panel and its page say to each other.
import type { Location, Range } from "vscode-languageserver-types";

export interface Explanation {
  uri: string;
  version: number;
  range: Range;
  expression: string;
  source: string;
  status: "undefined" | "unspecified" | "well-defined";
  verdict: string;
  /** Why the verdict is not known, or empty. An older server leaves it out. */
  unknown?: string;
  count: number;
  atLeast: boolean;
  orderings: Step[][];
  /** Outcomes with values, which the page shows in the place of the others. An older server leaves it out. */
  example?: { given: string; outcomes: Outcome[] } | null;
  outcomes: Outcome[];
  chains: Hop[][];
  distinct: Orderings;
  /** Why the orderings of an undefined expression do not show all that it may do. An older server leaves it out. */
  caveat?: string;
  /** The orderings give only the order in which the conflicting accesses start. */
  lateWrite?: boolean;
  views: { name: string; text: string }[];
  svg: string;
}

export interface Outcome {
  steps: Step[];
  gives: string;
}

export interface Hop {
  message: string;
  location: Location;
}

export interface Orderings {
  count: number;
  atLeast: boolean;
  orderings: Step[][];
  /** What each ordering does in the example, or an empty string. */
  gives?: string[];
}

export interface Step {
  kind: "R" | "W" | "S" | "F";
  words: string;
  conflict: boolean;
  /** What is known after the step in the example. */
  values?: string;
  location: Location;
}

export interface Status {
  uri: string;
  missingIncludes: number;
  skipped: number;
  /** Other files are still being read, so findings that rest on their functions may be missing. */
  indexing: boolean;
  notices: Notice[];
}

export interface Notice {
  kind: "missing-include" | "skipped" | "limit" | "unreadable" | "configuration" | "internal" | "assumption";
  message: string;
  location: Location;
}

export interface ToPage {
  /** Null if the expression has been edited away. */
  explanation: Explanation | null;
  /** The file and line, for the reader. */
  place: string;
}

/** The page names a step by its indexes, so it cannot make the editor open a place of its own choosing. */
export interface Choice {
  list: "outcomes" | "chains" | "distinct";
  row: number;
  step: number;
}

export type FromPage = { type: "ready" } | ({ type: "step" } & Choice);
