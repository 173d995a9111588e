/** The column beside the ring: the inspector at the result, and before it the words for the step. */

import type { VNode } from "preact";
import { answer, shape } from "../state/view.ts";
import { Inspector } from "./inspector/Inspector.tsx";
import { Outcome } from "./Outcome.tsx";
import { StepPart, stepping } from "./stepping.tsx";

function Footnote(): VNode | null {
  if (!answer.value) return null;
  return (
    <div class="outcome note">
      <Outcome />
      {Boolean(shape.value?.values.length) && (
        <p>Press ▶ to watch how {answer.value.design ? "it" : "Best"} was found.</p>
      )}
    </div>
  );
}

export function Explanation(): VNode {
  if (!stepping.value)
    return (
      <div class="explanation result">
        <Inspector />
        <Footnote />
      </div>
    );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="explanation" aria-label="Explanation" tabIndex={0}>
      <StepPart name="Words" />
    </section>
  );
}
