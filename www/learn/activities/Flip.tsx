/** Choosing each demand's direction by hand. */

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { demandText, edgeEnds } from "../../figure/narration/Term.tsx";
import { barePicture } from "../../figure/ring/picture.ts";
import { subjectOf } from "../../figure/subject.ts";
import { ratio, some } from "../../ui/format.ts";
import { Icon } from "../../ui/Icon.tsx";
import type { Reading } from "../coach.ts";
import { useKept } from "../kept.ts";
import type { ActivityProps, Study } from "../types.ts";
import { crowding, figure, math, sizeOf } from "../words.tsx";
import { Board } from "./Board.tsx";
import { MOST_LISTED, near, pictureOf, useGlide } from "./parts.tsx";
import { Task } from "./Task.tsx";

/** On a large ring: the demands that were flipped, and the largest on the busiest edge. */
function listed(study: Study, shares: number[], { crowd }: Reading): number[] {
  const free = Array.from(study.coach.freeDemands());
  if (free.length <= MOST_LISTED) return free;
  const crowded = new Map(crowd);
  const weight = (demand: number): number =>
    shares[demand] !== study.shortest[demand] ? Infinity : (crowded.get(demand) ?? 0);
  return free
    .filter(weight)
    .sort((a, b) => weight(b) - weight(a) || 0)
    .slice(0, MOST_LISTED)
    .sort((a, b) => a - b);
}

function bill({ shape }: Study, { added, cost }: Reading): ComponentChildren {
  const items = added.flatMap((more, edge) =>
    more > 0
      ? [
          `${figure(more)} on ${edgeEnds(shape, edge)} at ${figure(shape.edges[edge]?.cost ?? 0)} each`,
        ]
      : [],
  );
  return `This routing costs ${figure(cost)}: ${some(items, items.length, 10) || "nothing to buy"}.`;
}

interface FlipProps extends ActivityProps {
  goal: ComponentChildren;
  isDone(shares: number[], value: number): boolean;
  /** The shares that Show me goes to. */
  solution: number[];
  /** Keeps the loads hidden until the prediction is made. */
  veiled?: boolean;
}

function Flipping({ study, goal, isDone, solution, veiled, ...task }: FlipProps): VNode {
  const [shares, setShares] = useKept("shares", () => study.shortest);
  const [focus, setFocus] = useState<number>();
  const reading = study.coach.read(Float64Array.from(shares));
  const flip = (demand: number): void => {
    if (!task.open || !study.coach.freeDemands().includes(demand)) return;
    setShares(shares.with(demand, 1 - (shares[demand] ?? 0)));
  };
  const picture = pictureOf(study, useGlide(shares));
  const hidden =
    veiled && !task.open
      ? { ...barePicture(study.shape), bottleneck: undefined, unlabelled: true }
      : {};
  const status = study.design ? (
    bill(study, reading)
  ) : (
    <>
      {math(`α = ${ratio(reading.alpha)}`)}. {crowding(study, reading)}
    </>
  );
  return (
    <>
      <Board
        study={study}
        picture={{ ...picture, ...hidden }}
        focus={subjectOf("demand", focus)}
        onDemand={flip}
      />
      <Task
        {...task}
        goal={goal}
        done={isDone(shares, study.design ? reading.cost : reading.alpha)}
        status={status}
        onShow={() => setShares(solution)}
        onReset={() => setShares(study.shortest)}
      >
        <div class="choices">
          {listed(study, shares, reading).map((demand) => {
            const route = shares[demand] === 1 ? "forward" : "backward";
            return (
              <button
                key={demand}
                type="button"
                class={route}
                onClick={() => flip(demand)}
                onPointerEnter={() => setFocus(demand)}
                onPointerLeave={() => setFocus(undefined)}
                onFocus={() => setFocus(demand)}
                onBlur={() => setFocus(undefined)}
              >
                <Icon name={route} /> {demandText(study.shape, demand)}{" "}
                <b>{figure(sizeOf(study, demand))}</b>
                <span class="unseen">, goes {route}</span>
              </button>
            );
          })}
        </div>
      </Task>
    </>
  );
}

export function FlipAny(props: ActivityProps): VNode {
  const isDone = (shares: number[]): boolean =>
    shares.some((share, demand) => share !== props.study.shortest[demand]);
  const goal = "Press a demand to send it the other way round, and watch which edges change.";
  return (
    <Flipping
      {...props}
      goal={goal}
      isDone={isDone}
      solution={props.study.shortest.map((share, demand) => (demand ? share : 1 - share))}
      veiled
    />
  );
}

export function FlipToBest(props: ActivityProps): VNode {
  const { value, optimal, design } = props.study.best;
  const goal = (
    <>
      Flip demands until {design ? `the cost is ${figure(value)}` : math(`α = ${ratio(value)}`)},
      the least that {optimal ? "any routing has" : "the solver found"}.
    </>
  );
  return (
    <Flipping
      {...props}
      goal={goal}
      solution={Array.from(props.study.best.shares)}
      isDone={(_, own) => own < value || near(own, value)}
    />
  );
}
