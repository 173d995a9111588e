/** The page's state at any step before the result. Its code is loaded when a step is first shown. */

import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { playhead } from "../state/view.ts";
import { lazy } from "../ui/lazy.tsx";

/** Whether the player is at a step before the result. */
export const stepping = computed(() => playhead.step.value < playhead.last.value);

export const StepPart = lazy<{ name: keyof typeof import("./steps/index.ts") }>(async () => {
  const parts = await import("./steps/index.ts");
  return ({ name }): VNode => {
    const Part = parts[name];
    return <Part />;
  };
});
