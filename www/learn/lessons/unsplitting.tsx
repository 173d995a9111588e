import { signed } from "../../ui/format.ts";
import { NO_MOVES, replay, worked } from "../activities/hand.ts";
import { plainEdge, Runs, stepsOver } from "../activities/Runs.tsx";
import { isInBand, landing, Unsplit } from "../activities/Unsplit.tsx";
import type { Part } from "../types.ts";
import { define, display, edge, figure, figures, math, member, term, terms } from "../words.tsx";

const GIVEN = { method: "round", start: "given" } as const;

const band: Part = {
  id: "band",
  title: "Keep the sum in its band",
  ring: { exercise: "unsplit" },
  settings: GIVEN,
  intro: ({ shape }) => (
    <>
      <p>
        These split demands all {term("cross")}, so making them whole must change some loads.{" "}
        {define("unsplitting", "Unsplitting")} takes them by source, from the top row down, and lets
        the changes cancel.
      </p>
      <p>
        A demand's {define("step")} is the change in its forward traffic: {math("d − x")} if it all
        goes forward, {math("−x")} if backward. The {define("sum")} {math("S")} adds the steps, from
        0. With {math(`D = ${shape.largest}`)} the largest demand, keep it in the {define("band")}{" "}
        {math("−D/2 < S ≤ D/2")}. The dashed end is left out.
      </p>
    </>
  ),
  predict(study) {
    const { walk } = replay(study, NO_MOVES);
    const [forward, backward] = walk.next ?? [];
    if (!forward || !backward) throw new Error("This exercise has no split demand.");
    const [good, bad] = isInBand(forward) ? [forward, backward] : [backward, forward];
    return {
      ask: (
        <>
          The first is {member(study, forward.demand)}. It sends {figure(-backward.step)} forward
          and {figure(forward.step)} backward. Which way may it go?
        </>
      ),
      choices: [
        {
          label: "Forward only",
          right: isInBand(forward) && !isInBand(backward),
          why: landing(bad, walk.band),
        },
        {
          label: "Backward only",
          right: isInBand(backward) && !isInBand(forward),
          why: landing(bad, walk.band),
        },
        {
          label: "Either way",
          right: isInBand(forward) && isInBand(backward),
          why: landing(bad, walk.band),
        },
      ],
      answer: landing(good, walk.band),
    };
  },
  activity: Unsplit,
  moral: () =>
    "Sometimes a demand cannot go the way that most of it went, for it has to make up for the ones before. The next part shows why this is worth it.",
  proof: {
    title: "one direction always stays in the band",
    body: (
      <>
        <p>
          Let the demand have the value {math("d")} and send {math("x")} forward. The two new sums
          lie on either side of {math("S")}, and {math("d")} apart:
        </p>
        {display("S − x ≤ S ≤ S + d − x")}
        <p>
          To miss a band that holds {math("S")}, they would have to be at or below its lower end and
          above its upper end, more than {math("D")} apart. But {math("d ≤ D")}.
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
  intro: () => (
    <>
      <p>
        Here is that ring, unsplit. No path lies inside another, so they end in the order in which
        they start: a staircase. A column therefore meets rows that follow one another, perhaps
        wrapping from the last to the first. They are the edge's {define("run")}.
      </p>
      <p>
        However long a run is, the {term("sum")} has already added it up. A forward edge gains the
        sum after its run less the sum before it, {math("S_after − S_before")}, and the final sum{" "}
        {math("S_last")} as well if its run wraps. A backward edge has a run of its own, and loses
        what that adds up to. Each term is within {math("D/2")} of 0, and the band lacks one end, so
        no load moves by as much as {math("3D/2")}.
      </p>
    </>
  ),
  predict(study) {
    const { walk } = replay(study, worked(study));
    const index = plainEdge(study, walk);
    const run = stepsOver(walk, index);
    const [steps, change = 0] = [run.map(({ step }) => step), walk.change[index]];
    const size = steps.reduce((sum, step) => sum + Math.abs(step), 0);
    return {
      ask: <>The run of the {edge(study, index)} is bracketed. By how much did its load change?</>,
      choices: figures(
        change,
        [
          [size, "Steps down take traffic off the edge, so they count with their minus sign."],
          [
            walk.taken.at(-1)?.sum ?? 0,
            "That is the sum of all the steps, but only those of the run pass this edge.",
          ],
          [-change || -size, "The sign is the other way: a step up adds forward traffic."],
        ],
        signed,
      ),
      answer: <>It changed by its run's steps: {math(`${terms(steps)} = ${figure(change)}`)}.</>,
    };
  },
  activity: Runs,
  moral: () => (
    <>
      That is the whole method: solve the {term("lp")}, uncross, unsplit. Every edge ends with
      {display("load < α*·c + 3D/2")}
    </>
  ),
};

export const parts = [band, runs];
