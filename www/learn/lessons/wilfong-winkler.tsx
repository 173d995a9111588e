import { runOf } from "../../figure/moment.ts";
import { Total, totalsOf } from "../activities/Total.tsx";
import { Unsplit } from "../activities/Unsplit.tsx";
import { Watch } from "../activities/Watch.tsx";
import type { Part } from "../types.ts";
import { capacityOf, display, figure, figures, math } from "../words.tsx";

const RING = { exercise: "equal" } as const;

const miss: Part = {
  id: "miss",
  title: "Rounding can miss",
  ring: RING,
  intro: (study) => (
    <p>
      In an optical ring each demand is one wavelength, so all have the value 1 and {math("D = 1")}. Each edge here
      holds {capacityOf(study)}. With splitting allowed, the LP gets the largest load down to{" "}
      {figure(study.best.lp * capacityOf(study))}.
    </p>
  ),
  predict(study) {
    const [lp, best, rounded] = [study.best.lp, study.best.value, study.played.value].map(
      (alpha) => alpha * capacityOf(study),
    );
    const [bound = 0, optimum = 0] = [lp, best];
    return {
      ask: "What is the least that you could hope for, as the largest load of whole demands?",
      choices: figures(optimum, [
        [Math.floor(bound), `That is below ${figure(bound)}, which not even split demands can beat.`],
        [bound, "A load counts whole demands, so it is a whole number."],
        [rounded ?? 0, `Nothing rules out ${figure(optimum)}, the next whole number after ${figure(bound)}.`],
      ]),
      answer: `Whole loads round ${figure(bound)} up to ${figure(optimum)}, and this ring has such a routing. See whether rounding finds it.`,
    };
  },
  activity: Watch,
  moral: (study) => (
    <>
      Rounding ends with a load of {figure(study.played.value * capacityOf(study))}. The running sum ended at{" "}
      {figure(runOf(study.played, "unsplit").scenes.at(-1)?.sum ?? 0)}, and a run that wraps picks that up as its third
      term. If only the sum ended at 0.
    </>
  ),
};

const flush: Part = {
  id: "flush",
  title: "Flush routings",
  ring: RING,
  intro: (study) => {
    const { all, lowest } = totalsOf(study);
    return (
      <>
        <p>
          Add up the shares of all the demands, and call that the <dfn>forward total</dfn> {math("X")}. In the LP's
          optimum {math(`X = ${figure(all[lowest]?.total ?? 0)}`)}. Wilfong and Winkler call a routing <dfn>flush</dfn>{" "}
          when {math("X")} is a whole number.
        </p>
        <p>A routing of whole demands is always flush. So we lose none of them by asking the LP for a flush one.</p>
      </>
    );
  },
  predict(study) {
    const { all, lowest, flush: best } = totalsOf(study);
    const [own = 0, least = 0] = [all[lowest]?.total, all[best]?.alpha];
    const load = (total: number) => figure((all.find((held) => held.total === total)?.alpha ?? 0) * capacityOf(study));
    const [below, above] = [Math.floor(own), Math.ceil(own)];
    const [far, farther] = [Math.max(0, below - 2), Math.min(study.relaxed.length, above + 2)];
    const isBest = (totals: number[]) =>
      totals.some((total) => all.some((held) => held.total === total && held.alpha < least + 1e-9));
    const choice = (totals: number[]) => ({
      label: totals.join(" or "),
      right: isBest(totals),
      why: `There the largest load is ${totals.map(load).join(" or ")}.`,
    });
    return {
      ask: <>Which whole {math("X")} gives the least largest load?</>,
      choices: [choice([far]), choice([below, above]), choice([farther])],
      answer: `An LP's optimum is a convex function of a total that is held: it only rises as the total moves away from ${figure(own)}. So only its two whole neighbours need trying.`,
    };
  },
  activity: Total,
  moral: () => (
    <>
      Call that largest load {math("L")}. Whole routings are flush and have whole loads, so none beats {math("L")}{" "}
      rounded up.
    </>
  ),
};

const exact: Part = {
  id: "exact",
  title: "The sum closes at 0",
  ring: RING,
  settings: { method: "wilfong-winkler", start: "spread" },
  intro: ({ played }) => (
    <p>
      Here is a best flush routing, with {math(`X = ${figure(runOf(played, "flush").scenes[0]?.total ?? 0)}`)}.
      Uncrossing adds to one share what it takes from another, so it has left {math("X")} as it was. Now unsplit. The
      steps change {math("X")} by their sum, and the band is {math("−1/2 < S ≤ 1/2")}.
    </p>
  ),
  predict({ played }) {
    const [total = 0, end = 0] = [runOf(played, "flush").scenes[0]?.total, runOf(played, "unsplit").scenes.at(-1)?.sum];
    return {
      ask: <>Where will the running sum {math("S")} end?</>,
      choices: figures(Math.round(end), [
        [-0.25, `Then ${figure(total - 0.25)} demands would go forward, though each is whole.`],
        [0.5, `Then ${figure(total + 0.5)} demands would go forward, though each is whole.`],
        [1, "That is a whole number, but outside the band."],
      ]),
      answer: (
        <>
          {math("X")} starts whole and ends whole, so {math("S")} ends whole. The band holds only one whole number.
        </>
      ),
    };
  },
  activity: Unsplit,
  moral: (study) => (
    <>
      The largest load is {figure(study.played.value * capacityOf(study))}, the optimum. For equal demands, three LPs
      and this rounding always find it.
    </>
  ),
  proof: {
    title: "the result is optimal",
    body: (
      <>
        <p>
          The final sum is 0, so even a run that wraps changes a load by just the difference of two values of{" "}
          {math("S")}. Both are in a band of width 1 that lacks its lower end, so
        </p>
        {display("load < L + 1")}
        <p>
          Loads are now whole, so the largest is at most {math("⌈L⌉")}, and no routing of whole demands does better.
          With unequal capacities, ask instead whether a flush routing fits {math("⌊α·c⌋")} on each edge, and search for
          the least such {math("α")}.
        </p>
      </>
    ),
  },
};

export const parts = [miss, flush, exact];
