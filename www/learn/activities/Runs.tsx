/** Seeing that the demands over an edge are one run of the staircase. */

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { edgeEnds } from "../../figure/narration/Term.tsx";
import { subjectOf } from "../../figure/subject.ts";
import { signed } from "../../ui/format.ts";
import type { Landing, Walk } from "../coach.ts";
import type { ActivityProps, Study } from "../types.ts";
import { edge, math } from "../words.tsx";
import { Board } from "./Board.tsx";
import { handPicture, useHand, worked } from "./hand.ts";
import { Task } from "./Task.tsx";

/** The steps of an edge's run. */
export function stepsOver({ runs, taken }: Walk, index: number): Landing[] {
  const run = runs[index];
  if (!run) return [];
  return run.wraps
    ? [...taken.slice(run.start), ...taken.slice(0, run.end)]
    : taken.slice(run.start, run.end);
}

/** The forward edge that a question asks about: the one with the longest run that does not wrap. */
export function plainEdge({ shape }: Study, walk: Walk): number {
  const length = (index: number): number =>
    shape.edges[index]?.route === "forward" && !walk.runs[index]?.wraps
      ? stepsOver(walk, index).length
      : 0;
  return walk.runs.reduce(
    (longest, _, index) => (length(index) > length(longest) ? index : longest),
    0,
  );
}

function reading(study: Study, { runs, change }: Walk, index: number): ComponentChildren {
  const run = runs[index];
  if (!run) return <>No split demand passes the {edge(study, index)}.</>;
  return (
    <>
      The load of the {edge(study, index)} changed by {signed(change[index] ?? 0)}. Its run{" "}
      {run.wraps ? (
        <>wraps, so {math("S_last")} is a third term.</>
      ) : (
        <>does not wrap, so two values of {math("S")} tell that.</>
      )}
    </>
  );
}

export function Runs({ study, ...task }: ActivityProps): VNode {
  const hand = useHand(study, () => worked(study));
  const { walk, moment } = hand;
  const [index, setIndex] = useState(() => plainEdge(study, walk));
  const forward = study.shape.edges.flatMap(({ route }, each) =>
    route === "forward" ? [each] : [],
  );
  const marked = stepsOver(walk, index).map(({ demand }) => ({ demand }));
  const pick = (each: number | undefined): void => {
    if (task.open && each !== undefined) setIndex(each);
  };
  const picked = marked.map(({ demand }) => demand);
  return (
    <>
      <Board
        study={study}
        picture={{ ...handPicture(hand, []), marked }}
        focus={subjectOf("edge", index)}
        unrolled={{
          moment,
          picked,
          edge: index,
          veiled: !task.open,
          onEdge: task.open ? pick : undefined,
        }}
        onEdge={pick}
      />
      <Task
        {...task}
        goal="Pick edges, here or by their columns. Find one whose run wraps from the last row to the first."
        done={walk.runs[index]?.wraps ?? false}
        status={reading(study, walk, index)}
        onShow={() => pick(walk.runs.findIndex((run) => run?.wraps))}
      >
        <div class="choices">
          {forward.map((each) => (
            <button
              key={each}
              type="button"
              aria-pressed={each === index}
              onClick={() => pick(each)}
            >
              {edgeEnds(study.shape, each)}
            </button>
          ))}
        </div>
      </Task>
    </>
  );
}
