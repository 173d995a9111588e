/** The module with the readers and writers of files. It is large, so it is fetched when first needed. */

import type * as calls from "../generated/importer/ringroute.js";
import address from "../generated/importer/ringroute_bg.wasm?url";
import { compiler } from "./module.ts";
import { WorkerClient } from "./worker-client.ts";

export type {
  Added,
  Cells,
  Choices,
  ColumnChoice,
  Faulty,
  ImportError,
  Imported,
  ImportOption,
  ImportOptions,
  RingExport,
  Role,
  StateExport,
} from "../generated/importer/ringroute.js";

const importerModule = compiler(address);

function start(): WorkerClient<typeof calls> {
  return new WorkerClient(
    () => new Worker(new URL("./importer-worker.ts", import.meta.url), { type: "module" }),
    importerModule,
  );
}

export const importer = start();
export const exporter = start();
