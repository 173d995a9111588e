/** Plans the open ring while the mode is shown. One worker gives a first plan at once, and another searches on. */

import { computed, effect, signal, untracked } from "@preact/signals";
import { type PlannerClient, plannerClient } from "../engine/planner.ts";
import { isFault } from "../engine/protocol.ts";
import type { ChannelSurvey, Fault, RingDocument } from "../engine/types.ts";
import { explain, Stopped } from "../engine/worker-client.ts";
import { answerLatest } from "../state/follow.ts";
import { channelPlans, problem, type Visit, visit } from "../state/session.ts";

export interface Planned {
  visit: Visit | undefined;
  document: RingDocument;
  /** After a bad edit it is the last plan that there was. */
  survey?: ChannelSurvey | undefined;
  fault?: Pick<Fault, "cause" | "place"> | undefined;
  search?: "running" | "stopped" | undefined;
}

/** Most rings are proved within this many seconds, so they show no plan but their last. */
const FIRST_PLAN_SECONDS = 0.02;
/** The search waits for a pause in the edits. */
const PAUSE_MS = 150;

const quick = plannerClient();
const slow = plannerClient();
const latest = signal<Planned | undefined>(undefined);
const document = computed(() => problem.value?.document);
let isAsking = false;
let timer: ReturnType<typeof setTimeout> | undefined;

/** The newest plan for the open ring. While an edit is being planned it is one edit behind. */
export const planned = computed(() =>
  latest.value?.visit === visit.value ? latest.value : undefined,
);

/** The plan for the ring as it stands, once there is one. */
export const currentSurvey = computed(() => {
  const shown = planned.value;
  return shown && shown.document === document.value && !shown.fault ? shown.survey : undefined;
});

/** Plans within the time. The plan that the document has shown is kept, unless another is better. */
async function plan(client: PlannerClient, asked: RingDocument, seconds?: number): Promise<void> {
  const about = { visit: visit.peek(), document: asked };
  const show = (survey: ChannelSurvey, search: Planned["search"]): void => {
    channelPlans.set(asked, survey.plan);
    latest.value = { ...about, survey, search };
  };
  const view = { time_limit: seconds, channel_plan: channelPlans.get(asked) };
  const isFirst = client === quick;
  const progress = isFirst ? undefined : (survey: ChannelSurvey) => show(survey, "running");

  try {
    const survey = await client.call("surveyChannels", [client.sending(asked), view], progress);
    show(survey, isFirst && !survey.report.complete ? "running" : undefined);
  } catch (error) {
    if (error instanceof Stopped) return;
    const fault = isFault(error) ? error : { cause: explain(error), place: undefined };
    latest.value = { ...about, survey: planned.peek()?.survey, fault };
  }
}

/** Edits that arrive during a first plan are planned as one, after it. */
async function catchUp(): Promise<void> {
  if (isAsking) return;
  isAsking = true;
  await answerLatest(document, (asked) => plan(quick, asked, FIRST_PLAN_SECONDS));
  isAsking = false;
  if (latest.peek()?.search === "running") timer = setTimeout(searchOn, PAUSE_MS);
}

export function searchOn(): void {
  const shown = latest.peek();
  if (!shown) return;
  latest.value = { ...shown, search: "running" };
  void plan(slow, shown.document, problem.peek()?.settings.time_limit);
}

function endSearch(): void {
  clearTimeout(timer);
  slow.stop();
}

/** Keeps the best plan so far. */
export function stopSearch(): void {
  const shown = latest.peek();
  endSearch();
  if (shown) latest.value = { ...shown, search: "stopped" };
}

/** Plans until the function that it returns is called. */
export function startPlanning(): () => void {
  return effect(() => {
    if (visit.value && document.value) untracked(catchUp);
    return endSearch;
  });
}
