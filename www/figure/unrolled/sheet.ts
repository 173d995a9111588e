/**
 * What the unrolled ring shows at a moment: a column for each link, and a row for each demand on stage.
 *
 * A two-way circuit has no direction. Its row reads from its first end, so here its "forward" path is the side that
 * avoids the last link, which the running sum counts.
 */

import type { Route, Shape, Stairs } from "../../engine/types.ts";
import { bySource, type Cast, castOf } from "../cast.ts";
import { type Moment, momentAt, stairsAt, tradersOf } from "../moment.ts";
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
  const fits =
    cast.members.length <= room && acting.every((demand) => cast.members.includes(demand));
  if (fits && cast.members.length > 0) return cast.members;
  const traders = tradersOf(shape, moment.scene);
  if (traders.length > 0 && traders.every(({ demand }) => acting.includes(demand)))
    return cast.swapped.has(moment.index) ? acting.toReversed() : acting;
  const wanted = acting.length > 0 ? acting : cast.members.length > 0 ? cast.members : all;
  return bySource(shape, wanted.slice(0, room));
}

function fullest(shape: Shape, loads: number[], route: Route): number[] {
  const usage = (edge: number): number => (loads[edge] ?? 0) / (shape.edges[edge]?.capacity ?? 1);
  const edges: number[] = [];
  shape.edges.forEach(({ link, route: own }, edge) => {
    const rival = edges[link];
    if ((shape.duplex || own === route) && (rival === undefined || usage(edge) > usage(rival)))
      edges[link] = edge;
  });
  return edges;
}

export function sheetAt(
  shape: Shape,
  moment: Moment,
  { room, edge, picked, staircase }: Wishes,
): Sheet {
  const { answer, scene, index, frame } = moment;
  const cast = castOf(shape, answer);
  const earlier = momentAt(answer, index - 1);
  const acting = picked ?? actors(shape, moment);
  const climbing = scene.kind === "unsplit" || (staircase && moment.cursor >= cast.uncrossed);
  // A long staircase turns like the pages of a book, so that a row stays where it is.
  const offset =
    room.stairs * Math.floor(Math.max(0, cast.order.indexOf(acting[0] ?? -1)) / room.stairs);
  const demands = climbing
    ? cast.order.slice(offset, offset + room.stairs)
    : staged(shape, moment, cast, acting, room.apart);
  const before = actors(shape, earlier);
  const presenceIn = (group: number[], demand: number): number =>
    Number(group.length === 0 || group.includes(demand));
  const pair = scene.kind === "uncross" && !picked ? scene : undefined;
  const traders = picked ? [] : tradersOf(shape, scene);
  const row = (demand: number): Row => {
    const value = shape.values[demand] ?? 0;
    const [source = 0, target = 0] = (ringEnds(shape, demand) ?? []).map((node) =>
      shape.links.indexOf(node),
    );
    const turned = shape.duplex && target < source;
    const own = {
      forward: turned ? "backward" : "forward",
      backward: turned ? "forward" : "backward",
    } as const;
    const parts = (share: number): Row["now"] => {
      const sent = { forward: share * value, backward: (1 - share) * value };
      return { forward: sent[own.forward], backward: sent[own.backward] };
    };
    const trader = traders.find((each) => each.demand === demand);
    const from = presenceIn(before, demand);
    const to = presenceIn(acting, demand);
    return {
      demand,
      colour: cast.colourOf(demand),
      value,
      ends: turned ? [target, source] : [source, target],
      gains: trader && own[trader.gains],
      now: parts(moment.shareOf(demand)),
      was: parts((picked ? moment : earlier).shareOf(demand)),
      presence: from + (to - from) * moment.pointed,
      role:
        demand === pair?.inner
          ? "inner"
          : demand === pair?.outer
            ? "outer"
            : acting.includes(demand)
              ? "acting"
              : undefined,
    };
  };
  const stairs = climbing
    ? { ...stairsAt(moment, cast.uncrossed, cast.order, edge), offset }
    : undefined;
  return {
    rows: demands.map(row),
    duplex: shape.duplex,
    bands: shape.duplex ? ["forward"] : ROUTES,
    edges: {
      forward: fullest(shape, frame.loads, "forward"),
      backward: fullest(shape, frame.loads, "backward"),
    },
    changes: stairs?.change ?? (picked ? frame.change.map(() => 0) : frame.change),
    stairs,
    total: climbing ? cast.order.length : choosers(shape).length,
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
