/** Where things stand in the ring's drawing. Angles are turns, from 0 at the top and clockwise; lengths are pixels. */

import type { Route, Shape, ShapeNode } from "../../engine/types.ts";
import type { Size } from "../../ui/hooks.ts";
import { fold, textWidth } from "../../ui/text.ts";

export type Point = readonly [x: number, y: number];

export interface RingLayout {
  /** Of the circle of nodes, which runs between the two lanes, or along the one band. */
  radius: number;
  /** The width of the widest track. */
  lane: number;
  /** From the circle of nodes to the inner border of a lane. A single band lies on that circle. */
  gap: number;
  /** How far a circuit's arcs stand off the circle of nodes at present. */
  bulge: number;
  links: number;
  /** The radius within which chords and ribbons are drawn. */
  core: number;
  dot: number;
  /** Names are level, bent along the ring, or radiate across it. */
  names: "level" | "along" | "across";
  /** The most room that a name may take. */
  nameRoom: number;
  /** Whether a name that is too long may take two lines. */
  folds: boolean;
  /** Whether every edge has room for a figure. */
  roomy: boolean;
}

export const TAU = 2 * Math.PI;
/** The height of a line of figures beside a lane. */
export const BAND = 16;
const GAP = 2.5;
/** The height of a line of a name, and the length above which a name takes two if it can. */
export const NAME_LINE = 13;
const LONG_NAME = 90;

/** `open` is 1 for circuits drawn as loops, and 0 for a ring or for circuits collapsed to one. */
export function layOut(shape: Shape, { width, height }: Size, open: number): RingLayout {
  const half = Math.min(width, height) / 2;
  const shortest = Math.min(...shape.edges.map((edge) => edge.end - edge.start));
  const lane = Math.max(10, Math.min(20, half / 14));
  const gap = shape.paired ? -lane / 2 : GAP;
  // What the lanes take on each side of the circle.
  const depth = shape.paired ? lane / 2 : lane;
  const bulge = shape.passages ? half * 0.13 : 0;
  const arc = TAU * shortest * (half - lane - 24);
  const folds =
    arc >= 2 * NAME_LINE + 6 && shape.nodes.some((node) => fold(node.name, LONG_NAME).length > 1);
  const lines = shape.nodes.flatMap((node) => (folds ? fold(node.name, LONG_NAME) : node.name));
  const longest = Math.min(130, Math.max(...lines.map((line) => textWidth(line))));
  const roomy = arc * (shape.passages ? 0.55 : 0.78) >= 34;
  const level = width / 2 - half >= longest - 30 && arc >= Math.min(90, longest + 24);
  const names = level ? "level" : arc >= Math.min(longest + 8, 70) ? "along" : "across";
  const nameRoom = Math.min(
    longest,
    { level: longest, along: TAU * shortest * (half - 28) - 8, across: half * 0.31 }[names],
  );
  const ends = overhang(nameRoom, half);
  const outside = { level: 27, along: (roomy ? BAND + 24 : 24) + ends, across: nameRoom + 13 }[
    names
  ];
  const upright = half - outside - (folds && names !== "across" ? NAME_LINE : 0) - depth - bulge;
  const radius = Math.max(
    40,
    names === "level" ? Math.min(upright, width / 2 - longest - depth - bulge - 12) : upright,
  );
  const core = Math.max(
    12,
    radius - depth - bulge * open - BAND - (shape.passages ? 16 * open : 2),
  );
  const dot = Math.min(7, arc / 7);
  return {
    radius,
    lane,
    gap,
    bulge: bulge * open,
    links: shape.links.length,
    core,
    dot,
    names,
    nameRoom,
    folds,
    roomy,
  };
}

export function polar(turn: number, radius: number): Point {
  return [radius * Math.sin(TAU * turn), -radius * Math.cos(TAU * turn)];
}

/** The tilt of upright text that runs along the ring. */
export function alongRing(turn: number): number {
  return turn > 0.25 && turn < 0.75 ? turn - 0.5 : turn;
}

/** How much further from the centre than its middle the ends of a straight label along the ring stand. */
export function overhang(length: number, radius: number): number {
  return length ** 2 / (8 * radius);
}

export function side(route: Route): 1 | -1 {
  return route === "forward" ? 1 : -1;
}

/** The radius at `offset` from a lane's inner border, away from the circle of nodes. */
export function laneRadius(layout: RingLayout, route: Route, turn: number, offset: number): number {
  const swell =
    layout.bulge && layout.bulge * Math.abs(Math.sin(Math.PI * turn * layout.links)) ** 0.7;
  return layout.radius + side(route) * (layout.gap + swell + offset);
}

export function nodePoint(layout: RingLayout, node: ShapeNode): Point {
  return polar(node.turn, node.arc ? laneRadius(layout, node.arc, node.turn, 2) : layout.radius);
}

export function at([x, y]: Point): string {
  return `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
}

/** A clockwise arc of less than a full turn. */
export function arcPath(start: number, end: number, radius: number): string {
  return `M${at(polar(start, radius))}A${radius} ${radius} 0 ${end - start > 0.5 ? 1 : 0} 1 ${at(polar(end, radius))}`;
}

/** A triangle with its tip at `tip` and the middle of its base at `base`. */
export function arrowhead(base: Point, tip: Point, width: number): string {
  const dx = tip[0] - base[0];
  const dy = tip[1] - base[1];
  const scale = width / 2 / (Math.hypot(dx, dy) || 1);
  return `M${at(tip)}L${at([base[0] - dy * scale, base[1] + dx * scale])} ${at([base[0] + dy * scale, base[1] - dx * scale])}Z`;
}
