import { nodeName } from "../../figure/subject.ts";
import { FlipToBest } from "../activities/Flip.tsx";
import { Watch } from "../activities/Watch.tsx";
import type { Part } from "../types.ts";
import { capacityOf, define, demand, display, figure, figures, math } from "../words.tsx";

const reduce: Part = {
  id: "reduce",
  title: "A cycle of circuits",
  ring: { exercise: "circuits" },
  intro: () => (
    <>
      <p>
        A telephone backbone is often built of one-way loops, or {define("circuit", "circuits")}.
        Each touches the next at a <dfn>common node</dfn>. One half of every circuit leads forward
        and the other backward, so the common nodes form our ring.
      </p>
      <p>
        A demand has no choice until it reaches its first common node, nor after its last. Those
        stretches are {define("base", "base load")}: load that is there whatever the routing.
      </p>
    </>
  ),
  predict(study) {
    const { shape } = study;
    const [source = 0, [first = 0, last = 0] = []] = [shape.from[0], shape.passages?.[0]?.choice];
    const upstream = shape.edges.find(({ to }) => to === source)?.from;
    return {
      ask: <>Follow the arrows. At which common node does {demand(study, 0)} first get a choice?</>,
      choices: shape.links.map((node) => ({
        label: nodeName(shape, node),
        right: node === first,
        why: `The circuit runs one way, from ${nodeName(shape, upstream)} through ${nodeName(shape, source)}, so ${nodeName(shape, node)} is not the first.`,
      })),
      answer: `It must go to ${nodeName(shape, first)}, and must arrive by way of ${nodeName(shape, last)}. On the ring it is a demand ${nodeName(shape, first)} → ${nodeName(shape, last)}.`,
    };
  },
  activity: (props) => <Watch {...props} charted />,
  moral: () =>
    "Base load changes none of the proofs. The last phase, Improve, goes beyond this course: the solver searches on from the rounded routing until it has proved the optimum.",
};

const buy: Part = {
  id: "buy",
  title: "Buying capacity",
  ring: { exercise: "buy" },
  design: true,
  intro: (study) => {
    const { shape } = study;
    const links = shape.edges.filter(({ route }) => route === "forward");
    return (
      <>
        <p>
          No routing fits this ring's capacity of {capacityOf(study)}, so we must buy more. The cost
          of a unit on one edge depends on where it is:
        </p>
        <table class="fares">
          <tbody>
            <tr>
              <th>Link</th>
              {links.map(({ from, to }) => (
                <td key={from}>
                  {nodeName(shape, from)}–{nodeName(shape, to)}
                </td>
              ))}
            </tr>
            <tr>
              <th>Cost</th>
              {links.map(({ from, cost }) => (
                <td key={from}>{cost}</td>
              ))}
            </tr>
          </tbody>
        </table>
        <p>
          Choose a routing, and buy on each edge just what it lacks. The ring marks that in violet.
          Finding the cheapest routing is <dfn>network design</dfn>.
        </p>
      </>
    );
  },
  predict({ coach, shortest, best }) {
    const { cost, added } = coach.read(Float64Array.from(shortest));
    const units = added.reduce((sum, more) => sum + more, 0);
    const items = added.flatMap((more, edge) =>
      more > 0 ? [`${figure(more)}·${figure(best.trace.tape.cost[edge] ?? 0)}`] : [],
    );
    return {
      ask: "What does the routing shown, shortest paths, cost?",
      choices: figures(cost, [
        [units, `${figure(units)} is the number of units to buy, and they do not all cost 1.`],
        [best.value, `${figure(best.value)} is enough only for a better routing.`],
        [
          2 * cost,
          "Only the overloaded edge is widened, not the one that runs beside it the other way.",
        ],
      ]),
      answer: (
        <>
          Each edge's missing units, times their cost:{" "}
          {math(`${items.join(" + ")} = ${figure(cost)}`)}.
        </>
      ),
    };
  },
  activity: FlipToBest,
  moral: ({ best }) => (
    <>
      The cheapest routing may crowd an edge on purpose, where capacity is cheap. The method is the
      one that you know: an LP, which here would pay {figure(best.lp)}, then uncrossing and
      unsplitting. The page's Design mode runs it on your own rings.
    </>
  ),
  proof: {
    title: "what rounding costs",
    body: (
      <>
        <p>
          Let {math("w")} be an edge's cost for a unit. Rounding the LP adds less than{" "}
          {math("3D/2")} to each load, so buying for it costs at most {math("(3D/2)·∑w")} more. If a
          part {math("ρ")} of every edge is to be kept free, a unit of load needs{" "}
          {math("1/(1 − ρ)")} units of capacity, and the extra cost is at most
        </p>
        {display("(3D/2)·∑w/(1 − ρ)")}
      </>
    ),
  },
};

export const parts = [reduce, buy];
