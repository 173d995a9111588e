import { runOf } from "../../figure/moment.ts";
import { count, ratio } from "../../ui/format.ts";
import { bigOf, Epsilon } from "../activities/Epsilon.tsx";
import { Watch } from "../activities/Watch.tsx";
import type { Part } from "../types.ts";
import { display, figure, figures, math } from "../words.tsx";

const RING = { exercise: "big" } as const;

const sets: Part = {
  id: "sets",
  title: "Decide the big ones",
  ring: RING,
  settings: { method: "scheme", epsilon: 0.2 },
  intro: ({ played, shape }) => (
    <>
      <p>
        Rounding errs by {math("3/2")} of the largest demand that it rounds. On this ring that is {shape.largest}, and
        it gives {math(`α = ${ratio(played.rounded)}`)}. So do not round the <dfn>big</dfn> demands, those above a
        threshold.
      </p>
      <p>
        Pick a <dfn>set</dfn> of them to take their long paths, send the other big ones the short way, and round only
        the small ones. Try every set, and keep the result with the least <dfn>score</dfn>: {math("α")} with each
        capacity padded a little. This is <dfn>the scheme</dfn>.
      </p>
      <p>
        The padding is {math("ε·c̄")}: a small number, here {math(`ε = ${played.epsilon}`)}, times the mean capacity of a
        pair of edges. The threshold follows from that and from a guess {math("α′")} at the optimum.
      </p>
    </>
  ),
  predict({ played, shape }) {
    const [big, threshold = 0] = [bigOf(played), runOf(played, "guess").scenes[0]?.threshold];
    const all = 2 ** big.length;
    return {
      ask: `The values are ${Array.from(shape.values.toSorted()).join(", ")}, and the threshold is ${figure(threshold)}. How many sets are there?`,
      choices: figures(all, [
        [big.length, `That is the number of big demands. Each can be in the set or out of it.`],
        [
          2 ** shape.values.length,
          `That would try all ${shape.values.length} demands; the small ones are left to rounding.`,
        ],
      ]),
      answer: `${count(big.length, "demand")} are big, which makes ${all} sets. An LP can rule out, or prune, many at once, so the solver rounds only ${played.setsTried}.`,
    };
  },
  activity: Watch,
  moral: ({ played, best }) => (
    <>
      The scheme reaches {math(`α = ${ratio(played.value)}`)}, and the optimum is {ratio(best.value)}. One of the sets
      treats the big demands just as an optimal routing does, and from there rounding errs only by small ones.
    </>
  ),
};

const epsilon: Part = {
  id: "epsilon",
  title: "What ε buys and costs",
  ring: RING,
  settings: { method: "scheme", epsilon: 0.5 },
  intro: ({ played }) => (
    <>
      <p>
        The threshold is in proportion to {math("ε")}, which you choose. When all capacities are equal, the scheme
        guarantees {math("α < (1 + 2ε)·α_opt")}.
      </p>
      <p>
        With {math(`ε = ${played.epsilon}`)} the threshold here is{" "}
        {figure(runOf(played, "guess").scenes[0]?.threshold ?? 0)}, and the ring shows{" "}
        {count(bigOf(played).length, "big demand")}.
      </p>
    </>
  ),
  predict({ played, shape }) {
    const threshold = (runOf(played, "guess").scenes[0]?.threshold ?? 0) / 10;
    const [before, after] = [bigOf(played).length, shape.values.filter((value) => value > threshold).length];
    return {
      ask: <>Make {math("ε")} ten times smaller. What happens to the number of sets?</>,
      choices: [
        { label: "It shrinks", right: after < before, why: "A lower threshold makes more demands big, not fewer." },
        { label: "It stays", right: after === before, why: "More demands pass the lower threshold." },
        { label: "It grows", right: after > before },
      ],
      answer: `The threshold falls to ${figure(threshold)}, so ${after} demands are big in place of ${before}, and each doubles the sets.`,
    };
  },
  activity: Epsilon,
  moral: () => (
    <>
      A smaller {math("ε")} buys a tighter promise with more sets. For any fixed {math("ε")} their number grows only as
      a power of the ring's size. The idea is Khanna's, for rings without directions.
    </>
  ),
  proof: {
    title: "few sets are enough",
    body: (
      <>
        <p>
          Let the ring have {math("n")} nodes, and let {math("c̄")} be the sum of all capacities over {math("n")}. Call a
          demand big when it is above {math("(2/3)·ε·α_opt·c̄")}. An optimal routing's loads add up to at most{" "}
          {math("α_opt·n·c̄")}, and a long path has at least {math("n/2")} edges. So the number {math("b")} of big
          demands on long paths has
        </p>
        {display("b·(2/3)·ε·α_opt·c̄·n/2 < α_opt·n·c̄")}
        <p>
          which gives {math("b < 3/ε")}. For that set the LP is at most {math("α_opt")}, and rounding adds less than{" "}
          {math("3/2")} of the threshold:
        </p>
        {display("load < α_opt·(c + ε·c̄)")}
        <p>
          With equal capacities {math("c̄ = 2c")}. We do not know {math("α_opt")}, so the scheme tries five guesses from{" "}
          {math("α*")} to {math("2α*")}, with a slightly smaller {math("ε")}.
        </p>
      </>
    ),
  },
};

export const parts = [sets, epsilon];
