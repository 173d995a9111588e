/** The baseline, and how the state on show differs from it. */

import { computed, signal } from "@preact/signals";
import { plannerClient } from "../engine/planner.ts";
import type { RingDocument, View } from "../engine/types.ts";
import { ownLineage } from "../model/lineage.ts";
import { spell } from "../model/routing.ts";
import { follow } from "./follow.ts";
import { change, problem, work } from "./session.ts";
import { show } from "./showing.ts";
import { currentAnswer, outcome } from "./solving.ts";
import { prefer } from "./steady.ts";

/** While the answers change, as in a drag, the comparison follows this often. */
const REST_MS = 100;

const client = plannerClient();

/** The routes that were found for a baseline that came without any. They hold as long as the question does. */
const found = signal<{ baseline: RingDocument; key: string; routing: string } | undefined>(
  undefined,
);
const key = computed(() => JSON.stringify([work.value?.settings, work.value?.design]));

/** The part of a view that is about the baseline. */
export function baselineView(): View {
  const { baseline, baselineRouting, lineage, design } = work.value ?? {};
  if (!baseline) return {};
  const known = found.peek();
  const routing =
    known?.baseline === baseline && known.key === key.value ? known.routing : undefined;
  return design
    ? { baseline, lineage, baseline_routing: baselineRouting, baseline_design: routing }
    : { baseline, lineage, baseline_routing: baselineRouting ?? routing };
}

const question = computed(() => {
  const { answer, problem: asked, valid } = outcome.value ?? {};
  const baseline = work.value?.baseline;
  // The lineage is that of the work as it stands, so an answer that is an edit behind has to wait.
  if (!baseline || !answer || !asked || !valid || asked !== problem.value) return undefined;
  const view: View = {
    ...asked.settings,
    ...baselineView(),
    mode: asked.design ? "design" : undefined,
    routing: spell(answer.shares),
    keep: "exactly",
    show: show.value,
  };
  return { document: asked.document, baseline, key: key.value, view };
});

const comparison = follow(
  question,
  async ({ document, baseline, key, view }) => {
    const changes = await client.call("compareWithBaseline", [client.sending(document), view]);
    if (changes) found.value = { baseline, key, routing: changes.routing };
    return changes;
  },
  REST_MS,
);

export const startComparing = comparison.start;

const latest = computed(() => {
  const last = comparison.latest.value;
  const applies = last?.asked.baseline === work.value?.baseline && last?.asked.key === key.value;
  return applies ? last : undefined;
});

/** The changes of the document that the ring shows. They trail an edit, and are absent until they are of it. */
export const difference = computed(() => {
  const { asked, found: changes } = latest.value ?? {};
  const fits = asked?.document.demands.length === outcome.value?.problem.document.demands.length;
  return fits && asked?.view.show === show.value ? changes : undefined;
});

export const baselineFault = computed(() => latest.value?.fault);

/** Keeps the ring with its routes: solving it again under a time limit could give others. */
export function keepBaseline(): void {
  const answer = currentAnswer.peek();
  change((old) => ({
    ...old,
    baseline: old.document,
    baselineRouting: answer && spell(answer.shares),
    lineage: ownLineage(old.document),
  }));
}

/** Brings back the baseline's figures, what-ifs and routes, as one edit. */
export function returnToBaseline(): void {
  const { baseline, baselineRouting, design = false } = work.peek() ?? {};
  if (!baseline) return;
  if (baselineRouting !== undefined) prefer(baseline, design, baselineRouting);
  change((old) => ({ ...old, document: baseline, lineage: ownLineage(baseline) }));
}

export function dropBaseline(): void {
  change((old) => ({
    ...old,
    baseline: undefined,
    baselineRouting: undefined,
    lineage: undefined,
  }));
}
