// The entry for bundlers, which copy the module beside the script that fetches it.

import init from "../generated/ringroute.js";

await init();

export * from "./api.js";
