import * as calls from "../generated/planner/ringroute.js";
import { answerRequests } from "./protocol.ts";

answerRequests(calls.default, calls);
