/** The demands that take part in rounding, and the colour and the place that each keeps throughout. */

import type { Answer, Shape } from "../engine/types.ts";
import { momentAt, runOf } from "./moment.ts";
import { ringEnds } from "./subject.ts";

export interface Cast {
  /** The demands that are split when rounding starts, by source. */
  members: number[];
  colourOf(demand: number): string | undefined;
  /** The uncrossing scenes whose inner demand takes the first of the pair's two places. */
  innerFirst: Set<number>;
  /** The scene at whose end unsplitting starts, and the demands that it takes in turn. */
  uncrossed: number;
  order: number[];
}

/** As many as the style sheet has. */
const TONES = 8;
const STARTS = ["relax", "flush", "winner"];

const casts = new WeakMap<Answer, Cast>();

export function bySource(shape: Shape, demands: number[]): number[] {
  const turn = (demand: number): number => shape.nodes[ringEnds(shape, demand)?.[0] ?? 0]?.turn ?? 0;
  return demands.toSorted((a, b) => turn(a) - turn(b) || a - b);
}

/** The two of a pair always differ. One leaves the stage with each step, so going backward it is free to change. */
function tonesOf(answer: Answer, members: number[]): Map<number, number> {
  const tones = new Map(members.map((demand, place) => [demand, place % TONES]));
  for (const { inner, outer, whole } of runOf(answer, "uncross").scenes.reverse()) {
    const tone = tones.get(inner) ?? 0;
    if (tone === tones.get(outer)) tones.set(whole[0] ?? inner, (tone + 1) % TONES);
  }
  return tones;
}

/** A demand that stays on from one pair to the next keeps its place. */
function placesOf(answer: Answer): Set<number> {
  const { first, scenes } = runOf(answer, "uncross");
  const innerFirst = new Set<number>();
  let places: number[] = [];
  scenes.forEach(({ inner, outer }, offset) => {
    const swapped = places[0] === inner || places[1] === outer;
    if (swapped) innerFirst.add(first + offset);
    places = swapped ? [inner, outer] : [outer, inner];
  });
  return innerFirst;
}

function gather(shape: Shape, answer: Answer): Cast {
  const { scenes } = answer.trace;
  const start = scenes.findLastIndex(({ kind }) => STARTS.includes(kind));
  const uncrossed = Math.max(
    start,
    scenes.findLastIndex(({ kind }) => kind === "uncross"),
  );
  const members = bySource(shape, momentAt(answer, start).split);
  const tones = tonesOf(answer, members);
  // A student's trace has no result, and may stop before all its split demands have had their turn.
  const order =
    scenes.at(-1)?.kind === "result"
      ? runOf(answer, "unsplit").scenes.map(({ demand }) => demand)
      : bySource(shape, momentAt(answer, uncrossed).split);
  const colourOf = (demand: number): string | undefined =>
    tones.has(demand) ? `var(--tone-${tones.get(demand)})` : undefined;
  return { members, colourOf, innerFirst: placesOf(answer), uncrossed, order };
}

export function castOf(shape: Shape, answer: Answer): Cast {
  const cast = casts.get(answer) ?? gather(shape, answer);
  casts.set(answer, cast);
  return cast;
}
