/** A planner's three questions: what if a fibre is cut, how much room is there, and what has changed? */

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { solverLane } from "../../engine/lane.ts";
import type { CutRow, RingDocument } from "../../engine/types.ts";
import { subjectOf } from "../../figure/subject.ts";
import { baseline, difference, dropBaseline, keepBaseline } from "../../state/baseline.ts";
import { trial, work } from "../../state/session.ts";
import { answer, point, shape } from "../../state/view.ts";
import { brief, count, FITS, figure, percentAtLeast, percentAtMost, ratio, sentence, signed } from "../../ui/format.ts";
import { Table } from "../../ui/Table.tsx";
import { SubjectTable } from "./SubjectTable.tsx";
import { useSurvey } from "./survey.ts";

const lane = solverLane();
const MOST_WORTH_WIDENING = 4;

function Changes(): VNode | null {
  const [change, shown, solved] = [difference.value, shape.value, answer.value];
  const switched = useMemo(() => change?.switched() ?? [], [change]);
  if (!change || !shown || !solved) return null;
  const shift = (edge: number): number => change.loads[edge] ?? 0;
  const edges = [...change.loads.keys()].filter(shift).sort((a, b) => Math.abs(shift(b)) - Math.abs(shift(a)));
  return (
    <>
      <p data-testid="difference" data-before={change.before} data-after={change.after}>
        α was {ratio(change.before)} and is <b>{ratio(change.after)}</b>. The load changed on{" "}
        {count(edges.length, "edge")}, and {count(switched.length, "demand")} switched direction.
      </p>
      <SubjectTable
        label="Changed loads"
        head={["Edge", "Load", "Change"]}
        shape={shown}
        kind="edge"
        subjects={edges}
        cells={(edge) => [figure(solved.loads[edge] ?? 0), signed(shift(edge))]}
      />
      <SubjectTable
        label="Switched demands"
        head={["Demand", "Now goes"]}
        shape={shown}
        kind="demand"
        subjects={switched}
        cells={(demand) => [solved.shares[demand] ? "forward" : "backward"]}
      />
    </>
  );
}

function Baseline(): VNode {
  const kept = work.value?.baseline !== undefined;
  return (
    <>
      <div class="row">
        <h2>Baseline</h2>
        <button type="button" onClick={keepBaseline}>
          Keep as baseline
        </button>
        {kept && (
          <button type="button" aria-label="Clear the baseline" onClick={dropBaseline}>
            Clear
          </button>
        )}
      </div>
      {!kept && <p class="note">Keep this state, then edit, and see what changes.</p>}
      {kept && !baseline.value && <p class="note">Solving the baseline…</p>}
      {baseline.value?.fault && <p class="note">The baseline has no routing: {sentence(baseline.value.fault)}</p>}
      <Changes />
    </>
  );
}

function growthText(growth: number | undefined): string {
  if (growth === undefined) return "There is no traffic to grow.";
  if (growth === 0) return "Base load alone fills an edge, so no traffic fits.";
  if (Math.abs(growth - 1) <= FITS - 1) return "On these routes the ring is exactly full.";
  return growth > 1
    ? `On these routes all traffic can grow by ${percentAtLeast(growth - 1, 3)}.`
    : `On these routes all traffic must shrink by ${percentAtMost(1 - growth, 3)} to fit.`;
}

function Headroom(): VNode | null {
  const [shown, facts] = [shape.value, answer.value?.routing];
  if (!shown || !facts) return null;
  // A round amount of capacity that suits the ring, since one unit may be next to nothing.
  const chunk = 10 ** (Math.floor(Math.log10(Math.max(...shown.edges.map((edge) => edge.capacity)))) - 1);
  const best = facts.widen.slice(0, MOST_WORTH_WIDENING);
  return (
    <>
      <h2>Headroom</h2>
      <p data-testid="headroom" data-value={facts.growth}>
        {growthText(facts.growth)}
      </p>
      <SubjectTable
        label="Edges to widen first"
        head={["Widen first", `α* per +${brief(chunk)}`]}
        shape={shown}
        kind="edge"
        subjects={best.map(([edge]) => edge)}
        cells={(_, row) => [brief(-chunk * (best[row]?.[1] ?? 0))]}
      />
    </>
  );
}

function CutCells({ cut, busy }: { cut: CutRow; busy: boolean }): VNode {
  const showing = trial.value?.edges.join() === cut.edges.join();
  const toggle = (): void => {
    if (!busy) trial.value = showing ? undefined : cut;
  };
  return (
    <>
      <th scope="row">
        <button type="button" class="cell" aria-pressed={showing} onClick={toggle}>
          {cut.name}
        </button>
      </th>
      <td class={(cut.alpha ?? 2) > FITS ? "over" : undefined} title={cut.stranded} data-value={cut.alpha}>
        {cut.alpha === undefined ? "no path" : `${ratio(cut.alpha)}${cut.alpha > FITS ? " !" : ""}`}
      </td>
    </>
  );
}

function Failures({ document }: { document: RingDocument }): VNode {
  const {
    rows = [],
    fault,
    busy,
  } = useSurvey(lane, document, (text, settings) => lane.call("surveyCuts", [text, settings]));
  const fatal = rows.filter((cut) => (cut.alpha ?? 2) > FITS).length;
  const summary = `The traffic fits after ${fatal === 0 ? "each" : fatal === rows.length ? "none" : rows.length - fatal} of the ${count(rows.length, "single cut")}. Choose one to see it.`;
  return (
    <>
      <h2>Failures</h2>
      <p aria-busy={busy}>{fault ?? (rows.length === 0 ? "Cutting each link in turn…" : summary)}</p>
      {rows.length > 0 && (
        <Table
          label="Failures"
          class={busy ? "brief stale" : "brief"}
          head={["Cut", "α after it"]}
          count={rows.length}
          row={(index) => rows[index] && <CutCells cut={rows[index]} busy={busy} />}
          onPoint={(index) => point(subjectOf("edge", rows[index ?? -1]?.edges[0]))}
        />
      )}
    </>
  );
}

export function WhatIf({ document }: { document: RingDocument }): VNode {
  return (
    <>
      <Failures document={document} />
      <Headroom />
      <Baseline />
    </>
  );
}
