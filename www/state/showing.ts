/** The one state on show. The ring, the inspector, the tables, every export and the link are all about it. */

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { RingDocument, Route, Show, ShownState, View } from "../engine/types.ts";
import { solverClient } from "../engine/worker-client.ts";
import { END } from "../figure/playhead.ts";
import { setRoutes } from "../model/demands.ts";
import { spell } from "../model/routing.ts";
import { viewOf } from "../model/work.ts";
import { count } from "../ui/format.ts";
import { follow } from "./follow.ts";
import { tell } from "./notices.ts";
import { designing, edit, problem, type Visit, visit, work } from "./session.ts";
import { currentAnswer, outcome } from "./solving.ts";
import { amendEntry } from "./tab.ts";
import { playhead, select, showPrices } from "./view.ts";

/** What the ring shows at the player's last step. */
export type OnShow = Pick<ShownState, "title" | "shape" | "shares" | "loads" | "bottleneck"> &
  Partial<Pick<ShownState, "reading" | "moves" | "switched">> & {
    /** What it is a state of, and the view under which the module finds it again. */
    document: RingDocument;
    view: View;
  };

const BEST: Show = { state: "best" };

const client = solverClient();
const choice = signal<{ show: Show; visit: Visit; document: RingDocument } | undefined>(undefined);

/** The three figures of the verdict stay pressed through edits. A plan or a failure is of one document alone. */
export const show = computed((): Show => {
  const opened = visit.value;
  const own = choice.value?.visit === opened ? choice.value : undefined;
  const { show: chosen = BEST, document } = own ?? {
    show: opened?.show,
    document: opened?.opened.document,
  };
  if (designing.value || playhead.step.value < playhead.last.value) return BEST;
  // After a bad edit the ring shows the last answer that it had, which is Best.
  if (outcome.value?.valid === false) return BEST;
  const lasts = chosen.state === "today" || chosen.state === "worst-cut";
  return lasts || document === work.value?.document ? chosen : BEST;
});

const question = computed(
  () =>
    problem.value &&
    (show.value.state === "best"
      ? undefined
      : {
          visit: visit.value,
          document: problem.value.document,
          view: { ...viewOf(problem.value), show: show.value },
        }),
);

const other = follow(question, ({ document, view }) =>
  client.call("showState", [client.sending(document), view]),
);

const solved = computed((): OnShow | undefined => {
  const { shape, answer, problem: asked } = outcome.value ?? {};
  if (!shape || !answer || !asked) return undefined;
  const { title, shares, loads, routing } = answer;
  return {
    title,
    shape,
    shares,
    loads,
    bottleneck: routing?.bottleneck,
    document: asked.document,
    view: { ...viewOf(asked), routing: spell(shares) },
  };
});

/** A state other than the method's own. While an edit is being worked out it is one edit behind. */
export const otherState = computed((): (OnShow & ShownState) | undefined => {
  const { asked, found } = other.latest.value ?? {};
  const applies = question.value && asked?.visit === visit.value;
  return applies && asked && found
    ? { ...found, document: asked.document, view: asked.view }
    : undefined;
});

export const onShow = computed(() => otherState.value ?? solved.value);

/** Whether the ring has yet to catch up with the state that was asked for. */
export const catchingUp = computed(
  () => question.value !== undefined && other.latest.value?.asked !== question.value,
);

/** Why the state that was asked for cannot be shown, as when a link names a move that the ring forbids. */
export const showFault = computed(() =>
  question.value && !catchingUp.value ? other.latest.value?.fault : undefined,
);

export function isFailure(state: Show | undefined): boolean {
  return state?.state === "failure" || state?.state === "site-down" || state?.state === "worst-cut";
}

export function isShown(state: Show): boolean {
  return JSON.stringify(state) === JSON.stringify(show.value);
}

function choose(next: Show): void {
  const opened = visit.peek();
  const document = work.peek()?.document;
  if (opened && document) choice.value = { show: next, visit: opened, document };
  if (next.state === "best") other.latest.value = undefined;
}

export function showState(next: Show): void {
  batch(() => {
    choose(next);
    playhead.jump(END);
    select(undefined);
    showPrices.value = false;
  });
}

export function showBest(): void {
  showState(BEST);
}

export function routeOf({ shares }: OnShow, demand: number): Route {
  return shares[demand] === 1 ? "forward" : "backward";
}

/** Writes a plan's moves into the ring as its routes in service. */
export function putInService(plan: OnShow): void {
  const { document, moves = [] } = plan;
  if (document !== problem.peek()?.document) return;
  batch(() => {
    edit((old) => setRoutes(old, new Map(moves.map((demand) => [demand, routeOf(plan, demand)]))));
    showState({ state: "today" });
  });
  tell("edit", `Put ${count(moves.length, "move")} in service. The ring shows today's routes.`);
}

export function startShowing(): void {
  other.start();
  // The player leads to Best, and leaves it on show.
  effect(() => {
    if (playhead.step.value < playhead.last.value) untracked(() => choose(BEST));
  });
  // A reload comes back to the same state.
  effect(() => {
    if (visit.value) amendEntry({ show: show.value });
  });
  effect(() => {
    if (!outcome.value) return;
    const { search, problem: asked } = outcome.value;
    const answer = search === "stopped" && !asked.tentative ? currentAnswer.value : undefined;
    amendEntry({ stopped: answer && spell(answer.shares) });
  });
}
