/** Asks a worker about what is selected, or about the bottleneck, a moment after each answer is painted. */

import { computed, effect, signal } from "@preact/signals";
import { plannerClient } from "../engine/planner.ts";
import type {
  Advice,
  Answer,
  DemandFacts,
  NodeFacts,
  Proof,
  RingDocument,
} from "../engine/types.ts";
import { Stopped, solverClient } from "../engine/worker-client.ts";
import { isSame, type Subject, subjectOf } from "../figure/subject.ts";
import { widen } from "../model/edges.ts";
import { lesson } from "./address.ts";
import { follow } from "./follow.ts";
import { type OnShow, onShow, otherState } from "./showing.ts";
import { outcome } from "./solving.ts";
import { selected } from "./view.ts";

/** One consistent state of the page, so that what is said of it stays true while the next is worked out. */
interface Question extends OnShow {
  /** The method's answer, if it is the state on show. */
  answer: Answer | undefined;
  subject: Subject | undefined;
  /** Whether the subject is the bottleneck, for want of a selection. */
  unselected: boolean;
}

interface Facts {
  carried?: number[];
  demand?: DemandFacts;
  node?: NodeFacts;
  cause?: Proof | undefined;
}

export type Inspection = Question & Facts;

/** While the answers change, as in a drag, the inspector follows this often. */
const REST_MS = 150;
/** The search for the fewest moves waits for a pause this long, and has this many seconds. */
const PAUSE_MS = 300;
const MOVE_SECONDS = 2;

/** The first screen explains its busiest edge at once. What is selected later can wait for the planner. */
const client = solverClient();
const selectionClient = plannerClient();
const movesClient = plannerClient();
const fitting = signal<{ document: RingDocument; advice: Advice } | undefined>(undefined);

function mostWidened(answer: Answer | undefined): number | undefined {
  const lines = answer?.design?.bill.lines ?? [];
  const most = Math.max(...lines.map(({ added }) => added));
  return lines.find(({ added }) => added === most)?.edge;
}

const question = computed((): Question | undefined => {
  const state = onShow.value;
  if (!state || !outcome.value?.valid) return undefined;
  const answer = otherState.value ? undefined : outcome.value.answer;

  const { shape, shares, bottleneck } = state;
  const counts = { edge: shape.edges.length, demand: shares.length, node: shape.nodes.length };
  const chosen =
    selected.value && selected.value.index < counts[selected.value.kind]
      ? selected.value
      : undefined;
  const subject = chosen ?? subjectOf("edge", bottleneck ?? mostWidened(answer));
  return { ...state, answer, subject, unselected: !chosen };
});

async function inspect({ document, view, answer, subject, unselected }: Question): Promise<Facts> {
  // A design is inspected as a routing of the upgraded ring.
  const ring = answer?.design ? widen(document, answer.design.widening) : document;
  const routed = { ...view, mode: undefined };
  const about = (): [ReturnType<typeof client.sending>, typeof routed] => [
    client.sending(ring),
    routed,
  ];

  if (!subject) return {};
  if (subject.kind !== "edge") {
    const sent = selectionClient.sending(ring);
    return subject.kind === "demand"
      ? { demand: await selectionClient.call("inspectDemand", [sent, routed, subject.index]) }
      : { node: await selectionClient.call("inspectNode", [sent, routed, subject.index]) };
  }

  const carried = await client.call("inspectEdge", [...about(), subject.index]);
  if (!unselected || !answer?.routing) return { carried };
  const prices = Float64Array.from(answer.prices);
  return {
    carried,
    cause: await client.call("explainBound", [...about(), prices, answer.value, answer.bound]),
  };
}

const inspector = follow(question, inspect, REST_MS);
const answerable = computed(() => question.value !== undefined);

/** Without its facts the inspector still gives the subject's own figures. */
export const inspection = computed((): Inspection | undefined => {
  const last = inspector.latest.value;
  return answerable.value && last ? { ...last.asked, ...last.found } : undefined;
});

/** The inspection, if it is of the very routing that the ring shows. */
export const currentInspection = computed(() => {
  const found = inspection.value;
  const asked = question.value;
  const isOfState = found?.shares === asked?.shares && found?.unselected === asked?.unselected;
  return isOfState && isSame(found?.subject, asked?.subject) ? found : undefined;
});

const routed = computed(() =>
  outcome.value?.valid && outcome.value.answer?.routing
    ? outcome.value.problem.document
    : undefined,
);

/** The fewest moves that make today's routes fit. */
export const movesToFit = computed(() =>
  fitting.value?.document === routed.value ? fitting.value?.advice : undefined,
);

async function findMoves(document: RingDocument): Promise<void> {
  try {
    const view = { time_limit: MOVE_SECONDS };
    const advice = await movesClient.call("movesToFit", [movesClient.sending(document), view]);
    fitting.value = { document, advice };
  } catch (error) {
    if (!(error instanceof Stopped)) fitting.value = undefined;
  }
}

export function startInspecting(): void {
  inspector.start();

  // The course hides the desk's ring, and should not fetch the planner's module for it.
  const settled = computed(() =>
    outcome.value?.search === "running" || lesson.value !== undefined ? undefined : routed.value,
  );
  effect(() => {
    const document = settled.value;
    const timer = document && setTimeout(findMoves, PAUSE_MS, document);
    return (): void => {
      clearTimeout(timer);
      movesClient.stop();
    };
  });
}
