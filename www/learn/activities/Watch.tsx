/** The solver's own run, on the page's player. */

import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { LoadChart } from "../../figure/charts.tsx";
import { momentAt } from "../../figure/moment.ts";
import { Formula } from "../../figure/narration/Formula.tsx";
import { Narration } from "../../figure/narration/Narration.tsx";
import { promiseOf } from "../../figure/narration/rounding.tsx";
import { Player } from "../../figure/Player.tsx";
import { Playhead } from "../../figure/playhead.ts";
import { pictureAt } from "../../figure/ring/picture.ts";
import { subjectOf } from "../../figure/subject.ts";
import { inField } from "../../ui/hooks.ts";
import type { ActivityProps } from "../types.ts";
import { Board, Task } from "./parts.tsx";

/** Takes the arrow keys while there is a step to go to. Listening on the document, it comes before the slides. */
function useStepKeys(playhead: Playhead, open: boolean): void {
  useEffect(() => {
    const listen = (event: KeyboardEvent): void => {
      const by = ({ ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 } as const)[event.key];
      if (
        !open ||
        !by ||
        event.altKey ||
        inField(event) ||
        playhead.step.peek() === (by > 0 ? playhead.last.peek() : 0)
      )
        return;
      event.preventDefault();
      playhead.move(by);
    };
    document.addEventListener("keydown", listen);
    return () => document.removeEventListener("keydown", listen);
  }, [playhead, open]);
}

export function Watch({ study, edge, ...task }: ActivityProps & { edge?: number }): VNode {
  const { shape, played } = study;
  const playhead = useMemo(() => {
    const made = new Playhead(signal(played.trace.scenes.length - 1));
    made.jump(0);
    return made;
  }, [played]);
  useEffect(() => () => playhead.jump(0), [playhead]);
  useStepKeys(playhead, task.open);
  const moment = momentAt(played, playhead.cursor.value);
  return (
    <>
      <Board study={study} picture={pictureAt(shape, moment)} focus={subjectOf("edge", edge)}>
        <LoadChart
          shape={shape}
          loads={moment.frame.loads}
          added={moment.frame.widening}
          marks={played.routing?.ceiling}
          promise={<Formula of={promiseOf(played)} />}
          lit={edge}
        />
      </Board>
      <Task
        {...task}
        goal="Step through the solver's work to its end."
        done={playhead.step.value === playhead.last.value}
        status=""
      >
        <Player playhead={playhead} scenes={played.trace.scenes} />
        <Narration shape={shape} answer={played} step={playhead.step.value} />
      </Task>
    </>
  );
}
