import { answerRequests } from "../engine/protocol.ts";
import * as calls from "../generated/coach/ringroute.js";

answerRequests(calls.default, calls);
