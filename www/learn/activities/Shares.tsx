/** Dragging the shares toward the LP's optimum. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { demandText } from "../../figure/narration/Term.tsx";
import { subjectOf } from "../../figure/subject.ts";
import { Slider } from "../../ui/fields.tsx";
import { ratio } from "../../ui/format.ts";
import { useKept } from "../kept.ts";
import type { ActivityProps } from "../types.ts";
import { crowding, figure, math, sizeOf } from "../words.tsx";
import { Board } from "./Board.tsx";
import { near, pictureOf } from "./parts.tsx";
import { Task } from "./Task.tsx";

export function Shares({ study, ...task }: ActivityProps): VNode {
  const start = Array.from(study.best.shares);
  const [shares, setShares] = useKept("shares", () => start);
  const [focus, setFocus] = useState<number>();
  const reading = study.coach.read(Float64Array.from(shares));
  const send = (demand: number, forward: number): void => {
    setShares(shares.with(demand, forward / sizeOf(study, demand)));
    setFocus(demand);
  };
  return (
    <>
      <Board
        study={study}
        picture={pictureOf(study, shares)}
        focus={subjectOf("demand", focus)}
        onDemand={setFocus}
      />
      <Task
        {...task}
        goal={
          <>
            Each slider sets how much of a demand goes forward. Reach{" "}
            {math(`α = ${ratio(study.best.lp)}`)}.
          </>
        }
        done={near(reading.alpha, study.best.lp)}
        status={
          <>
            {math(`α = ${ratio(reading.alpha)}`)}. {crowding(study, reading)}
          </>
        }
        onShow={() => setShares(study.relaxed)}
        onReset={() => setShares(start)}
      >
        {shares.map((share, demand) => {
          const all = sizeOf(study, demand);
          const forward = Math.round(share * sizeOf(study, demand));
          return (
            <Slider
              key={demand}
              label={demandText(study.shape, demand)}
              text={`${figure(forward)} of ${figure(all)}`}
              value={forward}
              min={0}
              max={all}
              step={1}
              onChange={(value) => send(demand, value)}
            />
          );
        })}
      </Task>
    </>
  );
}
