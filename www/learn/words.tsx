/** The pieces that lessons' sentences are built from. */

import type { ComponentChildren, VNode } from "preact";
import type { Route } from "../engine/types.ts";
import { castOf } from "../figure/cast.ts";
import { Formula } from "../figure/narration/Formula.tsx";
import { DemandName, demandText, EdgeName, Term } from "../figure/narration/Term.tsx";
import type { TermName } from "../figure/narration/terms.ts";
import { figure, signed, some } from "../ui/format.ts";
import type { Reading } from "./coach.ts";
import type { Choice, Study } from "./types.ts";

export { figure };

export function math(text: string): VNode {
  return <Formula of={text} />;
}

/** A formula on a line of its own. */
export function display(text: string): VNode {
  return <div class="display">{math(text)}</div>;
}

export function term(name: TermName, words?: string): VNode {
  return <Term of={name}>{words}</Term>;
}

/** A term, in the sentence that defines it. */
export function define(name: TermName, words?: string): VNode {
  return (
    <Term of={name} defined>
      {words}
    </Term>
  );
}

export function demand({ shape }: Study, index: number): VNode {
  return <DemandName shape={shape} demand={index} />;
}

/** A demand that is being rounded, in the colour that the figures give it. */
export function member({ shape, played }: Study, index: number): VNode {
  return <DemandName shape={shape} demand={index} colour={castOf(shape, played).colourOf(index)} />;
}

export function edge({ shape }: Study, index = 0): VNode {
  return <EdgeName shape={shape} edge={index} />;
}

/** Such as "A, B and C". */
export function listed(items: ComponentChildren[], last = "and"): ComponentChildren {
  return items.flatMap((item, place) => [
    place === 0 ? "" : place < items.length - 1 ? ", " : ` ${last} `,
    item,
  ]);
}

export function way(route: Route): VNode {
  return <b class={`named ${route}`}>{term(route)}</b>;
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

/** The busiest edge, and all that makes its load. */
export function crowding(study: Study, reading: Reading): ComponentChildren {
  const { bottleneck, crowd, base, loads } = reading;
  if (bottleneck === undefined) return "No edge carries traffic.";
  const parts = crowd.map(
    ([index, traffic]) => `${figure(traffic)} of ${demandText(study.shape, index)}`,
  );
  if (base > 0) parts.unshift(`${figure(base)} of base load`);
  return (
    <>
      The busiest is the {edge(study, bottleneck)}. It carries {figure(loads[bottleneck] ?? 0)} on a
      capacity of {figure(capacityOf(study, bottleneck))}
      {parts.length > 0 && `: ${some(parts)}`}.
    </>
  );
}

/** Figures to choose from, in ascending order. A wrong one that equals another is left out. */
export function figures(
  right: number,
  wrong: [number, ComponentChildren][],
  write = figure,
): Choice[] {
  const all = [[right, undefined] as const, ...wrong];
  const distinct = all.filter(
    ([value], index) => all.findIndex(([other]) => write(other) === write(value)) === index,
  );
  return distinct
    .toSorted(([a], [b]) => a - b)
    .map(([value, why]) => ({ label: write(value), right: value === right, why }));
}
