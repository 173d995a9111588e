import { edgeText } from "../../figure/narration/Term.tsx";
import { ratio } from "../../ui/format.ts";
import { Cut } from "../activities/Cut.tsx";
import { Prices } from "../activities/Prices.tsx";
import { near } from "../activities/parts.tsx";
import { Shares } from "../activities/Shares.tsx";
import type { Part } from "../types.ts";
import {
  capacityOf,
  crowding,
  define,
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
          right: lp <= 1,
          why: `Each demand would have to send half of itself backward, and both halves would then pass the ${edgeText(study.shape, shared)}, a load of ${study.shape.total / 2}.`,
        },
        { label: "No", right: lp > 1 },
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
      For two-way circuits the fullest cut always proves {math("α*")}. A link has one price for both
      directions, and any such prices are a mean of cuts. One-way edges have a price each, and the
      triangle's are no such mean. Whole circuits may still need more: here{" "}
      {math(`α_opt = ${ratio(best.value)}`)}.
    </>
  ),
  proof: {
    title: "no prices prove more than the fullest cut",
    body: (
      <>
        <p>
          Draw the ring as a circle of length 2, with each link as long as its price {math("y")},
          scaled to fit. The price {math("p")} of a circuit's cheaper side is then the shorter arc
          between its ends.
        </p>
        <p>
          Spin a diameter. Its ends mark two links: a cut. It parts the ends of a circuit just when
          one of those marks is on that arc, which has chance {math("p")}, and it marks each link{" "}
          {math("y")} times on average. So the mean cut must carry {math("∑ d·p")} and has room for{" "}
          {math("∑ y·c")}. Some cut is at least as full as that:
        </p>
        {display("(∑ d·p)/(∑ y·c)")}
        <p>
          This is just what the prices prove, and the best prices prove {math("α*")}. With one-way
          demands the forward and the backward edges would need two different circles, and no
          diameter fits both.
        </p>
      </>
    ),
  },
};

export const parts = [shares, prices, triangle, duplex];
