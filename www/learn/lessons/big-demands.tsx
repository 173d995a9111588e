import type { Answer } from "../../engine/types.ts";
import { runOf } from "../../figure/moment.ts";
import { count, ratio } from "../../ui/format.ts";
import { bigOf, Epsilon } from "../activities/Epsilon.tsx";
import { Watch } from "../activities/Watch.tsx";
import type { Part } from "../types.ts";
import { capacityOf, define, display, figure, figures, math, term } from "../words.tsx";

const RING = { exercise: "big" } as const;

function thresholdOf(answer: Answer): number {
  return runOf(answer, "guess").scenes[0]?.threshold ?? 0;
}

const sets: Part = {
  id: "sets",
  title: "Decide the big ones",
  ring: RING,
  settings: { method: "scheme", epsilon: 0.2 },
  intro: ({ played, shape }) => (
    <>
      <p>
        Rounding can err by nearly {math("3/2")} of the largest demand that it rounds. Here that
        demand is {shape.largest}, and rounding gives {math(`α = ${ratio(played.rounded)}`)}.
      </p>
      <p>
        So fix a {define("threshold")}, here {math(`T = ${figure(thresholdOf(played))}`)}, and call
        the demands above it {define("big")}. Do not round those: try each set of them on their long
        paths, with the others on their short ones. Round only the small demands, which errs by less
        than {math("(3/2)·T")}, and keep the best result.
      </p>
    </>
  ),
  predict({ played, shape }) {
    const big = bigOf(played);
    const all = 2 ** big.length;
    return {
      ask: `The values are ${Array.from(shape.values.toSorted()).join(", ")}. How many sets of big demands are there?`,
      choices: figures(all, [
        [big.length, `That is the number of big demands. Each can be in the set or out of it.`],
        [
          2 ** shape.values.length,
          `That would try all ${shape.values.length} demands; the small ones are left to rounding.`,
        ],
      ]),
      answer: `${count(big.length, "demand")} are big, which makes ${all} sets. An LP can rule out many at once, so the solver rounds only a few.`,
    };
  },
  activity: (props) => (
    <Watch {...props} charted goal="Step through the sets. Thick chords go the long way." />
  ),
  moral: ({ played, best }) => (
    <>
      This reaches {math(`α = ${ratio(played.value)}`)}, and the optimum is {ratio(best.value)}. One
      of the sets treats the big demands just as an optimal routing does, and from there rounding
      errs only by small ones.
    </>
  ),
};

const epsilon: Part = {
  id: "epsilon",
  title: "What ε buys and costs",
  ring: RING,
  settings: { method: "scheme", epsilon: 0.5 },
  intro: (study) => (
    <>
      <p>
        You choose an accuracy {define("epsilon", "ε")}, and the {term("threshold")} follows. When
        every edge has the capacity {math("c")}, take
      </p>
      {display("T = (4/3)·ε·α_opt·c")}
      <p>
        Rounding then adds less than {math("(3/2)·T = 2ε·α_opt·c")} to a load, so{" "}
        {math("α < (1 + 2ε)·α_opt")}.
      </p>
      <p>
        The solver must guess {math("α_opt")}. It starts from{" "}
        {math(`α* = ${ratio(study.played.lp)}`)}, and takes {math("4/5")} of the threshold to allow
        for a guess that is off. With {math(`ε = ${study.played.epsilon}`)} and{" "}
        {math(`c = ${capacityOf(study)}`)} that is{" "}
        {math(`T = ${figure(thresholdOf(study.played))}`)}, which leaves{" "}
        {count(bigOf(study.played).length, "big demand")}.
      </p>
    </>
  ),
  predict({ played, shape }) {
    const threshold = thresholdOf(played) / 10;
    const before = bigOf(played).length;
    const after = shape.values.filter((value) => value > threshold).length;
    return {
      ask: <>Make {math("ε")} ten times smaller. What happens to the number of sets?</>,
      choices: [
        {
          label: "It shrinks",
          right: after < before,
          why: "A lower threshold makes more demands big, not fewer.",
        },
        {
          label: "It stays",
          right: after === before,
          why: "More demands pass the lower threshold.",
        },
        { label: "It grows", right: after > before },
      ],
      answer: `The threshold falls to ${figure(threshold)}, so ${after} demands are big in place of ${before}, and each doubles the sets.`,
    };
  },
  activity: Epsilon,
  moral: () => (
    <>
      A smaller {math("ε")} buys a tighter promise with more sets. For any fixed {math("ε")} their
      number grows only as a power of the ring's size. The idea is Khanna's, for rings without
      directions.
    </>
  ),
  proof: {
    title: "few sets are enough",
    body: (
      <>
        <p>
          On {math("n")} nodes there are {math("2n")} edges, so an optimal routing's loads add up to
          at most {math("2n·α_opt·c")}. A long path has at least {math("n/2")} edges. So if{" "}
          {math("b")} big demands take theirs,
        </p>
        {display("b·T·n/2 < 2n·α_opt·c")}
        <p>
          which gives {math("b < 3/ε")}: no larger set need be tried. With unequal capacities, put
          their mean for {math("c")} in {math("T")}.
        </p>
      </>
    ),
  },
};

export const parts = [sets, epsilon];
