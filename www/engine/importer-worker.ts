import * as calls from "../generated/importer/ringroute.js";
import { answerRequests } from "./protocol.ts";

answerRequests(calls.default, calls);
