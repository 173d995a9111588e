/** Spinning a diameter through a priced duplex ring, and adding up the cuts that it makes. */

import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Glossary } from "../../figure/narration/Glossary.tsx";
import { demandText, edgeEnds } from "../../figure/narration/Term.tsx";
import { indexOf, type Subject } from "../../figure/subject.ts";
import { Slider } from "../../ui/fields.tsx";
import { ratio } from "../../ui/format.ts";
import type { Diameter, Payment } from "../coach.ts";
import { useKept } from "../kept.ts";
import type { ActivityProps, Study } from "../types.ts";
import { figure, math, sizeOf } from "../words.tsx";
import { Dial } from "./Dial.tsx";
import { Task } from "./Task.tsx";

/** Any prices would do. These add up to 12, which makes the ring a clock's face. */
export const PRICES = [2, 1, 3, 1, 2, 3];

export interface Spun {
  bill: Payment;
  cuts: Diameter[];
}

export function spin({ coach }: Study): Spun {
  return {
    bill: coach.bill(Float64Array.from(PRICES)),
    cuts: coach.diameters(Uint32Array.from(PRICES)),
  };
}

interface LedgerProps extends Spun {
  study: Study;
  current: number;
  reached: number;
}

/** A row adds up to what its circuit pays, and a column to what its cut must carry. */
function Ledger({ study, bill, cuts, current, reached }: LedgerProps): VNode {
  const cells = (write: (cut: Diameter, place: number) => ComponentChildren): VNode[] =>
    cuts.map((cut, place) => (
      <td key={place} class={place === current ? "current" : undefined}>
        {place <= reached && write(cut, place)}
      </td>
    ));
  return (
    <table class="fares ledger">
      <thead>
        <tr>
          <th>Position</th>
          {cuts.map((_, place) => (
            <th key={place}>{place + 1}</th>
          ))}
          <th>Pays</th>
        </tr>
      </thead>
      <tbody>
        {bill.paths.map((sides, circuit) => {
          const value = figure(sizeOf(study, circuit));
          return (
            <tr key={circuit}>
              <th>{demandText(study.shape, circuit)}</th>
              {cells(({ parted }) => (parted.includes(circuit) ? value : "·"))}
              <td>
                {value} × {Math.min(...sides)} = {figure(bill.fares[circuit] ?? 0)}
              </td>
            </tr>
          );
        })}
      </tbody>
      <tfoot>
        <tr>
          <th>Must carry</th>
          {cells(({ carried }) => figure(carried))}
          <td>{figure(bill.paid)}</td>
        </tr>
        <tr>
          <th>Has room for</th>
          {cells(({ room }) => figure(room))}
          <td>{figure(bill.worth)}</td>
        </tr>
      </tfoot>
    </table>
  );
}

function conclusion({ bill, cuts }: Spun): ComponentChildren {
  const place = cuts.findIndex(({ suffices }) => suffices);
  const { carried = 0, room = 0 } = cuts[place] ?? {};
  return (
    <>
      Together the cuts carry {figure(bill.paid)} on {figure(bill.worth)}, which is{" "}
      {math(ratio(bill.bound))}. They cannot all be less full than that: number {place + 1} has{" "}
      {figure(carried)} on {figure(room)}.
    </>
  );
}

export function Spin({ study, ...task }: ActivityProps): VNode {
  const spun = useMemo(() => spin(study), [study]);
  const [current, setCurrent] = useKept("current", () => 0);
  const [reached, setReached] = useKept("reached", () => 0);
  const [pointed, setPointed] = useState<Subject>();
  const turnTo = (place: number): void => {
    setCurrent(place);
    setReached(Math.max(reached, place));
  };

  const last = spun.cuts.length - 1;
  const cut = spun.cuts[current];
  const links = cut?.links.map((link) => edgeEnds(study.shape, link)).join(" and ");
  return (
    <>
      <div class="board">
        <Dial
          shape={study.shape}
          prices={PRICES}
          position={current}
          parted={cut?.parted ?? []}
          lit={indexOf(pointed, "demand")}
        />
        <Glossary onPoint={setPointed} />
      </div>
      <Task
        {...task}
        goal="Spin the diameter through all its positions. Each fills a column with the circuits that it parts."
        done={reached === last}
        status={reached === last ? conclusion(spun) : `This cut is the links ${links}.`}
        onShow={() => turnTo(reached + 1)}
      >
        <Slider
          label="Position"
          text={String(current + 1)}
          value={current}
          min={0}
          max={last}
          step={1}
          onChange={turnTo}
        />
        <Ledger study={study} {...spun} current={current} reached={reached} />
      </Task>
    </>
  );
}
