/** A planner's three questions: what if a fibre is cut, how much room is there, and what has changed? */

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { fits } from "../../engine/module.ts";
import type { CutRow, RingDocument } from "../../engine/types.ts";
import { solverClient } from "../../engine/worker-client.ts";
import { subjectOf } from "../../figure/subject.ts";
import { cutEdges } from "../../model/what-ifs.ts";
import {
  baseline,
  difference,
  dropBaseline,
  keepBaseline,
  returnToBaseline,
} from "../../state/baseline.ts";
import { change, trial, work } from "../../state/session.ts";
import { answer, point, shape } from "../../state/view.ts";
import {
  brief,
  count,
  figure,
  isFull,
  percentAtLeast,
  percentAtMost,
  ratio,
  sentence,
  signed,
} from "../../ui/format.ts";
import { DOUBLE_ROW, ROW, Table } from "../../ui/Table.tsx";
import { SubjectTable } from "./SubjectTable.tsx";
import { useSurvey } from "./survey.ts";

const client = solverClient();
const MOST_WORTH_WIDENING = 4;

function Changes({ document }: { document: RingDocument }): VNode | null {
  const edgeHead = document.unit ? `Edge, in ${document.unit}` : "Edge";
  const since = difference.value;
  const shown = shape.value;
  const solved = answer.value;
  const switched = useMemo(() => since?.switched() ?? [], [since]);
  if (!since || !shown || !solved) return null;
  const shift = (edge: number): number => since.loads[edge] ?? 0;
  const edges = [...since.loads.keys()]
    .filter(shift)
    .sort((a, b) => Math.abs(shift(b)) - Math.abs(shift(a)));
  return (
    <>
      <p data-testid="difference" data-before={since.before} data-after={since.after}>
        α was {ratio(since.before)} and is <b>{ratio(since.after)}</b>. The load changed on{" "}
        {count(edges.length, "edge")}, and {count(switched.length, "demand")} switched direction.
      </p>
      <SubjectTable
        label="Changed loads"
        head={[edgeHead, "Load", "Change"]}
        shape={shown}
        kind="edge"
        subjects={edges}
        cells={(edge) => [solved.loads[edge] ?? 0, shift(edge)]}
        writers={[figure, signed]}
      />
      <SubjectTable
        label="Switched demands"
        head={["Demand", "Now goes"]}
        shape={shown}
        document={document}
        kind="demand"
        subjects={switched}
        cells={(demand) => [solved.shares[demand] ? "forward" : "backward"]}
      />
    </>
  );
}

function Baseline({ document }: { document: RingDocument }): VNode {
  const kept = work.value?.baseline !== undefined;
  return (
    <>
      <h2>Baseline</h2>
      <div class="row wrap">
        <button type="button" onClick={keepBaseline}>
          Keep as baseline
        </button>
        {kept && (
          <button
            type="button"
            disabled={work.value?.baseline === document}
            onClick={returnToBaseline}
          >
            Return to baseline
          </button>
        )}
        {kept && (
          <button type="button" aria-label="Clear the baseline" onClick={dropBaseline}>
            Clear
          </button>
        )}
      </div>
      {!kept && <p class="note">Keep this state, then edit, and see what changes.</p>}
      {kept && !baseline.value && <p class="note">Solving the baseline…</p>}
      {baseline.value?.fault && (
        <p class="note">The baseline has no routing: {sentence(baseline.value.fault)}</p>
      )}
      <Changes document={document} />
    </>
  );
}

function growthText(growth: number | undefined): string {
  if (growth === undefined) return "There is no traffic to grow.";
  if (growth === 0) return "Base load alone fills an edge, so no traffic fits.";
  if (isFull(growth)) return "On these routes the ring is exactly full.";
  return growth > 1
    ? `On these routes all traffic can grow by ${percentAtLeast(growth - 1, 3)}.`
    : `On these routes all traffic must shrink by ${percentAtMost(1 - growth, 3)} to fit.`;
}

function Headroom(): VNode | null {
  const shown = shape.value;
  const facts = answer.value?.routing;
  if (!shown || !facts) return null;
  // A round amount of capacity that suits the ring, since one unit may be next to nothing.
  const chunk =
    10 ** (Math.floor(Math.log10(Math.max(...shown.edges.map((edge) => edge.capacity)))) - 1);
  const best = facts.widen.slice(0, MOST_WORTH_WIDENING);
  return (
    <>
      <h2>Headroom</h2>
      <p data-testid="headroom" data-value={facts.growth}>
        {growthText(facts.growth)}
      </p>
      <SubjectTable
        label="Edges to widen first"
        head={[shown.duplex ? "Widen first, both ways" : "Widen first", `α* per +${brief(chunk)}`]}
        shape={shown}
        kind="edge"
        subjects={best.map(([edge]) => edge)}
        cells={(_, row) => [-chunk * (best[row]?.[1] ?? 0)]}
        writers={[brief]}
      />
    </>
  );
}

function isFatal({ alpha }: CutRow): boolean {
  return alpha === undefined || !fits(alpha);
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
      <td class={isFatal(cut) ? "over" : undefined} title={cut.stranded} data-value={cut.alpha}>
        {cut.alpha === undefined ? "no path" : `${ratio(cut.alpha)}${isFatal(cut) ? " !" : ""}`}
      </td>
    </>
  );
}

function Failures({ document }: { document: RingDocument }): VNode {
  const survey = useSurvey(client, document, (text, settings) =>
    client.call("surveyCuts", [text, settings]),
  );
  const { fault, busy } = survey;
  const down = cutEdges(document);
  const rows = (survey.found ?? []).filter(({ edges }) => !edges.every((edge) => down.has(edge)));
  const double = rows.some(({ name }) => name.length > 36);
  const fatal = rows.filter(isFatal).length;
  const summary = `The traffic fits after ${fatal === 0 ? "each" : fatal === rows.length ? "none" : rows.length - fatal} of the ${count(rows.length, "single cut")}. Choose one to see it.`;
  return (
    <>
      <h2>Failures</h2>
      <p aria-busy={busy}>
        {fault ?? (rows.length === 0 ? "Cutting each link in turn…" : summary)}
      </p>
      {rows.length > 0 && (
        <Table
          label="Failures"
          class={`brief${busy ? " stale" : ""}${double ? " double" : ""}`}
          each={double ? DOUBLE_ROW : ROW}
          cells={(index) => [rows[index]?.name ?? "", rows[index]?.alpha ?? "no path"]}
          head={["Cut", "α after it"]}
          count={rows.length}
          row={(index) => rows[index] && <CutCells cut={rows[index]} busy={busy} />}
          onPoint={(index) => point(subjectOf("edge", rows[index ?? -1]?.edges[0]))}
        />
      )}
      {fatal > 0 && !document.circuits && !document.cut && (
        <button
          type="button"
          onClick={() =>
            change((old) => ({
              ...old,
              design: true,
              settings: { ...old.settings, survive: true },
            }))
          }
        >
          Find the upgrade that survives any cut
        </button>
      )}
    </>
  );
}

export function WhatIf({ document }: { document: RingDocument }): VNode {
  return (
    <>
      <Failures document={document} />
      <Headroom />
      <Baseline document={document} />
    </>
  );
}
