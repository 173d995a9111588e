/** This tab's entry in the browser's history: its address, and what a reload brings back. */

import type { Show } from "../engine/types.ts";

export interface Entry {
  /** The stored ring. */
  ring?: string | undefined;
  /** Marks the saves of this tab's visit, which finds them even before it is told where they went. */
  writer?: string | undefined;
  show?: Show | undefined;
  /** The routes of a search that was stopped. */
  stopped?: string | undefined;
}

export function entry(): Entry {
  return history.state ?? {};
}

/** Safari throws after 100 changes in 10 seconds. A refusal costs only the tie, which the next save makes again. */
function write(state: Entry, address: string, push: boolean): void {
  const isSame =
    JSON.stringify(history.state) === JSON.stringify(state) &&
    new URL(address, location.href).href === location.href;
  try {
    if (push) history.pushState(state, "", address);
    else if (!isSame) history.replaceState(state, "", address);
  } catch {
    // The ring itself is saved, and is the newest of the recent ones.
  }
}

/** Ties the entry, or a new one, to another ring. */
export function setEntry(ring: string | undefined, address: string, push = false): void {
  write({ ring }, address, push);
}

export function amendEntry(change: Entry, address: string = location.href): void {
  write({ ...entry(), ...change }, address, false);
}

/** The page's address without a fragment. */
export function plainAddress(): string {
  return location.pathname + location.search;
}
