/** Words that point into the figure. `Glossary` makes them do so. */

import type { ComponentChildren, VNode } from "preact";
import type { Shape } from "../../engine/types.ts";
import { demandLabel, nodeName } from "../subject.ts";
import type { TermName } from "./terms.ts";

const WORDS: Partial<Record<TermName, string>> = {
  sum: "running sum",
  lp: "LP",
  total: "forward total",
};

interface TermProps {
  of: TermName;
  /** Whether this sentence defines it. */
  defined?: boolean;
  children?: ComponentChildren;
}

export function Term({ of, defined, children = WORDS[of] ?? of }: TermProps): VNode {
  const Tag = defined ? "dfn" : "span";
  return (
    <Tag class="term" data-term={of} tabIndex={0}>
      {children}
    </Tag>
  );
}

/** A line never breaks inside it. */
export function demandText(shape: Shape, demand: number): string {
  return demandLabel(shape, demand).replace(/ ([→↔]) /, "\u00a0$1\u00a0");
}

/** An edge's ends, in the order of travel. In the steps only a demand is written with an arrow. */
export function edgeEnds(shape: Shape, edge: number): string {
  return `${nodeName(shape, shape.edges[edge]?.from)}–${nodeName(shape, shape.edges[edge]?.to)}`;
}

/** The link at which the unrolled ring is cut open. A ring's first edges are its forward ones. */
export function lastLink(shape: Shape): string {
  return edgeEnds(shape, shape.links.length - 1);
}

export function edgeText(shape: Shape, edge: number): string {
  return `${shape.edges[edge]?.route} edge ${edgeEnds(shape, edge)}`;
}

export function DemandName({
  shape,
  demand,
  colour,
}: {
  shape: Shape;
  demand: number;
  colour?: string | undefined;
}): VNode {
  return (
    <b class="named" style={{ color: colour }} data-names-demand={demand}>
      {demandText(shape, demand)}
    </b>
  );
}

export function EdgeName({ shape, edge }: { shape: Shape; edge: number }): VNode {
  return (
    <span class="edge-name" data-names-edge={edge}>
      {shape.edges[edge]?.route} edge <b>{edgeEnds(shape, edge)}</b>
    </span>
  );
}
