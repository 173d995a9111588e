/** How the open ring is being looked at. None of it is part of the work. */

import { batch, computed, effect, type Signal, signal, untracked } from "@preact/signals";
import type { RingDocument } from "../engine/types.ts";
import { momentAt } from "../figure/moment.ts";
import { END, Playhead } from "../figure/playhead.ts";
import type { Drawn } from "../figure/ring/notable.ts";
import { isSame, type Subject, subjectOf } from "../figure/subject.ts";
import { listEdges } from "../model/edges.ts";
import { followDemand, nodeOrigins } from "../model/lineage.ts";
import { nodeNames } from "../model/nodes.ts";
import { designing, problem, type Visit, visit, work } from "./session.ts";
import { outcome } from "./solving.ts";

export const embedded = new URLSearchParams(location.search).has("embed");

export const shape = computed(() => outcome.value?.shape);
export const answer = computed(() => outcome.value?.answer);
export const playhead = new Playhead(computed(() => (answer.value?.trace.scenes.length ?? 1) - 1));
export const moment = computed(() => answer.value && momentAt(answer.value, playhead.cursor.value));

const pointed = signal<Subject | undefined>(undefined);
export const selected = signal<Subject | undefined>(undefined);
/** What every view lights: the thing under the pointer or the keyboard's focus, else the selected one. */
export const focus = computed(() => pointed.value ?? selected.value);
export const showPrices = signal(false);

export type Tab = "Demands" | "Links" | "Nodes" | "Moves" | "What if" | "Upgrade" | "Method";
export const tab = signal<Tab>("Demands");
export const showMatrix = signal(false);
/** The words in Find. */
export const query = signal("");
/** Which demands a crowded ring draws. */
export const drawn = signal<Drawn>("largest");

function aim(target: Signal<Subject | undefined>, subject: Subject | undefined): void {
  if (!isSame(target.peek(), subject)) target.value = subject;
}

export function point(subject: Subject | undefined): void {
  aim(pointed, subject);
}

/** The document that the selection's number refers to. */
let selectedIn: RingDocument | undefined;

/** The same node, edge or demand after an edit or an undo, unless it is gone. */
function followed(
  { kind, index }: Subject,
  before: RingDocument,
  after: RingDocument,
): number | undefined {
  if (kind === "demand") return followDemand(before.demands, after.demands, index);
  if (before.nodes === after.nodes && before.circuits === after.circuits) return index;

  const origins = nodeOrigins(before, after);
  const placeNow = (node: number): number => origins.indexOf(node);
  const nameNow = (name = ""): string | undefined =>
    nodeNames(after)[placeNow(nodeNames(before).indexOf(name))];
  const edge = listEdges(before)[index];
  const [from, to] = [nameNow(edge?.from), nameNow(edge?.to)];
  const place =
    kind === "node"
      ? placeNow(index)
      : listEdges(after).findIndex((it) => it.from === from && it.to === to);
  return place < 0 ? undefined : place;
}

function keepSelection(document: RingDocument): void {
  const subject = selected.peek();
  if (subject && selectedIn && selectedIn !== document)
    select(subjectOf(subject.kind, followed(subject, selectedIn, document)));
}

export function select(subject: Subject | undefined): void {
  selectedIn = work.peek()?.document;
  aim(selected, subject);
}

export function showTab(next: Tab): void {
  tab.value = next;
}

function lookAfresh(step: number): void {
  batch(() => {
    playhead.jump(step);
    point(undefined);
    select(undefined);
    showPrices.value = false;
    query.value = "";
  });
}

/** A new ring opens at its link's step, and an edit shows its consequence: the end. */
export function startViewing(): void {
  const document = computed(() => problem.value?.document);
  const method = computed(() => `${problem.value?.design} ${problem.value?.settings.method}`);
  const atEnd = computed(() => playhead.step.value === playhead.last.value);
  let seen: Visit | undefined;
  effect(() => {
    const [present] = [visit.value, document.value, method.value];
    untracked(() => (present === seen ? playhead.jump(END) : lookAfresh(present?.step ?? END)));
    seen = present;
  });
  effect(() => {
    if (work.value) keepSelection(work.value.document);
  });
  effect(() => {
    if (designing.value) tab.value = "Upgrade";
    else if (tab.peek() === "Upgrade") tab.value = "Links";
  });
  effect(() => {
    if (atEnd.value) return;
    showPrices.value = false;
    if (playhead.step.value > 0) select(undefined);
  });
}
