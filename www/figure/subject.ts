/** The things that every view can point at, and their names. */

import type { Shape } from "../engine/types.ts";
import { joined } from "../ui/format.ts";

import { bandOf } from "./bands.ts";

export interface Subject {
  kind: "edge" | "demand" | "node";
  index: number;
}

export function isSame(a: Subject | undefined, b: Subject | undefined): boolean {
  return a?.kind === b?.kind && a?.index === b?.index;
}

export function indexOf(subject: Subject | undefined, kind: Subject["kind"]): number | undefined {
  return subject?.kind === kind ? subject.index : undefined;
}

export function subjectOf(kind: Subject["kind"], index: number | undefined): Subject | undefined {
  return index === undefined ? undefined : { kind, index };
}

export function nodeName(shape: Shape, node: number | undefined): string {
  return shape.nodes[node ?? -1]?.name ?? "";
}

/** `A → B`, or `A – B` where a link's two edges are shown as one. */
export function edgeName(shape: Shape, edge: number): string {
  const { from, to } = shape.edges[bandOf(shape, edge)] ?? {};
  return joined(nodeName(shape, from), shape.paired ? "–" : "→", nodeName(shape, to));
}

/** The sign between a demand's ends. */
export function demandSign({ duplex }: { duplex?: boolean | undefined }): string {
  return duplex ? "↔" : "→";
}

export function demandLabel(shape: Shape, demand: number): string {
  const [from, to] = [nodeName(shape, shape.from[demand]), nodeName(shape, shape.to[demand])];
  return joined(from, demandSign(shape), to);
}

/** What the ring's demands are called. */
export function demandNoun(shape: Shape): string {
  return shape.duplex ? "circuit" : "demand";
}

/** The nodes of the ring between which a demand has its choice. On a cycle of circuits it may have none. */
export function ringEnds(shape: Shape, demand: number): [number, number] | undefined {
  return shape.passages
    ? shape.passages[demand]?.choice
    : [shape.from[demand] ?? 0, shape.to[demand] ?? 0];
}

/** The node at which unsplitting takes a demand: its source, or a circuit's first end. */
export function firstNode(shape: Shape, demand: number): number {
  const [source, target] = ringEnds(shape, demand) ?? [0, 0];
  return shape.duplex ? Math.min(source, target) : source;
}
