/**
 * Work that the page was left with before it reached the database. A write to IndexedDB need not outlive its
 * page, but one to local storage is done when it returns. The next visit moves it across.
 */

import { type Save, saveRing } from "./storage.ts";

const PREFIX = "ringroute unsaved ";

/** Says whether there was room for it. */
export function setAside(save: Save): boolean {
  try {
    localStorage.setItem(PREFIX + save.writer, JSON.stringify(save));
    return true;
  } catch {
    return false;
  }
}

/** For when the page was not left after all, and its work has reached the database. */
export function dropAside(writer: string): void {
  try {
    localStorage.removeItem(PREFIX + writer);
  } catch {
    // Without local storage nothing was set aside.
  }
}

/** What cannot be stored now stays aside for the next time. */
export async function recoverUnsaved(): Promise<void> {
  try {
    for (const key of Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) {
      const text = localStorage.getItem(key);
      if (text) await saveRing(JSON.parse(text) as Save);
      if (localStorage.getItem(key) === text) localStorage.removeItem(key);
    }
  } catch {
    // Whoever lists the rings next says that the storage is not available.
  }
}
