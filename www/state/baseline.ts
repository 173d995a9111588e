/** The baseline's own answer, and how the present differs from it. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { textOf } from "../engine/text.ts";
import type { Answer, RingDocument } from "../engine/types.ts";
import { explain, Stopped, solverClient } from "../engine/worker-client.ts";
import { loadChanges, switchedDemands } from "../model/difference.ts";
import { spell } from "../model/routing.ts";
import { settle } from "../model/work.ts";
import { change, edit, problem, work } from "./session.ts";
import { currentAnswer, outcome } from "./solving.ts";
import { prefer } from "./steady.ts";

interface Solved {
  document: RingDocument;
  key: string;
  answer?: Answer;
  fault?: string;
}

const client = solverClient();
const solved = signal<Solved | undefined>(undefined);
const document = computed(() => work.value?.baseline);
const key = computed(() => JSON.stringify([work.value?.settings, work.value?.design]));

export const baseline = computed(() =>
  solved.value?.document === document.value && solved.value?.key === key.value
    ? solved.value
    : undefined,
);

export const difference = computed(() => {
  const base = baseline.value;
  const shown = outcome.value;
  if (!base?.answer || !shown?.answer || !shown.valid) return undefined;
  const before = { document: base.document, answer: base.answer };
  const after = { document: shown.problem.document, answer: shown.answer };
  return {
    before: base.answer.value,
    after: shown.answer.value,
    loads: loadChanges(before, after),
    switched: () => switchedDemands(before, after),
  };
});

/** Keeps what is shown, with its answer: solving it again under a time limit could give another. */
export function keepBaseline(): void {
  const kept = problem.peek()?.document;
  const answer = currentAnswer.peek();
  if (kept && answer && outcome.peek()?.search !== "running")
    solved.value = { document: kept, key: key.peek(), answer };
  change((old) => ({ ...old, baseline: kept, baselineRouting: answer && spell(answer.shares) }));
}

/** Brings back the baseline's figures, what-ifs and routes, as one edit. */
export function returnToBaseline(): void {
  const { baseline: kept, baselineRouting, design = false } = work.peek() ?? {};
  if (kept && baselineRouting !== undefined) prefer(kept, design, baselineRouting);
  if (kept) edit(() => kept);
}

export function dropBaseline(): void {
  change((old) => ({ ...old, baseline: undefined, baselineRouting: undefined }));
}

async function solve(about: Solved): Promise<void> {
  const { settings = {}, design = false, baselineRouting: routing } = work.peek() ?? {};
  try {
    const answer = await client.call("searchOn", [
      textOf(about.document),
      { ...settle(settings, about.document, design), routing },
      design,
    ]);
    solved.value = { ...about, answer };
  } catch (error) {
    if (!(error instanceof Stopped)) solved.value = { ...about, fault: explain(error) };
  }
}

export function startComparing(): void {
  effect(() => {
    const about = document.value && { document: document.value, key: key.value };
    client.stop();
    if (about && !baseline.peek()) void untracked(() => solve(about));
  });
}
