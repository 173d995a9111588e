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
/** The least height of a row whose figures can still be read. */
const TIGHTEST = 15;
/** More rows than these are too many to follow, whatever room there is. */
const MOST_APART = 9;
const MOST_STAIRS = 16;
/** The height of two lines of names, with the line of nodes under them. */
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

/** The room that the longest of the rows' names would like at the left. */
function namesWidth(shape: Shape, rows: Sheet["rows"], paired: boolean): number {
  let longest = MARGIN;
  for (const { demand } of rows) {
    const names = paired
      ? ROUTES.map((route) => endName(shape, demand, route))
      : [demandLabel(shape, demand)];
    for (const name of names) {
      longest = Math.max(longest, textWidth(name, TYPE, paired ? "bold" : "normal") + 10);
    }
  }
  return longest;
}

/** The room at the right: for the running sum in a staircase, and else for a row's amount. */
function rightMargin(width: number, hasStairs: boolean): number {
  if (hasStairs) return Math.min(190, Math.max(96, width * 0.28));
  return width < 480 ? 66 : 84;
}

/** Where each direction's rows begin, and where its changes and loads do. */
function stack(
  { rows, stairs, duplex }: Sheet,
  { axis, pitch, paired }: Pick<Plan, "axis" | "pitch" | "paired">,
  lines: number,
): Pick<Plan, "top" | "foot"> {
  const block = (paired ? 2 : 1) * Math.max(1, rows.length) * pitch;
  const feet = lines * LINE + GAP;

  // A staircase has one block of rows, and under it the feet of both directions.
  if (stairs) {
    const top = axis + 6 + GAP;
    const foot = top + block + GAP + 8;
    return {
      top: { forward: top, backward: top },
      foot: { forward: foot, backward: duplex ? foot : foot + feet },
    };
  }

  // A circuit's two sides take turns in one block, over one foot.
  const top = axis + 6 + TITLE;
  const foot = top + block + 2;
  if (paired) {
    return {
      top: { forward: top, backward: top + pitch },
      foot: { forward: foot, backward: foot },
    };
  }

  // Otherwise each direction has a title, a block and a foot of its own.
  const second = top + block + feet + TITLE;
  return {
    top: { forward: top, backward: second },
    foot: { forward: foot, backward: second + block + 2 },
  };
}

/** Shares out the width, then the height. `lines` stand at the foot of each band. */
export function planOf(shape: Shape, sheet: Sheet, size: Size, lines: number): Plan {
  const { rows, duplex } = sheet;
  const hasStairs = sheet.stairs !== undefined;
  const paired = duplex && !hasStairs;
  const bars = Math.max(1, rows.length) * (hasStairs ? 1 : 2);
  const forRows = size.height - overhead(lines, hasStairs, duplex);

  // Names that would take more than a sixth of the width stand over their bars, if the rows are tall enough.
  const names = namesWidth(shape, rows, paired);
  const areLong = names > Math.max(MARGIN, size.width / 6);
  const captioned = !paired && areLong && forRows / bars >= CAPTIONED;
  const mostForNames = size.width * (hasStairs ? 0.2 : 0.25) + 10;
  const left = captioned ? MARGIN : Math.min(names, mostForNames);
  const right = size.width - rightMargin(size.width, hasStairs);
  const links = shape.links.length;
  const column = (right - left) / links;

  // Where one line of names will do, the rows get the height of the other.
  const staggered = shape.links.some((node) => textWidth(nodeName(shape, node), TYPE) > column - 4);
  const saved = staggered || hasStairs ? 0 : 10;
  const axis = NAMES - 6 - saved;
  const pitch = Math.max(12, Math.min(hasStairs ? 68 : 56, (forRows + saved) / bars));
  const { top, foot } = stack(sheet, { axis, pitch, paired }, lines);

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
    thickest: Math.min(24, captioned ? pitch - 26 : pitch * 0.72),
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
