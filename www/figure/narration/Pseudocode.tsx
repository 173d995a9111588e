import type { VNode } from "preact";
import type { Answer, Scene, Shape } from "../../engine/types.ts";
import { demandNoun } from "../subject.ts";

/** A line, its depth, and the scenes that mark it. */
type Line = [text: string, depth: number, ...kinds: Scene["kind"][]];

const REDUCE: Line[] = [["reduce the circuits to a ring", 0, "force", "collapse"]];
const FLUSH: Line[] = [["make the forward total X whole", 0, "flush"]];
const SCHEME: Line[] = [
  ["try sets of them the long way", 1, "try-set"],
  ["take the best set's LP", 1, "winner"],
];
const ROUND: Line[] = [
  ["while two split demands are parallel:", 0, "uncross", "no-uncross"],
  ["move δ: inner forward, outer backward", 1, "uncross"],
  ["for each split demand, by source:", 0, "unsplit", "no-unsplit"],
  ["make it whole, with −D/2 < S ≤ D/2", 1, "unsplit"],
];
const ROUND_DUPLEX: Line[] = [
  ["while two split circuits are parallel:", 0, "separate", "no-uncross"],
  ["move δ onto sides that share no link", 1, "separate"],
  ["for each split circuit, by first end:", 0, "unsplit", "no-unsplit"],
  ["make it whole, with −D/2 < S ≤ D/2", 1, "unsplit"],
];
const PROTECT: Line[] = [["size each link for its worst cut", 0, "start"]];
const IMPROVE: Line[] = [["search until the bound is met", 0, "improve"]];

function program(shape: Shape, { method, design, trace }: Answer): Line[] {
  const noun = demandNoun(shape);
  const scheme: Line[] = [[`find the big ${noun}s`, 0, "guess"], ...SCHEME];
  const buy: Line[] = [
    [`buy the ${design?.modular ? "modules" : "capacity"} that it lacks`, 0, "result"],
  ];
  return [
    ...(trace.scenes[1]?.kind === "force" ? REDUCE : []),
    ...(design?.survives ? PROTECT : []),
    [`solve the LP, letting ${noun}s split`, 0, "relax"],
    ...(method === "wilfong-winkler" ? FLUSH : method === "scheme" ? scheme : []),
    ...(shape.duplex ? ROUND_DUPLEX : ROUND),
    ...(method === "best" ? IMPROVE : []),
    ...(design ? buy : []),
  ];
}

export function Pseudocode({
  shape,
  answer,
  step,
}: {
  shape: Shape;
  answer: Answer;
  step: number;
}): VNode {
  const kind = answer.trace.scenes[step]?.kind;
  return (
    <ol class="pseudocode" aria-label="Pseudocode">
      {program(shape, answer).map(([text, depth, ...kinds]) => (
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
