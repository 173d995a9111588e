/** Asks a worker about what is selected, or about the bottleneck, a moment after each answer is painted. */

import { computed, effect, signal } from "@preact/signals";
import { textOf } from "../engine/text.ts";
import type {
  Answer,
  DemandFacts,
  MovePlans,
  NodeFacts,
  Proof,
  RingDocument,
  Shape,
} from "../engine/types.ts";
import { Stopped, solverClient } from "../engine/worker-client.ts";
import { type Subject, subjectOf } from "../figure/subject.ts";
import { widen } from "../model/edges.ts";
import { plan, routing } from "./moving.ts";
import { outcome } from "./solving.ts";
import { selected } from "./view.ts";

/** One consistent state of the page, so that what is said of it stays true while the next is worked out. */
interface Question {
  document: RingDocument;
  shape: Shape;
  answer: Answer;
  shares: Float64Array;
  loads: number[];
  subject: Subject | undefined;
  /** Whether the subject is the bottleneck, for want of a selection. */
  unselected: boolean;
  /** The number of moves, while a plan is shown in place of the answer. */
  moves: number | undefined;
}

export interface Inspection extends Question {
  carried?: number[];
  demand?: DemandFacts;
  node?: NodeFacts;
  cause?: Proof | undefined;
}

/** While the answers change, as in a drag, the inspector follows this often. */
const REST_MS = 150;
/** The search for the fewest moves waits for a pause this long, and has this many seconds. */
const PAUSE_MS = 300;
const MOVE_SECONDS = 2;

const client = solverClient();
const movesClient = solverClient();
const latest = signal<Inspection | undefined>(undefined);
const fitting = signal<{ document: RingDocument; moves: MovePlans } | undefined>(undefined);
let asking = false;

const question = computed((): Question | undefined => {
  const { shape, answer, problem, valid } = outcome.value ?? {};
  if (!shape || !answer || !problem || !valid || !routing.value) return undefined;
  const { shares, loads, bottleneck } = routing.value;
  const counts = { edge: shape.edges.length, demand: shares.length, node: shape.nodes.length };
  const chosen =
    selected.value && selected.value.index < counts[selected.value.kind]
      ? selected.value
      : undefined;
  const subject = chosen ?? subjectOf("edge", bottleneck ?? mostWidened(answer));
  return {
    document: problem.document,
    shape,
    answer,
    shares,
    loads,
    subject,
    unselected: !chosen,
    moves: plan.value?.moves.length,
  };
});

const answerable = computed(() => question.value !== undefined);
export const inspection = computed(() => (answerable.value ? latest.value : undefined));

/** The inspection, if it is of the very routing that the ring shows. */
export const currentInspection = computed(() => {
  const found = latest.value;
  const asked = question.value;
  const same = found?.shares === asked?.shares && found?.unselected === asked?.unselected;
  return same &&
    found?.subject?.kind === asked?.subject?.kind &&
    found?.subject?.index === asked?.subject?.index
    ? found
    : undefined;
});

const routed = computed(() =>
  outcome.value?.valid && outcome.value.answer?.routing
    ? outcome.value.problem.document
    : undefined,
);

/** The fewest moves that make today's routes fit. */
export const movesToFit = computed(() =>
  fitting.value?.document === routed.value ? fitting.value : undefined,
);

function mostWidened({ design }: Answer): number | undefined {
  const lines = design?.bill.lines ?? [];
  const most = Math.max(...lines.map(({ added }) => added));
  return lines.find(({ added }) => added === most)?.edge;
}

async function inspect(asked: Question): Promise<Inspection> {
  const { document, answer, shares, subject } = asked;
  const text = textOf(answer.design ? widen(document, answer.design.widening) : document);
  if (subject?.kind === "demand")
    return { ...asked, demand: await client.call("inspectDemand", [text, shares, subject.index]) };
  if (subject?.kind === "node")
    return { ...asked, node: await client.call("inspectNode", [text, shares, subject.index]) };
  const [carried, cause] = await Promise.all([
    subject ? client.call("inspectEdge", [text, shares, subject.index]) : [],
    asked.unselected && answer.routing
      ? client.call("explainBound", [text, Float64Array.from(answer.prices)])
      : undefined,
  ]);
  return { ...asked, carried, cause };
}

/** Questions that come during an answer, or the rest after it, are answered as one. */
async function catchUp(): Promise<void> {
  if (asking) return;
  asking = true;
  // Not in the task of the edit, which has a frame to make.
  await new Promise((resolve) => setTimeout(resolve));
  for (
    let asked = question.peek(), seen: Question | undefined;
    asked && asked !== seen;
    asked = question.peek()
  ) {
    seen = asked;
    // Without its facts the inspector still gives the subject's own figures.
    latest.value = await inspect(asked).catch(() => seen);
    await new Promise((resolve) => setTimeout(resolve, REST_MS));
  }
  asking = false;
}

async function findMoves(document: RingDocument): Promise<void> {
  try {
    fitting.value = {
      document,
      moves: await movesClient.call("movesToFit", [textOf(document), { time_limit: MOVE_SECONDS }]),
    };
  } catch (error) {
    if (!(error instanceof Stopped)) fitting.value = undefined;
  }
}

export function startInspecting(): void {
  effect(() => void (question.value && catchUp()));
  const settled = computed(() => (outcome.value?.search === "running" ? undefined : routed.value));
  effect(() => {
    const document = settled.value;
    const timer = document && setTimeout(findMoves, PAUSE_MS, document);
    return (): void => {
      clearTimeout(timer);
      movesClient.stop();
    };
  });
}
