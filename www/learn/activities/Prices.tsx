/** Putting prices on edges until they prove the LP's bound. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Route } from "../../engine/types.ts";
import { demandText, edgeEnds } from "../../figure/narration/Term.tsx";
import { ratio } from "../../ui/format.ts";
import { Icon } from "../../ui/Icon.tsx";
import type { Payment } from "../coach.ts";
import type { ActivityProps, Study } from "../types.ts";
import { figure, math, sizeOf } from "../words.tsx";
import { Board } from "./Board.tsx";
import { MOST_LISTED, near, pictureOf, Task } from "./parts.tsx";

function Fares({ study, bill }: { study: Study; bill: Payment }): VNode {
  return (
    <table class="fares">
      <thead>
        <tr>
          <th>Demand</th>
          <th>Value</th>
          <th>Price forward</th>
          <th>Price backward</th>
        </tr>
      </thead>
      <tbody>
        {bill.paths.map(([forward, backward], demand) => (
          <tr key={demand}>
            <th>{demandText(study.shape, demand)}</th>
            <td>{figure(sizeOf(study, demand))}</td>
            <td>{figure(forward)}</td>
            <td>{figure(backward)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Prices({ study, ...task }: ActivityProps): VNode {
  const { shape, best, coach } = study;
  const none = shape.edges.map(() => 0);
  const [prices, setPrices] = useState(none);
  const bill = coach.bill(Float64Array.from(prices));
  const toggle = (edge: number): void => {
    if (task.open) setPrices(prices.with(edge, prices[edge] ? 0 : 1));
  };
  const show = (): void => {
    const least = Math.min(...best.prices.filter(Boolean));
    setPrices(best.prices.map((price) => price && price / least));
  };
  const picture = pictureOf(study, task.open ? study.relaxed : study.shortest);
  const lane = (route: Route): VNode => (
    <div class="choices">
      {shape.edges.map(
        (edge, index) =>
          edge.route === route && (
            <button
              key={index}
              type="button"
              class={route}
              aria-pressed={Boolean(prices[index])}
              onClick={() => toggle(index)}
            >
              <Icon name={route} /> {edgeEnds(shape, index)}{" "}
              <span class="note">
                {figure(picture.loads[index] ?? 0)} of {figure(edge.capacity)}
              </span>
            </button>
          ),
      )}
    </div>
  );
  const done = near(bill.bound, best.lp);
  const status =
    bill.worth === 0 ? (
      "No edge has a price yet. Try the fullest ones."
    ) : (
      <>
        On its cheapest paths the traffic pays {figure(bill.paid)}. Exactly full, the priced edges
        take in {figure(bill.worth)}. That proves {math(`α ≥ ${ratio(bill.bound)}`)}.{" "}
        {!done &&
          "Price only the fullest edges, and so that none of the traffic shown has a cheaper path."}
      </>
    );
  return (
    <>
      <Board
        study={study}
        picture={{
          ...picture,
          prices: bill.worth > 0 ? prices : undefined,
        }}
        onEdge={toggle}
      />
      <Task
        {...task}
        goal={
          <>
            Press edges to give them a price of 1, until the prices prove{" "}
            {math(`α ≥ ${ratio(best.lp)}`)}.
          </>
        }
        done={done}
        status={status}
        onShow={show}
        onReset={() => setPrices(none)}
      >
        {lane("forward")}
        {lane("backward")}
        {bill.worth > 0 && bill.paths.length <= MOST_LISTED && <Fares study={study} bill={bill} />}
      </Task>
    </>
  );
}
