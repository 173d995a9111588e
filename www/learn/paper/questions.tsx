/** What a worksheet asks about a run. The key is the same tables with the blanks filled, so they cannot disagree. */

import type { ComponentChildren } from "preact";
import { castOf } from "../../figure/cast.ts";
import { isUncrossing, momentAt, runOf, tradersOf } from "../../figure/moment.ts";
import { lastLink } from "../../figure/narration/Term.tsx";
import { demandLabel } from "../../figure/subject.ts";
import { signed } from "../../ui/format.ts";
import type { Part, Study } from "../types.ts";
import { figure, math, sizeOf } from "../words.tsx";

export interface Table {
  title: string;
  instruction: ComponentChildren;
  head: ComponentChildren[];
  rows: ComponentChildren[][];
  /** How many columns, from the left, the student is given. */
  given: number;
}

/** The scene at whose end all demands are whole, before any search improves on them. */
export function roundedScene({ played }: Study): number {
  return played.trace.scenes.findLastIndex(({ kind }) => ["unsplit", "no-unsplit"].includes(kind));
}

/** On a small ring all demands are listed, and on a large one those that are split. */
const MOST_LISTED = 12;

function routes(study: Study): Table {
  const { shape, played, relaxed } = study;
  const { shareOf } = momentAt(played, roundedScene(study));
  const listed =
    relaxed.length <= MOST_LISTED ? [...relaxed.keys()] : castOf(shape, played).members;
  const row = (demand: number): ComponentChildren[] => {
    const share = relaxed[demand] ?? 0;
    return [
      demandLabel(shape, demand),
      figure(share * sizeOf(study, demand)),
      figure((1 - share) * sizeOf(study, demand)),
      shareOf(demand) === 1 ? "forward" : "backward",
    ];
  };
  return {
    title: "The routing",
    instruction: `This is the traffic that each ${listed.length < relaxed.length ? "split " : ""}demand sends each way at the start, where forward is clockwise from its first node. Fill in its route once it is whole.`,
    head: ["Demand", "Forward", "Backward", "Route"],
    rows: listed.map(row),
    given: 3,
  };
}

function uncrossing({ shape, played }: Study, { unprompted }: Part): Table {
  // A cell with two demands may break between them, and not within one.
  const name = (demand: number): string =>
    demandLabel(shape, demand).replace(/ ([→↔]) /, "\u00a0$1\u00a0");
  const rows = played.trace.scenes.filter(isUncrossing).map((scene) => {
    const traders = tradersOf(shape, scene).toSorted((a, b) => a.demand - b.demand);
    const forward = traders.filter(({ gains }) => gains === "forward");
    return [
      traders.map(({ demand }) => name(demand)).join(" and "),
      forward.map(({ demand }) => name(demand)).join(" and ") || "neither",
      figure(scene.amount),
      scene.whole.map(name).join(" and "),
    ];
  });
  return {
    title: "Uncross",
    instruction: (
      <>
        {unprompted
          ? "Find the parallel pairs, and take them in turn."
          : "Take these parallel pairs in turn."}{" "}
        Each trades the largest {math("δ")} that it can, and no load rises.
      </>
    ),
    head: ["Pair", "More forward", math("δ"), "Now whole"],
    rows,
    given: unprompted ? 0 : 1,
  };
}

function unsplitting({ shape, played }: Study): Table {
  const half = figure(played.trace.band / 2);
  const counted = shape.duplex ? `onto the side that avoids ${lastLink(shape)}` : "forward";
  const rows = runOf(played, "unsplit").scenes.map(({ demand, route, before, sum }, place) => [
    place + 1,
    demandLabel(shape, demand),
    route,
    signed(sum - before),
    figure(sum),
  ]);
  return {
    title: "Unsplit",
    instruction: (
      <>
        Take the demands that are still split from the top row down. A step is the change in the
        traffic that goes {counted}, and {math("S")} adds the steps from 0. Choose the route that
        leaves {math("S")} nearer to 0; a tie goes {counted}. That keeps{" "}
        {math(`−${half} < S ≤ ${half}`)}.
      </>
    ),
    head: ["Turn", "Demand", "Route", "Step", math("S")],
    rows,
    given: 1,
  };
}

function readings(study: Study, part: Part): Table {
  return {
    title: "Before you round",
    instruction: "Read these off the routing.",
    head: ["Figure", "Value"],
    rows: (part.blanks?.(study) ?? []).map(([name, value]) => [name, figure(value)]),
    given: 1,
  };
}

export function questionsOf(study: Study, part: Part): Table[] {
  const all = [routes(study), readings(study, part), uncrossing(study, part), unsplitting(study)];
  return all.filter(({ rows }) => rows.length > 0);
}
