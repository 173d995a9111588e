import { demandText } from "../../figure/narration/Term.tsx";
import { count } from "../../ui/format.ts";
import { Trade, tradesOf } from "../activities/Trade.tsx";
import { misjudged, Uncross } from "../activities/Uncross.tsx";
import type { PairMove } from "../coach.ts";
import type { Part, Study } from "../types.ts";
import { define, figure, figures, math, member, term } from "../words.tsx";

const GIVEN = { method: "round", start: "given" } as const;

function firstMove({ coach, relaxed }: Study): PairMove {
  const shares = Float64Array.from(relaxed);
  return coach.tryPair(shares, ...(coach.worked(shares).pairs[0] ?? [0, 1]));
}

const pairs: Part = {
  id: "pairs",
  title: "Parallel demands",
  ring: { exercise: "uncross" },
  settings: GIVEN,
  intro: ({ relaxed }) => (
    <>
      <p>
        {define("rounding", "Rounding")} makes split demands whole; here there are {relaxed.length}.
        To see their paths, cut the ring open and unroll it. Each path is now a bar, as thick as its
        traffic, and each edge a column.
      </p>
      <p>
        Two split demands are {define("parallel")} when the forward path of one, the{" "}
        {define("inner")}, lies inside that of the other, the {define("outer")}. Otherwise they{" "}
        {define("cross")}: each passes a column that the other does not.
      </p>
      <p>
        A parallel pair can trade: the inner sends {math("δ")} more forward, and the outer{" "}
        {math("δ")} more backward. The inner's new traffic runs only where the outer's has just
        left. Backward they nest the other way, so the same holds there. No load rises. A crossing
        pair has no such trade, which is why {define("uncrossing")} removes the pairs that do{" "}
        <i>not</i> cross.
      </p>
    </>
  ),
  predict(study) {
    const moves = tradesOf(study);
    const right = moves.find(({ parallel }) => parallel);
    const wrong = moves.filter(({ parallel }) => !parallel).slice(0, 2);
    const name = ({ inner, outer }: PairMove) =>
      [inner, outer]
        .sort()
        .map((index) => demandText(study.shape, index))
        .join(" and ");
    return {
      ask: "Look at the forward bars. Which pair is parallel?",
      choices: moves
        .filter((move) => move === right || wrong.includes(move))
        .map((move) => ({
          label: name(move),
          right: move.parallel,
          why: "Each of those has a column to itself.",
        })),
      answer: (
        <>
          The forward path of {member(study, right?.inner ?? 0)} lies inside that of{" "}
          {member(study, right?.outer ?? 0)}.
        </>
      ),
    };
  },
  activity: Trade,
  moral: () => (
    <>
      Each of a parallel pair leaves the path that passes both ends of the other. That need not be
      its longer path: all that counts is that the paths nest.
    </>
  ),
};

const amount: Part = {
  id: "amount",
  title: "Until all that is left crosses",
  ring: { exercise: "uncross" },
  settings: GIVEN,
  intro: (study) => {
    const { inner, outer } = firstMove(study);
    return (
      <p>
        A trade is free, so make it as large as it can be, and go on while a pair is{" "}
        {term("parallel")}. Here the {term("inner")} demand is {member(study, inner)} and the{" "}
        {term("outer")} one {member(study, outer)}. The traffic on each path stands to the right of
        its bar.
      </p>
    );
  },
  predict(study) {
    const move = firstMove(study);
    const { innerBackward, outerForward } = move;
    const wrong = [
      Math.max(innerBackward, outerForward),
      innerBackward + outerForward,
      move.amount / 2,
    ];
    return {
      ask: <>What is the largest {math("δ")}?</>,
      choices: figures(
        move.amount,
        wrong.map((each) => [each, misjudged(study, move, each)]),
      ),
      answer: (
        <>
          {math("δ")} is the smaller of the inner's backward traffic, {figure(innerBackward)}, and
          the outer's forward traffic, {figure(outerForward)}. So one of the two becomes whole.
        </>
      ),
    };
  },
  activity: (props) => {
    const { inner, outer } = firstMove(props.study);
    return <Uncross {...props} typed picked={[inner, outer]} />;
  },
  moral: ({ shape }) => (
    <>
      Each move makes a demand whole, so uncrossing ends, and all the split demands that are left{" "}
      {term("cross")}. Two from the same source never do. So even if a million were split at first,
      at most {count(shape.nodes.length, "demand")} would be left on this ring.
    </>
  ),
};

export const parts = [pairs, amount];
