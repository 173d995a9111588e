/** The types that Rust generates. */

export type {
  Advice,
  Changes,
  ChosenBlocks,
  FailureRow,
  FailureSurvey,
  MethodRow,
  MovePlans,
  RoomAdvice,
  TrafficName,
} from "../generated/planner/ringroute.js";
export type * from "../generated/solver/ringroute.js";
export type { Document as RingDocument } from "../generated/solver/ringroute.js";
