/** The figures beside the edges: what each says, and the shorter forms that may stand in for it. */

import { fits } from "../../engine/module.ts";
import type { Shape, ShapeEdge } from "../../engine/types.ts";
import { brief, percent, signed } from "../../ui/format.ts";
import { textWidth } from "../../ui/text.ts";
import type { Candidate, Label } from "./label.ts";
import {
  alongRing,
  laneRadius,
  overhang,
  type Point,
  polar,
  type RingLayout,
  TAU,
} from "./layout.ts";
import { isTight, type Picture } from "./picture.ts";

/** What the picture is about comes first, then what has happened to an edge, then loads. */
const RANK = { subject: 0, event: 1, warning: 2, load: 3 };

interface Saying {
  /** The longest first. On a large ring few are ever written. */
  texts(): string[];
  style: string;
  rank: number;
}

/** An edge's load in words, from the fullest form to the shortest. */
function loadForms(edge: ShapeEdge, index: number, picture: Picture): string[] {
  const { loads, shifts, units, planning } = picture;
  const load = brief(loads[index] ?? 0);
  if (units) return [`${load} of ${brief(edge.capacity)}`, load];

  const part = percent((loads[index] ?? 0) / edge.capacity);
  if (!planning) return [part];

  const shift = shifts?.[index] ? ` (${signed(shifts[index], brief)})` : "";
  const measure = planning.unit ?? `of ${brief(edge.capacity)}`;
  const forms = [`${load}${shift} ${measure} · ${part}`, `${load}${shift} · ${part}`];
  if (shift) forms.push(load + shift);
  return [...forms, part];
}

function loadStyle(usage: number, picture: Picture): string {
  if (!fits(usage)) return "over";
  return picture.planning && isTight(usage) ? "tight" : "";
}

/** An edge says one thing: a price, a change or a purchase if it has one, and else its load. */
function sayingOf(edge: ShapeEdge, index: number, picture: Picture): Saying {
  const price = picture.prices?.[index];
  if (price) {
    const texts = (): string[] => [`price ${brief(price)}`, brief(price)];
    return { texts, style: "price", rank: RANK.subject };
  }

  const change = picture.changes?.[index];
  if (change) {
    const style = change > 0 ? "change rise" : "change fall";
    return { texts: () => [signed(change, brief)], style, rank: RANK.event };
  }

  const added = picture.added?.[index];
  if (added) {
    // Where not all have room, the largest purchases come first.
    const rank = RANK.event + 1 / (2 + added);
    return { texts: () => [signed(added, brief)], style: "price", rank };
  }

  if (edge.capacity === 0) {
    if (edge.cut) return { texts: () => ["cut"], style: "over", rank: RANK.event };
    return { texts: () => ["closed"], style: "", rank: RANK.event };
  }

  const texts = (): string[] => loadForms(edge, index, picture);
  if (picture.divide?.includes(index)) return { texts, style: "price", rank: RANK.subject };

  const style = loadStyle((picture.loads[index] ?? 0) / edge.capacity, picture);
  if (index === picture.bottleneck) {
    const forms = texts();
    const titled = forms.slice(0, picture.planning ? 2 : 1).map((text) => `busiest ${text}`);
    return { texts: () => [...titled, ...forms], style: `busiest ${style}`, rank: RANK.subject };
  }
  return { texts, style, rank: style ? RANK.warning : RANK.load };
}

/** Plain loads give way where there is no room, or where they would draw the eye from a step. */
function showsLoads(layout: RingLayout, picture: Picture, edge: ShapeEdge): boolean {
  const isUnderRibbons = Boolean(picture.ribbons?.length) && edge.route === "backward";
  const hasOtherFigures = Boolean(picture.changes || picture.prices || picture.divide);
  return layout.roomy && !hasOtherFigures && !isUnderRibbons;
}

/** The tilt of upright text that follows a lane, which slopes where a circuit swells. */
function laneTilt(layout: RingLayout, edge: ShapeEdge): number {
  const at = (turn: number): Point => polar(turn, laneRadius(layout, edge.route, turn, 0));
  const middle = (edge.start + edge.end) / 2;
  const nudge = (edge.end - edge.start) / 8;
  const from = at(middle - nudge);
  const to = at(middle + nudge);
  return alongRing((Math.atan2(to[1] - from[1], to[0] - from[0]) / TAU + 1) % 1);
}

/** How far from the centre an edge's figure stands, and how long it may be there. */
function berth(
  layout: RingLayout,
  picture: Picture,
  edge: ShapeEdge,
  trackWidth: number,
  { style, rank }: Saying,
): { radius: number; room: number } {
  const turn = (edge.start + edge.end) / 2;

  // With no room beside the edges, the few figures that matter stand inside the ring.
  if (!layout.roomy) {
    const radius = laneRadius(layout, "backward", turn, layout.lane + 12);
    return { radius, room: Math.max(90, 0.8 * layout.radius) };
  }

  // These styles come with paint that spills over the track.
  const spill = /over|tight|change|price/.test(style) ? 3 : 0;
  const offset = Math.max(trackWidth, 6) + spill + 9 + layout.bulge / 12;
  const radius = laneRadius(layout, edge.route, turn, offset);

  // A planner's long figures leave air between them. Any other may reach a little past its edge.
  const slack = picture.planning && rank > RANK.subject ? -18 : 12;
  return { radius, room: TAU * (edge.end - edge.start) * radius + slack };
}

/** The forms of an edge's figure that have room, longest first. The shortest is always offered. */
export function edgeLabels(
  shape: Shape,
  layout: RingLayout,
  picture: Picture,
  index: number,
  trackWidth: number,
): Candidate[] {
  const edge = shape.edges[index];
  if (!edge || picture.unlabelled) return [];

  const saying = sayingOf(edge, index, picture);
  const { style, rank } = saying;
  if (rank >= RANK.warning && !showsLoads(layout, picture, edge)) return [];

  const { radius, room } = berth(layout, picture, edge, trackWidth, saying);
  const turn = (edge.start + edge.end) / 2;
  const tilt = laneTilt(layout, edge);
  // A figure that does not stand beside its lane says which of the two it is about.
  const arrow = edge.route === "forward" ? " ↻" : " ↺";
  const suffix = layout.roomy || shape.paired ? "" : arrow;

  const texts = saying.texts();
  const candidates: Candidate[] = [];
  for (const [place, words] of texts.entries()) {
    const text = words + suffix;
    const width = textWidth(text, 11, style ? "bold" : "normal");
    if (width > room && place < texts.length - 1) continue;

    // Inside the ring, the ends of a straight label would run into the lane.
    const inset = radius < layout.radius ? overhang(width, radius) : 0;
    const centre = polar(turn, radius - inset);
    const label: Label = {
      key: `e${index}`,
      lines: [text],
      class: `figure ${style}`,
      width,
      tilt,
      centre,
    };
    candidates.push({ label, rank });
  }
  return candidates;
}
