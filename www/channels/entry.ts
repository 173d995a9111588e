/** All that the first download holds of the Channels mode: when to fetch the rest. */

import { effect } from "@preact/signals";
import { work } from "../state/session.ts";
import { lazy } from "../ui/lazy.tsx";

export const Channels = lazy(async () => (await import("./Desk.tsx")).Desk);

/** In any mode, an edit of a WDM ring must keep its translators and what is lit true. */
export function startChannels(): void {
  effect(() => {
    const document = work.value?.document;
    if (document?.wdm || document?.demands.some((demand) => demand.channels))
      // Without it an edit may leave a fault, which the plan then names.
      import("./upkeep.ts").then(({ startUpkeep }) => startUpkeep()).catch(() => undefined);
  });
}
