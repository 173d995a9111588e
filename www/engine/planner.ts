/** The module for the questions that come after the first answer. It is fetched when one is asked. */

import type * as calls from "../generated/planner/ringroute.js";
import address from "../generated/planner/ringroute_bg.wasm?url";
import { compiler } from "./module.ts";
import { WorkerClient } from "./worker-client.ts";

export type PlannerClient = WorkerClient<typeof calls>;

export const plannerModule = compiler(address);

export function plannerClient(): PlannerClient {
  const spawn = (): Worker =>
    new Worker(new URL("./planner-worker.ts", import.meta.url), { type: "module" });
  return new WorkerClient(spawn, plannerModule);
}
