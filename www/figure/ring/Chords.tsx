/** Demands, as chords across the ring. */

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Shape } from "../../engine/types.ts";
import { ringEnds } from "../subject.ts";
import { arrowhead, at, nodePoint, type Point, polar, type RingLayout } from "./layout.ts";
import { MOST_CHORDS, notable } from "./notable.ts";
import type { Picture } from "./picture.ts";

/** No more than this many are drawn of those that are split or singled out. */
const MOST_SINGLED = 300;
/** How far a chord's middle is drawn toward the centre, which keeps those of neighbours off the lane. */
const SAG = 0.35;
/** The sideways bend, as a part of a chord's length, of the first of a pair and of each repeat. */
const BEND = 0.07;
const BEND_AGAIN = 0.08;
/** After this many repeats the bends begin anew, before they reach the lanes. */
const BENDS = 6;
/** Where along a chord its arrow stands: past the middle, where chords cross the most. */
const ARROW_AT = 0.68;
/** With more nodes than this, the spokes from the nodes to the chords would merge. */
const MOST_SPOKES = 128;

interface Chord {
  line: string;
  arrow: string;
}

function mix(a: Point, b: Point, part: number): Point {
  return [a[0] + (b[0] - a[0]) * part, a[1] + (b[1] - a[1]) * part];
}

/** A cycle's demand slides from its own nodes to the common nodes as its forced stretches become base load. */
function endPoint(
  shape: Shape,
  layout: RingLayout,
  demand: number,
  end: 0 | 1,
  forced: number,
): Point {
  const own = shape.nodes[(end === 0 ? shape.from : shape.to)[demand] ?? 0];
  const common = shape.nodes[ringEnds(shape, demand)?.[end] ?? -1] ?? own;
  if (!own || !common) return [0, 0];
  return shape.passages
    ? mix(nodePoint(layout, own), nodePoint(layout, common), forced)
    : polar(own.turn, layout.core);
}

/** Each chord bends to its own side, and repeats of a pair bend further, so that none hides another. */
function chord(
  shape: Shape,
  layout: RingLayout,
  demand: number,
  forced: number,
  repeat: number,
): Chord {
  const from = endPoint(shape, layout, demand, 0, forced);
  const to = endPoint(shape, layout, demand, 1, forced);

  const middle = mix(mix(from, to, 0.5), [0, 0], SAG);
  const bend = BEND + BEND_AGAIN * (repeat % BENDS);
  const control: Point = [
    middle[0] + (to[1] - from[1]) * bend,
    middle[1] - (to[0] - from[0]) * bend,
  ];

  // De Casteljau's construction: `base` lies on the curve, and `far` on its tangent there.
  const near = mix(from, control, ARROW_AT);
  const far = mix(control, to, ARROW_AT);
  const base = mix(near, far, ARROW_AT);
  const tip = mix(base, far, 8 / (Math.hypot(far[0] - base[0], far[1] - base[1]) || 1));
  return { line: `M${at(from)}Q${at(control)} ${at(to)}`, arrow: arrowhead(base, tip, 7) };
}

/** Every demand's chord, or none if there are too many to draw them all. */
function allChords(shape: Shape, layout: RingLayout, forced: number): Chord[] {
  if (shape.values.length > MOST_CHORDS) return [];

  const repeats = new Map<number, number>();
  const chords: Chord[] = [];
  for (const [demand, from] of shape.from.entries()) {
    const pair = from * shape.nodes.length + (shape.to[demand] ?? 0);
    const repeat = repeats.get(pair) ?? 0;
    repeats.set(pair, repeat + 1);
    chords.push(chord(shape, layout, demand, forced, repeat));
  }
  return chords;
}

function styleOf(share: number | undefined): string {
  if (share === undefined) return "unrouted";
  if (share === 1) return "forward";
  return share === 0 ? "backward" : "split";
}

interface Props {
  shape: Shape;
  layout: RingLayout;
  picture: Picture;
}

export function Chords({ shape, layout, picture }: Props): VNode {
  const {
    forced = 0,
    ribbons = [],
    marked = [],
    split = [],
    shareOf,
    colourOf,
    drawn = "largest",
  } = picture;

  // The layout changes whenever the nodes or the demands' ends do.
  const chords = useMemo(() => allChords(shape, layout, forced), [layout, forced]);
  const some = useMemo(
    () => (chords.length > 0 ? [...chords.keys()] : notable(shape, drawn, shareOf ?? (() => 1))),
    [chords, shape, drawn, drawn === "detours" && picture.loads],
  );
  // Split and lost demands are drawn however small they are.
  const always = [...split.slice(0, MOST_SINGLED), ...shape.lost.slice(0, MOST_CHORDS)];
  const shown = chords.length > 0 ? some : [...new Set([...some, ...always])];

  const lost = new Set(shape.lost);
  const doubled = new Set(shape.doubled);
  const look = (demand: number): string =>
    lost.has(demand) ? "lost" : doubled.has(demand) ? "doubled" : styleOf(shareOf?.(demand));
  const draw = (demand: number, style = look(demand)): VNode => {
    const { line, arrow } = chords[demand] ?? chord(shape, layout, demand, forced, 0);
    const weight = 1 + 1.6 * Math.min(1, (shape.values[demand] ?? 0) / (shape.largest || 1));
    return (
      <g
        key={demand}
        class={`chord ${style}${shape.values[demand] === shape.largest ? " largest" : ""}`}
        style={{ color: colourOf?.(demand) }}
        data-demand={demand}
        opacity={ringEnds(shape, demand) ? undefined : 1 - forced}
      >
        <path class="line" d={line} stroke-width={weight} />
        {!shape.duplex && <path class="arrow" d={arrow} />}
        <path class="target" d={line} />
      </g>
    );
  };

  const spokes =
    shape.passages || shape.nodes.length > MOST_SPOKES || shown.length === 0 ? [] : shape.nodes;
  return (
    <g class={shown.length > 30 ? "chords many" : "chords"}>
      <path
        class="spokes"
        d={spokes
          .map((node) => `M${at(nodePoint(layout, node))}L${at(polar(node.turn, layout.core))}`)
          .join("")}
      />
      <g
        class={
          ribbons.length + marked.length > 0 || picture.prices || picture.divide
            ? "dimmed"
            : undefined
        }
      >
        {shown.map((demand) => draw(demand))}
      </g>
      <g class={marked.length > 12 ? "singled many" : "singled"}>
        {marked
          .slice(0, MOST_SINGLED)
          .map(({ demand, long }) =>
            draw(demand, long === undefined ? undefined : long ? "big long" : "big"),
          )}
        {ribbons.length === 1 &&
          picture.sweep === undefined &&
          ribbons.map(({ demand }) => draw(demand))}
      </g>
    </g>
  );
}
