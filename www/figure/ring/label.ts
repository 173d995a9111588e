/** A piece of text on the ring, and whether two of them collide. */

import { NAME_LINE, type Point, TAU } from "./layout.ts";

export interface Label {
  /** The same for all the forms and places of one label, of which only one is drawn. */
  key: string;
  lines: string[];
  class: string;
  centre: Point;
  /** In turns. */
  tilt: number;
  width: number;
}

/** A label that asks for its place. The lowest rank is served first. */
export interface Candidate {
  label: Label;
  rank: number;
}

/** The height of a label's first line. */
export const LINE = 11;

export function heightOf(lines: string[]): number {
  return LINE + NAME_LINE * (lines.length - 1);
}

/** How far a label reaches from its centre along an axis, with a pixel of air. */
function reach(label: Label, axis: number): number {
  const angle = TAU * (label.tilt - axis);
  const along = Math.abs(Math.cos(angle)) * (label.width + 2);
  const across = Math.abs(Math.sin(angle)) * (heightOf(label.lines) + 1);
  return (along + across) / 2;
}

/** Two tilted boxes are apart just when a gap shows along one of their four sides. */
export function overlap(a: Label, b: Label): boolean {
  const dx = b.centre[0] - a.centre[0];
  const dy = b.centre[1] - a.centre[1];

  // Most pairs are far apart, which needs no trigonometry.
  const furthest = (a.width + b.width) / 2 + 3 * LINE;
  if (dx * dx + dy * dy > furthest ** 2) return false;

  for (const axis of [a.tilt, a.tilt + 0.25, b.tilt, b.tilt + 0.25]) {
    const distance = Math.abs(dx * Math.cos(TAU * axis) + dy * Math.sin(TAU * axis));
    if (distance > reach(a, axis) + reach(b, axis)) return false;
  }
  return true;
}
