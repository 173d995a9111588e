/** The solver's own run, on the page's player. */

import { signal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { castOf } from "../../figure/cast.ts";
import { LoadChart } from "../../figure/charts.tsx";
import { momentAt } from "../../figure/moment.ts";
import { Narration } from "../../figure/narration/Narration.tsx";
import { Player } from "../../figure/Player.tsx";
import { Playhead } from "../../figure/playhead.ts";
import { pictureAt } from "../../figure/ring/picture.ts";
import { subjectOf } from "../../figure/subject.ts";
import { StepControls } from "../../figure/unrolled/StepControls.tsx";
import { inField, useWindowEvent } from "../../ui/hooks.ts";
import { directionOf } from "../projector/keys.ts";
import type { ActivityProps } from "../types.ts";
import { Board } from "./Board.tsx";
import { Task } from "./Task.tsx";

/** Tells whether there was a step to go to. */
export function step(playhead: Playhead, by: 1 | -1): boolean {
  if (playhead.step.peek() === (by > 0 ? playhead.last.peek() : 0)) return false;
  playhead.move(by);
  return true;
}

interface Props extends ActivityProps {
  /** The edge whose run is bracketed at first. */
  edge?: number | undefined;
  /** The load that each edge is proved not to pass. */
  bounds?: number[] | undefined;
  /** Leaves the loads to the unrolled ring, where the ring has too many edges to write them on. */
  unlabelled?: boolean;
  /** Shows the loads as a chart in place of the unrolled ring, for a run whose rounding is not the point. */
  charted?: boolean;
  goal?: ComponentChildren;
}

export function Watch({
  study,
  edge: first,
  bounds,
  unlabelled,
  charted,
  goal,
  ...task
}: Props): VNode {
  const { shape, played } = study;
  const [edge, setEdge] = useState(first);
  const playhead = useMemo(() => {
    const made = new Playhead(signal(played.trace.scenes.length - 1));
    made.jump(0);
    return made;
  }, [played]);
  useEffect(() => () => playhead.jump(0), [playhead]);
  useWindowEvent("keydown", (event) => {
    const by = directionOf(event);
    if (task.open && by && !inField(event) && step(playhead, by)) event.preventDefault();
  });
  const moment = momentAt(played, playhead.cursor.value);
  const { kind } = moment.scene;
  const staircase = first !== undefined && ["no-uncross", "result"].includes(kind);
  const unrolled = charted ? undefined : { moment, edge, bounds, staircase, onEdge: setEdge };
  return (
    <>
      <Board
        study={study}
        picture={{
          ...pictureAt(shape, moment),
          units: true,
          colourOf: castOf(shape, played).colourOf,
          unlabelled,
        }}
        focus={subjectOf("edge", edge)}
        unrolled={unrolled}
        onEdge={setEdge}
      >
        {!unrolled && <LoadChart shape={shape} loads={moment.frame.loads} />}
      </Board>
      <Task
        {...task}
        goal={goal ?? "Step through the solver's work to its end."}
        done={playhead.step.value === playhead.last.value}
        status=""
        steps={{ next: () => step(playhead, 1), back: () => step(playhead, -1) }}
      >
        <Player playhead={playhead} scenes={played.trace.scenes} />
        <StepControls playhead={playhead} moment={moment} />
        <Narration shape={shape} answer={played} step={playhead.step.value} />
      </Task>
    </>
  );
}
