/** Whether this tab is projecting: large type, no header, and two keys that give the lecture. */

import { signal } from "@preact/signals";
import { embedded } from "../../state/view.ts";

/** The tab keeps it through a reload. In the address it would pass to every student who got the link. */
const KEY = "ringroute/1/projector";

function wasProjecting(): boolean {
  try {
    return sessionStorage.getItem(KEY) !== null;
  } catch {
    return false;
  }
}

export const projecting = signal(!embedded && wasProjecting());

export function setProjecting(on: boolean): void {
  projecting.value = on;
  try {
    if (on) sessionStorage.setItem(KEY, "yes");
    else sessionStorage.removeItem(KEY);
  } catch {
    // Without storage the mode lasts until the page is loaded again.
  }
}
