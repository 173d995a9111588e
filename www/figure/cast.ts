/** The demands that take part in rounding, and the colour and the place that each keeps throughout. */

import type { Answer, Shape } from "../engine/types.ts";
import { isUncrossing, momentAt, runOf, tradersOf } from "./moment.ts";
import { firstNode } from "./subject.ts";

export interface Cast {
  /** The scene at whose end rounding starts, and the demands that are split then, by source. */
  start: number;
  members: number[];
  colourOf(demand: number): string | undefined;
  /** The uncrossing scenes whose second demand takes the first of the pair's two places. */
  swapped: Set<number>;
  /** The scene at whose end unsplitting starts, and the demands that it takes in turn. */
  uncrossed: number;
  order: number[];
}

/** As many as the style sheet has. */
const TONES = 8;
const STARTS = ["relax", "flush", "winner"];

const casts = new WeakMap<Answer, Cast>();

export function bySource(shape: Shape, demands: number[]): number[] {
  const turn = (demand: number): number => shape.nodes[firstNode(shape, demand)]?.turn ?? 0;
  return demands.toSorted((a, b) => turn(a) - turn(b) || a - b);
}

/** An uncrossing scene, with its two demands and those that it makes whole. */
interface Pair {
  index: number;
  one: number;
  other: number;
  whole: number[];
}

function pairsOf(shape: Shape, answer: Answer): Pair[] {
  return answer.trace.scenes.flatMap((scene, index) => {
    const [one = 0, other = 0] = tradersOf(shape, scene).map(({ demand }) => demand);
    return isUncrossing(scene) ? { index, one, other, whole: scene.whole } : [];
  });
}

/** The two of a pair always differ. One leaves the stage with each step, so going backward it is free to change. */
function tonesOf(pairs: Pair[], members: number[]): Map<number, number> {
  const tones = new Map(members.map((demand, place) => [demand, place % TONES]));
  for (const { one, other, whole } of pairs.toReversed()) {
    const tone = tones.get(other) ?? 0;
    if (tone === tones.get(one)) tones.set(whole[0] ?? other, (tone + 1) % TONES);
  }
  return tones;
}

/** A demand that stays on from one pair to the next keeps its place. */
function swapsOf(pairs: Pair[]): Set<number> {
  const swapped = new Set<number>();
  let places: number[] = [];
  for (const { index, one, other } of pairs) {
    if (places[0] === other || places[1] === one) swapped.add(index);
    places = swapped.has(index) ? [other, one] : [one, other];
  }
  return swapped;
}

function gather(shape: Shape, answer: Answer): Cast {
  const { scenes } = answer.trace;
  const start = scenes.findLastIndex(({ kind }) => STARTS.includes(kind));
  const uncrossed = Math.max(start, scenes.findLastIndex(isUncrossing));
  const pairs = pairsOf(shape, answer);
  const members = bySource(shape, momentAt(answer, start).split);
  const tones = tonesOf(pairs, members);
  // A student's trace has no result, and may stop before all its split demands have had their turn.
  const order =
    scenes.at(-1)?.kind === "result"
      ? runOf(answer, "unsplit").scenes.map(({ demand }) => demand)
      : bySource(shape, momentAt(answer, uncrossed).split);
  const colourOf = (demand: number): string | undefined =>
    tones.has(demand) ? `var(--tone-${tones.get(demand)})` : undefined;
  return { start, members, colourOf, swapped: swapsOf(pairs), uncrossed, order };
}

export function castOf(shape: Shape, answer: Answer): Cast {
  const cast = casts.get(answer) ?? gather(shape, answer);
  casts.set(answer, cast);
  return cast;
}
