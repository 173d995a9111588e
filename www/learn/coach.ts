/** The coach's own module: in a worker to draw exercises, and here to check each move. */

import { compiler } from "../engine/module.ts";
import { solverClient, WorkerClient } from "../engine/worker-client.ts";
import type * as calls from "../generated/coach/ringroute.js";
import init from "../generated/coach/ringroute.js";
import address from "../generated/coach/ringroute_bg.wasm?url";

export type {
  CurveChart,
  Diameter,
  Exercise,
  HeldTotal,
  Landing,
  Moves,
  PairMove,
  Payment,
  Puzzle,
  Reading,
  Walk,
} from "../generated/coach/ringroute.js";
export { Coach, drawCurve, tightPoints } from "../generated/coach/ringroute.js";

const coachModule = compiler(address);

export const tutor = new WorkerClient<typeof calls>(
  () => new Worker(new URL("./coach-worker.ts", import.meta.url), { type: "module" }),
  coachModule,
);

/** Works the course's rings, apart from the editor's own search. */
export const solver = solverClient();

let started: Promise<unknown> | undefined;

/** Must finish before anything else that this file exports is called, but for the two workers. */
export async function startCoach(): Promise<void> {
  const module = await coachModule();
  started ??= init({ module_or_path: module });
  await started;
}
