/** Growth: by the slider, as a typed percentage, or as a rate over years. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { tidy } from "../../model/demands.ts";
import { compound, withGrowth } from "../../model/what-ifs.ts";
import { edit } from "../../state/session.ts";
import { NumberField, Slider } from "../../ui/fields.tsx";
import { FigureField } from "../FigureField.tsx";

function checkFactor(factor: number): string | undefined {
  return factor > 0 && factor <= 1e6 ? undefined : "Growth is a factor above 0, up to a million.";
}

function Yearly({ growth }: { growth: number }): VNode {
  const [plan, setPlan] = useState<{ rate?: number; years: number }>({ years: 1 });
  // Growth that came from elsewhere empties the rate.
  const own = plan.rate !== undefined && compound(plan.rate, plan.years) === growth;
  const rate = own ? plan.rate : undefined;
  const set = (next: typeof plan): void => {
    setPlan(next);
    const factor = next.rate === undefined ? undefined : compound(next.rate, next.years);
    if (factor !== undefined) edit((old) => withGrowth(old, factor));
  };
  return (
    <div class="row yearly">
      <NumberField
        label="Growth a year, in percent"
        value={rate}
        unit="%"
        check={(next) => checkFactor(compound(next, plan.years))}
        onChange={(next) => set({ ...plan, rate: next })}
      />
      % a year, for
      <NumberField
        label="Years of growth"
        value={plan.years}
        check={(years) => checkFactor(compound(rate ?? 0, years))}
        onChange={(years) => set({ rate, years })}
      />
      years
    </div>
  );
}

export function Growth({ growth = 1 }: { growth: number | undefined }): VNode {
  const [yearly, setYearly] = useState(false);
  const percent = tidy(100 * growth);
  return (
    <>
      <Slider
        label="Scale all traffic"
        value={percent}
        text={`${percent}%`}
        min={10}
        max={300}
        step={1}
        onChange={(next, gesture) => edit((old) => withGrowth(old, next / 100), gesture)}
      >
        <FigureField
          label="Growth, in percent of today's traffic"
          value={Number(percent.toPrecision(6))}
          unit="%"
          check={(next) => checkFactor(next / 100)}
          apply={(old, next) => withGrowth(old, tidy(next / 100))}
        />
        <span aria-hidden="true">%</span>
        <button
          type="button"
          class="quiet"
          aria-expanded={yearly}
          onClick={() => setYearly(!yearly)}
        >
          Yearly
        </button>
      </Slider>
      {yearly && <Yearly growth={growth} />}
    </>
  );
}
