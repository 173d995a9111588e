/** The messages between a client and its worker, and the worker's side of them. */

import type { Fault } from "./types.ts";

export interface Request {
  id: number;
  module: WebAssembly.Module;
  name: string;
  args: unknown[];
}

export type Response = { id: number } & (
  | { kind: "progress" | "done"; value: unknown }
  | { kind: "fault"; fault: Fault }
  | { kind: "crash"; message: string }
);

type Start = (options: { module_or_path: WebAssembly.Module }) => Promise<unknown>;

export function isFault(error: unknown): error is Fault {
  return typeof error === "object" && error !== null && "kind" in error && "message" in error;
}

/** The typed arrays of a reply are its own copies, so they can be handed over and need no second one. */
function buffersIn(value: unknown): ArrayBufferLike[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  const isRecord = typeof value === "object" && value !== null && !Array.isArray(value);
  return isRecord ? Object.values(value).flatMap(buffersIn) : [];
}

/** Answers requests with the functions of `calls`. Each gets a callback for progress as its last argument. */
export function answerRequests(start: Start, calls: object): void {
  let started: Promise<unknown> | undefined;
  const reply = (response: Response): void =>
    self.postMessage(response, { transfer: buffersIn(response) });
  self.onmessage = async ({
    data: { id, module, name, args },
  }: MessageEvent<Request>): Promise<void> => {
    try {
      started ??= start({ module_or_path: module });
      await started;
      const progress = (value: unknown): void => reply({ id, kind: "progress", value });
      reply({ id, kind: "done", value: Reflect.get(calls, name)(...args, progress) });
    } catch (error) {
      reply(
        isFault(error)
          ? { id, kind: "fault", fault: error }
          : { id, kind: "crash", message: String(error) },
      );
    }
  };
}
