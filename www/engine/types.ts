/** The types that Rust generates. */

export type * from "../generated/solver/ringroute.js";
export type { Document as RingDocument } from "../generated/solver/ringroute.js";
