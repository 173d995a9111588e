/** A worker that starts when it is first called, can be stopped in mid-call, and starts afresh after a crash. */

import type * as solver from "../generated/solver/ringroute.js";
import { solverModule } from "./module.ts";
import { isFault, type Request, type Response } from "./protocol.ts";
import { Held } from "./text.ts";
import type { Revision, RingDocument } from "./types.ts";

type Arguments<F> = F extends (...args: infer A) => unknown ? A : never;
type Returned<F> = F extends (...args: never[]) => infer R ? R : never;

interface Pending {
  resolve(value: unknown): void;
  reject(error: unknown): void;
  progress?(value: unknown): void;
}

/** The call was stopped on purpose. */
export class Stopped extends Error {}
/** The worker died. The next call gets a new one. */
export class Crashed extends Error {}

export class WorkerClient<Calls> {
  #worker: Worker | undefined;
  #compiled: WebAssembly.Module | undefined;
  #pending = new Map<number, Pending>();
  #count = 0;
  readonly #held = new Held();
  readonly #spawn: () => Worker;
  readonly #module: () => Promise<WebAssembly.Module>;

  constructor(spawn: () => Worker, module: () => Promise<WebAssembly.Module>) {
    this.#spawn = spawn;
    this.#module = module;
  }

  /** Rejects with a `Fault`, `Stopped` or `Crashed`. */
  call<Name extends keyof Calls & string>(
    name: Name,
    args: Arguments<Calls[Name]>,
    progress?: (value: Returned<Calls[Name]>) => void,
  ): Promise<Returned<Calls[Name]>> {
    const id = ++this.#count;
    const worker = this.start();
    return new Promise((resolve, reject) => {
      this.#pending.set(id, { resolve, reject, progress });
      const send = (module: WebAssembly.Module): void => {
        this.#compiled = module;
        worker.postMessage({ id, module, name, args } satisfies Request);
      };
      // Sent at once where it can be, so that the worker solves while the page draws the edit.
      if (this.#compiled) send(this.#compiled);
      else this.#module().then(send, (error: unknown) => this.#end(error));
    });
  }

  /** A document as the next call should send it: only what the worker does not hold yet. */
  sending(document: RingDocument): Revision {
    return this.#held.revise(document);
  }

  start(): Worker {
    if (!this.#worker) {
      this.#worker = this.#spawn();
      this.#worker.onmessage = (event: MessageEvent<Response>): void => this.#receive(event.data);
      this.#worker.onerror = (event): void => {
        event.preventDefault();
        this.#end(new Crashed(event.message ?? "its script could not be loaded"));
      };
    }
    return this.#worker;
  }

  /** Ends the calls under way. An idle worker is kept. */
  stop(): void {
    if (this.#pending.size > 0) this.#end(new Stopped());
  }

  #end(error: unknown): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#held.forget();
    for (const pending of this.#pending.values()) pending.reject(error);
    this.#pending.clear();
  }

  #receive(response: Response): void {
    const pending = this.#pending.get(response.id);
    if (!pending) return;
    if (response.kind === "crash") this.#end(new Crashed(response.message));
    else if (response.kind === "progress") pending.progress?.(response.value);
    else {
      this.#pending.delete(response.id);
      if (response.kind === "fault") {
        this.#held.forget();
        pending.reject(response.fault);
      } else pending.resolve(response.value);
    }
  }
}

export type SolverClient = WorkerClient<typeof solver>;

export function solverClient(): SolverClient {
  const spawn = (): Worker =>
    new Worker(new URL("./solver-worker.ts", import.meta.url), { type: "module" });
  return new WorkerClient(spawn, solverModule);
}

/** What went wrong in a call, as a sentence. */
export function explain(error: unknown): string {
  if (error instanceof Crashed)
    return `The solver crashed (${error.message}) and was restarted. Your ring is unharmed.`;
  return isFault(error) || error instanceof Error ? error.message : String(error);
}
