/** The words for the scenes that only some methods and networks have. */

import type { ComponentChildren } from "preact";
import type { Shape } from "../../engine/types.ts";
import { brief, count, figure, ratio, some } from "../../ui/format.ts";
import type { SceneOf } from "../moment.ts";
import { demandLabel, demandNoun } from "../subject.ts";
import { Formula } from "./Formula.tsx";
import { measure } from "./Result.tsx";
import { type Setting, splitCount } from "./rounding.tsx";
import { Term } from "./Term.tsx";

/** Figures this close differ by rounding error alone. */
const SAME = 1e-9;

function names(shape: Shape, demands: number[], total = demands.length): ComponentChildren {
  return (
    <b>
      {some(
        demands.slice(0, 3).map((demand) => demandLabel(shape, demand)),
        total,
        3,
      )}
    </b>
  );
}

export function force({ onePath }: SceneOf<"force">): string {
  const rule =
    "Circuits are one-way, so a demand has no choice until it reaches a node that two circuits share, nor after the last one. Those stretches become base load (grey).";
  return onePath === 0 ? rule : `${rule} For ${count(onePath, "demand")}, that is the whole path.`;
}

export function collapse({ shape }: Setting): string {
  return `Each circuit is now one link: one of its arcs leads forward and the other backward. The ${shape.links.length} shared nodes form a ring. Every physical edge keeps its own capacity, so α stays the same.`;
}

export const EXPAND =
  "Each route on the ring, with its forced stretches, is a path on the circuits. Every edge keeps its load.";

export function flush(
  { shape, answer }: Setting,
  { unit, before, total, split }: SceneOf<"flush">,
): ComponentChildren {
  const isFar = Math.abs(before - total) > 1 + SAME;
  return (
    <>
      Every demand is {figure(unit)}, and the LP sends <Formula of={`X = ${figure(before)}`} /> of
      them forward. A real routing sends a whole number, and puts a whole number on each edge. So
      round each edge's room at <Formula of="α" /> down to whole demands, and seek the least{" "}
      <Formula of="α" /> at which a whole <Formula of="X" /> fits. That is{" "}
      {measure(answer, answer.value)}.{" "}
      {isFar && "The rounded rooms make another LP, whose total need not be next to the first. "}
      Fix <Formula of={`X = ${figure(total)}`} /> and solve again: {splitCount(shape, split)}. The
      routing is now <Term of="flush" />, so the <Term of="sum" /> will close at 0 and no load will
      rise by a whole demand.
    </>
  );
}

export function guess(
  { shape }: Setting,
  { alpha, threshold, big, mostLong }: SceneOf<"guess">,
): ComponentChildren {
  const opening =
    alpha === undefined ? (
      shape.duplex ? (
        "Circuits"
      ) : (
        "Demands"
      )
    ) : (
      <>
        Guess that the optimum is <Formula of={`α′ = ${ratio(alpha)}`} />. Then {demandNoun(shape)}s
      </>
    );
  if (big.length === 0)
    return (
      <>
        {opening} above {figure(threshold)} are big. There are none, so rounding alone keeps the
        promise.
      </>
    );
  return (
    <>
      {opening} above {figure(threshold)} are big: {names(shape, big)}. They are too coarse to
      round, so we try their {shape.duplex ? "sides" : "directions"}, with{" "}
      {mostLong < big.length ? `at most ${mostLong}` : "any"} of them on the long{" "}
      {shape.duplex ? "side" : "path"}. The loads on the ring wait for the winner.
    </>
  );
}

function longSet(shape: Shape, long: number[]): ComponentChildren {
  return long.length === 0 ? `no big ${demandNoun(shape)}` : names(shape, long);
}

export function trySet(
  { shape, answer }: Setting,
  { long, decided, score, outcome }: SceneOf<"try-set">,
): ComponentChildren {
  const noun = demandNoun(shape);
  const mark = (
    <>
      {answer.design ? "cost" : <Term of="score" />} {ratio(score)}
      {!answer.design && " (α on padded capacities)"}
      {answer.design?.survives && " on top of what the cuts call for"}
    </>
  );
  const fate = {
    pruned: (
      <>
        Even if all the rest may split, no such set beats {mark}. They are all ruled out, or pruned.
      </>
    ),
    worse: (
      <>
        Rounding the small {noun}s gives {mark}: no better.
      </>
    ),
    best: (
      <>
        Rounding the small {noun}s gives {mark}: the best so far.
      </>
    ),
  }[outcome];
  return (
    <>
      With {count(decided, `big ${noun}`)} decided, send {longSet(shape, long)} the long way. {fate}
    </>
  );
}

export function winner(
  { shape, answer }: Setting,
  { long, split }: SceneOf<"winner">,
): ComponentChildren {
  return (
    <>
      Over all guesses {count(answer.setsTried, "set")} had to be rounded. The winner sends{" "}
      {longSet(shape, long)} the long way. In its LP {splitCount(shape, split)}, and only small ones
      can be. Now round them
      {split > 0 && (
        <>
          , with <Formula of={`D = ${figure(answer.trace.band)}`} />, the largest small one
        </>
      )}
      .
    </>
  );
}

export function improve(
  { shape, answer, frame }: Setting,
  { flips, flipped, value: searched, bound, reason }: SceneOf<"improve">,
): ComponentChildren {
  // The search prices the intact ring's modules apart from those for the cuts. Bought together they may cost less.
  const value = answer.design?.survives ? frame.value : searched;
  const turned = names(shape, flips, flipped);
  const reached = measure(answer, value);
  const floor = measure(answer, bound);
  const what = {
    "shortest-paths": (
      <>
        Plain shortest paths beat the rounded routing here, with {reached}. The search goes on from
        them.
      </>
    ),
    search: (
      <>
        The search{" "}
        {shape.duplex ? <>moves {turned} to the other side</> : <>turns {turned} round</>}, and
        reaches {reached}.
      </>
    ),
    "whole-loads": (
      <>
        Whole {demandNoun(shape)}s make loads that come in steps, so no routing is below {floor}.
      </>
    ),
    exhausted: <>Branch and bound has ruled out every routing below {floor}.</>,
    shorten: (
      <>
        Needless detours go back to their short {shape.duplex ? "sides" : "paths"}, at no loss:{" "}
        {turned}.
      </>
    ),
    "in-service": (
      <>
        The {shape.duplex ? "sides" : "directions"} in use so far are kept wherever that costs
        nothing, which turns {turned}.
      </>
    ),
  }[reason];
  const gap =
    value - bound <= SAME * value
      ? "The gap is closed."
      : `The gap to the bound is ${brief(value - bound)}.`;
  return (
    <>
      {what} {reason !== "shorten" && gap}
    </>
  );
}
