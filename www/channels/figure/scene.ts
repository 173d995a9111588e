/** What the ring of tracks and the chart both draw: bars in rows. A row is a channel, or a place in a queue. */

import type { ChannelBar, ChannelChart } from "../../engine/types.ts";

export interface Piece extends ChannelBar {
  /** It is not whole while the piece glides from one row to another. */
  row: number;
  look: "lit" | "new" | "waiting" | "next";
  label: string;
}

export interface Scene {
  chart: ChannelChart;
  /** The fibres that are shown. */
  fibres: number[];
  pieces: Piece[];
  /** The rows of each fibre, of which the first few are `channels`. */
  rows: number;
  channels: number;
  /** The node at which the chart begins and ends. */
  origin: number;
  /** The link to look at. */
  link?: number | undefined;
}

export interface FigureProps {
  scene: Scene;
  /** The demand that is lit up. */
  focus?: number | undefined;
  onPoint?(demand: number | undefined): void;
  onSelect?(demand: number | undefined): void;
}

type Labeller = (demand: number) => string;

/** A browser could not keep up with more, and nobody could tell them apart. */
export const MOST_BARS = 6000;
/** So many of the bars that wait for a channel are shown. */
const QUEUE = 10;
/** The rows that part the queue from the channels. */
const GAP = 0.6;

function allFibres({ fibres }: ChannelChart): number[] {
  return [...Array(fibres).keys()];
}

/** A plan, on all its fibres or `only` one. */
export function planScene(chart: ChannelChart, labelOf: Labeller, only?: number): Scene {
  const fibres = only === undefined ? allFibres(chart) : [only];
  const bars = chart.bars.length > MOST_BARS ? [] : chart.bars;
  const piece = (bar: ChannelBar): Piece => ({
    ...bar,
    row: bar.track,
    look: bar.lit ? "lit" : "new",
    label: labelOf(bar.demand),
  });
  const pieces = bars.filter((bar) => fibres.includes(bar.fibre)).map(piece);
  const channels = bars.length < chart.bars.length ? 0 : chart.tracks.length;
  return { chart, fibres, pieces, rows: channels, channels, origin: 0 };
}

interface Colouring {
  /** Each bar's track, if it has one yet. */
  trackOf(bar: number): number | undefined;
  channels: number;
  /** The bar whose turn it is. */
  turn: number | undefined;
}

/** Work in progress, on the fibre of the bar in turn. The bars without a channel queue under those with one. */
export function colouringScene(
  chart: ChannelChart,
  labelOf: Labeller,
  { trackOf, channels, turn }: Colouring,
): Scene {
  const fibre = (chart.bars[turn ?? -1] ?? chart.bars.at(-1))?.fibre ?? 0;
  const pieces: Piece[] = [];
  let waiting = 0;
  chart.bars.forEach((bar, place) => {
    const track = trackOf(place);
    if (bar.fibre !== fibre || (track === undefined && waiting === QUEUE)) return;
    const row = track ?? channels + GAP + waiting++;
    const look = track !== undefined ? "lit" : place === turn ? "next" : "waiting";
    pieces.push({ ...bar, row, look, label: labelOf(bar.demand) });
  });

  // The queue keeps its room as it empties, so that the channels stay where they are.
  const queue = Math.min(QUEUE, chart.bars.filter((bar) => bar.fibre === fibre).length);
  return {
    chart,
    fibres: [fibre],
    pieces: pieces.slice(-MOST_BARS),
    rows: channels + GAP + queue,
    channels,
    origin: chart.translators[0] ?? 0,
  };
}

/** The demand whose piece an event has hit. */
export function demandAt({ target }: Event): number | undefined {
  const piece = target instanceof Element ? target.closest("[data-demand]") : null;
  return piece ? Number(piece.getAttribute("data-demand")) : undefined;
}

export function pieceClass({ look, fibre }: Piece): string {
  return `piece ${look} ${fibre === 0 ? "onward" : "back"}`;
}
