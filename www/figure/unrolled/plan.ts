/** Where things stand in the unrolled ring's drawing, in pixels. */

import type { Route, Shape } from "../../engine/types.ts";
import type { Size } from "../../ui/hooks.ts";
import { textWidth } from "../../ui/text.ts";
import { demandLabel, nodeName } from "../subject.ts";
import { ROUTES, type Sheet, type Wishes } from "./sheet.ts";

export interface Plan extends Size {
  links: number;
  /** Whether a row's two paths stand one under the other, and not in a band each. */
  paired: boolean;
  /** The left end of the columns, the width of each, and their right end. */
  left: number;
  column: number;
  right: number;
  /** The line of nodes. */
  axis: number;
  /** Whether neighbouring names take turns on two lines. */
  staggered: boolean;
  /** Whether a row's name stands over its bar, which leaves a narrow box more room for its columns. */
  captioned: boolean;
  pitch: number;
  /** The thickness of the bar of the largest demand on stage. */
  thickest: number;
  /** Where each direction's rows begin, and where its changes and loads do. */
  top: Record<Route, number>;
  foot: Record<Route, number>;
  bottom: number;
}

/** The height of a line of changes, or of loads. */
export const LINE = 19;
export const TITLE = 20;
export const TYPE = 11;
const TIGHTEST = 15;
const MOST_APART = 9;
const MOST_STAIRS = 16;
const NAMES = 38;
const GAP = 5;
/** The room that the foot's titles need, and the pitch that a name over a bar does. */
const MARGIN = 52;
const CAPTIONED = 40;

/** The height of all that is not rows. `lines` stand at the foot of each band. */
function overhead(lines: number, stairs: boolean, duplex: boolean): number {
  const bands = duplex ? 1 : 2;
  return NAMES + bands * (lines * LINE + GAP) + (stairs ? 2 * GAP + 8 : bands * TITLE);
}

/** The least height that has room for this many rows in each direction. */
export function heightFor(rows: number, lines: number, duplex: boolean): number {
  return overhead(lines, false, duplex) + 2 * rows * TIGHTEST;
}

export function roomIn({ height }: Size, lines: number, duplex: boolean): Wishes["room"] {
  const fit = (room: number, most: number): number =>
    Math.max(2, Math.min(most, Math.floor(room / TIGHTEST)));
  return {
    apart: fit((height - overhead(lines, false, duplex)) / 2, MOST_APART),
    stairs: fit(height - overhead(lines, true, duplex), MOST_STAIRS),
  };
}

/** A circuit's name takes the lines of both its sides, one for each end. */
export function endName(shape: Shape, demand: number, line: Route): string {
  return line === "forward"
    ? nodeName(shape, shape.from[demand])
    : `↔ ${nodeName(shape, shape.to[demand])}`;
}

export function planOf(
  shape: Shape,
  { rows, stairs, duplex }: Sheet,
  size: Size,
  lines: number,
): Plan {
  const { width, height } = size;
  const links = shape.links.length;
  const count = Math.max(1, rows.length);
  const room = (height - overhead(lines, Boolean(stairs), duplex)) / count / (stairs ? 1 : 2);
  const paired = duplex && !stairs;
  const names = rows.flatMap(({ demand }) =>
    paired ? ROUTES.map((route) => endName(shape, demand, route)) : demandLabel(shape, demand),
  );
  const longest = Math.max(
    MARGIN,
    ...names.map((name) => textWidth(name, TYPE, paired ? "bold" : "normal") + 10),
  );
  const captioned = !paired && room >= CAPTIONED && longest > Math.max(MARGIN, width / 6);
  const left = captioned ? MARGIN : Math.min(longest, width * (stairs ? 0.2 : 0.25) + 10);
  const right =
    width - (stairs ? Math.min(190, Math.max(96, width * 0.28)) : width < 480 ? 66 : 84);
  const column = (right - left) / links;
  const staggered = shape.links.some((node) => textWidth(nodeName(shape, node), TYPE) > column - 4);
  const axis = staggered || stairs ? NAMES - 6 : NAMES - 16;
  const spare = height - overhead(lines, Boolean(stairs), duplex) + NAMES - 6 - axis;
  const pitch = Math.max(12, Math.min(stairs ? 68 : 56, spare / count / (stairs ? 1 : 2)));
  const block = (paired ? 2 : 1) * count * pitch;
  const feet = lines * LINE + GAP;
  const first = axis + 6 + (stairs ? GAP : TITLE);
  const second = stairs ? first : first + (paired ? pitch : block + feet + TITLE);
  const below = first + block + (stairs ? GAP + 8 : 2);
  const foot = {
    forward: below,
    backward: duplex ? below : stairs ? below + feet : second + block + 2,
  };
  const thickest = Math.min(24, captioned ? pitch - 26 : pitch * 0.72);
  const top = { forward: first, backward: second };
  return {
    ...size,
    links,
    paired,
    left,
    column,
    right,
    axis,
    staggered,
    captioned,
    pitch,
    thickest,
    top,
    foot,
    bottom: foot.backward + lines * LINE,
  };
}

export function xOf(plan: Plan, node: number): number {
  return plan.left + node * plan.column;
}

/** The middle of a row. */
export function yOf(plan: Plan, route: Route, place: number): number {
  return plan.top[route] + ((plan.paired ? 2 : 1) * place + 0.5) * plan.pitch;
}
