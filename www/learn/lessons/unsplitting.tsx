import { signed } from "../../ui/format.ts";
import { finishedWalk, plainEdge, Runs, StepTable } from "../activities/Runs.tsx";
import { landing, Unsplit, walkOf } from "../activities/Unsplit.tsx";
import { demandLabel } from "../names.ts";
import type { Part } from "../types.ts";
import { demand, display, edge, figure, figures, math, terms } from "../words.tsx";

const GIVEN = { method: "round", start: "given" } as const;

const band: Part = {
  id: "band",
  title: "Keep the sum in its band",
  ring: { exercise: "unsplit" },
  settings: GIVEN,
  intro: ({ shape }) => (
    <>
      <p>
        No two of these split demands are parallel, so making them whole must change some loads. <dfn>Unsplitting</dfn>{" "}
        takes them clockwise by source, and lets the changes cancel.
      </p>
      <p>
        A demand's <dfn>step</dfn> is the change in its forward traffic: up if it all goes forward, down if backward.
        The <dfn>running sum</dfn> {math("S")} adds the steps, from 0. With {math(`D = ${shape.largest}`)} the largest
        demand, keep {math("S")} in the <dfn>band</dfn> {math("−D/2 < S ≤ D/2")}.
      </p>
    </>
  ),
  predict(study) {
    const walk = walkOf(study, study.relaxed, []);
    const [forward, backward] = walk.next ?? [];
    if (!forward || !backward) throw new Error("This exercise has no split demand.");
    const [good, bad] = forward.inBand ? [forward, backward] : [backward, forward];
    return {
      ask: (
        <>
          The first is {demand(study, forward.demand)}. It sends {figure(-backward.step)} forward and{" "}
          {figure(forward.step)} backward. Which way may it go?
        </>
      ),
      choices: [
        { label: "Forward only", right: forward.inBand && !backward.inBand, why: landing(bad, walk.band) },
        { label: "Backward only", right: backward.inBand && !forward.inBand, why: landing(bad, walk.band) },
        { label: "Either way", right: forward.inBand && backward.inBand, why: landing(bad, walk.band) },
      ],
      answer: landing(good, walk.band),
    };
  },
  activity: Unsplit,
  moral: () =>
    "Sometimes a demand must go the way that less of it went, to make up for the ones before. The next part shows why this is worth it.",
  proof: {
    title: "one direction always stays in the band",
    body: (
      <>
        <p>
          Let the demand have the value {math("d")} and send {math("x")} forward. The two new sums lie on either side of{" "}
          {math("S")}, and {math("d")} apart:
        </p>
        {display("S − x ≤ S ≤ S + d − x")}
        <p>
          To miss a band that holds {math("S")}, they would have to be at or below its lower end and above its upper
          end, more than {math("D")} apart. But {math("d ≤ D")}.
        </p>
      </>
    ),
  },
};

const runs: Part = {
  id: "runs",
  title: "An edge's demands form one run",
  ring: { exercise: "unsplit" },
  settings: GIVEN,
  intro: (study) => (
    <>
      <p>
        Here is that ring, unsplit. None of its paths lies inside another, so they end in the same order as they start.
        The demands over any edge therefore follow one another in the table, perhaps wrapping from the last to the
        first. Call them the edge's <dfn>run</dfn>.
      </p>
      <StepTable study={study} walk={finishedWalk(study)} run={[]} />
    </>
  ),
  predict(study) {
    const walk = finishedWalk(study);
    const index = plainEdge(study, walk);
    const run = walk.taken.filter((_, place) => walk.runs[index]?.includes(place));
    const [steps, change = 0] = [run.map(({ step }) => step), walk.change[index]];
    const size = steps.reduce((sum, step) => sum + Math.abs(step), 0);
    return {
      ask: (
        <>
          The forward paths of {run.map((each) => demandLabel(study.shape, each.demand)).join(", ")} pass the{" "}
          {edge(study, index)}. By how much did its load change?
        </>
      ),
      choices: figures(
        change,
        [
          [size, "Steps down take traffic off the edge, so they count with their minus sign."],
          [walk.taken.at(-1)?.sum ?? 0, "That is the sum of all the steps, but only those of the run pass this edge."],
          [-change || -size, "The sign is the other way: a step up adds forward traffic."],
        ],
        signed,
      ),
      answer: <>It changed by its run's steps: {math(`${terms(steps)} = ${figure(change)}`)}.</>,
    };
  },
  activity: Runs,
  moral: ({ shape }) => (
    <>
      However long a run is, its steps add up to at most three values of {math("S")}, each within {math("D/2")} of 0. So
      no load moves by as much as {math("3D/2")}, here {figure(1.5 * shape.largest)}. That is the whole method: solve
      the LP, uncross, unsplit, and an edge of capacity {math("c")} ends with {math("load < α*·c + 3D/2")}.
    </>
  ),
  proof: {
    title: "every load moves by less than 3D/2",
    body: (
      <>
        <p>
          Let {math("S_i")} be the sum before a run, {math("S_j")} the sum after it, and {math("S_m")} the final one. A
          forward edge changes by {math("S_j − S_i")} if its run does not wrap, and otherwise by
        </p>
        {display("(S_m − S_i) + S_j")}
        <p>
          Each term is within {math("D/2")} of 0, and none equals {math("−D/2")}, so the total is strictly within{" "}
          {math("3D/2")}. The demands over a backward edge are the rest of the table, which is a run too; its load
          changes by minus their steps. Starting from the LP, every edge of capacity {math("c")} ends with
        </p>
        {display("load < α*·c + 3D/2")}
      </>
    ),
  },
};

export const parts = [band, runs];
