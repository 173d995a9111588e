/** The pieces that lessons' sentences are built from. */

import type { ComponentChildren, VNode } from "preact";
import type { Route } from "../engine/types.ts";
import { Formula } from "../figure/narration/Formula.tsx";
import { figure, signed, some } from "../ui/format.ts";
import type { Reading } from "./coach.ts";
import { demandLabel, edgeName } from "./names.ts";
import type { Choice, Study } from "./types.ts";

export { figure };

export function math(text: string): VNode {
  return <Formula of={text} />;
}

/** A formula on a line of its own. */
export function display(text: string): VNode {
  return <div class="display">{math(text)}</div>;
}

export function demand({ shape }: Study, index: number, tone = ""): VNode {
  return <b class={`named ${tone}`}>{demandLabel(shape, index)}</b>;
}

export function edge({ shape }: Study, index = 0): VNode {
  return (
    <span class="edge-name">
      {shape.edges[index]?.route} edge <b>{edgeName(shape, index)}</b>
    </span>
  );
}

export function way(route: Route): VNode {
  return <b class={`named ${route}`}>{route}</b>;
}

export function sizeOf({ shape }: Study, index: number): number {
  return shape.values[index] ?? 0;
}

export function capacityOf({ shape }: Study, index = 0): number {
  return shape.edges[index]?.capacity ?? 0;
}

/** Such as "+2 −3 +4". */
export function terms(steps: number[]): string {
  return steps.map((step) => signed(step)).join(" ");
}

/** The busiest edge, and the demands that make its load. */
export function crowding(study: Study, { bottleneck, crowd, loads }: Reading): ComponentChildren {
  if (bottleneck === undefined) return "No edge carries traffic.";
  const parts = crowd.map(([index, traffic]) => `${figure(traffic)} of ${demandLabel(study.shape, index)}`);
  return (
    <>
      The busiest is the {edge(study, bottleneck)}. It carries {figure(loads[bottleneck] ?? 0)} on a capacity of{" "}
      {figure(capacityOf(study, bottleneck))}
      {parts.length > 0 && `: ${some(parts)}`}.
    </>
  );
}

/** Figures to choose from, in ascending order. A wrong one that equals another is left out. */
export function figures(right: number, wrong: [number, ComponentChildren][], write = figure): Choice[] {
  const all = [[right, undefined] as const, ...wrong];
  const distinct = all.filter(([value], index) => all.findIndex(([other]) => write(other) === write(value)) === index);
  return distinct
    .toSorted(([a], [b]) => a - b)
    .map(([value, why]) => ({ label: write(value), right: value === right, why }));
}
