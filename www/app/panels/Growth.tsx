/** Growth: by the slider, as a typed percentage, or as a rate over years. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Yearly } from "../../engine/types.ts";
import { tidy } from "../../model/demands.ts";
import { compound, withGrowth } from "../../model/what-ifs.ts";
import { change, edit, work } from "../../state/session.ts";
import { NumberField, Slider } from "../../ui/fields.tsx";
import { FigureField } from "../FigureField.tsx";

function checkFactor(factor: number): string | undefined {
  return factor > 0 && factor <= 1e6 ? undefined : "Growth is a factor above 0, up to a million.";
}

function YearlyFields({ growth }: { growth: number }): VNode {
  const { rate: lastRate, years = 1 } = work.value?.yearly ?? {};
  // Growth that came from elsewhere empties the rate.
  const rate =
    lastRate !== undefined && compound(lastRate, years) === growth ? lastRate : undefined;
  const set = (yearly: Yearly): void =>
    change((old) => ({
      ...old,
      yearly,
      document: withGrowth(old.document, compound(yearly.rate, yearly.years)),
    }));
  const setYears = (next: number): void => {
    if (rate === undefined) change((old) => ({ ...old, yearly: { rate: 0, years: next } }));
    else set({ rate, years: next });
  };
  return (
    <div class="row yearly">
      <NumberField
        signed
        label="Growth a year, in percent"
        value={rate}
        unit="%"
        check={(next) =>
          next <= -100
            ? "Traffic cannot fall by 100% a year or more."
            : checkFactor(compound(next, years))
        }
        onChange={(next) => set({ rate: next, years })}
      />
      % a year, for
      <NumberField
        label="Years of growth"
        value={years}
        check={(next) => checkFactor(compound(rate ?? 0, next))}
        onChange={setYears}
      />
      years
    </div>
  );
}

export function Growth({ growth = 1 }: { growth: number | undefined }): VNode {
  const [yearly, setYearly] = useState(work.peek()?.yearly !== undefined);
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
          value={Number(percent.toPrecision(4))}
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
      {yearly && <YearlyFields growth={growth} />}
    </>
  );
}
