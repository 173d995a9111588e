import { ratio } from "../../ui/format.ts";
import { MOST_K, Tightness } from "../activities/Tightness.tsx";
import { Watch } from "../activities/Watch.tsx";
import { tightPoints } from "../coach.ts";
import type { Part } from "../types.ts";
import { capacityOf, define, display, edge, figure, figures, math, term } from "../words.tsx";

const PLAIN = { method: "round" } as const;

const trap: Part = {
  id: "trap",
  title: "A trap for rounding",
  ring: "tight",
  settings: PLAIN,
  intro: (study) => (
    <>
      <p>
        {term("rounding", "Rounding")} raises no load by as much as {math("3D/2")}. Could a better
        proof promise less? Becker et al. built rings to show that it cannot.
      </p>
      <p>
        All {study.shape.values.length} demands here have the value{" "}
        {math(`D = ${study.shape.largest}`)}, but this is plain rounding, with no flush step. The
        capacities are chosen so that the LP has just one optimum, which fills the {edge(study, 0)}{" "}
        exactly, with {figure(capacityOf(study))}. Watch that edge. Some others are very thin, so{" "}
        {math("α")} says little here.
      </p>
    </>
  ),
  predict(study) {
    const [{ largest }, load = 0, capacity] = [
      study.shape,
      study.played.loads[0],
      capacityOf(study),
    ];
    return {
      ask: "Loads here are whole demands. What is the most that the guarantee lets rounding put on that edge?",
      choices: figures(load, [
        [largest, `A second demand is still allowed.`],
        [3 * largest, `Three demands would break the guarantee.`],
      ]),
      answer: (
        <>
          The load stays below{" "}
          {math(
            `${figure(capacity)} + ${figure(1.5 * largest)} = ${figure(capacity + 1.5 * largest)}`,
          )}
          , which just admits {figure(load)}. Watch it get there.
        </>
      ),
    };
  },
  activity: (props) => <Watch {...props} edge={0} unlabelled />,
  moral: (study) => (
    <>
      Each choice was forced by the band, and the edge's {term("run")} wraps, so all three terms add
      up against it. It carries {figure(study.played.loads[0] ?? 0)}, though a routing with{" "}
      {math(`α_opt = ${ratio(study.best.value)}`)} exists.
    </>
  ),
};

const limit: Part = {
  id: "limit",
  title: "Toward three halves",
  ring: "tight",
  settings: PLAIN,
  intro: (study) => (
    <p>
      The ring comes in every size {math("k")}, with {math("k + 2")} demands: the{" "}
      <dfn>tight family</dfn>. To be fair to rounding, measure it against the true optimum, not the
      LP. Its {define("error")} is what the {edge(study, 0)}, of capacity {math("c")}, carries
      beyond {math("α_opt·c")}.
    </p>
  ),
  predict({ shape }) {
    const points = tightPoints(MOST_K);
    const error = (k: number) =>
      math(`${ratio(points.find((point) => point.k === k)?.error ?? 0)}·D`);
    return {
      ask: (
        <>
          At {math(`k = ${shape.values.length - 2}`)} the error is {error(shape.values.length - 2)}.
          What does it do as {math("k")} grows?
        </>
      ),
      choices: [
        {
          label: "Falls toward D",
          right: false,
          why: "The optimum falls toward the LP's, which makes the same load look worse.",
        },
        { label: "Rises toward 3D/2", right: true },
        { label: "Rises past 3D/2", right: false, why: "The guarantee holds on every ring." },
      ],
      answer: (
        <>
          At {math(`k = ${MOST_K}`)} it is {error(MOST_K)}.
        </>
      ),
    };
  },
  activity: Tightness,
  moral: () => (
    <>
      No constant below {math("3/2")} holds for this rounding. But the error goes with the largest
      demand, and that suggests a cure.
    </>
  ),
  proof: {
    title: "the error tends to 3D/2",
    body: (
      <>
        <p>
          The edge has the capacity {math("c = D/2 + k")}, and rounding puts {math("2D")} on it. The
          optimum of the ring is
        </p>
        {display("α_opt = (k + 1)/(k + 1/2 − k/D)")}
        <p>
          Let {math("k")} grow, and {math("D")} faster still. Then {math("α_opt")} tends to 1 and{" "}
          {math("c/D")} to {math("1/2")}, so the error {math("2D − α_opt·c")} tends to{" "}
          {math("3D/2")}. The slider keeps {math("D = 100k")}, so its error tends to{" "}
          {math("1.49·D")}.
        </p>
      </>
    ),
  },
};

export const parts = [trap, limit];
