import type { VNode } from "preact";

function advice(error: unknown): string {
  if (typeof WebAssembly !== "object") {
    return "This page needs WebAssembly, which this browser lacks or has turned off. Allow it for this site (a lockdown or enhanced security mode turns it off), or use a current Firefox, Chrome, Edge or Safari.";
  }
  if (error instanceof WebAssembly.CompileError) {
    return `This browser could not run the solver, which needs WebAssembly with SIMD. Use a current Firefox, Chrome, Edge or Safari. (${error.message})`;
  }
  return `The solver could not be loaded. Check the connection and reload the page. (${String(error)})`;
}

/** Shown in place of the page when the solver cannot start. */
export function Unusable({ error }: { error: unknown }): VNode {
  return (
    <main class="plain">
      <h1>ringroute</h1>
      <p role="alert">{advice(error)}</p>
    </main>
  );
}
