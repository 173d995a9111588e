/** The page's state at any step before the result. Its code is loaded when a step is first shown. */

import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { explain } from "../engine/lane.ts";
import { complain } from "../state/notices.ts";
import { playhead } from "../state/view.ts";

type Parts = typeof import("./steps/index.ts");

/** Whether the player is at a step before the result. */
export const stepping = computed(() => playhead.step.value < playhead.last.value);

const parts = signal<Parts | undefined>(undefined);

async function load(): Promise<void> {
  try {
    parts.value = await import("./steps/index.ts");
  } catch (error) {
    complain("opening", `The figures and words of the steps could not be loaded. ${explain(error)}`);
  }
}

export function StepPart({ name }: { name: keyof Parts }): VNode | null {
  const Part = parts.value?.[name];
  useEffect(() => void load(), []);
  return Part ? <Part /> : null;
}
