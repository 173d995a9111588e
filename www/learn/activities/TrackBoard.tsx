/** The figures of the lesson on channels: the ring of tracks, and under it the same laid flat. */

import type { VNode } from "preact";
import type { FigureProps } from "../../channels/figure/scene.ts";
import { TrackChart } from "../../channels/figure/TrackChart.tsx";
import { TrackRing } from "../../channels/figure/TrackRing.tsx";
import { Glossary } from "../../figure/narration/Glossary.tsx";
import "./track-board.css";

interface Props extends FigureProps {
  onNode?: ((node: number) => void) | undefined;
}

export function TrackBoard({ onNode, ...figure }: Props): VNode {
  return (
    <div class="board track-board">
      <TrackRing {...figure} onNode={onNode} />
      <TrackChart {...figure} />
      <Glossary onPoint={() => undefined} />
    </div>
  );
}
