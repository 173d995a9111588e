/** Seeing that the demands over an edge are one run of the unsplitting order. */

import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { signed } from "../../ui/format.ts";
import type { Walk } from "../coach.ts";
import { demandLabel, edgeName } from "../names.ts";
import type { ActivityProps, Study } from "../types.ts";
import { edge, figure, math } from "../words.tsx";
import { Board, pictureOf, Task } from "./parts.tsx";
import { Sums, walkOf, workedOf } from "./Unsplit.tsx";

export function finishedWalk(study: Study): Walk {
  return walkOf(study, ...workedOf(study));
}

/** Whether a run goes on from the last demand to the first, with some left out between. */
export function wraps(run: number[] = []): boolean {
  return run.some((place, index) => index > 0 && place !== (run[index - 1] ?? 0) + 1);
}

/** The forward edge that a question asks about: one with a plain run of several demands. */
export function plainEdge({ shape }: Study, { runs }: Walk): number {
  const length = (index: number): number =>
    shape.edges[index]?.route === "forward" && !wraps(runs[index]) ? (runs[index]?.length ?? 0) : 0;
  return runs.reduce((longest, _, index) => (length(index) > length(longest) ? index : longest), 0);
}

export function StepTable({ study, walk, run }: { study: Study; walk: Walk; run: number[] }): VNode {
  const cells = (text: (landing: Walk["taken"][number]) => string): VNode[] =>
    walk.taken.map((landing, place) => (
      <td key={place} class={run.includes(place) ? "lit" : undefined}>
        {text(landing)}
      </td>
    ));
  return (
    <table class="fares">
      <tbody>
        <tr>
          <th>Demand</th>
          {cells(({ demand }) => demandLabel(study.shape, demand))}
        </tr>
        <tr>
          <th>Step</th>
          {cells(({ step }) => signed(step))}
        </tr>
        <tr>
          <th>S after</th>
          {cells(({ sum }) => figure(sum))}
        </tr>
      </tbody>
    </table>
  );
}

/** An edge's change of load, read off the running sum at the ends of its run. */
export function reading(study: Study, { runs, taken, change }: Walk, index: number): ComponentChildren {
  const run = runs[index] ?? [];
  if (run.length === 0) return <>No split demand passes the {edge(study, index)}.</>;
  const sum = (place: number): string => `(${figure(taken[place]?.sum ?? 0)})`;
  const last = run.find((place) => !run.includes(place + 1)) ?? 0;
  const first = run.findLast((place) => !run.includes(place - 1)) ?? 0;
  const formula = `${sum(last)} − ${sum(first - 1)}${wraps(run) ? ` + ${sum(taken.length - 1)}` : ""}`;
  return (
    <>
      The run over the {edge(study, index)} {wraps(run) ? "wraps round. Its" : "does not wrap. Its"} steps add up to S
      at its end, less S before its start{wraps(run) && ", plus the final S"}:{" "}
      {math(`${formula} = ${figure(change[index] ?? 0)}`)}.
    </>
  );
}

export function Runs({ study, ...task }: ActivityProps): VNode {
  const walk = useMemo(() => finishedWalk(study), [study]);
  const [index, setIndex] = useState(() => plainEdge(study, walk));
  const forward = study.shape.edges.flatMap(({ route }, each) => (route === "forward" ? [each] : []));
  const run = walk.runs[index] ?? [];
  const marked = run.map((place) => ({ demand: walk.order[place] ?? 0 }));
  const changes = task.open ? walk.change.map((change, each) => (each === index ? change : 0)) : undefined;
  const pick = (each: number): void => {
    if (task.open && forward.includes(each)) setIndex(each);
  };
  return (
    <>
      <Board
        study={study}
        picture={{ ...pictureOf(study, walk.shares), marked, changes }}
        focus={{ kind: "edge", index }}
        onEdge={pick}
      >
        <Sums study={study} walk={walk} />
      </Board>
      <Task
        {...task}
        goal="Pick forward edges. Find one whose run wraps round, from the last demand to the first."
        done={wraps(run)}
        status={reading(study, walk, index)}
        onShow={() => pick(forward.find((each) => wraps(walk.runs[each])) ?? index)}
      >
        <div class="choices">
          {forward.map((each) => (
            <button key={each} type="button" aria-pressed={each === index} onClick={() => pick(each)}>
              {edgeName(study.shape, each)}
            </button>
          ))}
        </div>
        <StepTable study={study} walk={walk} run={run} />
      </Task>
    </>
  );
}
