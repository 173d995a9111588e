/** The types that Rust generates. */

export type {
  Advice,
  Changes,
  ChannelBar,
  ChannelChart,
  ChannelSurvey,
  ChannelsReport,
  ChosenBlocks,
  DemandFacts,
  FailureRow,
  FailureSurvey,
  MethodRow,
  MovePlans,
  NodeFacts,
  RoomAdvice,
  Sweep,
  TrafficName,
} from "../generated/planner/ringroute.js";
export type * from "../generated/solver/ringroute.js";
export type { Document as RingDocument } from "../generated/solver/ringroute.js";
