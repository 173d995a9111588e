/** The readers and writers of files. Their module is large, so it is fetched when it is first needed. */

import type * as calls from "../generated/importer/ringroute.js";
import address from "../generated/importer/ringroute_bg.wasm?url";
import { Lane } from "./lane.ts";
import { compiler } from "./module.ts";

export type {
  Choices,
  ExportKind,
  ImportError,
  Imported,
  ImportOption,
  ImportOptions,
} from "../generated/importer/ringroute.js";

const module = compiler(address);

function fileLane(): Lane<Pick<typeof calls, "readFile" | "writeFile">> {
  return new Lane(() => new Worker(new URL("./importer-worker.ts", import.meta.url), { type: "module" }), module);
}

export const importer = fileLane();
export const exporter = fileLane();
