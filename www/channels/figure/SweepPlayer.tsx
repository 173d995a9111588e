/** Plays the colouring from left to right. Step 0 is the cut, and each later one gives an interval its channel. */

import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { ChannelChart, Sweep } from "../../engine/types.ts";
import { Player } from "../../figure/Player.tsx";
import { Playhead } from "../../figure/playhead.ts";
import { count, joined, named } from "../../ui/format.ts";
import { useGliding } from "./gliding.ts";
import { colouringScene, type Scene } from "./scene.ts";

type Labeller = (demand: number) => string;

export function linkName({ nodes }: ChannelChart, link: number): string {
  return joined(nodes[link] ?? "", "–", nodes[(link + 1) % nodes.length] ?? "");
}

/** The scene once so many bars have their channels. */
export function sweepScene({ chart }: Sweep, labelOf: Labeller, step: number): Scene {
  const trackOf = (bar: number): number | undefined =>
    bar < step ? chart.bars[bar]?.track : undefined;
  const turn = Math.max(0, step - 1);
  const scene = colouringScene(chart, labelOf, { trackOf, channels: chart.tracks.length, turn });
  return { ...scene, link: chart.bars[step - 1]?.first };
}

export function useSweep(sweep: Sweep, labelOf: Labeller): { playhead: Playhead; scene: Scene } {
  const playhead = useMemo(() => {
    const made = new Playhead(signal(sweep.chart.bars.length));
    made.jump(0);
    return made;
  }, [sweep]);
  useEffect(() => () => playhead.jump(0), [playhead]);
  const step = playhead.step.value;
  const scene = useMemo(() => sweepScene(sweep, labelOf, step), [sweep, step]);
  return { playhead, scene: useGliding(scene) };
}

/** What a step does, and why. */
export function narrate({ chart, load }: Sweep, labelOf: Labeller, step: number): string {
  const bar = chart.bars[step - 1];
  if (!bar) {
    const cut = named(chart.nodes[chart.translators[0] ?? 0] ?? "");
    return `Routed for the least load, the busiest link carries ${count(load, "lightpath")}. Cut the ring open at a translator at ${cut}: a lightpath that passes it becomes two intervals. Take the intervals by their left ends.`;
  }

  const taken = bar.track === 1 ? "Channel 1 is taken" : `Channels 1 to ${bar.track} are taken`;
  const reason = bar.track === 0 ? "Channel 1 is free" : taken;
  const fibre = chart.fibres > 1 ? `, in the ${bar.fibre ? "backward" : "forward"} fibre` : "";
  const move = `${labelOf(bar.demand)} has its left end on ${linkName(chart, bar.first)}${fibre}. ${reason}, so it gets channel ${bar.track + 1}.`;
  if (step < chart.bars.length) return move;

  const used = count(chart.tracks.length, "channel");
  return chart.tracks.length === load
    ? `${move} That makes ${used}: just the load.`
    : `${move} That makes ${used} for a load of ${load}, since a 1+1 lightpath holds one channel on both sides and cannot be cut.`;
}

interface Props {
  sweep: Sweep;
  playhead: Playhead;
  labelOf: Labeller;
}

export function SweepPlayer({ sweep, playhead, labelOf }: Props): VNode {
  const step = playhead.step.value;
  return (
    <div class="sweep-player">
      <Player playhead={playhead} scenes={[]}>
        <div class="timeline">
          <input
            type="range"
            aria-label="Step"
            min={0}
            max={playhead.last.value}
            value={step}
            onInput={(event) => playhead.seek(event.currentTarget.valueAsNumber)}
          />
        </div>
      </Player>
      <p
        class="narration"
        data-testid="narration"
        aria-live={playhead.playing.value ? "off" : "polite"}
      >
        {narrate(sweep, labelOf, step)}
      </p>
    </div>
  );
}
