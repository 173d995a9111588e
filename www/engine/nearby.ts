/** An instance that solves on the page's thread. It is not the one that draws, which a crash would leave unusable. */

import init, { firstAnswer } from "../generated/solver/ringroute.js?copy";
import { solverModule } from "./module.ts";
import { isFault } from "./protocol.ts";
import { Held } from "./text.ts";
import type { FirstAnswer, RingDocument, View } from "./types.ts";

const held = new Held();
let usable = false;

export async function startNearby(): Promise<void> {
  await init({ module_or_path: await solverModule() });
  usable = true;
}

/** Gives nothing for bad input, and nothing ever again after a crash. */
export function answerNearby(document: RingDocument, view: View): FirstAnswer | undefined {
  try {
    return usable ? firstAnswer(held.revise(document), view) : undefined;
  } catch (error) {
    held.forget();
    usable = isFault(error);
    return undefined;
  }
}
