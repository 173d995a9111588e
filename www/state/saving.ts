/** Saves the work as it changes, and ties the tab to it so that a reload brings it back. */

import { effect, signal } from "@preact/signals";
import type { Work } from "../model/work.ts";
import { dismiss, tell } from "./notices.ts";
import { session, type Visit } from "./session.ts";
import { lastAnswer, routingOf } from "./steady.ts";
import { askToPersist, type Kept, saveRing } from "./storage.ts";
import { plainAddress, setEntry } from "./tab.ts";

/** Saving a ring of this many demands takes long enough to wait for a pause in the edits. */
const LARGE = 200;
const PAUSE_MS = 300;

const waiting = new Map<Visit, Kept>();
const saved = new WeakMap<Visit, Kept>();
let timer: ReturnType<typeof setTimeout> | undefined;

export const saving = signal(false);
let writing = Promise.resolve();

function warn(error: unknown): void {
  const full = error instanceof DOMException && error.name === "QuotaExceededError";
  const superseded = error instanceof DOMException && error.name === "VersionError";
  const state = full
    ? "is full"
    : superseded
      ? "belongs to a later release until you reload"
      : "is not available";
  const cause = `The browser's storage ${state}`;
  tell("storage", `${cause}, so your work is not being saved. Use Export or a link to keep it.`);
}

/** An edited ring is no longer the one that the address names. */
function tieTab(visit: Visit, work: Work): void {
  if (session.peek()?.visit !== visit || location.hash.startsWith("#learn")) return;
  setEntry(visit.stored?.id, work === visit.opened ? location.href : plainAddress());
}

/** Never fails, so that nothing stops the saves that come after it. */
async function write(): Promise<void> {
  for (const [visit, kept] of waiting) {
    waiting.delete(visit);
    try {
      visit.stored = await saveRing(visit, kept);
      saved.set(visit, kept);
      dismiss("storage");
      if (kept.work !== visit.opened) askToPersist();
    } catch (error) {
      warn(error);
    }
    if (!waiting.has(visit)) tieTab(visit, kept.work);
  }
  saving.value = false;
}

/** Writes what is waiting, after the writes under way. */
export function allSaved(): Promise<void> {
  writing = writing.then(write);
  return writing;
}

export function startSaving(): void {
  effect(() => {
    if (!session.value) return;
    const { visit } = session.value;
    const work = session.value.history.present;
    const busiest =
      lastAnswer.value?.document === work.document ? lastAnswer.value.busiest : undefined;
    const kept = { work, busiest, routing: routingOf(visit, work.document, work.design) };
    const last = saved.get(visit);
    // Only looking at a stored ring must not write it, or another tab's next edit would become a copy.
    const unchanged = last
      ? work === last.work &&
        kept.routing === last.routing &&
        (busiest ?? last.busiest) === last.busiest
      : work === visit.opened && (visit.stored || visit.passing);
    if (unchanged && !saving.peek()) return;
    waiting.set(visit, kept);
    saving.value = true;
    clearTimeout(timer);
    if (work.document.demands.length > LARGE) timer = setTimeout(allSaved, PAUSE_MS);
    else void allSaved();
  });
  document.addEventListener("visibilitychange", allSaved);
  addEventListener("beforeunload", allSaved);
}
