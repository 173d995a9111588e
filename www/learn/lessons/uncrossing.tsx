import { count } from "../../ui/format.ts";
import { crossing, Uncross, UncrossPicked } from "../activities/Uncross.tsx";
import type { PairMove } from "../coach.ts";
import { demandLabel } from "../names.ts";
import type { Part, Study } from "../types.ts";
import { demand, display, figure, figures, math, sizeOf } from "../words.tsx";

const GIVEN = { method: "round", start: "given" } as const;

function firstMove({ coach, relaxed }: Study): PairMove {
  const shares = Float64Array.from(relaxed);
  return coach.tryPair(shares, ...(coach.parallelPair(shares) ?? [0, 1]));
}

const pairs: Part = {
  id: "pairs",
  title: "Parallel demands",
  ring: { exercise: "uncross" },
  settings: GIVEN,
  intro: ({ relaxed }) => (
    <>
      <p>
        Rounding starts from a routing like this one, where {relaxed.length} demands are split. Its first phase makes
        some of them whole for free.
      </p>
      <p>
        Two split demands are <dfn>parallel</dfn> when the forward path of one, the <dfn>inner</dfn>, lies inside that
        of the other, the <dfn>outer</dfn>. Send more of the inner one forward, and just as much more of the outer one
        backward. That is <dfn>uncrossing</dfn>, and it raises no load.
      </p>
    </>
  ),
  predict(study) {
    const { coach, relaxed, shape } = study;
    const moves = relaxed.flatMap((_, second) =>
      relaxed.slice(0, second).map((_, first) => coach.tryPair(Float64Array.from(relaxed), first, second)),
    );
    const [right, wrong] = [
      moves.find(({ parallel }) => parallel),
      moves.filter(({ parallel }) => !parallel).slice(0, 2),
    ];
    const name = ({ inner, outer }: PairMove) =>
      [inner, outer]
        .sort()
        .map((index) => demandLabel(shape, index))
        .join(" and ");
    return {
      ask: "Follow each demand clockwise, or point at its arrow to see its paths. Which pair is parallel?",
      choices: moves
        .filter((move) => move === right || wrong.includes(move))
        .map((move) => ({ label: name(move), right: move.parallel, why: crossing(study, move) })),
      answer: (
        <>
          The forward path of {demand(study, right?.inner ?? 0)} lies inside that of {demand(study, right?.outer ?? 0)}.
        </>
      ),
    };
  },
  activity: Uncross,
  moral: () =>
    "Both demands move traffic off a longer path and onto a shorter one. Try a pair that is not parallel, too, and see a load rise.",
  proof: {
    title: "no load rises",
    body: (
      <>
        <p>
          Call the amount that is moved {math("δ")}. A forward edge gains {math("δ")} only if it is on the inner forward
          path. It is then on the outer one too, which loses {math("δ")}:
        </p>
        {display("load + δ − δ = load")}
        <p>
          The backward paths are nested the other way, the outer demand's inside the inner's. So a backward edge that
          gains {math("δ")} loses it too. Edges on only the longer of two nested paths just lose.
        </p>
      </>
    ),
  },
};

const amount: Part = {
  id: "amount",
  title: "How much can move",
  ring: { exercise: "uncross" },
  settings: GIVEN,
  intro: (study) => {
    const { inner, outer, innerBackward, outerForward } = firstMove(study);
    return (
      <>
        <p>The ribbons inside the ring show the two paths of a parallel pair, each as thick as the traffic on it.</p>
        <p>
          The inner demand {demand(study, inner, "first")} sends {figure(sizeOf(study, inner) - innerBackward)} forward
          and {figure(innerBackward)} backward. The outer one, {demand(study, outer, "second")}, sends{" "}
          {figure(outerForward)} forward and {figure(sizeOf(study, outer) - outerForward)} backward.
        </p>
      </>
    );
  },
  predict(study) {
    const { inner, outer, innerBackward, outerForward, amount: moved } = firstMove(study);
    const [scarce, has] = innerBackward < outerForward ? [inner, "backward"] : [outer, "forward"];
    const tooMuch = (
      <>
        {demand(study, scarce)} has only {figure(moved)} going {has} to take away.
      </>
    );
    return {
      ask: (
        <>
          Uncrossing moves the same amount {math("δ")} of both, as much as it can. What is {math("δ")}?
        </>
      ),
      choices: figures(moved, [
        [Math.max(innerBackward, outerForward), tooMuch],
        [
          innerBackward + outerForward,
          <>
            Each of the two moves {math("δ")}; the amounts do not add. {tooMuch}
          </>,
        ],
        [moved / 2, `That is allowed, but leaves both split: another ${figure(moved / 2)} can move.`],
      ]),
      answer: (
        <>
          {math("δ")} is the smaller of the inner's backward traffic, {figure(innerBackward)}, and the outer's forward
          traffic, {figure(outerForward)}. So one of the two becomes whole.
        </>
      ),
    };
  },
  activity: UncrossPicked,
  moral: ({ shape }) => (
    <>
      Each move makes a demand whole, so uncrossing ends. Two demands from the same source are always parallel, so then
      each node is the source of at most one split demand. Even if a million were split at first, at most{" "}
      {count(shape.nodes.length, "demand")} would be left on this ring.
    </>
  ),
};

export const parts = [pairs, amount];
