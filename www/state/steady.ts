/** Keeps the routing still: each solve prefers routes that were shown before. They are no part of the document. */

import { signal } from "@preact/signals";
import type { Answer, RingDocument, View } from "../engine/types.ts";
import { carryOver, distance, type Routed, spell } from "../model/routing.ts";
import { hasFailure } from "../model/what-ifs.ts";
import { type Problem, viewOf } from "../model/work.ts";
import { session, type Visit } from "./session.ts";

/** The routes to prefer, and how far. */
export type Preference = Pick<View, "routing" | "keep">;

/** An edit looks this far back in the history for the routes to start from. */
const REMEMBERED = 8;

/**
 * What each visit showed last in each mode. A failure forces every route, and would leave a trace if it
 * counted. So would the other mode, whose routes answer another question.
 */
const anchors = [new WeakMap<Visit, Routed>(), new WeakMap<Visit, Routed>()];
/** What each document showed in each mode, so that undo brings back the routes too. */
const shown = [new WeakMap<RingDocument, string>(), new WeakMap<RingDocument, string>()];
/** A problem's first answer and its search must prefer the same routes. */
const preferences = new WeakMap<Problem, Preference>();

/** The last finished answer to a problem that was more than a try. */
export const lastAnswer = signal<
  { document: RingDocument; busiest: number | undefined } | undefined
>(undefined);

export function prefer(document: RingDocument, design: boolean, routing: string): void {
  shown[Number(design)]?.set(document, routing);
}

/**
 * Of the documents that were shown, the one that is most like this. So freeing a pin, or correcting a
 * mistyped figure, starts from the routes before it, and not from the detours that it caused.
 */
function nearest(last: Routed, document: RingDocument, design: boolean): Routed {
  const earlier = session.peek()?.history.past.slice(-REMEMBERED) ?? [];
  let best = last;
  let least = distance(last.document, document);
  for (const { document: old } of earlier.toReversed()) {
    const routing = hasFailure(old) ? undefined : shown[Number(design)]?.get(old);
    const gap = routing === undefined ? Infinity : distance(old, document);
    if (routing !== undefined && gap <= least) [best, least] = [{ document: old, routing }, gap];
  }
  return best;
}

/** The routing that the document has shown, or else the one to start it from. */
export function preferenceFor(
  visit: Visit | undefined,
  document: RingDocument,
  design: boolean,
): Preference {
  const own = shown[Number(design)]?.get(document);
  if (own !== undefined || !visit) return { routing: own };

  const { opened, routing, keep } = visit;
  if (routing !== undefined && document === opened.document && design === opened.design) {
    const hasOtherMethod = session.peek()?.history.present.settings !== opened.settings;
    return { routing, keep: hasOtherMethod ? undefined : keep };
  }

  const cameWithRoutes = routing !== undefined && design === opened.design;
  const atOpening = cameWithRoutes ? { document: opened.document, routing } : undefined;
  const last = anchors[Number(design)]?.get(visit) ?? atOpening;
  const carried = last && carryOver(nearest(last, document, design), document);
  return carried === undefined ? {} : { routing: carried, keep: "if-needed" };
}

/** The problem as the module takes it, with the routing to prefer. */
export function steadied(visit: Visit | undefined, problem: Problem): View {
  let preference = preferences.get(problem);
  if (!preference) {
    preference = preferenceFor(visit, problem.document, problem.design);
    preferences.set(problem, preference);
  }
  // Only `best` has a choice of routes, but a stopped search of any method is kept as it was.
  const applies = problem.settings.method === "best" || preference.keep === "exactly";
  return { ...viewOf(problem), ...(applies && preference) };
}

/** Lets a search that was stopped go on from the routes that it has. */
export function resumeFrom(problem: Problem, answer: Answer): void {
  preferences.set(problem, { routing: spell(answer.shares), keep: "if-needed" });
}

export function remember(
  visit: Visit | undefined,
  { document, design, settings, tentative }: Problem,
  answer: Answer,
): void {
  if (!visit || tentative) return;
  if (settings.method === "best" && !(hasFailure(document) && document.nodes)) {
    const routing = spell(answer.shares);
    prefer(document, design, routing);
    if (!hasFailure(document)) anchors[Number(design)]?.set(visit, { document, routing });
  }
  lastAnswer.value = { document, busiest: design ? undefined : answer.value };
}
