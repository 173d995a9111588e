/** This tab's entry in the browser's history: its address, and the stored ring that a reload brings back. */

/** Safari throws after 100 changes in 10 seconds. A refusal costs only the tie, which the next save makes again. */
export function setEntry(ring: string | undefined, address: string, push = false): void {
  const same =
    history.state?.ring === ring && new URL(address, location.href).href === location.href;
  try {
    if (push) history.pushState({ ring }, "", address);
    else if (!same) history.replaceState({ ring }, "", address);
  } catch {
    // The ring itself is saved, and is the newest of the recent ones.
  }
}

/** The page's address without a fragment. */
export function plainAddress(): string {
  return location.pathname + location.search;
}
