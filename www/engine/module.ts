/** The solver's module: compiled once, and instantiated here to draw, and in `nearby.ts` and each worker to solve. */

import init from "../generated/solver/ringroute.js";
import address from "../generated/solver/ringroute_bg.wasm?url";

export {
  drawGap,
  drawLoads,
  drawSum,
  exampleRing,
  fits,
  listExamples,
  Playback,
  percent,
  percentAtLeast,
  percentAtMost,
  readFigure,
  roundedDown,
  safeName,
  writeFigure,
} from "../generated/solver/ringroute.js";

/** Compiles while it downloads, unless the host serves the file with the wrong type. */
async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded (status ${response.status})`);
  if (response.headers.get("content-type") === "application/wasm")
    return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** Compiles a module when it is first asked for, and again only if that failed. */
export function compiler(url: string): () => Promise<WebAssembly.Module> {
  let compiled: Promise<WebAssembly.Module> | undefined;
  return () => {
    compiled ??= compile(url).catch((error: unknown) => {
      compiled = undefined;
      throw error;
    });
    return compiled;
  };
}

export const solverModule = compiler(address);

/** Must finish before anything else that this file exports is called. */
export async function startDrawing(): Promise<void> {
  await init({ module_or_path: await solverModule() });
}
