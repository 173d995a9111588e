/** The column beside the ring: the inspector at the result, and before it the words for the step. */

import type { VNode } from "preact";
import { Result } from "../figure/narration/Result.tsx";
import { answer, shape } from "../state/view.ts";
import { Inspector } from "./inspector/Inspector.tsx";
import { StepPart, stepping } from "./stepping.tsx";

function Outcome(): VNode | null {
  const shown = shape.value;
  const solved = answer.value;
  if (!shown || !solved) return null;
  return (
    <div class="outcome note">
      <Result shape={shown} answer={solved} />
      {shown.values.length > 0 && <p>Press ▶ to watch how this was found.</p>}
    </div>
  );
}

export function Explanation(): VNode {
  if (!stepping.value)
    return (
      <div class="explanation result">
        <Inspector />
        <Outcome />
      </div>
    );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="explanation" aria-label="Explanation" tabIndex={0}>
      <StepPart name="Words" />
    </section>
  );
}
