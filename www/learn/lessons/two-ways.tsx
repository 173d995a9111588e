import { fits } from "../../engine/module.ts";
import { demandText } from "../../figure/narration/Term.tsx";
import { ratio } from "../../ui/format.ts";
import { FlipAny, FlipToBest } from "../activities/Flip.tsx";
import type { Part, Study } from "../types.ts";
import {
  capacityOf,
  crowding,
  define,
  demand,
  edge,
  figure,
  figures,
  listed,
  math,
  sizeOf,
  term,
  way,
} from "../words.tsx";

function values({ shape }: Study): string {
  return Array.from(
    shape.values,
    (value, index) => `${demandText(shape, index)} (${figure(value)})`,
  ).join(", ");
}

const loads: Part = {
  id: "loads",
  title: "Demands and loads",
  ring: { exercise: "flip" },
  intro: (study) => (
    <>
      <p>
        Nodes stand in a ring. Between neighbours run two one-way {define("edge", "edges")}: a{" "}
        {way("forward")} one, clockwise, and a {way("backward")} one. Here each has room for{" "}
        {capacityOf(study)} units of traffic, its {define("capacity")}.
      </p>
      <p>
        A {define("demand")} is traffic from a source node to a target, drawn as an arrow across the
        ring. It must travel whole, along the edges, forward or backward; point at an arrow to see
        which. Its <dfn>value</dfn> is how much traffic it is. This ring has {values(study)}, each
        on its shorter path.
      </p>
      <p>
        An edge's {define("load")} is the traffic that passes over it, and {math("α")} is the
        largest ratio of load to capacity.
      </p>
    </>
  ),
  predict(study) {
    const {
      bottleneck = 0,
      crowd,
      loads: all,
      alpha,
    } = study.coach.read(Float64Array.from(study.shortest));
    const [load = 0, largest] = [all[bottleneck], Math.max(...crowd.map(([, traffic]) => traffic))];
    return {
      ask: <>What is the load of the {edge(study, bottleneck)}?</>,
      choices: figures(load, [
        [largest, `${figure(largest)} is only the largest demand on it; the others add to that.`],
        [
          study.shape.total,
          `${figure(study.shape.total)} is all the traffic, and some of it never passes this edge.`,
        ],
      ]),
      answer: (
        <>
          {listed(crowd.map(([index]) => demand(study, index)))} pass it:{" "}
          {math(`${crowd.map(([, traffic]) => figure(traffic)).join(" + ")} = ${figure(load)}`)}. It
          is the busiest, so {math(`α = ${ratio(alpha)}`)}.
        </>
      ),
    };
  },
  activity: FlipAny,
  moral: () => (
    <>The traffic fits when {math("α ≤ 1")}. The lower it is, the more room is left to grow.</>
  ),
};

const detours: Part = {
  id: "detours",
  title: "Beat shortest paths",
  ring: { exercise: "flip" },
  intro: (study) => (
    <>
      <p>
        Shortest paths use the fewest edges, but they can pile up on one.{" "}
        {crowding(study, study.coach.read(Float64Array.from(study.shortest)))}
      </p>
      <p>
        A {define("routing")} gives each demand a direction, and the least {math("α")} of any is the{" "}
        {define("optimum")}, {math("α_opt")}. To <dfn>flip</dfn> a demand is to send it the other
        way round.
      </p>
    </>
  ),
  predict(study) {
    const flipping = (index: number) =>
      study.coach.read(
        Float64Array.from(study.shortest.with(index, 1 - (study.shortest[index] ?? 0))),
      );
    const readings = study.shortest.map((_, index) => flipping(index));
    const least = Math.min(...readings.map(({ alpha }) => alpha));
    const best = readings.flatMap(({ alpha }, index) =>
      alpha === least ? [demand(study, index)] : [],
    );
    return {
      ask: <>If you may flip just one demand, which gives the least {math("α")}?</>,
      choices: readings.map((reading, index) => ({
        label: `${demandText(study.shape, index)} (${figure(sizeOf(study, index))})`,
        right: reading.alpha === least,
        why: (
          <>
            That leaves {math(`α = ${ratio(reading.alpha)}`)}. {crowding(study, reading)}
          </>
        ),
      })),
      answer: (
        <>
          Flipping {listed(best, "or")} gives {math(`α = ${ratio(least)}`)}. More flips do better
          still.
        </>
      ),
    };
  },
  activity: FlipToBest,
  moral: ({ best }) => (
    <>
      Here the {term("optimum")} is {ratio(best.value)}, against{" "}
      {ratio(best.routing?.shortest ?? 0)} for shortest paths.
    </>
  ),
};

const partition: Part = {
  id: "partition",
  title: "Why it is hard",
  ring: { exercise: "partition" },
  intro: (study) => (
    <>
      <p>
        Now every demand is {demand(study, 0)}. Their values are{" "}
        {Array.from(study.shape.values).join(", ")}, which add up to {study.shape.total}. Each way
        round has room for exactly half, {capacityOf(study)}.
      </p>
      <p>
        So the traffic fits only if the numbers can be put into two groups with equal sums. That
        puzzle is called <dfn>Partition</dfn>.
      </p>
    </>
  ),
  predict({ best, shape }) {
    const group = (share: number) =>
      Array.from(shape.values.filter((_, index) => best.shares[index] === share));
    const sum = (share: number) =>
      math(`${group(share).join(" + ")} = ${group(share).reduce((a, b) => a + b, 0)}`);
    const doesFit = fits(best.value);
    return {
      ask: "Does the traffic fit?",
      choices: [
        {
          label: "Yes",
          right: doesFit,
          why: `There is room for the total, but no group adds up to ${shape.total / 2}.`,
        },
        { label: "No", right: !doesFit, why: `Some of them do add up to ${shape.total / 2}.` },
      ],
      answer: doesFit ? (
        `One of the two groups has ${group(1).length} demands, and ${group(1)[0]} is among them.`
      ) : (
        <>
          The nearest is {sum(1)} against {sum(0)}.
        </>
      ),
    };
  },
  activity: FlipToBest,
  moral: ({ shape }) => (
    <>
      With {shape.values.length} demands there are {2 ** shape.values.length} routings, and each
      further demand doubles that. Partition is NP-complete: nobody knows a method that is always
      both fast and exact. So we look for a fast one that always comes close.
    </>
  ),
};

export const parts = [loads, detours, partition];
