/** Which parts of which lessons are done, kept in the browser. */

import { signal } from "@preact/signals";
import { tell } from "../state/notices.ts";

const KEY = "ringroute/1/course";

/** `lesson/part` for each part that is done, and `lesson` once they all are. */
function stored(): string[] {
  try {
    const done: unknown = JSON.parse(localStorage.getItem(KEY) ?? "{}").done;
    return Array.isArray(done) ? done.filter((entry) => typeof entry === "string") : [];
  } catch {
    return [];
  }
}

const done = signal(new Set(stored()));

export function isDone(lesson: string, part?: string): boolean {
  return done.value.has(part ? `${lesson}/${part}` : lesson);
}

export function isBegun(lesson: string): boolean {
  return [...done.value].some((entry) => entry.startsWith(`${lesson}/`));
}

/** Reads the store again first, since another tab may have added to it. */
export function markDone(lesson: string, part: string, parts: string[]): void {
  const all = new Set([...stored(), ...done.peek(), `${lesson}/${part}`]);
  if (parts.every((each) => all.has(`${lesson}/${each}`))) all.add(lesson);
  done.value = all;
  try {
    localStorage.setItem(KEY, JSON.stringify({ done: [...all] }));
  } catch {
    tell(
      "storage",
      "The browser's storage is not available, so your progress lasts only until this tab closes.",
    );
  }
}
