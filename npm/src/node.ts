// The entry for Node, which reads the module from disk.

import { readFileSync } from "node:fs";
import { initSync } from "../generated/ringroute.js";

initSync({ module: readFileSync(new URL("../generated/ringroute_bg.wasm", import.meta.url)) });

export * from "./api.js";
