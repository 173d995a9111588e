import type { VNode } from "preact";
import { movesToFit } from "../../state/inspecting.ts";
import { showState } from "../../state/showing.ts";
import { showTab } from "../../state/view.ts";

/** What it takes to make today's routes fit. */
export function ToFit(): VNode {
  if (!movesToFit.value) return <p class="to-fit note">Checking today's routes…</p>;
  const { today, action, outcome, moves } = movesToFit.value;
  const showPlan = (): void => {
    showState({ state: "plan", moves });
    showTab("Moves");
  };
  return (
    <p class="to-fit">
      {today}{" "}
      {action && (
        <button type="button" class="quiet" onClick={showPlan}>
          {action}
        </button>
      )}
      {outcome}
    </p>
  );
}
