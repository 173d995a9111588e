/** Everything that the ring's drawing can show, and what it shows at a moment of a trace. */

import { fits } from "../../engine/module.ts";
import type { Scene, Shape } from "../../engine/types.ts";
import { castOf } from "../cast.ts";
import { type Moment, progress, tradersOf } from "../moment.ts";
import { firstNode } from "../subject.ts";
import type { Drawn } from "./notable.ts";

export interface Ribbon {
  demand: number;
  /** The traffic that it sent forward before this step. */
  before?: number;
}

export interface Picture {
  loads: number[];
  /** A demand's share; without it the chords have no direction round the ring. */
  shareOf?: ((demand: number) => number) | undefined;
  /** The split demands, which are drawn however many demands there are. */
  split?: number[] | undefined;
  bottleneck?: number | undefined;
  /** Leaves out the edges' figures, for a question about them. */
  unlabelled?: boolean | undefined;
  /** Writes each edge's load in units of traffic, and not as a part of its capacity. */
  units?: boolean | undefined;
  /** The colour that a demand keeps through the steps of rounding, if it takes part in them. */
  colourOf?: ((demand: number) => string | undefined) | undefined;
  /** Capacity that a design adds. */
  added?: number[] | undefined;
  /** Changes of load, which light their edges and replace their figures. */
  changes?: (number | undefined)[] | undefined;
  /** How far those lights have come on, from 0 to 1. */
  shown?: number | undefined;
  /** Differences from a baseline, which are written after the figures. */
  shifts?: (number | undefined)[] | undefined;
  /** Prices, which light their edges and replace their figures. */
  prices?: number[] | undefined;
  /** The edges of a cut, which a line through the ring joins. */
  divide?: number[] | undefined;
  /** For the planner: loads are written in this unit as well as in percent, and nearly full edges stand out. */
  planning?: { unit: string | undefined } | undefined;
  /** Which demands to draw when there are too many for all. */
  drawn?: Drawn | undefined;
  /** The demands whose two paths are drawn along the ring. */
  ribbons?: Ribbon[] | undefined;
  /** Demands that stand out while the rest dim. The scheme's big ones say whether they go the long way. */
  marked?: { demand: number; long?: boolean }[] | undefined;
  /** The turn that the unsplitting pointer has reached. */
  sweep?: number | undefined;
  /** For a cycle of circuits, from 0 to 1: how far forced stretches have become base load, and loops a ring. */
  forced?: number | undefined;
  collapsed?: number | undefined;
}

function sourceTurn(shape: Shape, scene: Scene | undefined): number {
  return scene?.kind === "unsplit" ? (shape.nodes[firstNode(shape, scene.demand)]?.turn ?? 0) : 0;
}

function emphasis(
  shape: Shape,
  { answer, scene, index, pointed, shown, frame }: Moment,
): Partial<Picture> {
  const outcome = shown > 0 ? { changes: frame.change, shown } : {};
  const { scenes } = answer.trace;
  switch (scene.kind) {
    case "uncross":
    case "separate": {
      const ribbons = tradersOf(shape, scene).map(({ demand, forward }) => ({
        demand,
        before: forward,
      }));
      return {
        ribbons: castOf(shape, answer).swapped.has(index) ? ribbons.reverse() : ribbons,
        ...outcome,
      };
    }
    case "unsplit": {
      const from = sourceTurn(shape, scenes[index - 1]);
      const to = sourceTurn(shape, scene);
      return {
        ribbons: [{ demand: scene.demand, before: scene.forward }],
        sweep: from + (to - from) * pointed,
        ...outcome,
      };
    }
    case "guess":
      return { marked: scene.big.map((demand) => ({ demand, long: false })) };
    case "try-set":
    case "winner": {
      const guess = scenes[scene.guess];
      const big = guess?.kind === "guess" ? guess.big : [];
      return { marked: big.map((demand) => ({ demand, long: scene.long.includes(demand) })) };
    }
    case "improve":
      if (scene.flipped === 0) return {};
      if (scene.flipped > 2) return { marked: scene.flips.map((demand) => ({ demand })) };
      return { ribbons: scene.flips.map((demand) => ({ demand })) };
    default:
      return {};
  }
}

export function pictureAt(shape: Shape, moment: Moment): Picture {
  const { frame, shareOf, split } = moment;
  const ring = {
    loads: frame.loads,
    shareOf,
    split,
    bottleneck: frame.bottleneck,
    added: frame.widening,
    ...(moment.scene.kind !== "result" && {
      units: true,
      colourOf: castOf(shape, moment.answer).colourOf,
    }),
    ...emphasis(shape, moment),
  };
  if (!shape.passages) return ring;
  const expanded = progress(moment, "expand");
  return {
    ...ring,
    forced: progress(moment, "force") - expanded,
    collapsed: progress(moment, "collapse") - expanded,
  };
}

/** A network with no routing to show. */
export function barePicture(shape: Shape): Picture {
  return { loads: shape.edges.map((edge) => edge.base) };
}

/** Whether an edge is 90% full or more. */
export function isTight(usage: number): boolean {
  return fits(0.9 / usage);
}
