/** An answer at a cursor. Every view of the player draws from one of these. */

import { Playback } from "../engine/module.ts";
import type { Answer, Frame, Route, Scene, Shape, Stairs } from "../engine/types.ts";
import { type Beats, beatsAt } from "./beats.ts";

export interface Moment extends Beats {
  answer: Answer;
  cursor: number;
  /** The scene that is under way or has just ended, and how much of it is done. */
  index: number;
  scene: Scene;
  done: number;
  frame: Frame;
  shareOf(demand: number): number;
  /** The demands that are split at this moment. */
  split: number[];
}

export type SceneOf<Kind extends Scene["kind"]> = Extract<Scene, { kind: Kind }>;

interface Loaded {
  playback: Playback;
  /** Each mover's place on the tape. */
  slots?: Map<number, number>;
}

/** The module holds the tapes of this many answers, enough for a page of small figures. */
const MOST_LOADED = 6;
const loaded = new Map<Answer, Loaded>();

function load(answer: Answer): Loaded {
  const own = loaded.get(answer) ?? { playback: new Playback(answer.trace.tape) };
  loaded.delete(answer);
  loaded.set(answer, own);
  for (const [old, { playback }] of [...loaded].slice(0, -MOST_LOADED)) {
    playback.free();
    loaded.delete(old);
  }
  return own;
}

export function momentAt(answer: Answer, wanted: number): Moment {
  const own = load(answer);
  const { scenes, tape } = answer.trace;
  const cursor = Math.max(0, Math.min(wanted, scenes.length - 1));
  const index = Math.ceil(cursor);
  const done = 1 - (index - cursor);
  const beats = beatsAt(done);
  const frame = own.playback.frame(index, beats.moved);
  const scene = scenes[index] ?? { kind: "result" };
  const shareOf = (demand: number): number => {
    if (scene.kind === "result") return answer.shares[demand] ?? 0;
    own.slots ??= new Map(Array.from(tape.movers, (mover, slot) => [mover, slot]));
    return frame.shares[own.slots.get(demand) ?? -1] ?? answer.shares[demand] ?? 0;
  };
  const split = Array.from(tape.movers.filter((_, slot) => (frame.shares[slot] ?? 0) % 1 !== 0));
  return { answer, cursor, index, scene, done, ...beats, frame, shareOf, split };
}

/** What unsplitting the demands of `order` has done since the scene `first`, and the run over an edge. */
export function stairsAt(
  { answer, index, moved }: Moment,
  first: number,
  order: number[],
  edge?: number,
): Stairs {
  return load(answer).playback.stairs(first, index, moved, Uint32Array.from(order), edge);
}

/** One of the two that an uncrossing moves: what it sent forward before, and the way that it sends more. */
export interface Trader {
  demand: number;
  forward: number;
  gains: Route;
}

/** The two that a scene uncrosses, the outer one first. Any other scene has none. */
export function tradersOf({ values }: Shape, scene: Scene): Trader[] {
  if (scene.kind === "separate")
    return ([0, 1] as const).map((one) => ({
      demand: scene.demands[one],
      forward: scene.forward[one],
      gains: scene.routes[one],
    }));
  if (scene.kind !== "uncross") return [];
  return [
    { demand: scene.outer, forward: scene.outerForward, gains: "backward" },
    {
      demand: scene.inner,
      forward: (values[scene.inner] ?? 0) - scene.innerBackward,
      gains: "forward",
    },
  ];
}

export function isUncrossing(scene: Scene): scene is SceneOf<"uncross" | "separate"> {
  return scene.kind === "uncross" || scene.kind === "separate";
}

/** Whether a scene uncrosses a pair or unsplits a demand. */
export function isRounding(scene: Scene): boolean {
  return isUncrossing(scene) || scene.kind === "unsplit";
}

/** The scenes of one kind, and the number of the first. They always follow one another. */
export function runOf<Kind extends Scene["kind"]>(
  answer: Answer,
  kind: Kind,
): { first: number; scenes: SceneOf<Kind>[] } {
  const { scenes } = answer.trace;
  return {
    first: scenes.findIndex((scene) => scene.kind === kind),
    scenes: scenes.filter((scene): scene is SceneOf<Kind> => scene.kind === kind),
  };
}

/** How many scenes of a kind are done, with a fraction for the one under way. */
export function progress({ answer, index, moved }: Moment, kind: Scene["kind"]): number {
  const { first, scenes } = runOf(answer, kind);
  return Math.max(0, Math.min(scenes.length, index - first + moved));
}
