/** Putting prices on edges until they prove the LP's bound. */

import type { VNode } from "preact";
import type { Route } from "../../engine/types.ts";
import { demandText, edgeEnds, edgeText } from "../../figure/narration/Term.tsx";
import { NumberField } from "../../ui/fields.tsx";
import { ratio } from "../../ui/format.ts";
import { Icon } from "../../ui/Icon.tsx";
import type { Payment } from "../coach.ts";
import { useKept } from "../kept.ts";
import type { ActivityProps, Study } from "../types.ts";
import { figure, math, sizeOf } from "../words.tsx";
import { Board } from "./Board.tsx";
import { MOST_LISTED, near, pictureOf } from "./parts.tsx";
import { Task } from "./Task.tsx";

function Fares({ study, bill }: { study: Study; bill: Payment }): VNode {
  return (
    <table class="fares">
      <thead>
        <tr>
          <th>Demand</th>
          <th>Value</th>
          <th>Forward</th>
          <th>Backward</th>
          <th>Pays</th>
        </tr>
      </thead>
      <tbody>
        {bill.paths.map(([forward, backward], demand) => (
          <tr key={demand}>
            <th>{demandText(study.shape, demand)}</th>
            <td>{figure(sizeOf(study, demand))}</td>
            <td>{figure(forward)}</td>
            <td>{figure(backward)}</td>
            <td>{figure(bill.fares[demand] ?? 0)}</td>
          </tr>
        ))}
        {bill.base > 0 && (
          <tr>
            <th colSpan={4}>Base load</th>
            <td>{figure(bill.base)}</td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

interface PriceFieldsProps {
  study: Study;
  prices: number[];
  onChange(edge: number, price: number): void;
}

/** A field for each edge that has a price, since some rings need prices other than 1. */
function PriceFields({ study: { shape }, prices, onChange }: PriceFieldsProps): VNode {
  const field = (price: number, edge: number): VNode | false =>
    price > 0 && (
      <div key={edge} class="labelled">
        <span aria-hidden="true">
          <Icon name={shape.edges[edge]?.route ?? "forward"} /> {edgeEnds(shape, edge)}
        </span>
        <NumberField
          label={`Price of the ${edgeText(shape, edge)}`}
          value={price}
          onChange={(typed) => onChange(edge, typed)}
        />
      </div>
    );
  return <div class="price-fields">Prices: {prices.map(field)}</div>;
}

export function Prices({ study, ...task }: ActivityProps): VNode {
  const { shape, best, coach } = study;
  const none = shape.edges.map(() => 0);
  const [prices, setPrices] = useKept("prices", () => none);
  const bill = coach.bill(Float64Array.from(prices));
  const setPrice = (edge: number, price: number): void => setPrices((old) => old.with(edge, price));
  const toggle = (edge: number): void => {
    if (task.open) setPrice(edge, prices[edge] ? 0 : 1);
  };
  const show = (): void => {
    const least = Math.min(...best.prices.filter(Boolean));
    setPrices(best.prices.map((price) => price && Number((price / least).toPrecision(12))));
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
        On its cheapest paths the traffic pays {figure(bill.paid)}
        {bill.base > 0 && `, of which base load pays ${figure(bill.base)}`}. Exactly full, the
        priced edges take in {figure(bill.worth)}. That proves {math(`α ≥ ${ratio(bill.bound)}`)}.{" "}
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
          <>Press edges to price them, until the prices prove {math(`α ≥ ${ratio(best.lp)}`)}.</>
        }
        done={done}
        status={status}
        record={
          bill.worth > 0 && bill.paths.length <= MOST_LISTED && <Fares study={study} bill={bill} />
        }
        onShow={show}
        onReset={() => setPrices(none)}
      >
        {lane("forward")}
        {lane("backward")}
        {prices.some(Boolean) && <PriceFields study={study} prices={prices} onChange={setPrice} />}
      </Task>
    </>
  );
}
