/** The phases that a trace's scenes fall into, and each scene's heading. */

import type { Scene } from "../engine/types.ts";

const PHASES = {
  start: "Start",
  force: "Reduce",
  collapse: "Reduce",
  relax: "Relax",
  flush: "Flush",
  guess: "Big demands",
  "try-set": "Big demands",
  winner: "Big demands",
  uncross: "Uncross",
  separate: "Uncross",
  "no-uncross": "Uncross",
  unsplit: "Unsplit",
  "no-unsplit": "Unsplit",
  improve: "Improve",
  expand: "Result",
  result: "Result",
} as const satisfies Record<Scene["kind"], string>;

export interface Phase {
  name: (typeof PHASES)[Scene["kind"]];
  first: number;
  count: number;
}

export function phasesOf(scenes: Scene[]): Phase[] {
  const phases: Phase[] = [];
  scenes.forEach(({ kind }, first) => {
    const last = phases.at(-1);
    if (last?.name === PHASES[kind]) last.count++;
    else phases.push({ name: PHASES[kind], first, count: 1 });
  });
  return phases;
}

/** Such as "Uncross 2 of 4". */
export function heading(scenes: Scene[], step: number): string {
  const kind = scenes[step]?.kind;
  if (kind === "start") return "Start: shortest paths";
  if (kind === "expand") return "Back to the circuits";
  const phase = phasesOf(scenes).findLast(({ first }) => first <= step);
  if (!phase || kind === "result") return "Result";
  return phase.count > 1 ? `${phase.name} ${step - phase.first + 1} of ${phase.count}` : phase.name;
}
