/** Holding the forward total at a value of one's choice. */

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Slider } from "../../ui/fields.tsx";
import type { HeldTotal } from "../coach.ts";
import { useKept } from "../kept.ts";
import type { ActivityProps, Study } from "../types.ts";
import { capacityOf, figure, math } from "../words.tsx";
import { Board } from "./Board.tsx";
import { Curve, near, pictureOf } from "./parts.tsx";
import { Task } from "./Task.tsx";

/** Two values of α this close are a tie. */
const TIE = 1e-9;

const STEP = 0.2;

export interface Totals {
  all: HeldTotal[];
  /** The places of the LP's optimum, and of the best whole total. */
  lowest: number;
  flush: number;
}

export function totalsOf({ coach, lpShares }: Study): Totals {
  const own = Float64Array.from(lpShares);
  const all = coach.heldTotals(own, STEP);
  const { total } = coach.read(own);
  const flush = all
    .filter((held) => held.total % 1 === 0)
    .reduce((a, b) => (b.alpha < a.alpha - TIE ? b : a));
  return {
    all,
    lowest: all.findIndex((held) => near(held.total, total)),
    flush: all.indexOf(flush),
  };
}

export function Total({ study, ...task }: ActivityProps): VNode {
  const { all, lowest, flush } = useMemo(() => totalsOf(study), [study]);
  const [current, setCurrent] = useKept("current", () => lowest);
  const { total = 0, alpha = 0, shares = study.lpShares } = all[current] ?? {};
  const points = all.map((held) => ({
    x: held.total,
    y: held.alpha * capacityOf(study),
    marked: held.total % 1 === 0,
  }));
  const done = total % 1 === 0 && near(alpha, all[flush]?.alpha ?? 0);
  const verdict =
    total % 1 !== 0 ? (
      "This routing is not flush."
    ) : done ? (
      <>No flush routing does better, so this is {math("L")}.</>
    ) : (
      "It is flush, but another does better."
    );
  return (
    <>
      <Board study={study} picture={pictureOf(study, shares)}>
        {task.open && (
          <Curve
            title="Least largest load"
            note="for each forward total X"
            head={["X", "Load"]}
            points={points}
            current={current}
            limit={undefined}
          />
        )}
      </Board>
      <Task
        {...task}
        goal="The slider holds the forward total, and the LP does its best. Find the best flush routing."
        done={done}
        status={
          <>
            With {math(`X = ${figure(total)}`)} the largest load is{" "}
            {figure(alpha * capacityOf(study))}. {verdict}
          </>
        }
        onShow={() => setCurrent(flush)}
      >
        <Slider
          label="Forward total"
          text={figure(total)}
          value={current}
          min={0}
          max={all.length - 1}
          step={1}
          onChange={setCurrent}
        />
      </Task>
    </>
  );
}
