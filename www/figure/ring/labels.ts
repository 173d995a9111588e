/** The ring's names and figures. They are placed in order of importance, and one that would overlap is left out. */

import { fits } from "../../engine/module.ts";
import type { Shape, ShapeEdge, ShapeNode } from "../../engine/types.ts";
import { brief, named, percent, signed } from "../../ui/format.ts";
import { clip, fold, textWidth } from "../../ui/text.ts";
import { edgeName } from "../subject.ts";
import {
  alongRing,
  BAND,
  laneRadius,
  NAME_LINE,
  overhang,
  type Point,
  polar,
  type RingLayout,
  side,
  TAU,
} from "./layout.ts";
import { isTight, type Picture } from "./picture.ts";

export interface Label {
  key: string;
  lines: string[];
  class: string;
  centre: Point;
  /** In turns. */
  tilt: number;
  width: number;
}

const LINE = 11;

function heightOf(lines: string[]): number {
  return LINE + NAME_LINE * (lines.length - 1);
}

function nameLabel(layout: RingLayout, node: ShapeNode, index: number, width: number): Label {
  const lines = (layout.folds ? fold(node.name, layout.nameRoom) : [node.name]).map((line) =>
    named(clip(line, layout.nameRoom)),
  );
  const length = Math.max(...lines.map((line) => textWidth(line)));
  const route = node.arc ?? "forward";
  const { turn } = node;
  const height = heightOf(lines);
  const level =
    (Math.abs(Math.sin(TAU * turn)) * length + Math.abs(Math.cos(TAU * turn)) * height) / 2;
  const raised = layout.roomy && !node.arc ? BAND : 0;
  const offset = { level: 7 + level, along: raised + 5.5 + height / 2, across: 6 + length / 2 }[
    layout.names
  ];
  const tilt = { level: 0, along: alongRing(turn), across: turn < 0.5 ? turn - 0.25 : turn + 0.25 }[
    layout.names
  ];
  const centre = polar(turn, laneRadius(layout, route, turn, width + offset));
  return {
    key: `n${index}`,
    lines,
    class: node.arc ? "name minor" : "name",
    centre,
    tilt,
    width: length,
  };
}

/** An edge's load in words, from the fullest form to the shortest. */
function loadForms(
  edge: ShapeEdge,
  index: number,
  { loads, shifts, units, planning }: Picture,
): string[] {
  const load = brief(loads[index] ?? 0);
  const part = percent((loads[index] ?? 0) / edge.capacity);
  if (units) return [`${load} of ${brief(edge.capacity)}`, load];
  if (!planning) return [part];
  const shift = shifts?.[index] ? ` (${signed(shifts[index], brief)})` : "";
  const measure = planning.unit ?? `of ${brief(edge.capacity)}`;
  return [
    `${load}${shift} ${measure} · ${part}`,
    `${load}${shift} · ${part}`,
    ...(shift ? [load + shift] : []),
    part,
  ];
}

/** What an edge may say, longest first, in what style, and how much that matters. */
function edgeText(
  edge: ShapeEdge,
  index: number,
  picture: Picture,
): [texts: string[], style: string, rank: number] {
  const price = picture.prices?.[index];
  const change = picture.changes?.[index];
  const added = picture.added?.[index];
  const usage = (picture.loads[index] ?? 0) / edge.capacity;
  if (price) return [[`price ${brief(price)}`, brief(price)], "price", 0];
  if (change) return [[signed(change, brief)], change > 0 ? "change rise" : "change fall", 1];
  if (added) return [[signed(added, brief)], "price", 1];
  if (edge.capacity === 0) return edge.cut ? [["cut"], "over", 1] : [["closed"], "", 1];
  const forms = loadForms(edge, index, picture);
  const style = !fits(usage) ? "over" : picture.planning && isTight(usage) ? "tight" : "";
  if (picture.divide?.includes(index)) return [forms, "price", 0];
  if (index === picture.bottleneck)
    return [
      [...forms.slice(0, picture.planning ? 2 : 1).map((form) => `busiest ${form}`), ...forms],
      `busiest ${style}`,
      0,
    ];
  return [forms, style, style ? 2 : 3];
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

/** An edge's label, and after it the shorter forms that may stand in for it. */
function edgeLabels(
  shape: Shape,
  layout: RingLayout,
  picture: Picture,
  index: number,
  width: number,
): [Label, number][] {
  const edge = shape.edges[index];
  if (!edge || picture.unlabelled) return [];
  const [texts, style, rank] = edgeText(edge, index, picture);
  const crowded =
    !layout.roomy ||
    picture.changes ||
    picture.prices ||
    picture.divide ||
    (picture.ribbons?.length && edge.route === "backward");
  if (crowded && rank > 1) return [];
  const turn = (edge.start + edge.end) / 2;
  const spill = /over|tight|change|price/.test(style) ? 3 : 0;
  const beside = laneRadius(
    layout,
    edge.route,
    turn,
    Math.max(width, 6) + spill + 9 + layout.bulge / 12,
  );
  const radius = layout.roomy ? beside : laneRadius(layout, "backward", turn, layout.lane + 12);
  const form = (words: string): [Label, number] => {
    const text =
      layout.roomy || shape.paired ? words : `${words} ${side(edge.route) > 0 ? "↻" : "↺"}`;
    const length = textWidth(text, 11, style ? "bold" : "normal");
    // Inside the ring, the ends of a straight label would run into the lane.
    const centre = polar(turn, radius < layout.radius ? radius - overhang(length, radius) : radius);
    return [
      {
        key: `e${index}`,
        lines: [text],
        class: `figure ${style}`,
        width: length,
        tilt: laneTilt(layout, edge),
        centre,
      },
      rank,
    ];
  };
  const room = layout.roomy
    ? TAU * (edge.end - edge.start) * beside + (picture.planning && rank > 0 ? -18 : 12)
    : Math.max(90, 0.8 * layout.radius);
  const forms = texts.map(form);
  return forms.filter(([label], place) => place === forms.length - 1 || label.width <= room);
}

/** Whether two tilted boxes overlap: no side of either separates them. */
function overlap(a: Label, b: Label): boolean {
  const dx = b.centre[0] - a.centre[0];
  const dy = b.centre[1] - a.centre[1];
  if (dx * dx + dy * dy > ((a.width + b.width) / 2 + 3 * LINE) ** 2) return false;
  const extent = (label: Label, axis: number): number =>
    (Math.abs(Math.cos(TAU * (label.tilt - axis))) * (label.width + 2) +
      Math.abs(Math.sin(TAU * (label.tilt - axis))) * (heightOf(label.lines) + 1)) /
    2;
  const separates = (axis: number): boolean =>
    Math.abs(dx * Math.cos(TAU * axis) + dy * Math.sin(TAU * axis)) >
    extent(a, axis) + extent(b, axis);
  return ![a.tilt, a.tilt + 0.25, b.tilt, b.tilt + 0.25].some(separates);
}

/** `wanted` are the nodes whose names come first. */
export function placeLabels(
  shape: Shape,
  layout: RingLayout,
  picture: Picture,
  widths: number[],
  wanted: number[],
): Label[] {
  const stride = Math.ceil(
    (shape.nodes.length * (LINE + 3)) / (TAU * (layout.radius + layout.lane)),
  );
  const names = shape.nodes.flatMap((node, index): [Label, number][] => {
    const hidden = node.arc ? (picture.collapsed ?? 0) > 0.5 : index % stride !== 0;
    if (hidden && !wanted.includes(index)) return [];
    const rank = wanted.includes(index) ? -2 : node.arc ? -0.5 : -1;
    // A node on a circuit's arc has other places to go: further out, and inside the loop.
    const places = node.arc
      ? [layout.lane / 2, layout.lane / 2 + LINE + 2, -2 * LINE - 6, layout.lane / 2 + 2 * LINE + 4]
      : [layout.lane];
    return places.map((offset, choice) => [
      nameLabel(layout, node, index, offset),
      rank + choice / 10,
    ]);
  });
  const figures = widths.flatMap((width, index) =>
    edgeLabels(shape, layout, picture, index, width),
  );
  const placed: Label[] = [];
  for (const [label] of [...names, ...figures].sort((a, b) => a[1] - b[1])) {
    if (!placed.some((other) => other.key === label.key || overlap(label, other)))
      placed.push(label);
  }
  // In a steady order, since moving a label in the document sets its text afresh.
  return placed.sort((a, b) => (a.key < b.key ? -1 : 1));
}

/** The drawing in a sentence, for those who cannot see it. */
export function describe(shape: Shape, picture: Picture): string {
  const kind = shape.passages ? `A cycle of ${shape.links.length} circuits` : "A ring";
  const busiest =
    picture.bottleneck === undefined
      ? ""
      : ` The busiest edge is ${edgeName(shape, picture.bottleneck)}.`;
  return `${kind} with ${shape.nodes.length} nodes and ${shape.values.length} demands.${busiest}`;
}
