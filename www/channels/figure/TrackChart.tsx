/** The chart that optical planners keep: links across, and channels down. */

import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { type Size, useSize } from "../../ui/hooks.ts";
import { textWidth } from "../../ui/text.ts";
import { abridged } from "./abridged.ts";
import { demandAt, type FigureProps, type Piece, pieceClass, type Scene } from "./scene.ts";
import "./tracks.css";

/** A row's least and greatest height. Where the rows need more than there is, the chart scrolls. */
const LOWEST = 6;
const HIGHEST = 22;
/** The size of the chart's type, the height of a line of it, and the least row that has room for one. */
const TYPE = 11;
const LINE = 14;
const LETTERED = 12;
/** The room for a name that stands upright, and the least for one that is level. */
const UPRIGHT_ROOM = 64;
const LEVEL_ROOM = 56;

const FIBRE_NAMES = ["Forward fibre: left to right", "Backward fibre: right to left"];

interface Layout {
  width: number;
  left: number;
  column: number;
  head: number;
  isLevel: boolean;
  pitch: number;
  /** The height of a fibre's title, and of all of a fibre. */
  title: number;
  fibre: number;
}

function layOut({ chart, rows, fibres }: Scene, { width, height }: Size, lowest: number): Layout {
  const n = chart.nodes.length;
  const longest = Math.max(...chart.nodes.map((name) => textWidth(name, TYPE)));
  const label = Math.max(12, textWidth(chart.tracks.at(-1)?.label ?? "", TYPE)) + 12;

  // A level name is centred on its node, so the first and the last need a margin.
  const levelColumn = (width - label) / (n + 1);
  const isLevel = levelColumn >= Math.min(longest + 8, LEVEL_ROOM);
  const margin = isLevel ? Math.min(longest, levelColumn) / 2 + 2 : LINE / 2 + 2;
  const left = Math.max(label, margin);
  const head = isLevel ? LINE + 8 : Math.min(longest, UPRIGHT_ROOM) + 8;

  const title = chart.fibres > 1 ? LINE + 4 : 4;
  const room = (height - head - 4) / fibres.length - title;
  const pitch = Math.max(lowest, Math.min(HIGHEST, room / Math.max(1, rows)));
  const column = Math.max(0, width - left - margin) / n;
  return { width, left, column, head, isLevel, pitch, title, fibre: title + rows * pitch };
}

interface Props {
  layout: Layout;
  scene: Scene;
}

function topOf({ layout, scene }: Props, fibre: number, row: number): number {
  return scene.fibres.indexOf(fibre) * layout.fibre + layout.title + row * layout.pitch;
}

/** How many links from the chart's left end a link or its first node stands. */
function placeOf({ chart, origin }: Scene, link: number): number {
  return (link - origin + chart.nodes.length) % chart.nodes.length;
}

function Head({ layout, scene }: Props): VNode {
  const { nodes, translators } = scene.chart;
  const stride = Math.ceil((LINE - 3) / Math.max(0.01, layout.column));
  const name = (place: number): VNode => {
    const node = (place + scene.origin) % nodes.length;
    const x = layout.left + place * layout.column;
    const room = layout.isLevel ? layout.column - 6 : UPRIGHT_ROOM;
    const stance = layout.isLevel
      ? { "text-anchor": "middle", x, y: layout.head - LINE / 2 - 3 }
      : { transform: `translate(${x} ${layout.head - 4}) rotate(-90)` };
    return (
      <text key={place} class={translators.includes(node) ? "translator" : undefined} {...stance}>
        {abridged(nodes[node] ?? "", room, TYPE)}
      </text>
    );
  };
  const places = [...Array(nodes.length + 1).keys()].filter((place) => place % stride === 0);
  return (
    <svg class="track-head" width={layout.width} height={layout.head} aria-hidden="true">
      {places.map(name)}
    </svg>
  );
}

function Grid(props: Props): VNode {
  const { layout, scene } = props;
  const { nodes, tracks, translators, closed, fibres } = scene.chart;
  const n = nodes.length;
  const stride = Math.ceil(LETTERED / layout.pitch);
  const rows = [...Array(scene.channels).keys()].filter((row) => row % stride === 0);
  const ends = translators.map((node) => placeOf(scene, node));

  const ofFibre = (fibre: number): VNode => {
    const top = topOf(props, fibre, 0);
    const height = scene.rows * layout.pitch;
    const upright = (place: number): string =>
      `M${layout.left + place * layout.column} ${top}v${height}`;
    const level = (row: number): string =>
      `M${layout.left} ${topOf(props, fibre, row + 0.5)}h${n * layout.column}`;
    const column = (link: number, look: string): VNode => (
      <rect
        key={link}
        class={look}
        x={layout.left + placeOf(scene, link) * layout.column}
        y={top}
        width={layout.column}
        height={height}
      />
    );
    return (
      <g key={fibre}>
        {fibres > 1 && (
          <text class="label" x={layout.left} y={top - LINE / 2}>
            {FIBRE_NAMES[fibre]}
          </text>
        )}
        {closed.map((link) => column(link, "closed"))}
        {scene.link !== undefined && column(scene.link, "watched")}
        <path
          class="rule"
          d={[...Array(n + 1).keys()].map(upright).join("") + rows.map(level).join("")}
        />
        <path
          class="cut"
          d={ends
            .flatMap((end) => (end === 0 ? [0, n] : end))
            .map(upright)
            .join("")}
        />
        {rows.map((row) => (
          <text
            key={row}
            class="label"
            text-anchor="end"
            x={layout.left - 6}
            y={topOf(props, fibre, row + 0.5)}
          >
            {tracks[row]?.label ?? row + 1}
          </text>
        ))}
      </g>
    );
  };
  return <>{scene.fibres.map(ofFibre)}</>;
}

/** A piece that passes the chart's first node is drawn in two boxes, which run out to the chart's ends. */
function Bar({ piece, ...props }: Props & { piece: Piece }): VNode {
  const { layout, scene } = props;
  const n = scene.chart.nodes.length;
  const start = placeOf(scene, piece.first);
  const end = start + piece.links;
  const inset = Math.min(2, layout.column / 6);
  const gap = layout.pitch < LETTERED ? 0.8 : 1.2;
  const y = topOf(props, piece.fibre, piece.row);

  const box = (from: number, to: number): VNode => {
    const x = layout.left + from * layout.column + (from === start ? inset : 0);
    const width = layout.left + to * layout.column - (to === end % n || to === end ? inset : 0) - x;
    const hasRoom = layout.pitch >= LETTERED && width > 3 * TYPE;
    return (
      <>
        <rect x={x} y={y + gap} width={Math.max(0, width)} height={layout.pitch - 2 * gap} rx={2} />
        {hasRoom && (
          <text text-anchor="middle" x={x + width / 2} y={y + layout.pitch / 2}>
            {abridged(piece.label, width - 4, TYPE - 1)}
          </text>
        )}
      </>
    );
  };
  const channel =
    piece.row < scene.channels ? scene.chart.tracks[Math.round(piece.row)] : undefined;
  return (
    <g class={pieceClass(piece)} data-demand={piece.demand}>
      <title>{channel ? `${piece.label}: ${channel.label}` : piece.label}</title>
      {box(start, Math.min(end, n))}
      {end > n && box(0, end - n)}
    </g>
  );
}

function Bars({ pieces, ...props }: Props & { pieces: Piece[] }): VNode {
  return (
    <>
      {pieces.map((piece, place) => (
        <Bar key={place} {...props} piece={piece} />
      ))}
    </>
  );
}

interface ChartProps extends FigureProps {
  /** A demand to scroll to. */
  reveal?: number | undefined;
  /** Keeps each row high enough for its labels, however far the chart must then scroll. */
  isLettered?: boolean;
}

export function TrackChart(props: ChartProps): VNode {
  const { scene, focus, reveal, isLettered, onPoint, onSelect } = props;
  const [ref, size] = useSize<HTMLElement>();
  const lowest = isLettered ? LINE : LOWEST;
  const layout = useMemo(() => layOut(scene, size, lowest), [scene, size, lowest]);
  const drawing = { layout, scene };
  const all = useMemo(() => <Bars {...drawing} pieces={scene.pieces} />, [layout]);
  const focused = scene.pieces.filter(({ demand }) => demand === focus);

  useLayoutEffect(() => {
    const box = ref.current;
    const own = scene.pieces.filter(({ demand }) => demand === reveal);
    const tops = own.map(({ fibre, row }) => topOf(drawing, fibre, row));
    if (!box || tops.length === 0) return;
    const room = box.clientHeight - layout.head - layout.pitch;
    if (!tops.some((top) => top >= box.scrollTop && top <= box.scrollTop + room))
      box.scrollTop = Math.min(...tops) - room / 2;
  }, [reveal, scene.fibres.join()]);

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section ref={ref} class="track-chart" aria-label="Links by channels" tabIndex={0}>
      <Head {...drawing} />
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the list of services selects by keyboard */}
      <svg
        class={layout.pitch < LETTERED ? "tracks narrow" : "tracks"}
        data-testid="channel-chart"
        role="img"
        aria-label="Each lightpath is a bar over its links, in the row of its channel"
        width={layout.width}
        height={scene.fibres.length * layout.fibre + 2}
        onPointerOver={(event) => event.pointerType === "mouse" && onPoint?.(demandAt(event))}
        onPointerLeave={() => onPoint?.(undefined)}
        onClick={(event) => onSelect?.(demandAt(event))}
      >
        <Grid {...drawing} />
        <g class={focused.length > 0 ? "dimmed" : undefined}>{all}</g>
        <g class="focused">
          <Bars {...drawing} pieces={focused} />
        </g>
      </svg>
    </section>
  );
}
