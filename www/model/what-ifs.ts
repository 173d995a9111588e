/** Growth, cuts and sites that are down. They lie over a ring's own figures, and come off without a trace. */

import type { RingDocument, Yearly } from "../engine/types.ts";
import { listEdges, type NamedEdge } from "./edges.ts";

export type Pair = [string, string];

export function withGrowth(document: RingDocument, growth: number): RingDocument {
  return { ...document, growth: growth === 1 ? undefined : growth };
}

/** The factor after so many years at a rate in percent, without the noise of floating point. */
export function compound(rate: number, years: number): number {
  return Number(((1 + rate / 100) ** years).toPrecision(12));
}

/** On a ring a pair names a link in either order, unless two links join it. On circuits it names an edge. */
export function linkEdges(document: RingDocument, edges: NamedEdge[], [from, to]: Pair): number[] {
  const candidates = document.nodes?.length === 2 ? edges.slice(0, 2) : edges;
  return candidates.flatMap((edge) => (edge.from === from && edge.to === to ? edge.link : []));
}

export function cutEdges(document: RingDocument): Set<number> {
  const edges = document.cut?.length ? listEdges(document) : [];
  return new Set(document.cut?.flatMap((pair) => linkEdges(document, edges, pair)));
}

function withPairs(document: RingDocument, cut: Pair[]): RingDocument {
  return { ...document, cut: cut.length > 0 ? cut : undefined };
}

/** Cuts the link that an edge belongs to. */
export function cut(document: RingDocument, edge: number): RingDocument {
  const edges = listEdges(document);
  const first = edges[edges[edge]?.link[0] ?? -1];
  if (!first || cutEdges(document).has(edge)) return document;
  return withPairs(document, [...(document.cut ?? []), [first.from, first.to]]);
}

export function restore(document: RingDocument, edge: number): RingDocument {
  const edges = listEdges(document);
  return withPairs(
    document,
    document.cut?.filter((pair) => !linkEdges(document, edges, pair).includes(edge)) ?? [],
  );
}

export function setDown(document: RingDocument, site: string, isDown: boolean): RingDocument {
  const others = document.down?.filter((other) => other !== site) ?? [];
  const down = isDown ? [...others, site] : others;
  return { ...document, down: down.length > 0 ? down : undefined };
}

/** Whether a link is cut or a site is down. On a ring that leaves no demand a choice. */
export function hasFailure({ cut, down }: RingDocument): boolean {
  return cut !== undefined || down !== undefined;
}

/** Without the cuts whose two nodes are neighbours no more, and the failures of sites that are gone. */
export function withoutStrayFailures(document: RingDocument): RingDocument {
  const edges = listEdges(document);
  const cuts = document.cut?.filter((pair) => linkEdges(document, edges, pair).length > 0) ?? [];
  const gone = document.down?.filter((site) => !document.nodes?.includes(site)) ?? [];
  return gone.reduce((next, site) => setDown(next, site, false), withPairs(document, cuts));
}

export interface WhatIf {
  text: string;
  /** What it befalls. */
  of: "traffic" | "link" | "site";
  takeOff(document: RingDocument): RingDocument;
}

/** Four digits, or as many as it takes to tell it from no growth at all. */
function factorInWords(growth: number): string {
  const written = (digits: number): number => Number(growth.toPrecision(digits));
  return String(written([4, 6, 9].find((digits) => written(digits) !== 1) ?? 15));
}

/** `name` writes a node's name for the eye. `yearly` is given too, if it is what the growth came from. */
export function whatIfs(
  { growth = 1, cut = [], down = [], circuits }: RingDocument,
  name: (node: string) => string = String,
  yearly?: Yearly,
): WhatIf[] {
  const origin =
    yearly && compound(yearly.rate, yearly.years) === growth
      ? `: ${String(yearly.rate).replace("-", "−")}% a year for ${yearly.years} ${yearly.years === 1 ? "year" : "years"}`
      : "";
  const grown: WhatIf = {
    text: `Traffic ×${factorInWords(growth)}${origin}`,
    of: "traffic",
    takeOff: (old) => withGrowth(old, 1),
  };
  const cuts = cut.map(
    ([from, to], index): WhatIf => ({
      text: `${name(from)} ${circuits ? "→" : "–"} ${name(to)} cut`,
      of: "link",
      takeOff: (old) => withPairs(old, old.cut?.toSpliced(index, 1) ?? []),
    }),
  );
  const sites = down.map(
    (site): WhatIf => ({
      text: `${name(site)} down`,
      of: "site",
      takeOff: (old) => setDown(old, site, false),
    }),
  );
  return [...(growth === 1 ? [] : [grown]), ...cuts, ...sites];
}
