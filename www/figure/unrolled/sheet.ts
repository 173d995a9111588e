/**
 * What the unrolled ring shows at a moment: a column for each link, and a row for each demand on stage.
 *
 * A two-way circuit has no direction. Its row reads from its first end, so here its "forward" path is the side that
 * avoids the last link, which the running sum counts.
 */

import type { Route, Shape, Stairs } from "../../engine/types.ts";
import { bySource, type Cast, castOf } from "../cast.ts";
import {
  type Moment,
  momentAt,
  type SceneOf,
  stairsAt,
  type Trader,
  tradersOf,
} from "../moment.ts";
import { ringEnds } from "../subject.ts";

export const ROUTES = ["forward", "backward"] as const;

export interface Row {
  demand: number;
  colour: string | undefined;
  value: number;
  /** The links at whose starts its source and its target stand. */
  ends: [source: number, target: number];
  /** The traffic on each path now, and when the scene began. */
  now: Record<Route, number>;
  was: Record<Route, number>;
  /** How far it stands out, from 0 to 1. */
  presence: number;
  role: "inner" | "outer" | "acting" | undefined;
  /** In an uncrossing, the path that gains δ. */
  gains: Route | undefined;
}

export interface Sheet {
  rows: Row[];
  /** Two-way circuits load both edges of a link alike, so they need one band of columns, not one for each direction. */
  duplex: boolean;
  bands: readonly Route[];
  /** For each link, the edge that stands for it. An arc of a circuit, or a duplex link, is shown by its fullest. */
  edges: Record<Route, number[]>;
  changes: number[];
  /** In unsplitting: the running sum, and the place in it of the first row. */
  stairs: (Stairs & { offset: number }) | undefined;
  /** How many rows there would be, with room for all. */
  total: number;
}

export interface Wishes {
  /** The most rows that there is room for, with the two directions apart and as a staircase. */
  room: { apart: number; stairs: number };
  edge: number | undefined;
  /** Demands to point at in place of the scene's own. */
  picked: number[] | undefined;
  /** Shows the staircase as soon as uncrossing is over. */
  staircase: boolean | undefined;
}

/** The demands that a scene is about. */
function actors(shape: Shape, { answer, scene }: Moment): number[] {
  switch (scene.kind) {
    case "uncross":
    case "separate":
      return tradersOf(shape, scene).map(({ demand }) => demand);
    case "unsplit":
      return [scene.demand];
    case "guess":
      return scene.big;
    case "try-set":
    case "winner": {
      const guess = answer.trace.scenes[scene.guess];
      return guess?.kind === "guess" ? guess.big : [];
    }
    case "improve":
      return scene.flips;
    default:
      return [];
  }
}

const largestFirst = new WeakMap<Shape, number[]>();

/** The demands that have two paths. */
function choosers(shape: Shape): number[] {
  const known =
    largestFirst.get(shape) ??
    Array.from(shape.values.keys())
      .filter((demand) => ringEnds(shape, demand) && shape.values[demand])
      .sort((a, b) => (shape.values[b] ?? 0) - (shape.values[a] ?? 0));
  largestFirst.set(shape, known);
  return known;
}

/** All the demands if they fit, else all that rounding moves, else those of the step. */
function staged(
  shape: Shape,
  moment: Moment,
  cast: Cast,
  acting: number[],
  room: number,
): number[] {
  const all = choosers(shape);
  if (all.length <= room) return bySource(shape, all);

  const { members } = cast;
  const castHasRoom = members.length > 0 && members.length <= room;
  if (castHasRoom && acting.every((demand) => members.includes(demand))) return members;

  // A pair keeps the places that the cast gave it, so that the one who stays on does not jump.
  const traders = tradersOf(shape, moment.scene);
  if (traders.length > 0 && traders.every(({ demand }) => acting.includes(demand))) {
    return cast.swapped.has(moment.index) ? acting.toReversed() : acting;
  }

  const wanted = [acting, members].find((group) => group.length > 0) ?? all;
  return bySource(shape, wanted.slice(0, room));
}

/** For each link, the fullest of its edges that run this way. */
function fullest(shape: Shape, loads: number[], route: Route): number[] {
  const usage = (edge: number): number => (loads[edge] ?? 0) / (shape.edges[edge]?.capacity ?? 1);

  const edges: number[] = [];
  for (const [edge, { link, route: own }] of shape.edges.entries()) {
    if (own !== route && !shape.duplex) continue;
    const rival = edges[link];
    if (rival === undefined || usage(edge) > usage(rival)) edges[link] = edge;
  }
  return edges;
}

/** What every row of a moment is made from. */
interface Stage {
  moment: Moment;
  /** The moment whose traffic a row shows as what it was. */
  earlier: Moment;
  cast: Cast;
  /** The demands that are pointed at now, and those that were in the scene before. */
  acting: number[];
  acted: number[];
  traders: Trader[];
  /** The uncrossing whose two demands are named, if this is one. */
  pair: SceneOf<"uncross"> | undefined;
}

function roleOf({ pair, acting }: Stage, demand: number): Row["role"] {
  if (demand === pair?.inner) return "inner";
  if (demand === pair?.outer) return "outer";
  return acting.includes(demand) ? "acting" : undefined;
}

/** A demand stands out if it is pointed at, or if none is. It fades from one scene's state to the next. */
function presenceOf({ acted, acting, moment }: Stage, demand: number): number {
  const before = Number(acted.length === 0 || acted.includes(demand));
  const after = Number(acting.length === 0 || acting.includes(demand));
  return before + (after - before) * moment.pointed;
}

const OPPOSITE = { forward: "backward", backward: "forward" } as const;

function rowOf(shape: Shape, stage: Stage, demand: number): Row {
  const value = shape.values[demand] ?? 0;
  const nodes = ringEnds(shape, demand) ?? [];
  const [source = 0, target = 0] = nodes.map((node) => shape.links.indexOf(node));

  // A circuit that was given from its later end is turned round, and its two sides with it.
  const isTurned = shape.duplex && target < source;
  const trafficAt = (moment: Moment): Row["now"] => {
    const forward = moment.shareOf(demand) * value;
    const backward = (1 - moment.shareOf(demand)) * value;
    return isTurned ? { forward: backward, backward: forward } : { forward, backward };
  };
  const gains = stage.traders.find((trader) => trader.demand === demand)?.gains;

  return {
    demand,
    colour: stage.cast.colourOf(demand),
    value,
    ends: isTurned ? [target, source] : [source, target],
    gains: gains && isTurned ? OPPOSITE[gains] : gains,
    now: trafficAt(stage.moment),
    was: trafficAt(stage.earlier),
    presence: presenceOf(stage, demand),
    role: roleOf(stage, demand),
  };
}

/** Demands that the reader has picked take the place of the scene's own, and nothing moves. */
function stageAt(shape: Shape, moment: Moment, picked: number[] | undefined): Stage {
  const { answer, scene, index } = moment;
  const cast = castOf(shape, answer);
  const earlier = momentAt(answer, index - 1);
  const acted = actors(shape, earlier);
  if (picked) {
    return { moment, earlier: moment, cast, acting: picked, acted, traders: [], pair: undefined };
  }

  return {
    moment,
    earlier,
    cast,
    acting: actors(shape, moment),
    acted,
    traders: tradersOf(shape, scene),
    pair: scene.kind === "uncross" ? scene : undefined,
  };
}

export function sheetAt(shape: Shape, moment: Moment, wishes: Wishes): Sheet {
  const { room, edge, picked, staircase } = wishes;
  const { frame } = moment;
  const stage = stageAt(shape, moment, picked);
  const { cast, acting } = stage;
  const columns = {
    duplex: shape.duplex,
    bands: shape.duplex ? (["forward"] as const) : ROUTES,
    edges: {
      forward: fullest(shape, frame.loads, "forward"),
      backward: fullest(shape, frame.loads, "backward"),
    },
  };

  const isClimbing =
    moment.scene.kind === "unsplit" || (staircase && moment.cursor >= cast.uncrossed);
  if (!isClimbing) {
    const demands = staged(shape, moment, cast, acting, room.apart);
    return {
      ...columns,
      rows: demands.map((demand) => rowOf(shape, stage, demand)),
      changes: picked ? frame.change.map(() => 0) : frame.change,
      stairs: undefined,
      total: choosers(shape).length,
    };
  }

  // A long staircase turns like the pages of a book, so that a row stays where it is.
  const place = Math.max(0, cast.order.indexOf(acting[0] ?? -1));
  const offset = room.stairs * Math.floor(place / room.stairs);
  const demands = cast.order.slice(offset, offset + room.stairs);
  const stairs = { ...stairsAt(moment, cast.uncrossed, cast.order, edge), offset };
  return {
    ...columns,
    rows: demands.map((demand) => rowOf(shape, stage, demand)),
    changes: stairs.change,
    stairs,
    total: cast.order.length,
  };
}

/** The links of a path, from left to right: one stretch, or two where the ring was cut open. */
export function stretches(
  { ends: [source, target] }: Row,
  route: Route,
  links: number,
): [from: number, to: number][] {
  const [from, to] = route === "forward" ? [source, target] : [target, source];
  if (from < to) return [[from, to]];
  return to === 0
    ? [[from, links]]
    : [
        [from, links],
        [0, to],
      ];
}
