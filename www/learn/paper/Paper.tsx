/** A part on paper: its run, worked or as a worksheet. */

import type { VNode } from "preact";
import { demandText } from "../../figure/narration/Term.tsx";
import { goTo } from "../../state/address.ts";
import { count, figure, some } from "../../ui/format.ts";
import { fragmentOf, type PaperKind, type Place } from "../place.ts";
import type { Part, Study } from "../types.ts";
import { WorkedRun } from "./WorkedRun.tsx";
import { Worksheet } from "./Worksheet.tsx";

const MOST_DEMANDS = 60;
const MOST_COMPACT = 8;
const KINDS: [kind: PaperKind, label: string][] = [
  ["handout", "Worked run"],
  ["worksheet", "Worksheet"],
];

/** A ring this small, with letters for names, leaves room for two things side by side on a page. */
function isCompact({ shape }: Study): boolean {
  return shape.nodes.length <= MOST_COMPACT && shape.nodes.every(({ name }) => name.length <= 2);
}

function Givens({ study: { shape } }: { study: Study }): VNode {
  const demands = Array.from(
    shape.values.slice(0, MOST_DEMANDS),
    (value, index) => `${demandText(shape, index)} (${figure(value)})`,
  );
  const capacities = [...new Set(shape.edges.map(({ capacity }) => figure(capacity)))];
  return (
    <p>
      {count(shape.nodes.length, "node")}; edges of capacity{" "}
      {some(capacities, capacities.length, 8)}.{" "}
      {shape.duplex
        ? "Each circuit takes one side of the ring in both directions. Circuits:"
        : "Forward is clockwise on the ring, and to the right on the unrolled ring. Demands:"}{" "}
      {some(demands, shape.values.length, MOST_DEMANDS)}.
    </p>
  );
}

interface Props {
  study: Study;
  /** The lesson's title. */
  lesson: string;
  part: Part;
  place: Place;
}

export function Paper({ study, lesson, part, place }: Props): VNode {
  // The sheet holds the solver's run, which a part's own title may not be about.
  const name = study.document.name ?? (part.argument ? part.title : lesson);
  // Sheets of different seeds look alike, and a key must be matched with its own.
  const title = part.ring === "own" ? name : `${name}, ring ${place.seed}`;
  const isWorksheet = place.paper === "worksheet";
  return (
    <div class={isCompact(study) ? "compact" : undefined}>
      <div class="paper-tools">
        {KINDS.map(([paper, label]) => (
          <button
            key={paper}
            type="button"
            aria-pressed={place.paper === paper}
            onClick={() => goTo(fragmentOf({ ...place, paper }))}
          >
            {label}
          </button>
        ))}
        <button type="button" class="primary" onClick={() => print()}>
          Print
        </button>
      </div>
      <header class="words">
        <h2>
          {title}: {isWorksheet ? "a worksheet" : "a worked run"}
        </h2>
        {!part.sheet && <Givens study={study} />}
      </header>
      {part.sheet ? (
        <part.sheet {...{ study, title, isWorksheet }} />
      ) : isWorksheet ? (
        <Worksheet study={study} part={part} title={title} />
      ) : (
        <WorkedRun study={study} part={part} />
      )}
    </div>
  );
}
