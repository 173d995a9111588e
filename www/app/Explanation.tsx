/** The column beside the ring: the step in words with its pseudocode, or the prices. */

import type { VNode } from "preact";
import type { Answer, Scene, Shape } from "../engine/types.ts";
import { Formula } from "../figure/narration/Formula.tsx";
import { Narration } from "../figure/narration/Narration.tsx";
import { Pseudocode } from "../figure/narration/Pseudocode.tsx";
import { edgeName } from "../figure/subject.ts";
import { choose } from "../state/session.ts";
import { answer, playhead, shape, showPrices } from "../state/view.ts";
import { brief, figure, ratio, some } from "../ui/format.ts";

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

/** Says which optimum rounding starts from, and offers the other. */
function StartNote({ start }: Pick<Answer, "start">): VNode {
  const spread = start === "spread";
  return (
    <p class="note">
      {spread
        ? "This is the mean of several optima, so that uncrossing has work to show. "
        : "This is a vertex of the LP, which leaves little to uncross. "}
      <button type="button" class="quiet" onClick={() => choose({ start: spread ? "vertex" : "spread" })}>
        {spread ? "Use the LP's vertex" : "Use a spread optimum"}
      </button>
    </p>
  );
}

/** What a newcomer needs beside the step's own words. */
function aside(kind: Scene["kind"], { design }: Answer): string | undefined {
  const alpha = design ? "" : "α is the busiest edge's load over its capacity: at 1 or less, the traffic fits. ";
  const asides: Partial<Record<Scene["kind"], string>> = {
    "try-set": design
      ? "Thick chords go the long way."
      : "Thick chords go the long way. The score is α on capacities widened by the ε that the scheme allows.",
    uncross:
      "Such a pair is called parallel. Each trade makes a demand whole for free, until all that are still split cross one another.",
    unsplit:
      "S is the net traffic moved forward so far, and D the largest demand. An edge's demands are one run of this order, so a small S keeps every load close.",
    result: `${alpha}Press ▶ to watch how this was found.`,
  };
  return asides[kind];
}

export function Explanation(): VNode {
  const [shown, solved, step] = [shape.value, answer.value, playhead.step.value];
  const kind = solved?.trace.scenes[step]?.kind;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="explanation" aria-label="Explanation" tabIndex={0}>
      {shown && solved && showPrices.value && <Prices shape={shown} answer={solved} />}
      {shown && solved && !showPrices.value && (
        <>
          <Narration shape={shown} answer={solved} step={step} />
          {(kind === "relax" || kind === "no-uncross") && solved.start !== "given" && (
            <StartNote start={solved.start} />
          )}
          {kind && shown.values.length > 0 && <p class="note">{aside(kind, solved)}</p>}
          <Pseudocode answer={solved} step={step} />
        </>
      )}
    </section>
  );
}
