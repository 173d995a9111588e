/** The colouring from left to right on paper: worked, or with blanks and a key. */

import type { VNode } from "preact";
import { linkName, narrate } from "../../channels/figure/SweepPlayer.tsx";
import { colouringScene, planScene, type Scene } from "../../channels/figure/scene.ts";
import { TrackChart } from "../../channels/figure/TrackChart.tsx";
import { TrackRing } from "../../channels/figure/TrackRing.tsx";
import { demandLabel } from "../../figure/subject.ts";
import { count } from "../../ui/format.ts";
import { barName } from "../activities/Colour.tsx";
import type { Puzzle } from "../coach.ts";
import type { SheetProps, Study } from "../types.ts";
import type { Table } from "./questions.tsx";
import { Questions } from "./Worksheet.tsx";

function Figures({ scene }: { scene: Scene }): VNode {
  return (
    <div class="scene on-tracks">
      <TrackRing scene={scene} />
      <TrackChart scene={scene} />
    </div>
  );
}

/** Each fibre that has intervals, with all of them still waiting. */
function uncoloured({ chart }: Puzzle, labelOf: (demand: number) => string): Scene[] {
  const fibres = chart.bars.map((bar) => bar.fibre);
  return [...new Set(fibres)].map((fibre) => {
    const turn = fibres.indexOf(fibre);
    const channels = chart.tracks.length;
    return colouringScene(chart, labelOf, { trackOf: () => undefined, channels, turn });
  });
}

function questionsOf(study: Study, puzzle: Puzzle): Table[] {
  const { chart, load } = puzzle;
  const row = (
    { fibre, first, links, track }: (typeof chart.bars)[number],
    place: number,
  ): string[] => [
    barName(study, puzzle, place) + (chart.fibres > 1 ? `, ${fibre ? "backward" : "forward"}` : ""),
    linkName(chart, first),
    String(links),
    String(track + 1),
  ];
  return [
    {
      title: "Colour the intervals",
      instruction: "Take them from the top row down. Give each the lowest channel that is free.",
      head: ["Interval", "Leftmost link", "Links", "Channel"],
      rows: chart.bars.map(row),
      given: 3,
    },
    {
      title: "Count",
      instruction: "Why can the second figure never be above the first?",
      head: ["Figure", "Value"],
      rows: [
        ["Lightpaths on the busiest link", load],
        ["Channels used", chart.tracks.length],
      ],
      given: 1,
    },
  ];
}

export function ChannelSheet({ study, title, isWorksheet }: SheetProps): VNode {
  const puzzle = study.coach.puzzle(0);
  const { chart, load } = puzzle;
  const labelOf = (demand: number): string => demandLabel(study.shape, demand);
  const lit = chart.bars.map((bar) => ({ ...bar, lit: true }));
  const before = uncoloured(puzzle, labelOf).map((scene) => (
    <Figures key={scene.fibres[0]} scene={scene} />
  ));
  const after = <Figures scene={planScene({ ...chart, bars: lit }, labelOf)} />;
  const opening = (
    <p>
      Two lightpaths on one link need different channels. The ring is cut open at a translator at{" "}
      {chart.nodes[0]}, so a lightpath that passes it becomes two intervals.
    </p>
  );
  const argument = (
    <p>
      An interval that gets channel k finds k − 1 others on its leftmost link, so k is at most the
      load. Here that is {load}, and {count(load, "channel")} carry everything.
    </p>
  );

  if (!isWorksheet)
    return (
      <div class="words">
        {opening}
        {before}
        <ol class="sweep-steps">
          {chart.bars.map((_, place) => (
            <li key={place}>{narrate(puzzle, labelOf, place + 1)}</li>
          ))}
        </ol>
        {after}
        {argument}
      </div>
    );

  const tables = questionsOf(study, puzzle);
  return (
    <>
      <section aria-label="Worksheet">
        {opening}
        {before}
        <Questions tables={tables} solved={false} />
      </section>
      <section class="answer-key" aria-label="Key">
        <h2>{title}: the key</h2>
        <Questions tables={tables} solved />
        {after}
        {argument}
      </section>
    </>
  );
}
