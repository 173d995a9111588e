/** The coach. It lives in the module that loads on demand: in a worker to solve, and here to check each move. */

import { fullLane, fullModule } from "../engine/importer.ts";
import init from "../generated/importer/ringroute.js";

export type {
  Bill,
  CurveChart,
  Exercise,
  HeldTotal,
  Landing,
  Moves,
  PairMove,
  Reading,
  Walk,
} from "../generated/importer/ringroute.js";
export { Coach, drawCurve, tightPoints } from "../generated/importer/ringroute.js";

export const tutor = fullLane();

let started: Promise<unknown> | undefined;

/** Must finish before anything else that this file exports is called, but for `tutor`. */
export async function startCoach(): Promise<void> {
  const module = await fullModule();
  started ??= init({ module_or_path: module });
  await started;
}
