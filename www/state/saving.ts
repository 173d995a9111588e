/** Saves the work as it changes, and ties the tab to it so that a reload brings it back. */

import { effect, signal } from "@preact/signals";
import type { Work } from "../model/work.ts";
import { dismiss, tell } from "./notices.ts";
import { session, type Visit } from "./session.ts";
import { lastAnswer, preferenceFor } from "./steady.ts";
import { askToPersist, type Kept, saveOf, saveRing, writerOf } from "./storage.ts";
import { amendEntry, plainAddress } from "./tab.ts";
import { dropAside, recoverUnsaved, setAside } from "./unsaved.ts";

/** Saving a ring of this many demands takes long enough to wait for a pause in the edits. */
const LARGE = 200;
const PAUSE_MS = 300;

/** What is not in the database yet, also while it is being written. */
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
  const address = work === visit.opened ? location.href : plainAddress();
  amendEntry({ ring: visit.stored?.id, writer: writerOf(visit) }, address);
}

async function store(visit: Visit, kept: Kept): Promise<void> {
  const { stored, isCopy } = await saveRing(saveOf(visit, kept));
  visit.stored = stored;
  saved.set(visit, kept);
  dismiss("storage");
  if (kept.work !== visit.opened) askToPersist();
  if (isCopy)
    tell(
      "opening",
      "Another tab has changed this ring, so this tab goes on with a copy. Both are under the ring's name, among the recent rings.",
    );
}

/** Never fails, so that nothing stops the saves that come after it. */
async function write(): Promise<void> {
  for (const [visit, kept] of [...waiting]) {
    await store(visit, kept).catch(warn);
    if (waiting.get(visit) !== kept) continue;
    waiting.delete(visit);
    dropAside(writerOf(visit));
    tieTab(visit, kept.work);
  }
  saving.value = waiting.size > 0;
}

/** The page may be gone in a moment. Says whether all edits are safe. */
function beforeLeaving(): boolean {
  const edited = [...waiting].filter(
    ([visit, { work }]) => work !== (saved.get(visit)?.work ?? visit.opened),
  );
  const isSafe = edited.map(([visit, kept]) => setAside(saveOf(visit, kept))).every(Boolean);
  void allSaved();
  return isSafe;
}

/** Writes what is waiting, after the writes under way. */
export function allSaved(): Promise<void> {
  writing = writing.then(write);
  return writing;
}

export function startSaving(): void {
  writing = recoverUnsaved();
  effect(() => {
    if (!session.value) return;
    const { visit } = session.value;
    const work = session.value.history.present;
    const busiest =
      lastAnswer.value?.document === work.document ? lastAnswer.value.busiest : undefined;
    const { routing } = preferenceFor(visit, work.document, work.design);
    const kept = { work, busiest, routing };
    const last = saved.get(visit);
    // Only looking at a stored ring must not write it, or another tab's next edit would become a copy.
    const unchanged = last
      ? work === last.work &&
        kept.routing === last.routing &&
        (busiest ?? last.busiest) === last.busiest
      : work === visit.opened && (visit.stored || visit.passing);
    if (unchanged && !waiting.has(visit)) return;
    waiting.set(visit, kept);
    saving.value = true;
    tieTab(visit, work);
    clearTimeout(timer);
    if (work.document.demands.length > LARGE) timer = setTimeout(allSaved, PAUSE_MS);
    else void allSaved();
  });

  document.addEventListener("visibilitychange", beforeLeaving);
  addEventListener("pagehide", beforeLeaving);
  // Work that is too large to set aside gets its time while the browser asks whether to leave.
  addEventListener("beforeunload", (event) => beforeLeaving() || event.preventDefault());
}
