/** The things that every view can point at, and their names. */

import type { Shape } from "../engine/types.ts";

export interface Subject {
  kind: "edge" | "demand" | "node";
  index: number;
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

export function edgeName(shape: Shape, edge: number): string {
  return `${nodeName(shape, shape.edges[edge]?.from)} → ${nodeName(shape, shape.edges[edge]?.to)}`;
}

export function demandLabel(shape: Shape, demand: number): string {
  return `${nodeName(shape, shape.from[demand])} ${shape.duplex ? "↔" : "→"} ${nodeName(shape, shape.to[demand])}`;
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
