/** How the open ring is being looked at. None of it is part of the work. */

import { batch, computed, effect, type Signal, signal, untracked } from "@preact/signals";
import { momentAt } from "../figure/moment.ts";
import { END, Playhead } from "../figure/playhead.ts";
import type { Drawn } from "../figure/ring/notable.ts";
import type { Subject } from "../figure/subject.ts";
import { designing, problem, type Visit, visit } from "./session.ts";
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
  const old = target.peek();
  if (old?.kind !== subject?.kind || old?.index !== subject?.index) target.value = subject;
}

export function point(subject: Subject | undefined): void {
  aim(pointed, subject);
}

export function select(subject: Subject | undefined): void {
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
    if (designing.value) tab.value = "Upgrade";
    else if (tab.peek() === "Upgrade") tab.value = "Links";
  });
  effect(() => {
    if (atEnd.value) return;
    showPrices.value = false;
    if (playhead.step.value > 0) select(undefined);
  });
}
