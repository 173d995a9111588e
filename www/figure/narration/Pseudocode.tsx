import type { VNode } from "preact";
import type { Answer, Scene } from "../../engine/types.ts";

/** A line, its depth, and the scenes that mark it. */
type Line = [text: string, depth: number, ...kinds: Scene["kind"][]];

const REDUCE: Line[] = [["reduce the circuits to a ring", 0, "force", "collapse"]];
const FLUSH: Line[] = [["make the forward total X whole", 0, "flush"]];
const SCHEME: Line[] = [
  ["find the big demands", 0, "guess"],
  ["try sets of them the long way", 1, "try-set"],
  ["take the best set's LP", 1, "winner"],
];
const ROUND: Line[] = [
  ["while two split demands are parallel:", 0, "uncross", "no-uncross"],
  ["move δ: inner forward, outer backward", 1, "uncross"],
  ["for each split demand, by source:", 0, "unsplit", "no-unsplit"],
  ["make it whole, with −D/2 < S ≤ D/2", 1, "unsplit"],
];
const IMPROVE: Line[] = [["search until the bound is met", 0, "improve"]];
const BUY: Line[] = [["buy the capacity that it lacks", 0, "result"]];

function program({ method, design, trace }: Answer): Line[] {
  return [
    ...(trace.scenes[1]?.kind === "force" ? REDUCE : []),
    ["solve the LP, letting demands split", 0, "relax"],
    ...(method === "wilfong-winkler" ? FLUSH : method === "scheme" ? SCHEME : []),
    ...ROUND,
    ...(method === "best" ? IMPROVE : []),
    ...(design ? BUY : []),
  ];
}

export function Pseudocode({ answer, step }: { answer: Answer; step: number }): VNode {
  const kind = answer.trace.scenes[step]?.kind;
  return (
    <ol class="pseudocode" aria-label="Pseudocode">
      {program(answer).map(([text, depth, ...kinds]) => (
        <li
          key={text}
          class={depth ? "deep" : undefined}
          aria-current={kind && kinds.includes(kind) ? "step" : undefined}
        >
          {text}
        </li>
      ))}
    </ol>
  );
}
