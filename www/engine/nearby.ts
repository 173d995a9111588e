/** An instance that solves on the page's thread. It is not the one that draws, which a crash would leave unusable. */

import init, { firstAnswer } from "../generated/solver/ringroute.js?copy";
import { solverModule } from "./module.ts";
import { isFault } from "./protocol.ts";
import type { FirstAnswer } from "./types.ts";

let usable = false;

export async function startNearby(): Promise<void> {
  await init({ module_or_path: await solverModule() });
  usable = true;
}

/** Gives nothing for bad input, and nothing ever again after a crash. */
export function answerNearby(...args: Parameters<typeof firstAnswer>): FirstAnswer | undefined {
  try {
    return usable ? firstAnswer(...args) : undefined;
  } catch (error) {
    usable = isFault(error);
    return undefined;
  }
}
