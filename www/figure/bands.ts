/**
 * The edges as they are shown. Where each link's two edges are alike, as on most rings of two-way circuits,
 * the forward edge stands for both: one band on the ring, one bar in the chart and one row in a table.
 */

import type { Shape } from "../engine/types.ts";

/** The edge that is shown for this one. */
export function bandOf(shape: Shape, edge: number): number {
  return shape.paired ? edge % shape.links.length : edge;
}

/** The entries of a list of all edges that belong to those shown. */
export function banded<T>(shape: Shape, figures: T[]): T[] {
  return shape.paired ? figures.slice(0, shape.links.length) : figures;
}

/** The same for figures that add up over a link, as prices do. */
export function summed(shape: Shape, figures: number[]): number[] {
  const twin = (edge: number): number =>
    shape.paired ? (figures[edge + shape.links.length] ?? 0) : 0;
  return banded(shape, figures).map((figure, edge) => figure + twin(edge));
}

/** The shape with just the edges that are shown. */
export function withBands(shape: Shape): Shape {
  return shape.paired ? { ...shape, edges: banded(shape, shape.edges) } : shape;
}
