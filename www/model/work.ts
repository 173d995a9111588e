/** What a person works on, and what is solved for it. */

import type { RingDocument, Settings } from "../engine/types.ts";

export interface Work {
  document: RingDocument;
  settings: Settings;
  /** Whether it is open in Design mode. */
  design: boolean;
  baseline?: RingDocument | undefined;
  /** The capacities that cut edges had, by `edgeKey`. */
  cuts?: Record<string, number> | undefined;
}

export interface Problem {
  document: RingDocument;
  settings: Settings;
  design: boolean;
}

/** Up to this many demands, rounding starts from the spread optimum, so that uncrossing has work to show. */
const SMALL = 40;

/** The settings, with the page's choices for what they leave open. */
export function settle(settings: Settings, document: RingDocument, design: boolean): Settings {
  const start = settings.start ?? (document.demands.length <= SMALL ? "spread" : "vertex");
  const method = design && settings.method === "wilfong-winkler" ? "best" : (settings.method ?? "best");
  return { ...settings, start, method };
}

export function titleOf(document: RingDocument): string {
  return document.name || "Untitled ring";
}

export function emptyRing(count: number): RingDocument {
  const nodes = Array.from({ length: count }, (_, index) =>
    count <= 26 ? String.fromCharCode(65 + index) : `N${index + 1}`,
  );
  return { format: "ringroute/1", name: "New ring", nodes, capacity: 10, demands: [] };
}
