/** The ring's names and figures. They are placed in order of importance, and one that would overlap is left out. */

import type { Shape } from "../../engine/types.ts";
import { edgeName } from "../subject.ts";
import { edgeLabels } from "./edge-labels.ts";
import { type Label, overlap } from "./label.ts";
import type { RingLayout } from "./layout.ts";
import { nodeLabels } from "./node-labels.ts";
import type { Picture } from "./picture.ts";

/** `wanted` are the nodes whose names come first. */
export function placeLabels(
  shape: Shape,
  layout: RingLayout,
  picture: Picture,
  widths: number[],
  wanted: number[],
): Label[] {
  const names = nodeLabels(shape, layout, picture, wanted);
  const figures = widths.flatMap((width, edge) => edgeLabels(shape, layout, picture, edge, width));
  // The sort is stable, so the forms of one label stay in their order, longest first.
  const candidates = [...names, ...figures].sort((a, b) => a.rank - b.rank);

  const placed: Label[] = [];
  for (const { label } of candidates) {
    const isTaken = placed.some((other) => other.key === label.key || overlap(label, other));
    if (!isTaken) placed.push(label);
  }

  // In a steady order, since moving a label in the document sets its text afresh.
  return placed.sort((a, b) => (a.key < b.key ? -1 : 1));
}

/** The drawing in a sentence, for those who cannot see it. */
export function describe(shape: Shape, picture: Picture): string {
  const kind = shape.passages ? `A cycle of ${shape.links.length} circuits` : "A ring";
  const busiest =
    picture.bottleneck === undefined
      ? ""
      : ` The busiest edge is ${edgeName(shape, picture.bottleneck)}.`;
  return `${kind} with ${shape.nodes.length} nodes and ${shape.values.length} demands.${busiest}`;
}
