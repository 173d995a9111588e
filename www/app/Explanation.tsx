/** The column beside the ring: the result in words or the prices, or else the step. */

import type { VNode } from "preact";
import type { Answer, Shape } from "../engine/types.ts";
import { Formula } from "../figure/narration/Formula.tsx";
import { Result } from "../figure/narration/Result.tsx";
import { edgeName } from "../figure/subject.ts";
import { answer, shape, showPrices } from "../state/view.ts";
import { brief, figure, ratio, some } from "../ui/format.ts";
import { StepPart, stepping } from "./stepping.tsx";

function beyond({ optimal, value, lp, bound }: Answer): string {
  if (value - lp <= 1e-9 * value) return "This routing meets that bound.";
  if (optimal) return `Demands that travel whole cannot share out so finely: their least is ${ratio(value)}, proved.`;
  return bound > lp
    ? `For demands that travel whole, the bound rises to ${ratio(bound)}.`
    : "Demands that travel whole may need more.";
}

function Prices({ shape, answer }: { shape: Shape; answer: Answer }): VNode {
  const priced = answer.prices.flatMap((price, edge) =>
    price > 0 ? [`${edgeName(shape, edge)} (${brief(price)})`] : [],
  );
  return (
    <div class="narration" data-testid="prices" aria-live="polite">
      <h2>Why not lower?</h2>
      <p>
        Charge a price for each unit of traffic on <b>{some(priced)}</b>.
      </p>
      {answer.design ? (
        <p>
          Even on its cheapest paths, the traffic pays {figure(answer.lp)} more than the present capacity is worth at
          these prices, and no capacity can be bought below its price. So no upgrade costs less.
        </p>
      ) : (
        <p>
          With every edge exactly full, the ring would take in 1. Yet even when each demand picks its cheaper path, the
          traffic pays <Formula of={`α* = ${ratio(answer.lp)}`} />. So in every routing some priced edge is at least
          that full.
        </p>
      )}
      <p>{beyond(answer)}</p>
    </div>
  );
}

function Outcome({ shape, answer }: { shape: Shape; answer: Answer }): VNode {
  const alpha = answer.design ? "" : "α is the busiest edge's load over its capacity: at 1 or less, the traffic fits. ";
  return (
    <>
      <Result shape={shape} answer={answer} />
      {shape.values.length > 0 && <p class="note">{alpha}Press ▶ to watch how this was found.</p>}
    </>
  );
}

export function Explanation(): VNode {
  const [shown, solved] = [shape.value, answer.value];
  const Words = showPrices.value ? Prices : Outcome;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="explanation" aria-label="Explanation" tabIndex={0}>
      {stepping.value ? <StepPart name="Words" /> : shown && solved && <Words shape={shown} answer={solved} />}
    </section>
  );
}
