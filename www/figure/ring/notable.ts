/** The demands that matter, on a ring with too many to draw. */

import type { Shape } from "../../engine/types.ts";

export type Drawn = "largest" | "detours";

/** With more demands than this, chords are too close to tell apart, and only some are drawn. */
export const MOST_CHORDS = 70;
const SOME = 30;

/** The edges on a demand's path, and whether the other path has fewer. */
export function hopsOf(
  shape: Shape,
  demand: number,
  share: number,
): { hops: number; long: boolean } {
  const [forward = 0, backward = 0] = [shape.forwardHops[demand], shape.backwardHops[demand]];
  const [hops, other] = share === 1 ? [forward, backward] : [backward, forward];
  return { hops, long: hops > other };
}

/** The largest few, of all demands or of those that go the long way. One pass, since it runs at every edit. */
export function notable(shape: Shape, drawn: Drawn, shareOf: (demand: number) => number): number[] {
  const { values } = shape;
  const best: number[] = [];
  let least = 0;
  for (let demand = 0; demand < values.length; demand++) {
    const value = values[demand] ?? 0;
    if (value <= least || (drawn === "detours" && !hopsOf(shape, demand, shareOf(demand)).long))
      continue;
    best.splice(best.findLastIndex((other) => (values[other] ?? 0) >= value) + 1, 0, demand);
    if (best.length > SOME) best.pop();
    if (best.length === SOME) least = values[best[SOME - 1] ?? 0] ?? 0;
  }
  return best;
}
