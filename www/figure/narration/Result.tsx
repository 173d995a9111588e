/** The words for the result. The first screen has them, and none of the words for the steps. */

import type { ComponentChildren, VNode } from "preact";
import type { Answer, Shape } from "../../engine/types.ts";
import { figure, percentAtMost, ratio } from "../../ui/format.ts";
import { demandNoun } from "../subject.ts";
import { Formula } from "./Formula.tsx";

/** "α = 0.875", or "a cost of 12". */
export function measure(answer: Answer, value: number, symbol = "α"): ComponentChildren {
  return answer.design ? (
    `a cost of ${figure(value)}`
  ) : (
    <Formula of={`${symbol} = ${ratio(value)}`} />
  );
}

function standing(answer: Answer): ComponentChildren {
  if (answer.optimal) return "It meets the lower bound, so it is optimal.";
  // A design's promise is for rounding the LP's own optimum, and counts nothing that is bought for cuts.
  const unpromised =
    answer.design?.survives ||
    (answer.design && answer.start === "given" && answer.method !== "scheme");
  if (answer.method === "best" || !answer.complete || unpromised)
    return `The proved bound is at most ${percentAtMost(1 - answer.bound / answer.value)} lower.`;
  if (answer.design) {
    const other = answer.method === "scheme" ? "the optimum" : "the LP's cost";
    return `The method promises to stay within ${figure(answer.design.promisedExcess)} of ${other}.`;
  }
  return (
    <>
      As promised, on every edge <Formula of={`load < ${promiseOf(answer)}`} />
      {answer.method === "scheme" && (
        <>
          , with the accuracy <Formula of={`ε = ${answer.epsilon}`} />, and <Formula of="c̄" /> twice
          the mean capacity
        </>
      )}
      .
    </>
  );
}

/** The formula of the load that the method promises not to pass. */
export function promiseOf({ method, start }: Answer): string {
  if (method === "scheme") return "α_opt·(c + ε·c̄)";
  if (method === "wilfong-winkler") return "α_opt·c";
  return `${start === "given" ? "α_given" : "α*"}·c + 3D/2`;
}

export function Result({ shape, answer }: { shape: Shape; answer: Answer }): VNode {
  return (
    <div
      class="narration"
      data-testid="narration"
      data-kind="result"
      aria-live="polite"
      aria-atomic="true"
    >
      <h2>Result</h2>
      {shape.values.length === 0 ? (
        <p>There are no demands to route yet.</p>
      ) : (
        <p>
          Every {demandNoun(shape)} travels whole, for {measure(answer, answer.value)}
          {answer.design?.survives && ", with the capacity for any single cut"}. {standing(answer)}
        </p>
      )}
    </div>
  );
}
