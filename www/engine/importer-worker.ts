import start, { readFile, writeFile } from "../generated/importer/ringroute.js";
import { answerRequests } from "./protocol.ts";

answerRequests(start, { readFile, writeFile });
