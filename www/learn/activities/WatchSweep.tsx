/** The colouring from left to right, on the page's player. */

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { SweepPlayer, useSweep } from "../../channels/figure/SweepPlayer.tsx";
import { demandLabel } from "../../figure/subject.ts";
import type { ActivityProps } from "../types.ts";
import { Task } from "./Task.tsx";
import { TrackBoard } from "./TrackBoard.tsx";
import { step } from "./Watch.tsx";

export function WatchSweep({ study, ...task }: ActivityProps): VNode {
  const sweep = useMemo(() => study.coach.puzzle(0), [study]);
  const labelOf = (demand: number): string => demandLabel(study.shape, demand);
  const { playhead, scene } = useSweep(sweep, labelOf);
  return (
    <>
      <TrackBoard scene={scene} />
      <Task
        {...task}
        goal="Step through the colouring to its end: first the forward fibre, then the backward one."
        done={playhead.step.value === playhead.last.value}
        status=""
        steps={{ next: () => step(playhead, 1), back: () => step(playhead, -1) }}
      >
        <SweepPlayer sweep={sweep} playhead={playhead} labelOf={labelOf} />
      </Task>
    </>
  );
}
