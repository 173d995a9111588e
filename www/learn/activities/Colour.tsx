/** Channels by hand: for whole circuits, or from left to right once the ring is cut open. */

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { useGliding } from "../../channels/figure/gliding.ts";
import { linkName } from "../../channels/figure/SweepPlayer.tsx";
import { colouringScene } from "../../channels/figure/scene.ts";
import { demandLabel, nodeName } from "../../figure/subject.ts";
import { count } from "../../ui/format.ts";
import type { Puzzle } from "../coach.ts";
import { useKept } from "../kept.ts";
import type { ActivityProps, Study } from "../types.ts";
import { Task } from "./Task.tsx";
import { TrackBoard } from "./TrackBoard.tsx";

/** Each bar's track, or `null` while it has none: work is kept as JSON. */
type Tracks = (number | null)[];

/** The bar that holds a track in this one's way, and the link on which they meet. */
function holder(
  puzzle: Puzzle,
  tracks: Tracks,
  bar: number,
  track: number,
): [number, number] | undefined {
  return puzzle.meetings[bar]?.find(([other]) => tracks[other] === track);
}

function upTo(length: number): number[] {
  return [...Array(length).keys()];
}

/** A bar's circuit, and which of its parts it is if the cut has made two. */
export function barName({ shape }: Study, { chart }: Puzzle, place: number): string {
  const { demand = 0, first = 0, links = 0 } = chart.bars[place] ?? {};
  const isWhole = chart.bars.filter((bar) => bar.demand === demand).length === 1;
  const [from, to] = [first, (first + links) % chart.nodes.length].map((at) => chart.nodes[at]);
  return demandLabel(shape, demand) + (isWhole ? "" : ` from ${from} to ${to}`);
}

function clashInWords(
  study: Study,
  puzzle: Puzzle,
  track: number,
  [other, link]: [number, number],
): string {
  return `Channel ${track + 1} is taken on ${linkName(puzzle.chart, link)}, by ${barName(study, puzzle, other)}.`;
}

function ChannelButtons(props: { channels: number; onPick(track: number): void }): VNode {
  return (
    <>
      {upTo(props.channels).map((track) => (
        <button key={track} type="button" onClick={() => props.onPick(track)}>
          Channel {track + 1}
        </button>
      ))}
    </>
  );
}

/** Whole circuits, in any order. One more channel can be had once a circuit has no other. */
export function ColourWhole({ study, ...task }: ActivityProps): VNode {
  const puzzle = useMemo(() => study.coach.puzzle(), [study]);
  const { chart, load } = puzzle;
  const start = { tracks: chart.bars.map(() => null) as Tracks, channels: load };
  const [{ tracks, channels }, setWork] = useKept("tracks", () => start);
  const [pressed, setPressed] = useState<number>();
  const [clash, setClash] = useState<string>();

  const waiting = upTo(tracks.length).filter((bar) => tracks[bar] === null);
  const turn = waiting.find((bar) => bar === pressed) ?? waiting[0];
  const holders = upTo(channels).map((track) => holder(puzzle, tracks, turn ?? -1, track));
  const isStuck = turn !== undefined && holders.every(Boolean);

  const give = (track: number): void => {
    const taken = holders[track];
    setClash(taken && clashInWords(study, puzzle, track, taken));
    if (!taken && turn !== undefined)
      setWork({ tracks: tracks.with(turn, track), channels: Math.max(channels, track + 1) });
  };
  const reset = (): void => {
    setWork(start);
    setClash(undefined);
  };

  const labelOf = (demand: number): string => demandLabel(study.shape, demand);
  const trackOf = (bar: number): number | undefined => tracks[bar] ?? undefined;
  const scene = useGliding(
    useMemo(() => colouringScene(chart, labelOf, { trackOf, channels, turn }), [tracks, turn]),
  );
  const next = turn === undefined ? "" : `Which channel does ${labelOf(turn)} get?`;
  const stuck = clash && isStuck ? " Try the other, start again, or give up." : "";
  return (
    <>
      <TrackBoard scene={scene} onSelect={setPressed} />
      <Task
        {...task}
        goal={`Fit the circuits into ${count(load, "channel")}, if you can. Press a circuit that waits to take it first.`}
        done={turn === undefined}
        wrong={clash !== undefined}
        status={
          clash
            ? clash + stuck
            : next ||
              `It took ${count(channels, "channel")}, though no link carries more than ${load} circuits.`
        }
        onShow={() => give(isStuck ? channels : holders.indexOf(undefined))}
        onReset={reset}
      >
        {turn !== undefined && (
          <div class="choices">
            <ChannelButtons channels={channels} onPick={give} />
            {isStuck && (
              <button type="button" onClick={() => give(channels)}>
                Give up: open channel {channels + 1}
              </button>
            )}
          </div>
        )}
      </Task>
    </>
  );
}

/** Why the last interval needed no higher channel. */
function reasonFor(study: Study, puzzle: Puzzle, place: number): string {
  const bar = puzzle.chart.bars[place];
  if (!bar) return "";
  const got = `${barName(study, puzzle, place)} got channel ${bar.track + 1}`;
  const isLast = place === puzzle.chart.bars.length - 1;
  if (bar.track === 0 || isLast) return `${got}.`;
  const crowd = `With those on lower channels, that makes ${bar.track + 1} on ${linkName(puzzle.chart, bar.first)}`;
  return `${got}. ${crowd}, so the load is at least ${bar.track + 1}.`;
}

/** Intervals from left to right. Without a `given` cut, the student chooses the translator's node. */
export function ColourIntervals({
  study,
  given,
  ...task
}: ActivityProps & { given?: number }): VNode {
  const [cut, setCut] = useKept("cut", () => given);
  const [step, setStep] = useKept("step", () => 0);
  const [slip, setSlip] = useState<string>();
  const puzzle = useMemo(() => study.coach.puzzle(cut), [study, cut]);
  const { chart, load } = puzzle;

  // Before the cut the circuits stand as the last part left them.
  const placed = cut === undefined ? chart.bars.length : step;
  const tracks = chart.bars.map((bar, place) => (place < placed ? bar.track : null));
  const bar = chart.bars[placed];
  const isDone = cut !== undefined && !bar;

  const cutAt = (node: number | undefined): void => {
    setCut(node);
    setStep(0);
    setSlip(undefined);
  };
  const give = (track: number): void => {
    const taken = holder(puzzle, tracks, step, track);
    const isRight = track === bar?.track;
    const tooHigh = `Channel ${track + 1} is free, but so is a lower one.`;
    setSlip(isRight ? undefined : taken ? clashInWords(study, puzzle, track, taken) : tooHigh);
    if (isRight) setStep(step + 1);
  };

  const labelOf = (demand: number): string => demandLabel(study.shape, demand);
  const trackOf = (place: number): number | undefined => tracks[place] ?? undefined;
  const work = { trackOf, channels: chart.tracks.length, turn: placed };
  const scene = useGliding(
    useMemo(() => ({ ...colouringScene(chart, labelOf, work), link: bar?.first }), [chart, placed]),
  );
  const ask = bar
    ? `Next is ${barName(study, puzzle, step)}.`
    : `In all that makes ${count(load, "channel")}: just the load.`;
  return (
    <>
      <TrackBoard scene={scene} onNode={task.open && given === undefined ? cutAt : undefined} />
      <Task
        {...task}
        goal={
          cut === undefined
            ? "Press a node to put a translator there."
            : `The ring is cut open at ${nodeName(study.shape, cut)}. Give each interval in turn the lowest channel that is free.`
        }
        done={isDone}
        wrong={slip !== undefined}
        status={cut === undefined ? "" : (slip ?? `${reasonFor(study, puzzle, step - 1)} ${ask}`)}
        onShow={() => (cut === undefined ? cutAt(0) : give(bar?.track ?? 0))}
        onReset={() => cutAt(given)}
      >
        {bar && (
          <div class="choices">
            <ChannelButtons channels={load} onPick={give} />
          </div>
        )}
      </Task>
    </>
  );
}
