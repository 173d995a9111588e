/** Demands, as chords across the ring. */

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Shape } from "../../engine/types.ts";
import { Kept } from "../../ui/Kept.tsx";
import { ringEnds } from "../subject.ts";
import { arrowhead, at, type Layout, nodePoint, type Point, polar } from "./layout.ts";
import type { Picture } from "./picture.ts";

/** With more demands than this, only those that are split or singled out are drawn. */
export const MOST_CHORDS = 300;
/** With more than this, chords are too close to tell apart by their arrows, or to point at. */
const MOST_DISTINCT = 70;

interface Chord {
  line: string;
  arrow: string;
}

function mix(a: Point, b: Point, part: number): Point {
  return [a[0] + (b[0] - a[0]) * part, a[1] + (b[1] - a[1]) * part];
}

/** A cycle's demand slides from its own nodes to the common nodes as its forced stretches become base load. */
function endPoint(shape: Shape, layout: Layout, demand: number, end: 0 | 1, forced: number): Point {
  const own = shape.nodes[(end === 0 ? shape.from : shape.to)[demand] ?? 0];
  const common = shape.nodes[ringEnds(shape, demand)?.[end] ?? -1] ?? own;
  if (!own || !common) return [0, 0];
  return shape.passages ? mix(nodePoint(layout, own), nodePoint(layout, common), forced) : polar(own.turn, layout.core);
}

/** Each chord bends to its own side, and repeats of a pair bend further, so that none hides another. */
function chord(shape: Shape, layout: Layout, demand: number, forced: number, repeat: number): Chord {
  const [from, to] = [endPoint(shape, layout, demand, 0, forced), endPoint(shape, layout, demand, 1, forced)];
  const [middle, bend] = [mix(mix(from, to, 0.5), [0, 0], 0.35), 0.07 + 0.08 * (repeat % 6)];
  const control: Point = [middle[0] + (to[1] - from[1]) * bend, middle[1] - (to[0] - from[0]) * bend];
  const [near, far] = [mix(from, control, 0.68), mix(control, to, 0.68)];
  const base = mix(near, far, 0.68);
  const tip = mix(base, far, 8 / (Math.hypot(far[0] - base[0], far[1] - base[1]) || 1));
  return { line: `M${at(from)}Q${at(control)} ${at(to)}`, arrow: arrowhead(base, tip, 7) };
}

function allChords(shape: Shape, layout: Layout, forced: number): Chord[] {
  const seen = new Map<number, number>();
  return Array.from(shape.values.length <= MOST_CHORDS ? shape.from : [], (from, demand) => {
    const pair = from * shape.nodes.length + (shape.to[demand] ?? 0);
    seen.set(pair, (seen.get(pair) ?? -1) + 1);
    return chord(shape, layout, demand, forced, seen.get(pair) ?? 0);
  });
}

function styleOf(share: number | undefined): string {
  return share === undefined ? "unrouted" : share === 1 ? "forward" : share === 0 ? "backward" : "split";
}

interface Props {
  shape: Shape;
  layout: Layout;
  picture: Picture;
}

export function Chords({ shape, layout, picture }: Props): VNode {
  const { forced = 0, ribbons = [], marked = [], split = [], shareOf, colourOf } = picture;
  // The layout changes whenever the nodes or the demands' ends do.
  const chords = useMemo(() => allChords(shape, layout, forced), [layout, forced]);
  const distinct = chords.length <= MOST_DISTINCT;
  const draw = (demand: number, style = styleOf(shareOf?.(demand))): VNode => {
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
        <path class="arrow" d={arrow} />
        {distinct && <path class="target" d={line} />}
      </g>
    );
  };
  const styles = chords.map((_, demand) => styleOf(shareOf?.(demand)));
  const bundle = (style: string): VNode => (
    <path
      class={`bundle ${style}`}
      d={chords.map(({ line }, demand) => (styles[demand] === style ? line : "")).join("")}
    />
  );
  const spokes = shape.passages || shape.nodes.length > 128 || chords.length === 0 ? [] : shape.nodes;
  return (
    <g class={chords.length > 30 ? "chords many" : "chords"}>
      <path
        class="spokes"
        d={spokes.map((node) => `M${at(nodePoint(layout, node))}L${at(polar(node.turn, layout.core))}`).join("")}
      />
      <g class={ribbons.length + marked.length > 0 || picture.prices ? "dimmed" : undefined}>
        {distinct ? (
          chords.map((_, demand) => draw(demand))
        ) : (
          <Kept by={[chords, styles.join()]}>{() => ["unrouted", "forward", "backward"].map(bundle)}</Kept>
        )}
        {(!distinct || chords.length === 0) && split.slice(0, MOST_CHORDS).map((demand) => draw(demand))}
      </g>
      <g class="singled">
        {marked
          .slice(0, MOST_CHORDS)
          .map(({ demand, long }) => draw(demand, long === undefined ? undefined : long ? "big long" : "big"))}
        {ribbons.length === 1 && picture.sweep === undefined && ribbons.map(({ demand }) => draw(demand))}
      </g>
    </g>
  );
}
