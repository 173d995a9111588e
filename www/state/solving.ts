/** Solves whatever is open. Each edit gets a first answer at once, here or in a worker, and another worker searches on. */

import { batch, computed, effect, signal, untracked } from "@preact/signals";
import { answerNearby } from "../engine/nearby.ts";
import { isFault } from "../engine/protocol.ts";
import type { Answer, Fault, FirstAnswer, Shape } from "../engine/types.ts";
import { Crashed, explain, Stopped, solverClient } from "../engine/worker-client.ts";
import { nodeNames } from "../model/nodes.ts";
import type { Problem } from "../model/work.ts";
import { answerLatest } from "./follow.ts";
import { opening, problem, type Visit, visit } from "./session.ts";
import { remember, resumeFrom, steadied } from "./steady.ts";

export interface Outcome {
  visit: Visit | undefined;
  problem: Problem;
  /** The last picture that could be drawn. After a bad edit it is that of an earlier problem. */
  shape?: Shape | undefined;
  answer?: Answer | undefined;
  /** Whether `shape` and `answer` are this problem's own. */
  valid: boolean;
  fault?: Pick<Fault, "cause" | "place"> | undefined;
  search?: "running" | "stopped" | undefined;
}

/** The search waits for a pause in the edits, so that it does not compete with a drag. */
const PAUSE_MS = 150;
/** A first answer that has taken this long is not worth waiting for once it is out of date. */
const PATIENCE_MS = 1500;
/** Within these, and on the ring's own simplex, a first answer takes a few milliseconds at most. */
const FEW_DEMANDS = 500;
const FEW_NODES = 32;

const quick = solverClient();
const slow = solverClient();
const latest = signal<Outcome | undefined>(undefined);
let askedAt: number | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** The newest outcome for the open ring. While an edit is being solved it is one edit behind. */
export const outcome = computed(() =>
  latest.value?.visit === visit.value ? latest.value : undefined,
);

/** The answer to the problem as it stands, once there is one. */
export const currentAnswer = computed(() => {
  const shown = outcome.value;
  return shown?.valid && !opening.value && shown.problem === problem.value
    ? shown.answer
    : undefined;
});

/** A crash may come of what the worker did before, so a new one gets a second try. */
async function twice<T>(attempt: () => Promise<T>): Promise<T> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof Crashed) return attempt();
    throw error;
  }
}

function publish(next: Outcome): void {
  batch(() => {
    latest.value = next;
    if (next.valid && next.answer && next.search !== "running")
      remember(next.visit, next.problem, next.answer);
  });
}

function faultOf(error: unknown): Outcome["fault"] {
  return isFault(error) ? error : { cause: explain(error), place: undefined };
}

function amend(asked: Problem, change: Partial<Outcome>): void {
  const shown = latest.peek();
  if (shown?.problem === asked) publish({ ...shown, ...change });
}

/** The search starts over, so its first reports may be behind the answer that is shown. */
function merged(shown: Answer | undefined, reported: Answer): Answer {
  if (shown?.method !== "best" || reported.value < shown.value) return reported;

  // At the same α its routes are as yet no closer to those shown, so only what it has proved is news.
  const { bound, proved, verdict, seconds } = reported;
  const provesMore = shown.routing && reported.value === shown.value && bound > shown.bound;
  return { ...shown, seconds, ...(provesMore && { bound, proved, verdict }) };
}

async function search(asked: Problem): Promise<void> {
  const progress = (reported: Answer): void =>
    amend(asked, { answer: merged(latest.peek()?.answer, reported) });
  const view = steadied(visit.peek(), asked);
  try {
    const answer = await twice(() =>
      slow.call("searchOn", [slow.sending(asked.document), view], progress),
    );
    amend(asked, { answer, search: undefined });
  } catch (error) {
    if (!(error instanceof Stopped)) amend(asked, { fault: faultOf(error), search: undefined });
  }
}

type About = Pick<Outcome, "visit" | "problem">;

function show(about: About, { shape, answer, fault }: FirstAnswer): void {
  // The link of a stopped search opens on its very routes.
  const isStopped = steadied(about.visit, about.problem).keep === "exactly";
  const state = answer?.complete !== false ? undefined : isStopped ? "stopped" : "running";
  publish({ ...about, shape, answer, valid: true, fault, search: state });
  if (state === "running" && about.problem === problem.peek())
    timer = setTimeout(search, PAUSE_MS, about.problem);
}

async function answerInWorker(asked: Problem): Promise<void> {
  const about = { visit: visit.peek(), problem: asked };
  try {
    const view = steadied(about.visit, asked);
    show(
      about,
      await twice(() => quick.call("firstAnswer", [quick.sending(asked.document), view])),
    );
  } catch (error) {
    const { shape, answer } = outcome.peek() ?? {};
    if (!(error instanceof Stopped))
      latest.value = { ...about, shape, answer, valid: false, fault: faultOf(error) };
  }
}

/**
 * Answers an edit to a small ring on this thread, if it can. Browsers deliver a drag's events at the start of a
 * frame, so a worker's reply, however quick, could only be painted in the next one.
 */
function answerHere(asked: Problem): boolean {
  const { document, settings } = asked;
  const small = document.demands.length <= FEW_DEMANDS && nodeNames(document).length <= FEW_NODES;
  const found =
    small && settings.engine !== "minilp" && answerNearby(document, steadied(visit.peek(), asked));
  if (found) show({ visit: visit.peek(), problem: asked }, found);
  return Boolean(found);
}

/** Edits that arrive during a first answer are solved as one, after it. */
async function catchUp(): Promise<void> {
  if (askedAt !== undefined) {
    if (performance.now() - askedAt > PATIENCE_MS) quick.stop();
    return;
  }
  await answerLatest(problem, (asked) => {
    askedAt = performance.now();
    return answerInWorker(asked);
  });
  askedAt = undefined;
}

function endSearch(): void {
  clearTimeout(timer);
  slow.stop();
}

/** Keeps the best answer so far. */
export function stopSearch(): void {
  const shown = latest.peek();
  endSearch();
  if (shown) amend(shown.problem, { search: "stopped" });
}

/** Goes on from the answer of a search that was stopped. */
export function resumeSearch(): void {
  const shown = latest.peek();
  if (!shown?.answer) return;
  resumeFrom(shown.problem, shown.answer);
  amend(shown.problem, { search: "running" });
  void search(shown.problem);
}

export function startSolving(): void {
  quick.start();
  effect(() => {
    const asked = problem.value;
    if (!asked) return;
    untracked(() => {
      endSearch();
      // The worker takes a ring that has just been opened, and no answer may overtake one of its own.
      if (!outcome.value || askedAt !== undefined || !answerHere(asked)) void catchUp();
    });
  });
}
