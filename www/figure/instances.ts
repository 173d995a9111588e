/** The instances of an Ethernet ring, as a shape lists them. */

import type { Shape } from "../engine/types.ts";

/** Among the style sheet's tones, these lie furthest from each other and from the colours of the lanes. */
const TONES = [2, 1, 0, 3];

/** The name of an instance's colour in the style sheet. */
export function instanceTone(instance: number): string {
  return `tone-${TONES[instance % TONES.length]}`;
}

export function instanceColour(instance: number): string {
  return `var(--${instanceTone(instance)})`;
}

/** A demand's instance on the side that it takes. A 1+1 demand has none. */
export function instanceOf(shape: Shape, demand: number, share: number): number | undefined {
  const instance = shape.instances[2 * demand + share] ?? Infinity;
  return instance < shape.blocked.length ? instance : undefined;
}
