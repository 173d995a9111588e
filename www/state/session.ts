/** The open ring and its history. Every edit comes through here. */

import { batch, computed, signal } from "@preact/signals";
import type { Keep, RingDocument, Settings, Show } from "../engine/types.ts";
import { back, begin, forth, type History, record } from "../model/history.ts";
import { extended } from "../model/lineage.ts";
import { type Problem, settle, titleOf, type Work } from "../model/work.ts";
import type { Gesture } from "../ui/fields.tsx";
import { dismiss, tell } from "./notices.ts";

/** One opening of a ring. */
export interface Visit {
  /** The work as it was opened. */
  opened: Work;
  /** The example or link that it came from. Opening that again, unedited, adds no second copy to the recent rings. */
  origin?: string | undefined;
  /** Where it is stored, and the revision that this tab last saw there. */
  stored?: { id: string; revision: string } | undefined;
  /** A ring that nobody asked for is not stored until it is edited. */
  passing?: boolean | undefined;
  step?: number | undefined;
  /** The routing that it was last shown with, here or to the sender of its link. */
  routing?: string | undefined;
  keep?: Keep | undefined;
  /** The state that it opens on. */
  show?: Show | undefined;
}

export interface Session {
  visit: Visit;
  history: History<Work>;
}

/** The history holds about this many demands in all, and never fewer than `LEAST_DEPTH` states. */
const HISTORY_DEMANDS = 20e6;
const LEAST_DEPTH = 10;

export const session = signal<Session | undefined>(undefined);
export const visit = computed(() => session.value?.visit);
export const work = computed(() => session.value?.history.present);
export const canUndo = computed(() => Boolean(session.value?.history.past.length));
export const canRedo = computed(() => Boolean(session.value?.history.future.length));

/** The work with a figure that is still being typed. Only the answer sees it. */
const draft = signal<{ over: Work; work: Work } | undefined>(undefined);
const drafted = computed(() => (draft.value?.over === work.value ? draft.value?.work : undefined));

const document = computed(() => (drafted.value ?? work.value)?.document);
const settings = computed(() => work.value?.settings);
const tentative = computed(() => drafted.value !== undefined);
export const title = computed(() => document.value && titleOf(document.value));
export const designing = computed(() => work.value?.design ?? false);

export const channelling = computed(() => work.value?.channels ?? false);
/** The channel plan that each document has shown, here or to the sender of its link. */
export const channelPlans = new WeakMap<RingDocument, string | undefined>();

export const problem = computed((): Problem | undefined => {
  if (!visit.value || !document.value || !settings.value) return undefined;
  return {
    document: document.value,
    settings: settle(settings.value, document.value, designing.value),
    design: designing.value,
    tentative: tentative.value,
  };
});

const openings = signal(0);
/** Whether a file or a link is being read, which may replace the open ring at any moment. */
export const opening = computed(() => openings.value > 0);

export async function whileOpening(read: () => Promise<void>): Promise<void> {
  openings.value++;
  try {
    await read();
  } finally {
    openings.value--;
  }
}

export function resume(next: Session | undefined): void {
  batch(() => {
    session.value = next;
    draft.value = undefined;
    dismiss("edit");
    dismiss("channels");
  });
}

export function open(next: Visit): void {
  resume({ visit: next, history: begin(next.opened) });
  dismiss("opening");
}

function travel(move: (history: History<Work>) => History<Work>): void {
  const present = session.peek();
  if (present) resume({ ...present, history: move(present.history) });
}

type Mode = Pick<Work, "design" | "channels">;

/** The mode is a way of looking, so the history neither records nor changes it. */
function inMode(history: History<Work>, { design, channels }: Mode): History<Work> {
  const { present } = history;
  return present.design === design && present.channels === channels
    ? history
    : { ...history, present: { ...present, design, channels } };
}

export function undo(): void {
  travel((history) => inMode(back(history), history.present));
}

export function redo(): void {
  travel((history) => inMode(forth(history), history.present));
}

/** Keeps track of the baseline's nodes and demands, unless the change has seen to that itself. */
function followed(before: Work, after: Work): Work {
  const { lineage } = after;
  if (!lineage || lineage !== before.lineage || after.document === before.document) return after;
  return { ...after, lineage: extended(lineage, before.document, after.document) };
}

/** An edited document with what else the edit has to change, and what that has cost. */
export interface Mended {
  document: RingDocument;
  said: string[];
}

let mend = (_before: RingDocument, document: RingDocument): Mended => ({ document, said: [] });

/** For the channels, whose code comes with the first ring that has any. */
export function mendEditsWith(mender: typeof mend): void {
  mend = mender;
}

export function change(update: (work: Work) => Work, gesture?: Gesture): void {
  let said: string[] = [];
  travel((history) => {
    const depth = Math.max(
      LEAST_DEPTH,
      Math.floor(HISTORY_DEMANDS / (history.present.document.demands.length + 1)),
    );
    let next = update(history.present);
    if (next.document !== history.present.document) {
      const mended = mend(history.present.document, next.document);
      next = { ...next, document: mended.document };
      said = mended.said;
    }
    return record(history, followed(history.present, next), depth, gesture);
  });
  if (said.length > 0) tell("channels", said.join(" "));
}

export function edit(update: (document: RingDocument) => RingDocument, gesture?: Gesture): void {
  change((old) => ({ ...old, document: update(old.document) }), gesture);
}

export function choose(chosen: Settings, gesture?: Gesture): void {
  change((old) => ({ ...old, settings: { ...old.settings, ...chosen } }), gesture);
}

export function setDesigning(design: boolean): void {
  if (design !== designing.peek() || channelling.peek())
    travel((history) => inMode(history, { design }));
}

export function showChannels(): void {
  travel((history) => inMode(history, { design: false, channels: true }));
}

/** Shows the answer to an edit without making it. Without an edit, it ends that. */
export function previewEdit(update?: (document: RingDocument) => RingDocument): void {
  const over = work.peek();
  draft.value = over && update && { over, work: { ...over, document: update(over.document) } };
}

/** Makes the edit that is previewed, unless the work has changed under it. */
export function keepPreview(): void {
  const kept = drafted.peek();
  if (kept) change(() => kept);
}
