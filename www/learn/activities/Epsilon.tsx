/** The scheme, with a slider for ε. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { textOf } from "../../engine/text.ts";
import type { Answer } from "../../engine/types.ts";
import { LoadChart } from "../../figure/charts.tsx";
import { runOf } from "../../figure/moment.ts";
import { Slider } from "../../ui/fields.tsx";
import { count, ratio } from "../../ui/format.ts";
import { solver } from "../coach.ts";
import { useLoaded } from "../study.ts";
import type { ActivityProps } from "../types.ts";
import { figure, math } from "../words.tsx";
import { Board } from "./Board.tsx";
import { pictureOf } from "./parts.tsx";
import { Task } from "./Task.tsx";

const EPSILONS = [1, 0.7, 0.5, 0.35, 0.2, 0.1, 0.05, 0.02, 0.01];
/** The task's guarantee, as a factor above the optimum. */
const AIM = 1.1;

export function bigOf(answer: Answer): number[] {
  return runOf(answer, "guess").scenes[0]?.big ?? [];
}

export function Epsilon({ study, ...task }: ActivityProps): VNode {
  const [place, setPlace] = useState(EPSILONS.indexOf(study.played.epsilon));
  const settings = { method: "scheme", epsilon: EPSILONS[place] } as const;
  const answer =
    useLoaded(() => solver.call("searchOn", [textOf(study.document), settings]), [place]).value ??
    study.played;
  const big = bigOf(answer);
  const factor = 1 + 2 * answer.epsilon;
  const picture = {
    ...pictureOf(study, Array.from(answer.shares)),
    marked: big.map((demand) => ({ demand })),
  };
  return (
    <>
      <Board study={study} picture={picture}>
        <LoadChart
          shape={study.shape}
          loads={answer.loads}
          marks={answer.routing?.ceiling}
          promise="guarantee"
        />
      </Board>
      <Task
        {...task}
        goal={
          <>
            Lower {math("ε")} until the guarantee is within 10% of the optimum. Watch the marks in
            the chart come down.
          </>
        }
        done={factor <= AIM}
        status={
          <>
            The guarantee is {math(`α < ${figure(factor)}·α_opt`)}. With{" "}
            {count(big.length, "big demand")} there are {count(2 ** big.length, "set")} to try or
            rule out, and the best gives {math(`α = ${ratio(answer.value)}`)}. The solver does not
            know {math("α_opt")}, so its marks use the best {math("α")} that it has seen.
          </>
        }
        onShow={() => setPlace(EPSILONS.findIndex((epsilon) => 1 + 2 * epsilon <= AIM))}
      >
        <Slider
          label="ε"
          text={figure(settings.epsilon ?? 0)}
          value={-place}
          min={1 - EPSILONS.length}
          max={0}
          step={1}
          onChange={(value) => setPlace(Math.abs(value))}
        />
      </Task>
    </>
  );
}
