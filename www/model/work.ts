/** What a person works on, and what is solved for it. */

import type { Lineage, RingDocument, Settings, View, Yearly } from "../engine/types.ts";

export interface Work {
  document: RingDocument;
  settings: Settings;
  /** Whether it is open in Design mode. */
  design: boolean;
  /** Whether it is open in Channels mode. */
  channels?: boolean | undefined;
  baseline?: RingDocument | undefined;
  /** The routing that the baseline had when it was kept. */
  baselineRouting?: string | undefined;
  /** Which of the baseline's nodes and demands the document's are. */
  lineage?: Lineage | undefined;
  /** The rate and the years that the growth was last worked out from. */
  yearly?: Yearly | undefined;
  /** What the reader of the ring's file had to assume, for the report. */
  assumptions?: string[] | undefined;
  /** The figures of edges whose nodes are neighbours no more, in case they meet again. */
  parted?: Record<string, number[]> | undefined;
}

export interface Problem {
  document: RingDocument;
  settings: Settings;
  design: boolean;
  /** Whether it is only tried, with a figure that is still being typed. */
  tentative: boolean;
}

/** Up to this many demands, rounding starts from the spread optimum, so that uncrossing has work to show. */
const SMALL = 40;

/** The settings, with the page's choices for what they leave open. */
export function settle(settings: Settings, document: RingDocument, design: boolean): Settings {
  const method =
    design && settings.method === "wilfong-winkler" ? "best" : (settings.method ?? "best");

  // The start decides between designs of one cost, and the page should order what the command line does.
  const isOrder = design && method === "best";
  const isForShow = document.demands.length <= SMALL && !isOrder;
  const start = settings.start ?? (isForShow ? "spread" : "vertex");
  return { ...settings, start, method };
}

/** The question as the module takes it. */
export function viewOf({ settings, design }: Pick<Problem, "settings" | "design">): View {
  return { ...settings, mode: design ? "design" : undefined };
}

export function titleOf(document: RingDocument): string {
  return document.name || "Untitled ring";
}

export function letters(count: number): string[] {
  return Array.from({ length: count }, (_, index) =>
    count <= 26 ? String.fromCharCode(65 + index) : `N${index + 1}`,
  );
}

export function emptyRing(nodes: string[]): RingDocument {
  return { format: "ringroute/1", name: "New ring", nodes, capacity: 10, demands: [] };
}
