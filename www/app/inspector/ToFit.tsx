import type { VNode } from "preact";
import { movesToFit } from "../../state/inspecting.ts";
import { showPlan } from "../../state/moving.ts";
import { showTab } from "../../state/view.ts";
import { count, percent } from "../../ui/format.ts";

/** What it takes to make today's routes fit. */
export function ToFit(): VNode {
  const { document, moves } = movesToFit.value ?? {};
  if (!document || !moves) return <p class="to-fit note">Checking today's routes…</p>;
  const [plan] = moves.plans;
  const routes = document.demands.some((demand) => demand.route)
    ? "Today's routes"
    : "The short paths";
  if (!plan)
    return (
      <p class="to-fit">
        {moves.unreachable
          ? "No moves make the traffic fit."
          : "No moves were found in time that make the traffic fit."}
      </p>
    );
  if (plan.moves.length === 0)
    return (
      <p class="to-fit">
        {routes} fit, at {percent(plan.alpha)}: nothing has to move.
      </p>
    );
  const show = (): void => {
    showPlan({ ...plan, document, today: moves.today });
    showTab("Moves");
  };
  return (
    <p class="to-fit">
      {routes} do not fit.{" "}
      <button type="button" class="quiet" onClick={show}>
        To fit, move{" "}
        {plan.moves.length === 1 ? "this demand" : `these ${count(plan.moves.length, "demand")}`}
      </button>
      {plan.optimal ? ". No fewer will do." : ". Fewer may do."}
    </p>
  );
}
