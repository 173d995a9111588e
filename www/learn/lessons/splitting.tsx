import { fits } from "../../engine/module.ts";
import { edgeText } from "../../figure/narration/Term.tsx";
import { count, ratio } from "../../ui/format.ts";
import { Cut } from "../activities/Cut.tsx";
import { Prices } from "../activities/Prices.tsx";
import { near } from "../activities/parts.tsx";
import { Shares } from "../activities/Shares.tsx";
import { Spin, spin } from "../activities/Spin.tsx";
import type { Part } from "../types.ts";
import {
  capacityOf,
  crowding,
  define,
  demand,
  display,
  edge,
  figure,
  figures,
  math,
  term,
} from "../words.tsx";

const shares: Part = {
  id: "shares",
  title: "An easier problem",
  ring: { exercise: "split" },
  intro: ({ best }) => (
    <>
      <p>
        Relax the rule for a moment: let a demand of value {math("d")} send {math("x")} forward and{" "}
        {math("d − x")} backward. If it uses both ways it is {define("split")}, and drawn dashed. An
        edge's {term("load")} is a sum of such terms, so the least {math("α")} is now a linear
        program, the {define("lp")}:
      </p>
      <div class="display program">
        <span>minimise</span> <span>{math("α")}</span>
        <span>so that</span> <span>{math("∑ x ≤ α·c")} on each forward edge,</span>
        <span /> <span>{math("∑ (d − x) ≤ α·c")} on each backward one,</span>
        <span /> <span>{math("0 ≤ x ≤ d")} for each demand.</span>
      </div>
      <p>
        Each sum is over the demands whose path passes the edge, and {math("c")} is its capacity.
        The LP's optimum is {math("α*")}. The ring shows the best routing of whole demands, with{" "}
        {math(`α_opt = ${ratio(best.value)}`)}.
      </p>
    </>
  ),
  predict: (study) => ({
    ask: (
      <>
        On this ring, how will {math("α*")} compare with {ratio(study.best.value)}?
      </>
    ),
    choices: [
      { label: "Lower", right: study.best.lp < study.best.value },
      {
        label: "The same",
        right: study.best.lp === study.best.value,
        why: (
          <>
            That can happen, but here some traffic can move.{" "}
            {crowding(study, study.coach.read(study.best.shares))}
          </>
        ),
      },
      {
        label: "Higher",
        right: study.best.lp > study.best.value,
        why: "Splitting is allowed, not required, so the routing shown is still open to the LP.",
      },
    ],
    answer: <>The LP reaches {math(`α* = ${ratio(study.best.lp)}`)}.</>,
  }),
  activity: Shares,
  moral: () => (
    <>
      Always {math("α* ≤ α_opt")}, and an LP is quick to solve. So the plan is to solve it, and then
      make its split demands whole again while raising the loads as little as we can.
    </>
  ),
  proof: {
    title: "the optimum is at most twice the LP's",
    body: (
      <>
        <p>
          Take the LP's shares, and send each demand whole the way that at least half of it goes. On
          any edge, each demand's traffic at most doubles. So does the load, and
        </p>
        {display("α* ≤ α_opt ≤ 2α*")}
      </>
    ),
  },
};

const prices: Part = {
  id: "prices",
  title: "Nobody can do better",
  ring: { exercise: "split" },
  intro: ({ best }) => (
    <>
      <p>
        How would you convince a doubter that no routing gets below {math(`α* = ${ratio(best.lp)}`)}
        ? Put a {define("price")} on some edges, paid for each unit of traffic that passes.
      </p>
      <p>
        Each demand pays at least for its cheaper path. If even that is more than the priced edges
        take in when they are half full, say, then one of them is more than half full, however you
        route.
      </p>
      <p>
        A good place for prices is a {define("cut")}: one forward and one backward edge. They are
        the only two ways out of a stretch of the ring, so all traffic that leaves it must pay.
      </p>
    </>
  ),
  predict(study) {
    const { bottleneck = 0, alpha } = study.coach.read(Float64Array.from(study.shortest));
    const { bound, paid } = study.coach.bill(
      Float64Array.from(study.shape.edges, (_, index) => Number(index === bottleneck)),
    );
    return {
      ask: (
        <>
          Put a price of 1 on the {edge(study, bottleneck)} alone, the busiest under shortest paths.
          What lower bound on {math("α")} does that prove?
        </>
      ),
      choices: figures(bound, [
        [study.best.lp, "That takes prices on more than one edge."],
        [
          alpha,
          `${figure(alpha)} is what this one routing pays, and a proof must hold for every routing.`,
        ],
      ]),
      answer: (
        <>
          Each demand can go the other way round for free, so the cheapest paths pay {figure(paid)},
          and {math(`${figure(paid)}/${capacityOf(study, bottleneck)} = ${figure(bound)}`)}. The
          ring now shows the LP's routing.
        </>
      ),
    };
  },
  activity: Prices,
  moral: () => (
    <>
      Here a {term("cut")} is enough. The best prices, which are the LP's dual, always prove{" "}
      {math("α*")} exactly.
    </>
  ),
  proof: {
    title: "prices give a lower bound",
    body: (
      <>
        <p>
          Give each edge a price {math("y ≥ 0")}, and call its capacity {math("c")}. Let {math("p")}{" "}
          be the price of a demand's cheaper path and {math("d")} its value. Add up the payments of
          any routing, first by demand and then by edge:
        </p>
        {display("∑ d·p ≤ ∑ y·load ≤ α·∑ y·c")}
        <p>Dividing by the last sum leaves a bound that holds for every routing, split or not.</p>
      </>
    ),
  },
};

const triangle: Part = {
  id: "triangle",
  title: "Cuts are not enough",
  ring: { example: "triangle" },
  intro: (study) => {
    const { bound, paid, worth } = study.coach.bill(study.coach.bestCut());
    return (
      <p>
        This triangle has capacity {capacityOf(study)} on every edge, and two demands of{" "}
        {study.shape.largest}: A → B and B → C. The fullest {term("cut")} must carry {figure(paid)}{" "}
        and has room for {figure(worth)}. So no cut proves more than {math(`α ≥ ${figure(bound)}`)}.
      </p>
    );
  },
  predict(study) {
    const { lp, prices: best } = study.best;
    const shared = best.findIndex(
      (price, index) => price > 0 && study.shape.edges[index]?.route === "backward",
    );
    return {
      ask: "Does the traffic fit, if the demands may split?",
      choices: [
        {
          label: "Yes",
          right: fits(lp),
          why: `Each demand would have to send half of itself backward, and both halves would then pass the ${edgeText(study.shape, shared)}, a load of ${study.shape.total / 2}.`,
        },
        { label: "No", right: !fits(lp) },
      ],
      answer: <>The LP needs {math(`α* = ${ratio(lp)}`)}. To prove it you will need three edges.</>,
    };
  },
  activity: Prices,
  moral: () =>
    "On a ring with one-way edges, checking every cut is not enough. That is why the method starts from a full LP.",
};

const duplex: Part = {
  id: "duplex",
  title: "For two-way circuits, cuts are enough",
  ring: { exercise: "duplex" },
  intro: (study) => {
    const { bound, paid, worth } = study.coach.bill(study.coach.bestCut());
    return (
      <>
        <p>
          In telephone (SDH) and optical rings a demand is a two-way circuit: both its directions
          take the same {define("side")} of the ring. It loads both edges between two neighbours,
          their link, so only links matter.
        </p>
        <p>
          A {define("link cut", "cut")} is now two links. A circuit whose ends they part must pass
          one of them. Here the fullest cut must carry {figure(paid)} and has room for{" "}
          {figure(worth)}, so {math(`α ≥ ${ratio(bound)}`)}.
        </p>
      </>
    );
  },
  predict(study) {
    const { bound } = study.coach.bill(study.coach.bestCut());
    const { lp } = study.best;
    return {
      ask: <>If the circuits may split, how does {math("α*")} compare with that bound?</>,
      choices: [
        {
          label: "Lower",
          right: !near(lp, bound) && lp < bound,
          why: "A cut's bound holds for split routings too.",
        },
        { label: "The same", right: near(lp, bound) },
        {
          label: "Higher",
          right: !near(lp, bound) && lp > bound,
          why: "That can happen with one-way demands, as on the triangle, but never with two-way circuits.",
        },
      ],
      answer: <>The LP reaches {math(`α* = ${ratio(lp)}`)}.</>,
    };
  },
  activity: Cut,
  moral: ({ best }) => (
    <>
      For two-way circuits the fullest cut always proves {math("α*")}, and the next part shows why.
      Whole circuits may still need more: here {math(`α_opt = ${ratio(best.value)}`)}.
    </>
  ),
};

const diameter: Part = {
  id: "diameter",
  title: "Why: prices are a sum of cuts",
  ring: { exercise: "duplex" },
  intro(study) {
    const { bill, cuts } = spin(study);
    return (
      <>
        <p>
          Could other {term("price", "prices")} prove more than every cut? Take any, such as those
          in the picture. Each circuit pays for its cheaper side, {figure(bill.paid)} in all, and
          the full links take in {figure(bill.worth)}. That proves{" "}
          {math(`α ≥ ${ratio(bill.bound)}`)}.
        </p>
        <p>
          The ring is stretched so that each link is as many slots long as its price. A circuit's
          cheaper side is now simply its shorter arc. A diameter passes through two slots, and so
          marks two links: a {term("link cut", "cut")}. It has {cuts.length} positions.
        </p>
      </>
    );
  },
  predict(study) {
    const { bill, cuts } = spin(study);
    // A circuit between opposite nodes has no shorter arc to ask about.
    const arcs = bill.paths.map((sides) => Math.min(...sides) % cuts.length);
    const arc = Math.max(...arcs);
    return {
      ask: (
        <>
          The shorter arc of {demand(study, arcs.indexOf(arc))} has {count(arc, "slot")}. In how
          many positions does the diameter part its two ends?
        </>
      ),
      choices: figures(arc, [
        [cuts.length - arc, "In that many, both ends are on the same side of the diameter."],
        [cuts.length, "Where the diameter misses the arc, both ends are on one side of it."],
        [2 * arc, "Each slot lies on just one diameter."],
      ]),
      answer:
        "It parts them just when it passes through that arc: once for each slot. So a circuit is parted as often as its price.",
    };
  },
  activity: Spin,
  moral: () => (
    <>
      Each circuit is parted as often as the price that it pays, and each link is marked as often as
      its own price. So the cuts add up to the prices, and the fullest of them proves at least as
      much. That holds for the best prices too, which prove {math("α*")}. One-way edges would need a
      circle for each direction, and no diameter fits both.
    </>
  ),
  proof: {
    title: "no prices prove more than the fullest cut",
    body: (
      <>
        <p>
          Scale the prices {math("y")} until they are even whole numbers, which changes nothing that
          they prove. Let {math("p")} be the price of a circuit's cheaper side, and {math("d")} its
          value.
        </p>
        <p>
          That side is at most half the circle, so {math("p")} diameters pass through it, and those
          are the cuts that part the circuit. Each link lies on {math("y")} diameters. So the cuts
          together must carry {math("∑ d·p")} and have room for {math("∑ y·c")}, and one of them is
          at least as full as
        </p>
        {display("(∑ d·p)/(∑ y·c)")}
      </>
    ),
  },
};

export const parts = [shares, prices, triangle, duplex, diameter];
