/** Keeps the routing still: each solve prefers the routes that were last shown. They are no part of the document. */

import { signal } from "@preact/signals";
import type { Answer, RingDocument, Settings } from "../engine/types.ts";
import { carryOver, type Routed, spell } from "../model/routing.ts";
import type { Problem } from "../model/work.ts";
import type { Visit } from "./session.ts";

/** What each visit showed last. A cut forces every route, and would leave a trace if it counted. */
const anchors = new WeakMap<Visit, Routed>();
/** What each document showed in each mode, so that undo brings back the routes too. */
const shown = [new WeakMap<RingDocument, string>(), new WeakMap<RingDocument, string>()];
/** A problem's first answer and its search must prefer the same routes. */
const preferences = new WeakMap<Problem, string | undefined>();

/** The last finished answer to a problem that was more than a try. */
export const lastAnswer = signal<
  { document: RingDocument; busiest: number | undefined } | undefined
>(undefined);

export function prefer(document: RingDocument, design: boolean, routing: string): void {
  shown[Number(design)]?.set(document, routing);
}

/** The routing that the document has shown, or else the one to start it from. */
export function routingOf(
  visit: Visit | undefined,
  document: RingDocument,
  design: boolean,
): string | undefined {
  const opened =
    visit?.routing === undefined
      ? undefined
      : { document: visit.opened.document, routing: visit.routing };
  const anchor = (visit && anchors.get(visit)) ?? opened;
  return shown[Number(design)]?.get(document) ?? (anchor && carryOver(anchor, document));
}

/** The problem's settings, with the routing to prefer. */
export function steadied(
  visit: Visit | undefined,
  problem: Problem,
): Settings & { routing?: string | undefined } {
  if (problem.settings.method !== "best") return problem.settings;
  if (!preferences.has(problem))
    preferences.set(problem, routingOf(visit, problem.document, problem.design));
  return { ...problem.settings, routing: preferences.get(problem) };
}

export function remember(
  visit: Visit | undefined,
  { document, design, settings, tentative }: Problem,
  answer: Answer,
): void {
  if (!visit || tentative) return;
  if (settings.method === "best" && !(document.cut && document.nodes)) {
    const routing = spell(answer.shares);
    prefer(document, design, routing);
    if (!document.cut) anchors.set(visit, { document, routing });
  }
  lastAnswer.value = { document, busiest: design ? undefined : answer.value };
}
