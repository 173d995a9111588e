/** The two lanes. Each edge is a track as wide as its capacity, filled as deep as its load. */

import type { VNode } from "preact";
import { useId, useMemo } from "preact/hooks";
import { fits } from "../../engine/module.ts";
import type { Shape, ShapeEdge } from "../../engine/types.ts";
import { useTween } from "../../ui/hooks.ts";
import { arrowhead, at, laneRadius, type Point, polar, type RingLayout, TAU } from "./layout.ts";
import { isTight, type Picture } from "./picture.ts";

/** The width of the narrowest track, so that a small link beside a large one can still be seen. */
const THINNEST = 3;
/** How far an overload may spill over its track, which keeps it clear of the figures. */
const MOST_SPILL = 4;
/** The depth of the smallest load, so that an edge in use never looks empty. */
const FAINTEST_LOAD = 0.7;
/** A planner's edge that is less full than this is drawn pale. */
const EASY = 0.7;

interface Reach {
  start: number;
  end: number;
}

/** The turns between which an edge's track lies, clear of its nodes. */
function trackReach(layout: RingLayout, edge: ShapeEdge): Reach {
  const length = (edge.end - edge.start) * TAU * layout.radius;
  const clear = (length < 5 ? 0 : Math.min(layout.dot + 2, length / 14)) / (TAU * layout.radius);
  return { start: edge.start + clear, end: edge.end - clear };
}

/** The part of the track that the load fills, short of its arrowhead. A short track has no room for one, and a single band runs both ways. */
function fillReach(layout: RingLayout, edge: ShapeEdge): Reach {
  const { start, end } = trackReach(layout, edge);
  const length = (end - start) * TAU * layout.radius;
  const isSingleBand = layout.gap < 0;
  const isBlunt = length < 14 || isSingleBand;
  const head = (isBlunt ? 0 : Math.min(12, length / 4)) / (TAU * layout.radius);
  return edge.route === "forward" ? { start, end: end - head } : { start: start + head, end };
}

/** A strip along an edge, between two offsets from the lane's border. */
export function strip(
  layout: RingLayout,
  edge: ShapeEdge,
  low: number,
  high: number,
  reach?: Reach,
): string {
  if (high - low < 0.05) return "";
  const { start, end } = reach ?? trackReach(layout, edge);
  const radius = (turn: number, offset: number): number =>
    laneRadius(layout, edge.route, turn, offset);
  const point = (turn: number, offset: number): string => at(polar(turn, radius(turn, offset)));
  if (layout.bulge === 0) {
    const arc = (offset: number, sweep: number, to: number): string =>
      `A${at([radius(0, offset), radius(0, offset)])} 0 0 ${sweep} ${point(to, offset)}`;
    return `M${point(start, low)}${arc(low, 1, end)}L${point(end, high)}${arc(high, 0, start)}Z`;
  }

  // A circuit's arc is no part of a circle, so it is drawn in short straight pieces.
  const pieces = Math.ceil((end - start) * Math.max(160, 24 * layout.links));
  const turns = Array.from(
    { length: pieces + 1 },
    (_, index) => start + ((end - start) * index) / pieces,
  );
  return `M${[...turns.map((turn) => point(turn, low)), ...turns.reverse().map((turn) => point(turn, high))].join(" ")}Z`;
}

/** Each track's width, added capacity included. */
export function trackWidths(
  shape: Shape,
  layout: RingLayout,
  added: number[] | undefined,
): number[] {
  const rooms = shape.edges.map((edge, index) => edge.capacity + (added?.[index] ?? 0));
  const most = Math.max(...rooms);
  return rooms.map((room) => (room > 0 ? Math.max(THINNEST, (layout.lane * room) / most) : 0));
}

/** The load as an arrow's shaft, and that arrow's head. */
function arrow(layout: RingLayout, edge: ShapeEdge, depth: number): [shaft: string, head: string] {
  const track = trackReach(layout, edge);
  const fill = fillReach(layout, edge);
  const end = edge.route === "forward" ? "end" : "start";

  const middle = (turn: number): Point =>
    polar(turn, laneRadius(layout, edge.route, turn, Math.max(2, depth / 2)));
  const head =
    fill[end] === track[end]
      ? ""
      : arrowhead(middle(fill[end]), middle(track[end]), Math.max(8, depth + 4));
  return [strip(layout, edge, 0, depth, fill), head];
}

/** A closed edge: a thin line, broken in the middle. A cut one has a cross there. */
function severed(layout: RingLayout, edge: ShapeEdge): [line: string, cross: string] {
  const middle = (edge.start + edge.end) / 2;
  const gap = Math.min(14 / (TAU * layout.radius), (edge.end - edge.start) / 4);
  const halves = [
    { ...edge, end: middle - gap },
    { ...edge, start: middle + gap },
  ];
  const [x, y] = polar(middle, laneRadius(layout, edge.route, middle, 6));
  return [
    halves.map((half) => strip(layout, edge, 5, 6.5, half)).join(""),
    `M${at([x - 4, y - 4])}l8 8m0-8l-8 8`,
  ];
}

const LAYERS = [
  "forward",
  "backward",
  "forward easy",
  "backward easy",
  "over",
  "base",
  "added",
  "tight",
  "closed",
  "cross",
] as const;

type Layer = (typeof LAYERS)[number];

function loadLayer(edge: ShapeEdge, usage: number, { planning }: Picture): Layer {
  if (!fits(usage)) return "over";
  return planning && usage < EASY ? `${edge.route} easy` : edge.route;
}

/** One path for each kind of paint, however many edges there are. */
function paint(
  shape: Shape,
  layout: RingLayout,
  picture: Picture,
  widths: number[],
): Map<Layer, string> {
  const paths = new Map<Layer, string>();
  const add = (layer: Layer, path: string): void =>
    void paths.set(layer, (paths.get(layer) ?? "") + path);

  for (const [index, edge] of shape.edges.entries()) {
    const width = widths[index] ?? 0;
    if (width === 0) {
      const [line, cross] = severed(layout, edge);
      add("closed", line);
      if (edge.cut) add("cross", cross);
      continue;
    }

    const room = edge.capacity + (picture.added?.[index] ?? 0);
    const depthOf = (traffic: number): number =>
      Math.min(width + MOST_SPILL, (width * traffic) / room);

    const load = picture.loads[index] ?? 0;
    const usage = load / room;
    const depth = load > 0 ? Math.max(FAINTEST_LOAD, depthOf(load)) : 0;
    add(loadLayer(edge, usage, picture), arrow(layout, edge, depth).join(""));
    if (picture.planning && fits(usage) && isTight(usage)) {
      add("tight", strip(layout, edge, width + 1, width + 3.5));
    }

    // On a cycle of circuits the base load grows as the forced stretches join it.
    const base = edge.base + (edge.forced - edge.base) * (picture.forced ?? 0);
    if (base > 0) add("base", strip(layout, edge, 0, depthOf(base), fillReach(layout, edge)));

    if (room > edge.capacity) {
      const installed = Math.min(width - 2, depthOf(edge.capacity));
      add("added", strip(layout, edge, installed, width));
    }
  }
  return paths;
}

interface Props {
  shape: Shape;
  layout: RingLayout;
  picture: Picture;
  widths: number[];
  /** The edges in focus. */
  lit: number[];
  /** When this changes, the loads glide to their new values. */
  version: unknown;
}

export function Lanes({ shape, layout, picture, widths, lit, version }: Props): VNode {
  const id = useId();

  // A change of less than half a pixel is not worth a glide.
  const loadPerPixel = Math.min(
    ...shape.edges.map(({ capacity }, index) => capacity / (widths[index] ?? 0) || Infinity),
  );
  const loads = useTween(picture.loads, version, loadPerPixel / 2);
  const paths = paint(shape, layout, { ...picture, loads }, widths);

  // Most edits leave the tracks as they are.
  const tracks = useMemo(
    () => shape.edges.map((edge, index) => strip(layout, edge, 0, widths[index] ?? 0)).join(""),
    [layout, widths.join()],
  );

  /** The outlines of some edges, wide enough to glow round a narrow track. */
  const around = (edges: number[]): string => {
    let path = "";
    for (const index of edges) {
      const edge = shape.edges[index];
      if (edge) path += strip(layout, edge, 0, Math.max(8, widths[index] ?? 0));
    }
    return path;
  };
  /** The same for the edges whose figure has this sign. */
  const flagged = (figures: (number | undefined)[] | undefined, sign: 1 | -1): string =>
    around((figures ?? []).flatMap((figure = 0, index) => (figure * sign > 0 ? [index] : [])));

  const busiest = picture.bottleneck === undefined ? undefined : shape.edges[picture.bottleneck];
  return (
    <g class={picture.ribbons?.length ? "lanes hushed" : "lanes"}>
      <pattern
        id={id}
        width="6"
        height="6"
        patternUnits="userSpaceOnUse"
        patternTransform="rotate(45)"
      >
        <path class="hatch" d="M3 0v6" />
      </pattern>
      <path class="glow priced" d={flagged(picture.prices, 1)} />
      {picture.changes && (
        <g opacity={picture.shown}>
          <path class="glow rise" d={flagged(picture.changes, 1)} />
          <path class="glow fall" d={flagged(picture.changes, -1)} />
        </g>
      )}
      <path class="glow priced" d={around(picture.divide ?? [])} />
      <path class="glow lit" d={around(lit)} />
      <path class="track" d={tracks} />
      {LAYERS.map((layer) => (
        <path key={layer} class={layer} d={paths.get(layer)} />
      ))}
      <path fill={`url(#${id})`} d={paths.get("over")} />
      {busiest && (
        <path
          class="bottleneck"
          d={strip(layout, busiest, 0, widths[picture.bottleneck ?? 0] ?? 0)}
        />
      )}
    </g>
  );
}
