/** A demand's two paths, which together make one circle, each as thick as the traffic on it. */

import type { VNode } from "preact";
import type { Route, Shape } from "../../engine/types.ts";
import { brief } from "../../ui/format.ts";
import { textWidth } from "../../ui/text.ts";
import { shortName } from "../short-name.ts";
import { demandLabel, ringEnds } from "../subject.ts";
import { alongRing, arcPath, arrowhead, at, polar, type RingLayout, TAU } from "./layout.ts";
import type { Picture, Ribbon } from "./picture.ts";

interface PathProps {
  route: Route;
  /** The turns of the source and the target. */
  ends: [number, number];
  radius: number;
  width: number;
  /** Whether it carries traffic. */
  used: boolean;
  /** A two-way circuit has no arrowhead. */
  pointed: boolean;
  text: string;
  colour: string | undefined;
}

function Path({
  route,
  ends: [source, target],
  radius,
  width,
  used,
  pointed,
  text,
  colour,
}: PathProps): VNode {
  const [start, stop] = route === "forward" ? [source, target] : [target, source];
  const end = stop > start ? stop : stop + 1;
  const head = pointed ? Math.min(12 / (TAU * radius), (end - start) / 3) : 0;
  const [tip, base] = route === "forward" ? [end, end - head] : [start, start + head];
  const turn = (start + end) / 2;
  const room = textWidth(text, 11) + 10;
  const shaft = route === "forward" ? arcPath(start, base, radius) : arcPath(base, end, radius);
  return (
    <g class={`ribbon ${route}`} style={{ color: colour }}>
      {used ? (
        <path class="body" stroke-width={width} d={shaft} />
      ) : (
        <path class="empty" d={arcPath(start, end, radius)} />
      )}
      {used && pointed && (
        <path class="arrow" d={arrowhead(polar(base, radius), polar(tip, radius), width + 8)} />
      )}
      {text && (end - start) * TAU * radius > room + 20 && (
        <g
          transform={`translate(${at(polar(turn, radius - room ** 2 / (12 * radius)))}) rotate(${360 * alongRing(turn % 1)})`}
        >
          <rect x={-room / 2} y={-8} width={room} height={16} rx={8} />
          <text>{text}</text>
        </g>
      )}
    </g>
  );
}

/** The traffic on a path, after what it was if this step changes it. */
function trafficText(traffic: number, before: number | undefined): string {
  const [now, old] = [traffic, before].map((value) => value !== undefined && brief(value));
  return old && old !== now ? `${old} → ${now}` : traffic > 0 ? `${now}` : "";
}

/** A demand's name, set smaller and then cut short so that it stays within a circle. */
function Caption({
  shape,
  demand,
  y,
  radius,
}: {
  shape: Shape;
  demand: number;
  y: number;
  radius: number;
}): VNode {
  const text = demandLabel(shape, demand);
  const room = 2 * Math.sqrt(Math.max(0, radius ** 2 - y ** 2));
  const size = Math.max(10, Math.min(13, Math.floor(room / textWidth(text, 1))));
  return (
    <text class="caption" y={y} font-size={size}>
      {shortName(shape, demand, room, size)}
    </text>
  );
}

interface Props {
  shape: Shape;
  layout: RingLayout;
  picture: Picture;
}

export function Ribbons({
  shape,
  layout,
  picture: { ribbons = [], shareOf, colourOf },
}: Props): VNode {
  const thickest = Math.min(15, layout.core / 9);
  const most = Math.max(...ribbons.map(({ demand }) => shape.values[demand] ?? 0)) || 1;
  const radiusOf = (place: number): number =>
    layout.core - thickest / 2 - 5 - place * (thickest + 11);
  const draw = ({ demand, before }: Ribbon, place: number): VNode | undefined => {
    const nodes = ringEnds(shape, demand);
    if (!nodes || !shareOf) return undefined;
    const ends: [number, number] = [
      shape.nodes[nodes[0]]?.turn ?? 0,
      shape.nodes[nodes[1]]?.turn ?? 0,
    ];
    const radius = radiusOf(place);
    const value = shape.values[demand] ?? 0;
    const path = (route: Route, traffic: number, old: number | undefined): VNode => {
      const look = {
        colour: colourOf?.(demand),
        width: Math.max(1.5, (thickest * traffic) / most),
        used: traffic > 0,
        pointed: !shape.duplex,
      };
      return (
        <Path
          {...{ route, ends, radius }}
          {...look}
          text={trafficText(traffic, layout.core > 100 ? old : undefined)}
        />
      );
    };
    const sources = ends.slice(0, shape.duplex ? 2 : 1).map((turn) => polar(turn, radius));
    return (
      <g key={demand} style={{ color: colourOf?.(demand) }}>
        {path("forward", shareOf(demand) * value, before)}
        {path(
          "backward",
          (1 - shareOf(demand)) * value,
          before === undefined ? undefined : value - before,
        )}
        {sources.map(([x, y], end) => (
          <circle key={end} class="source" cx={x} cy={y} r={thickest / 2 + 1} />
        ))}
        <Caption
          shape={shape}
          demand={demand}
          y={(place - (ribbons.length - 1) / 2) * 20}
          radius={radiusOf(ribbons.length - 1) - 14}
        />
      </g>
    );
  };
  return <g class="ribbons">{ribbons.map(draw)}</g>;
}

/** The unsplitting pointer, with the part of the ring that it has passed. */
export function Sweep({ layout, turn }: { layout: RingLayout; turn: number }): VNode {
  return (
    <g class="sweep">
      <path class="passed" d={`${arcPath(0, turn, layout.core)}L0 0Z`} />
      <path
        class="pointer"
        d={`M${at(polar(turn, layout.core * 0.3))}L${at(polar(turn, layout.radius))}`}
      />
    </g>
  );
}
