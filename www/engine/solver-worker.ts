import * as calls from "../generated/solver/ringroute.js";
import { answerRequests } from "./protocol.ts";

answerRequests(calls.default, calls);
