/** Saves the work as it changes, and ties the tab to it so that a reload brings it back. */

import { effect, signal } from "@preact/signals";
import type { Work } from "../model/work.ts";
import { dismiss, tell } from "./notices.ts";
import { session, type Visit } from "./session.ts";
import { saveRing } from "./storage.ts";

/** Saving a ring of this many demands takes long enough to wait for a pause in the edits. */
const LARGE = 200;
const PAUSE_MS = 300;

const waiting = new Map<Visit, Work>();
const saved = new WeakMap<Visit, Work>();
let timer: ReturnType<typeof setTimeout> | undefined;

export const saving = signal(false);
let writing = Promise.resolve();

function warn(error: unknown): void {
  const full = error instanceof DOMException && error.name === "QuotaExceededError";
  const cause = full ? "The browser's storage is full" : "The browser's storage is not available";
  tell("storage", `${cause}, so your work is not being saved. Use Export or a link to keep it.`);
}

/** An edited ring is no longer the one that the address names. */
function tieTab(visit: Visit, work: Work): void {
  if (session.peek()?.visit !== visit || location.hash.startsWith("#learn")) return;
  const edited = work !== visit.opened;
  history.replaceState({ ring: visit.stored?.id }, "", edited ? location.pathname + location.search : location.href);
}

async function write(): Promise<void> {
  for (const [visit, work] of waiting) {
    waiting.delete(visit);
    try {
      visit.stored = await saveRing(visit, work);
      saved.set(visit, work);
      dismiss("storage");
    } catch (error) {
      warn(error);
    }
    if (!waiting.has(visit)) tieTab(visit, work);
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
    const [{ visit }, work] = [session.value, session.value.history.present];
    const known = saved.get(visit) ?? (visit.stored || visit.passing ? visit.opened : undefined);
    if (work === known && !saving.peek()) return;
    waiting.set(visit, work);
    saving.value = true;
    clearTimeout(timer);
    if (work.document.demands.length > LARGE) timer = setTimeout(allSaved, PAUSE_MS);
    else void allSaved();
  });
  document.addEventListener("visibilitychange", allSaved);
  addEventListener("beforeunload", allSaved);
}
