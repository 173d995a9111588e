/** An instance that solves on the page's thread. It is not the one that draws, which a crash would leave unusable. */

import init, { glance } from "../generated/solver/ringroute.js?copy";
import { solverModule } from "./module.ts";
import { isFault } from "./protocol.ts";
import type { Glance } from "./types.ts";

let usable = false;

export async function startNearby(): Promise<void> {
  await init({ module_or_path: await solverModule() });
  usable = true;
}

/** Gives nothing for bad input, and nothing ever again after a crash. */
export function glanceNearby(...args: Parameters<typeof glance>): Glance | undefined {
  try {
    return usable ? glance(...args) : undefined;
  } catch (error) {
    usable = isFault(error);
    return undefined;
  }
}
