/** A plan of moves that the page shows in place of the best routing, and putting one in service. */

import { batch, computed, signal } from "@preact/signals";
import type { RingDocument, Route, ShownPlan } from "../engine/types.ts";
import { END } from "../figure/playhead.ts";
import { setRoutes } from "../model/demands.ts";
import { count } from "../ui/format.ts";
import { tell } from "./notices.ts";
import { designing, edit, problem } from "./session.ts";
import { outcome } from "./solving.ts";
import { answer, playhead, select, showPrices } from "./view.ts";

export interface Plan extends ShownPlan {
  document: RingDocument;
  /** The share that each demand sends forward today. */
  today: Float64Array;
}

const chosen = signal<Plan | undefined>(undefined);

/** An edit, another mode or a step of the player ends the showing. */
export const plan = computed(() => {
  const { document } = chosen.value ?? {};
  const stands =
    document === problem.value?.document && document === outcome.value?.problem.document;
  return stands && !designing.value && playhead.step.value === playhead.last.value
    ? chosen.value
    : undefined;
});

/** The routes and loads that the result shows: the plan's, or else the answer's. */
export const routing = computed(() => {
  if (!plan.value)
    return (
      answer.value && {
        shares: answer.value.shares,
        loads: answer.value.loads,
        bottleneck: answer.value.routing?.bottleneck,
      }
    );
  const { today, moves, loads, bottleneck } = plan.value;
  const shares = today.slice();
  for (const demand of moves) shares[demand] = 1 - (today[demand] ?? 0);
  return { shares, loads, bottleneck };
});

export function showPlan(next: Plan | undefined): void {
  batch(() => {
    chosen.value = next;
    if (!next) return;
    playhead.jump(END);
    select(undefined);
    showPrices.value = false;
  });
}

export function routeAfterMove({ today }: Plan, demand: number): Route {
  return today[demand] === 1 ? "backward" : "forward";
}

export function putInService(moved: Plan): void {
  if (moved.document !== problem.peek()?.document) return;
  showPlan(undefined);
  edit((old) =>
    setRoutes(old, new Map(moved.moves.map((demand) => [demand, routeAfterMove(moved, demand)]))),
  );
  tell(
    "edit",
    `Put ${count(moved.moves.length, "move")} in service. The ring shows the best routing again.`,
  );
}
