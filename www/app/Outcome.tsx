import type { VNode } from "preact";
import { Result } from "../figure/narration/Result.tsx";
import { otherState } from "../state/showing.ts";
import { answer, shape } from "../state/view.ts";

/** What the ring shows at the player's last step, in a sentence. */
export function Outcome(): VNode | null {
  const other = otherState.value;
  if (other)
    return (
      <p class="narration" data-testid="state" data-value={other.reading.alpha}>
        {other.title}: {[other.reading.text, other.reading.loss].filter(Boolean).join(", ")}.
      </p>
    );
  return shape.value && answer.value ? <Result shape={shape.value} answer={answer.value} /> : null;
}
