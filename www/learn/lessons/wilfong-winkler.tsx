import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { runOf } from "../../figure/moment.ts";
import { replay, worked } from "../activities/hand.ts";
import { Total, totalsOf } from "../activities/Total.tsx";
import { Unsplit } from "../activities/Unsplit.tsx";
import { Watch } from "../activities/Watch.tsx";
import { Whole } from "../activities/Whole.tsx";
import type { Reading } from "../coach.ts";
import type { ActivityProps, Part, Question, Study } from "../types.ts";
import { capacityOf, define, edge, figure, figures, math, term } from "../words.tsx";

/** Two values of α this close are a tie. */
const TIE = 1e-9;

/** The one example. Its given shares are a best flush routing. */
const RING = { exercise: "flush" } as const;
const PLAIN = { method: "round", start: "vertex" } as const;
const FLUSH = { method: "round", start: "given" } as const;

function start({ coach, relaxed }: Study): Reading {
  return coach.read(Float64Array.from(relaxed));
}

/** The forward total of the LP's optimum. */
function freeTotal({ coach, lpShares }: Study): number {
  return coach.read(Float64Array.from(lpShares)).total;
}

const rounding: Part = {
  id: "rounding",
  title: "Rounding can miss",
  ring: RING,
  settings: PLAIN,
  intro: (study) => (
    <p>
      In an optical ring each demand is one wavelength, so all have the value 1 and {math("D = 1")}.
      Each edge here holds {capacityOf(study)}. With splitting allowed, the {term("lp")} gets the
      largest load down to {figure(study.best.lp * capacityOf(study))}.
    </p>
  ),
  predict(study) {
    const [bound = 0, optimum = 0, rounded = 0] = [
      study.best.lp,
      study.best.value,
      study.played.value,
    ].map((alpha) => alpha * capacityOf(study));
    return {
      ask: "What is the least that you could hope for, as the largest load of whole demands?",
      choices: figures(optimum, [
        [
          Math.floor(bound),
          `That is below ${figure(bound)}, which not even split demands can beat.`,
        ],
        [bound, "A load counts whole demands, so it is a whole number."],
        [
          rounded,
          `Nothing rules out ${figure(optimum)}, the next whole number after ${figure(bound)}.`,
        ],
      ]),
      answer: `Whole loads round ${figure(bound)} up to ${figure(optimum)}, and this ring has such a routing. See whether rounding finds it.`,
    };
  },
  activity: (props) => <Watch {...props} edge={props.study.played.routing?.bottleneck} />,
  moral: (study) => (
    <>
      Rounding puts {figure(study.played.value * capacityOf(study))} on the{" "}
      {edge(study, study.played.routing?.bottleneck)}. Its {term("run")} wraps, and so picks up a
      third term,{" "}
      {math(`S_last = ${figure(runOf(study.played, "unsplit").scenes.at(-1)?.sum ?? 0)}`)}. If only
      the sum ended at 0.
    </>
  ),
};

const total: Part = {
  id: "total",
  title: "Flush routings",
  ring: RING,
  settings: FLUSH,
  intro: (study) => (
    <>
      <p>
        When every demand has the value 1, rounding can be made exact, by seeing to it that the
        running sum ends at 0. Add up what the demands send forward, each once however many edges it
        passes, and call that the {define("total")} {math("X")}. In the LP's optimum{" "}
        {math(`X = ${figure(freeTotal(study))}`)}. Wilfong and Winkler call a routing{" "}
        {define("flush")} when {math("X")} is a whole number, even if some demands are split.
      </p>
      <p>
        Let {define("level", "L")} be the least largest load of any flush routing. A routing of
        whole demands is flush, and has whole loads. So none beats {math("⌈L⌉")}, which is{" "}
        {math("L")} rounded up.
      </p>
    </>
  ),
  predict(study) {
    const { all, flush } = totalsOf(study);
    const [own, least = 0] = [freeTotal(study), all[flush]?.alpha];
    const alphaAt = (whole: number): number => all.find((held) => held.total === whole)?.alpha ?? 0;
    const below = Math.floor(own);
    const above = Math.ceil(own);
    const choice = (totals: number[]) => ({
      label: totals.join(" or "),
      right: totals.some((whole) => alphaAt(whole) < least + TIE),
      why: `There the largest load is ${figure(alphaAt(totals[0] ?? 0) * capacityOf(study))}.`,
    });
    const choices = [
      [Math.max(0, below - 2)],
      [below, above],
      [Math.min(study.relaxed.length, above + 2)],
    ];
    return {
      ask: (
        <>
          Add a row to the LP that fixes {math("X")}. Which whole {math("X")} gives {math("L")}?
        </>
      ),
      choices: choices.map(choice),
      answer: `An LP's optimum is convex in a total that is held: it never falls as the total moves away from ${figure(own)}. So only its two whole neighbours need trying.`,
    };
  },
  activity: Total,
  moral: (study) => {
    const { all, flush } = totalsOf(study);
    const { loads, ceilings } = study.coach.read(Float64Array.from(all[flush]?.shares ?? []));
    return (
      <>
        Three LPs have found {math(`L = ${figure(Math.max(...loads))}`)}, so no whole routing has a
        largest load below {Math.max(...ceilings)}. It remains to reach that.
      </>
    );
  },
};

const closing: Part["predict"] = (study) => {
  const sent = start(study).total;
  const end = replay(study, worked(study)).walk.taken.at(-1)?.sum ?? 0;
  return {
    ask: <>Where will the running sum {math("S")} end?</>,
    choices: figures(end, [
      [-0.25, `Then ${figure(sent - 0.25)} demands would go forward, though each is whole.`],
      [0.5, `Then ${figure(sent + 0.5)} demands would go forward, though each is whole.`],
      [1, "That is a whole number, but outside the band."],
    ]),
    answer: (
      <>
        {math("X")} starts whole and ends whole, so {math("S")} ends whole. The band holds only one
        whole number.
      </>
    ),
  };
};

/** The proof, with the busiest edge for an example. */
function theorem(study: Study): VNode {
  const { loads, ceilings, bottleneck = 0 } = start(study);
  const [load = 0, ceiling = 0] = [loads[bottleneck], ceilings[bottleneck]];
  return (
    <ol class="argument">
      <li>
        {term("uncrossing", "Uncrossing")} raises no load, and keeps {math("X")}: one demand gains
        what another loses.
      </li>
      <li>
        {term("unsplitting", "Unsplitting")} changes {math("X")} by {math("S_last")}. As {math("X")}{" "}
        starts and ends whole, {math("S_last")} is whole. In the {term("band")}{" "}
        {math("−1/2 < S ≤ 1/2")} that means {math("S_last = 0")}.
      </li>
      <li>
        So even a {term("run")} that wraps changes its edge by just {math("S_after − S_before")}.
        The band has width 1 and lacks one end, so that is less than 1.
      </li>
      <li>
        Each load ends whole, and so at most at its old value rounded up. The{" "}
        {edge(study, bottleneck)} starts at {figure(load)}, stays below {figure(load + 1)}, and ends
        at {ceiling} or less.
      </li>
      <li>
        No load passes {math(`⌈L⌉ = ${ceiling}`)}, which no whole routing beats.{" "}
        <b>The result is optimal.</b>
      </li>
    </ol>
  );
}

/** On paper the proof stands alone, so it first says what it starts from. */
function inFull(study: Study): VNode {
  const { total: sent, loads } = start(study);
  return (
    <>
      <p>
        The run began with a best flush routing: its forward total {math(`X = ${figure(sent)}`)} is
        a whole number, and of all such routings it has the least largest load,{" "}
        {math(`L = ${figure(Math.max(...loads))}`)}.
      </p>
      {theorem(study)}
    </>
  );
}

/** Asks of an edge with a whole load if there is one, where "less than 1" matters most. */
function edgeBound(study: Study): Question {
  const { loads, ceilings } = start(study);
  const rank = (index: number): number =>
    loads[index] === ceilings[index] ? -Number(loads[index]) : Number(loads[index]);
  const index = loads.reduce(
    (best, _, each) => (loads[each] && (!loads[best] || rank(each) < rank(best)) ? each : best),
    0,
  );
  const [load = 0, ceiling = 0] = [loads[index], ceilings[index]];
  return {
    ask: (
      <>
        The {edge(study, index)} carries {figure(load)}. By this proof, what is the most that it can
        end with?
      </>
    ),
    choices: figures(ceiling, [
      [
        ceiling + 1,
        `That is a rise of ${figure(ceiling + 1 - load)}, but a load rises by less than 1.`,
      ],
      [load + 0.8, "A load of whole demands is a whole number."],
    ]),
    answer: `It stays below ${figure(load + 1)} and ends whole, so at ${ceiling} or less. The unrolled ring now has each edge's bound.`,
  };
}

function Bounded({ study, ...task }: ActivityProps): VNode {
  const own = useMemo(() => ({ ...study, played: replay(study, worked(study)).answer }), [study]);
  const { ceilings, bottleneck } = start(study);
  const goal =
    "Step to the end. Under each load stands its old value rounded up. It may pass that on the way, but not at the end.";
  return (
    <Watch
      {...task}
      study={own}
      edge={bottleneck}
      bounds={task.open ? ceilings : undefined}
      goal={goal}
    />
  );
}

const promises: Part["blanks"] = (study) => {
  const { total: sent, ceilings } = start(study);
  return [
    [<>The forward total {math("X")}</>, sent],
    [<>The optimum that it promises, {math("⌈L⌉")}</>, Math.max(...ceilings)],
  ];
};

const proof: Part = {
  id: "proof",
  title: "The sum closes at 0",
  ring: RING,
  settings: FLUSH,
  intro: (study) => (
    <>
      <p>
        This is a best flush routing, with {math(`X = ${figure(start(study).total)}`)} and{" "}
        {math(`L = ${figure(Math.max(...start(study).loads))}`)}. Round it just as before.
      </p>
      {theorem(study)}
    </>
  ),
  argument: inFull,
  blanks: promises,
  predict: edgeBound,
  activity: Bounded,
  moral: () => (
    <>
      That is Wilfong and Winkler's theorem: with equal demands, rounding a best flush routing gives
      the optimum, {math("⌈L⌉")}. Unequal capacities change little. An edge that is at most{" "}
      {math("α")} full holds at most {math("⌊α·c⌋")} whole demands, so the method looks for the
      least {math("α")} at which a flush routing keeps within those figures.
    </>
  ),
};

const whole: Part = {
  id: "whole",
  title: "All of it, by hand",
  ring: RING,
  settings: FLUSH,
  intro: () => (
    <p>
      The LPs have left you a best {term("flush")} routing. Take it to the optimum yourself; each
      step is marked. Type figures as 0.2 or as 1/5. <b>Another one</b> gives you a ring that you
      have not watched.
    </p>
  ),
  argument: inFull,
  blanks: promises,
  activity: Whole,
  moral: () =>
    "You have turned a fractional routing into a whole one, with a proof that none is better.",
};

const unaided: Part = {
  id: "unaided",
  title: "On your own",
  ring: { exercise: "unaided" },
  settings: FLUSH,
  intro: () => (
    <p>
      Here is a ring that you have not seen. Every demand is 1, and the LPs have found a best{" "}
      {term("flush")} routing. Say what it promises, then {term("uncrossing", "uncross")} and{" "}
      {term("unsplitting", "unsplit")} it. Each step is marked.
    </p>
  ),
  argument: inFull,
  blanks: promises,
  unprompted: true,
  activity: (props) => <Whole {...props} fromTotal />,
  moral: () => (
    <>
      That is Wilfong and Winkler's method: find a best flush routing, uncross, unsplit. If a step
      was shown to you, or slipped, try <b>Another one</b>.
    </>
  ),
};

export const parts = [rounding, total, proof, whole, unaided];

const EQUAL = { exercise: "equal" } as const;
const EXACT = { method: "wilfong-winkler", start: "spread" } as const;

/** The first edition's parts, on the rings that its links name. */
export const earlier: Part[] = [
  { ...rounding, id: "miss", ring: EQUAL },
  { ...total, id: "flush", ring: EQUAL, settings: EXACT },
  {
    ...proof,
    id: "exact",
    ring: EQUAL,
    settings: EXACT,
    intro: (study) => (
      <p>
        Here is a {term("flush")} routing with {math(`X = ${figure(start(study).total)}`)} and no
        load above {math("⌈L⌉")}. Uncrossing has left {math("X")} as it was. Now unsplit. The steps
        change {math("X")} by their sum, and the {term("band")} is {math("−1/2 < S ≤ 1/2")}.
      </p>
    ),
    argument: undefined,
    blanks: undefined,
    predict: closing,
    activity: Unsplit,
    proof: {
      title: "the result is optimal",
      body: (
        <p>
          With {math("S_last = 0")} each load rises by less than 1, and it ends whole. So none
          passes {math("⌈L⌉")}.
        </p>
      ),
    },
  },
];
