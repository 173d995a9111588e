/** Choosing two links of a duplex ring, until their cut proves the LP's bound. */

import type { VNode } from "preact";
import { edgeEnds } from "../../figure/narration/Term.tsx";
import { subjectOf } from "../../figure/subject.ts";
import { ratio } from "../../ui/format.ts";
import { useKept } from "../kept.ts";
import type { ActivityProps } from "../types.ts";
import { demand, figure, listed, math } from "../words.tsx";
import { Board } from "./Board.tsx";
import { near, pictureOf } from "./parts.tsx";
import { Task } from "./Task.tsx";

export function Cut({ study, ...task }: ActivityProps): VNode {
  const { shape, best, coach } = study;
  const [links, setLinks] = useKept<number[]>("links", () => []);
  // A ring's first edges are its forward ones, and a circuit pays for an edge whichever way it is listed.
  const bill = coach.bill(
    Float64Array.from(shape.edges, (_, edge) => Number(links.includes(edge))),
  );
  const toggle = (link: number): void => {
    if (task.open)
      setLinks(
        links.includes(link) ? links.filter((own) => own !== link) : [...links.slice(-1), link],
      );
  };
  const show = (): void => {
    const prices = coach.bestCut();
    setLinks(shape.edges.filter((_, edge) => prices[edge]).map(({ link }) => link));
  };
  const parted = bill.paths.flatMap((sides, index) => (sides.every(Boolean) ? index : []));
  const done = near(bill.bound, best.lp);
  const status =
    links.length < 2 ? (
      `Choose ${links.length === 0 ? "two links" : "a second link"}.`
    ) : parted.length === 0 ? (
      "This cut parts the ends of no circuit, so it proves nothing."
    ) : (
      <>
        This cut parts the ends of {listed(parted.map((index) => demand(study, index)))}. So its
        links carry {figure(bill.paid)} or more, on a capacity of {figure(bill.worth)}. That proves{" "}
        {math(`α ≥ ${ratio(bill.bound)}`)}.{!done && " Another cut parts more."}
      </>
    );
  const cut = links.length === 2 && {
    divide: links,
    marked: parted.map((index) => ({ demand: index })),
  };
  const circuits = Array.from(shape.values, (value, index) => (
    <>
      {demand(study, index)} ({figure(value)})
    </>
  ));
  const picture = pictureOf(study, done ? study.relaxed : study.shortest);
  return (
    <>
      <Board
        study={study}
        picture={{ ...picture, bottleneck: undefined, ...cut }}
        focus={links.length === 1 ? subjectOf("edge", links[0]) : undefined}
        onEdge={(edge) => toggle(shape.edges[edge]?.link ?? 0)}
      />
      <Task
        {...task}
        goal={
          <>
            The circuits are {listed(circuits)}. Press two links whose cut proves{" "}
            {math(`α ≥ ${ratio(best.lp)}`)}.
          </>
        }
        done={done}
        status={
          <>
            {status}
            {done && " The ring now shows the LP's routing, which gets that low."}
          </>
        }
        onShow={show}
        onReset={() => setLinks([])}
      >
        <div class="choices">
          {shape.links.map((node, link) => (
            <button
              key={node}
              type="button"
              aria-pressed={links.includes(link)}
              onClick={() => toggle(link)}
            >
              {edgeEnds(shape, link)}
            </button>
          ))}
        </div>
      </Task>
    </>
  );
}
