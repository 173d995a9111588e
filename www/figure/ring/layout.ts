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

/** The lanes' width follows the size of the drawing, between what can still be read and what looks heavy. */
const THINNEST_LANE = 10;
const THICKEST_LANE = 20;
/** How far a circuit's arcs stand off the circle, as a part of the drawing's radius. */
const BULGE = 0.13;
/** A name is cut short at this length, so that one long name does not shrink the whole ring. */
const LONGEST_NAME = 130;
/** The length of a figure such as "100%", with a little air. */
const SHORTEST_FIGURE = 34;
const SMALLEST_RADIUS = 40;
const SMALLEST_CORE = 12;
const LARGEST_DOT = 7;

/** What the choice of a style for the names depends on. */
interface Space {
  /** Half the shorter side of the box, and the room beside the square in its middle. */
  half: number;
  beside: number;
  /** The shortest edge, in turns, and about how long it will be drawn. */
  shortest: number;
  arc: number;
  roomy: boolean;
}

interface Naming extends Pick<RingLayout, "names" | "nameRoom" | "folds"> {
  /** How much the names take above and below the lanes. */
  margin: number;
}

/** Level names read best, then those along the ring. Those across it always fit, but cost the most radius. */
function chooseNaming(shape: Shape, { half, beside, shortest, arc, roomy }: Space): Naming {
  const hasLongName = shape.nodes.some((node) => fold(node.name, LONG_NAME).length > 1);
  const folds = hasLongName && arc >= 2 * NAME_LINE + 6;
  const secondLine = folds ? NAME_LINE : 0;

  const lines = shape.nodes.flatMap((node) => (folds ? fold(node.name, LONG_NAME) : node.name));
  const longest = Math.min(LONGEST_NAME, Math.max(...lines.map((line) => textWidth(line))));

  // Level names need room to the left and right, and must not run into each other at the top.
  const hasRoomBeside = beside >= longest - 30;
  const clearAtTop = arc >= Math.min(LONG_NAME, longest + 24);
  if (hasRoomBeside && clearAtTop) {
    return { names: "level", nameRoom: longest, folds, margin: 27 + secondLine };
  }

  // Ten letters or so are enough to tell a site by.
  if (arc >= Math.min(longest + 8, 70)) {
    const nameRoom = Math.min(longest, TAU * shortest * (half - 28) - 8);
    const figures = roomy ? BAND : 0;
    const margin = figures + 24 + overhang(nameRoom, half) + secondLine;
    return { names: "along", nameRoom, folds, margin };
  }

  // Across the ring the names may take a third of the radius.
  const nameRoom = Math.min(longest, half * 0.31);
  return { names: "across", nameRoom, folds, margin: nameRoom + 13 };
}

/**
 * Works from the edge of the box inward: the names, the lanes, and what is left for the chords.
 *
 * `open` is 1 for circuits drawn as loops, and 0 for a ring or for circuits collapsed to one.
 */
export function layOut(shape: Shape, { width, height }: Size, open: number): RingLayout {
  const half = Math.min(width, height) / 2;
  const lane = Math.max(THINNEST_LANE, Math.min(THICKEST_LANE, half / 14));
  // What the lanes take on each side of the circle. A single band lies astride it.
  const depth = shape.paired ? lane / 2 : lane;
  const bulge = shape.passages ? half * BULGE : 0;

  // The radius depends on the names, and they on the edges' length, so that is estimated first.
  const shortest = Math.min(...shape.edges.map((edge) => edge.end - edge.start));
  const arc = TAU * shortest * (half - lane - 24);
  // Inside the ring an edge is shorter, and the more so inside a circuit's loop.
  const innerArc = arc * (shape.passages ? 0.55 : 0.78);
  const roomy = innerArc >= SHORTEST_FIGURE;
  const beside = width / 2 - half;
  const { margin, ...naming } = chooseNaming(shape, { half, beside, shortest, arc, roomy });

  let radius = half - margin - depth - bulge;
  if (naming.names === "level") {
    radius = Math.min(radius, width / 2 - naming.nameRoom - depth - bulge - 12);
  }
  radius = Math.max(SMALLEST_RADIUS, radius);

  const innerNames = shape.passages ? 16 * open : 2;
  const core = radius - depth - bulge * open - BAND - innerNames;

  return {
    ...naming,
    radius,
    lane,
    gap: shape.paired ? -lane / 2 : GAP,
    bulge: bulge * open,
    links: shape.links.length,
    core: Math.max(SMALLEST_CORE, core),
    dot: Math.min(LARGEST_DOT, arc / 7),
    // Names across the ring take the place of the outer figures, and the inner ones alone would mislead.
    roomy: roomy && naming.names !== "across",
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
  // A circuit swells between two common nodes. The power blunts the sine into a loop.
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
