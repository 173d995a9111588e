/**
 * A student's work within a part. It outlasts a look at another part or at the handout, and a reload. A link that
 * is opened anew starts afresh.
 */

import { createContext } from "preact";
import { type Dispatch, type StateUpdater, useContext, useState } from "preact/hooks";
import { embedded } from "../state/view.ts";

const KEY = "ringroute/1/work";

function restored(): [string, unknown][] {
  if (embedded) return [];
  const [load] = performance.getEntriesByType("navigation");
  if (!(load instanceof PerformanceNavigationTiming) || load.type === "navigate") return [];
  try {
    return Object.entries(JSON.parse(sessionStorage.getItem(KEY) ?? "{}"));
  } catch {
    return [];
  }
}

const work = new Map(restored());

addEventListener("pagehide", () => {
  if (embedded) return;
  try {
    sessionStorage.setItem(KEY, JSON.stringify(Object.fromEntries(work)));
  } catch {
    // Without storage the work lasts until the page is loaded again.
  }
});

/** Names whose work it is: a part on one ring, or that part's task. */
export const Owner = createContext("");

/** As `useState`, for a value that JSON can hold. */
export function useKept<T>(name: string, first: () => T): [T, Dispatch<StateUpdater<T>>] {
  const key = `${useContext(Owner)}/${name}`;
  const [value, setValue] = useState(() => (work.has(key) ? (work.get(key) as T) : first()));
  work.set(key, value);
  return [value, setValue];
}

/** Drops all that is kept under a name. */
function forget(owner: string): void {
  for (const key of work.keys()) {
    if (key.startsWith(`${owner}/`)) work.delete(key);
  }
}

/** A key for one attempt at a task, by default the one around it, and the way to start another from nothing. */
export function useAttempt(named?: string): [attempt: number, restart: () => void] {
  const around = useContext(Owner);
  const [attempt, setAttempt] = useState(0);
  const restart = (): void => {
    forget(named ?? around);
    setAttempt(attempt + 1);
  };
  return [attempt, restart];
}
