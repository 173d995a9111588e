/** Picking pairs of split demands and moving their traffic. */

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Ribbon } from "../../figure/ring/picture.ts";
import { count } from "../../ui/format.ts";
import type { PairMove } from "../coach.ts";
import { demandLabel } from "../names.ts";
import type { ActivityProps, Study } from "../types.ts";
import { demand, edge, figure, math, sizeOf } from "../words.tsx";
import { Board, pictureOf, Task, useGlide } from "./parts.tsx";

/** Why a pair is not parallel: either way of moving its traffic raises a load. */
export function crossing(study: Study, move: PairMove): ComponentChildren {
  return (
    <>
      Neither forward path lies inside the other. Sending {figure(move.amount)} more of{" "}
      {demand(study, move.inner, "first")} forward and of {demand(study, move.outer, "second")} backward adds{" "}
      {figure(move.amount)} to the {edge(study, move.raised)}. The opposite move adds to the{" "}
      {edge(study, move.raisedIfSwapped)}.
    </>
  );
}

function outcome(study: Study, move: PairMove): ComponentChildren {
  const whole = [move.inner, move.outer].find((index) => (move.shares[index] ?? 0) % 1 === 0) ?? 0;
  return (
    <>
      {demand(study, move.inner, "first")} lies inside {demand(study, move.outer, "second")}. Moving{" "}
      {math(`δ = ${figure(move.amount)}`)} made {demand(study, whole)} whole, and no load rose.
    </>
  );
}

function ribbonsOf(study: Study, picked: number[], move: PairMove | undefined): Ribbon[] {
  if (!move)
    return picked.map((index, place): Ribbon => ({ demand: index, tone: place ? "second" : "first" })).reverse();
  return [
    { demand: move.outer, tone: "second", before: move.outerForward },
    { demand: move.inner, tone: "first", before: sizeOf(study, move.inner) - move.innerBackward },
  ];
}

export function Uncross({ study, preview = [], ...task }: ActivityProps & { preview?: number[] }): VNode {
  const [shares, setShares] = useState(study.relaxed);
  const [picked, setPicked] = useState(preview);
  const [move, setMove] = useState<PairMove>();
  const { coach } = study;
  const [{ split }, left] = [coach.read(Float64Array.from(shares)), coach.parallelPair(Float64Array.from(shares))];
  const pick = (index: number): void => {
    if (!task.open || !split.includes(index)) return;
    setMove(undefined);
    setPicked(picked.includes(index) ? picked.filter((other) => other !== index) : [...picked.slice(-1), index]);
  };
  const make = ([first, second]: number[]): void => {
    if (first === undefined || second === undefined) return;
    const made = coach.tryPair(Float64Array.from(shares), first, second);
    setMove(made);
    setPicked([]);
    if (made.parallel) setShares(made.shares);
  };
  const reset = (): void => {
    setMove(undefined);
    setPicked([]);
    setShares(study.relaxed);
  };
  const picture = {
    ...pictureOf(study, useGlide(move?.shares ?? shares)),
    ribbons: ribbonsOf(study, picked, move),
    changes: move?.change,
  };
  const standing = left ? `${count(split.length, "demand")} still split.` : "No two split demands are parallel now.";
  const status =
    move && !move.parallel ? (
      <>{crossing(study, move)} Pick another pair; this move is taken back.</>
    ) : (
      <>
        {move && outcome(study, move)} {standing}
      </>
    );
  return (
    <>
      <Board study={study} picture={picture} onDemand={pick} />
      <Task
        {...task}
        goal="Pick two split demands and move their traffic. Go on until no parallel pair is left."
        done={!left}
        wrong={move?.parallel === false}
        status={status}
        onShow={() => make(left ?? [])}
        onReset={reset}
      >
        <div class="choices">
          {split.map((index) => (
            <button key={index} type="button" aria-pressed={picked.includes(index)} onClick={() => pick(index)}>
              {demandLabel(study.shape, index)}
            </button>
          ))}
          <button type="button" class="primary" aria-disabled={picked.length < 2} onClick={() => make(picked)}>
            Move traffic
          </button>
        </div>
      </Task>
    </>
  );
}

/** The same, with a parallel pair picked already. */
export function UncrossPicked(props: ActivityProps): VNode {
  return <Uncross {...props} preview={props.study.coach.parallelPair(Float64Array.from(props.study.relaxed))} />;
}
