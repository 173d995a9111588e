/** The ring with a track for each channel, the first outermost, and an arc for each lightpath. */

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { arcPath, at, polar, TAU } from "../../figure/ring/layout.ts";
import { count } from "../../ui/format.ts";
import { type Size, useSize } from "../../ui/hooks.ts";
import { textWidth } from "../../ui/text.ts";
import { abridged } from "./abridged.ts";
import { demandAt, type FigureProps, type Piece, pieceClass, type Scene } from "./scene.ts";
import "./tracks.css";

/** With more nodes than this, names stand like spokes. */
const MOST_LEVEL = 12;
/** From a node to its name and to the first track, and the room that a name needs along the ring. */
const NAME_GAP = 14;
const TRACK_GAP = 12;
const NAME_HEIGHT = 14;
/** The part of the radius that the tracks may take, and the widest that one gets. */
const DEPTH = 0.76;
const WIDEST = 15;
/** On narrower tracks an outline cannot be told from a solid arc. */
const OUTLINED = 5;

interface Layout {
  radius: number;
  pitch: number;
  hasSpokes: boolean;
  size: Size;
}

function layOut({ chart, rows, fibres }: Scene, { width, height }: Size): Layout {
  const hasSpokes = chart.nodes.length > MOST_LEVEL;
  const longest = Math.max(...chart.nodes.map((name) => textWidth(name)));
  const upright = height / 2 - NAME_GAP - NAME_HEIGHT - 2;
  const most = hasSpokes
    ? 0.14 * Math.min(width, height)
    : Math.max(0.17 * width, width / 2 - upright - NAME_GAP);
  const nameRoom = Math.min(longest, most);

  const across = width / 2 - NAME_GAP - nameRoom - 2;
  const down = hasSpokes ? height / 2 - NAME_GAP - nameRoom : upright;
  const radius = Math.max(2 * TRACK_GAP, Math.min(across, down));

  // One row's room parts the two fibres.
  const allRows = fibres.length * (rows + 1) - 1;
  const pitch = Math.min(WIDEST, (DEPTH * radius - TRACK_GAP) / Math.max(1, allRows));
  return { radius, pitch, hasSpokes, size: { width, height } };
}

function trackRadius({ radius, pitch }: Layout, scene: Scene, fibre: number, row: number): number {
  const rowsOutside = scene.fibres.indexOf(fibre) * (scene.rows + 1) + row;
  return radius - TRACK_GAP - pitch * (rowsOutside + 0.5);
}

/** A band along the piece's track. It stops short of its nodes, so that two in a row stay two. */
function band(layout: Layout, scene: Scene, piece: Piece): string {
  const n = scene.chart.nodes.length;
  const middle = trackRadius(layout, scene, piece.fibre, piece.row);
  const inset = Math.min(2.5 / (TAU * middle), 0.15 / n);
  const start = piece.first / n + inset;
  const end = (piece.first + piece.links) / n - inset;

  const half = layout.pitch * (layout.pitch < OUTLINED ? 0.42 : 0.33);
  const inner = middle - half;
  const back = `A${inner} ${inner} 0 ${end - start > 0.5 ? 1 : 0} 0 ${at(polar(start, inner))}`;
  return `${arcPath(start, end, middle + half)}L${at(polar(end, inner))}${back}Z`;
}

function Arcs(props: { layout: Layout; scene: Scene; pieces: Piece[] }): VNode {
  const { layout, scene, pieces } = props;
  const arc = (piece: Piece, place: number): VNode => (
    <path
      key={place}
      class={pieceClass(piece)}
      data-demand={piece.demand}
      d={band(layout, scene, piece)}
    >
      <title>{piece.label}</title>
    </path>
  );
  return <>{pieces.map(arc)}</>;
}

function Ground({ layout, scene }: { layout: Layout; scene: Scene }): VNode {
  const { nodes, closed, translators } = scene.chart;
  const n = nodes.length;
  const innermost = trackRadius(layout, scene, scene.fibres.at(-1) ?? 0, scene.rows);
  const spoke = (node: number): string =>
    `M${at(polar(node / n, layout.radius))}L${at(polar(node / n, innermost))}`;
  const link = (place: number): string => arcPath(place / n, (place + 1) / n, layout.radius);
  const tracks = layout.pitch < OUTLINED ? [] : [...Array(scene.channels).keys()];
  return (
    <>
      {scene.fibres.flatMap((fibre) =>
        tracks.map((row) => (
          <circle key={`${fibre} ${row}`} class="rule" r={trackRadius(layout, scene, fibre, row)} />
        )),
      )}
      <path class="rule" d={[...nodes.keys()].map(spoke).join("")} />
      <circle class="fibre" r={layout.radius} />
      <path class="closed" d={closed.map(link).join("")} />
      <path class="cut" d={translators.map(spoke).join("")} />
      {scene.link !== undefined && <path class="watched" d={link(scene.link)} />}
    </>
  );
}

/** How far it is from where a name begins to the border of the drawing. */
function roomFrom({ size, hasSpokes }: Layout, x: number, y: number): number {
  const across = size.width / 2 - Math.abs(x);
  if (!hasSpokes) return Math.min(across, size.width / 3);
  const reach = Math.hypot(x, y);
  const down = size.height / 2 - Math.abs(y);
  return Math.min((across * reach) / Math.abs(x), (down * reach) / Math.abs(y)) - 1;
}

function Name({ layout, turn, name }: { layout: Layout; turn: number; name: string }): VNode {
  const [x, y] = polar(turn, layout.radius + NAME_GAP);
  const text = abridged(name, roomFrom(layout, x, y));
  const side = turn < 0.5 ? "start" : "end";
  if (layout.hasSpokes) {
    const tilt = 360 * turn + (turn < 0.5 ? -90 : 90);
    return (
      <text text-anchor={side} transform={`translate(${x} ${y}) rotate(${tilt})`}>
        {text}
      </text>
    );
  }
  const isAtPole = Math.abs(x) < 1;
  return (
    <text text-anchor={isAtPole ? "middle" : side} x={x} y={y + (5 * y) / layout.radius}>
      {text}
    </text>
  );
}

interface NodesProps {
  /** The nodes at which a translator would help. */
  advised?: string[];
  onNode?: ((node: number) => void) | undefined;
}

function Nodes(props: NodesProps & { layout: Layout; scene: Scene }): VNode {
  const { layout, scene, advised = [], onNode } = props;
  const { nodes, translators } = scene.chart;
  const spacing = (TAU * layout.radius) / nodes.length;
  const stride = Math.ceil(NAME_HEIGHT / spacing);
  const dot = Math.min(5.5, spacing / 3);

  const node = (name: string, place: number): VNode => {
    const [x, y] = polar(place / nodes.length, layout.radius);
    const translates = translators.includes(place);
    const press = (event: Event): void => {
      event.preventDefault();
      event.stopPropagation();
      onNode?.(place);
    };
    const button = onNode && {
      role: "button" as const,
      tabindex: 0,
      "aria-label": `Translator at ${name}`,
      "aria-pressed": translates,
      onClick: press,
      onKeyDown: (event: KeyboardEvent) => ["Enter", " "].includes(event.key) && press(event),
    };
    return (
      <g key={place} class="site" {...button}>
        <title>{name}</title>
        <circle class="target" cx={x} cy={y} r={Math.min(16, spacing / 2)} />
        {advised.includes(name) && <circle class="advised" cx={x} cy={y} r={dot + 4.5} />}
        {translates ? (
          <path class="translator" d={`M${x} ${y - 9}l9 9l-9 9l-9 -9Z`} />
        ) : (
          <circle class="dot" cx={x} cy={y} r={dot} />
        )}
        {place % stride === 0 && place + stride <= nodes.length && (
          <Name layout={layout} turn={place / nodes.length} name={name} />
        )}
      </g>
    );
  };
  return <>{nodes.map(node)}</>;
}

export function TrackRing(props: FigureProps & NodesProps): VNode {
  const { scene, focus, onPoint, onSelect, ...nodes } = props;
  const [ref, size] = useSize<HTMLDivElement>();
  const layout = useMemo(() => layOut(scene, size), [scene, size]);
  // Pointing at a service draws only its own arcs again.
  const all = useMemo(() => <Arcs layout={layout} scene={scene} pieces={scene.pieces} />, [layout]);
  const focused = scene.pieces.filter(({ demand }) => demand === focus);

  const { width, height } = size;
  const { length } = scene.chart.nodes;
  return (
    <div ref={ref} class="ring-box">
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the list of services selects by keyboard */}
      {/* biome-ignore lint/a11y/useSemanticElements: a drawing cannot be a fieldset */}
      <svg
        class={layout.pitch < OUTLINED ? "tracks narrow" : "tracks"}
        data-testid="ring"
        role="group"
        aria-label={`A ring of ${count(length, "node")}, with a track for each of ${count(scene.channels, "channel")}`}
        {...size}
        viewBox={`${-width / 2} ${-height / 2} ${width} ${height}`}
        onPointerOver={(event) => event.pointerType === "mouse" && onPoint?.(demandAt(event))}
        onPointerLeave={() => onPoint?.(undefined)}
        onClick={(event) => onSelect?.(demandAt(event))}
      >
        <Ground layout={layout} scene={scene} />
        <g class={focused.length > 0 ? "dimmed" : undefined}>{all}</g>
        <g class="focused">
          <Arcs layout={layout} scene={scene} pieces={focused} />
        </g>
        <Nodes layout={layout} scene={scene} {...nodes} />
      </svg>
    </div>
  );
}
