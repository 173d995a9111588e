/** The baseline, and everything in which the state on show differs from it. */

import type { VNode } from "preact";
import type { Change, Changes, Entry, RingDocument } from "../../engine/types.ts";
import { banded } from "../../figure/bands.ts";
import {
  baselineFault,
  difference,
  dropBaseline,
  keepBaseline,
  returnToBaseline,
} from "../../state/baseline.ts";
import { work } from "../../state/session.ts";
import { type OnShow, onShow, routeOf } from "../../state/showing.ts";
import { figure, inUnit, sentence, signed } from "../../ui/format.ts";
import { Table, TRIPLE_ROW } from "../../ui/Table.tsx";
import { SubjectTable } from "./SubjectTable.tsx";

function written(entry: Entry): string {
  return typeof entry === "number" ? figure(entry) : entry;
}

function Edits({ entries, unit }: { entries: Change[]; unit: string | undefined }): VNode | null {
  if (entries.length === 0) return null;
  const row = ({ subject, what, was, is }: Change): VNode => (
    <>
      <th scope="row" title={subject}>
        <span>{subject}</span>
        <small>{what}</small>
      </th>
      {[was, is].map(written).map((text, column) => (
        <td key={column} title={text}>
          <span>{text}</span>
        </td>
      ))}
    </>
  );
  const cells = ({ subject, what, was, is }: Change): Entry[] => [subject, was, is, what];
  return (
    <Table
      label="Other changes"
      class="brief triple edits"
      each={TRIPLE_ROW}
      head={["Changed", "Was", "Is"]}
      fileHead={["Of", inUnit("Was", unit), inUnit("Is", unit), "What"]}
      count={entries.length}
      row={(index) => entries[index] && row(entries[index])}
      cells={(index) => (entries[index] ? cells(entries[index]) : [])}
    />
  );
}

function Differences({ changes, state }: { changes: Changes; state: OnShow }): VNode {
  const { shape, loads, document } = state;
  const { unit } = document;
  const shift = (edge: number): number => changes.loads[edge] ?? 0;
  const edges = [...banded(shape, changes.loads).keys()]
    .filter(shift)
    .sort((a, b) => Math.abs(shift(b)) - Math.abs(shift(a)));
  return (
    <>
      <p data-testid="difference" data-before={changes.before} data-after={changes.after}>
        {changes.summary}
      </p>
      <Edits entries={changes.entries} unit={unit} />
      <SubjectTable
        label="Changed loads"
        head={[unit ? `Edge, in ${unit}` : "Edge", "Load", "Change"]}
        fileHead={["Edge", inUnit("Load", unit), inUnit("Change", unit)]}
        shape={shape}
        kind="edge"
        subjects={edges}
        cells={(edge) => [loads[edge] ?? 0, shift(edge)]}
        writers={[figure, signed]}
      />
      <SubjectTable
        label="Switched demands"
        head={["Demand", "Now goes"]}
        shape={shape}
        document={document}
        kind="demand"
        subjects={changes.switched}
        cells={(demand) => [routeOf(state, demand)]}
      />
    </>
  );
}

export function Baseline({ document }: { document: RingDocument }): VNode {
  const baseline = work.value?.baseline;
  const fault = baselineFault.value;
  return (
    <>
      <h2>Baseline</h2>
      <div class="row wrap">
        <button type="button" onClick={keepBaseline}>
          Keep as baseline
        </button>
        {baseline && (
          <>
            <button type="button" disabled={baseline === document} onClick={returnToBaseline}>
              Return to baseline
            </button>
            <button type="button" aria-label="Clear the baseline" onClick={dropBaseline}>
              Clear
            </button>
          </>
        )}
      </div>
      {!baseline && <p class="note">Keep this ring, then edit, and see what changes.</p>}
      {baseline && !difference.value && (
        <p class="note">
          {fault ? `The baseline has no routing: ${sentence(fault)}` : "Comparing…"}
        </p>
      )}
      {difference.value && onShow.value && (
        <Differences changes={difference.value} state={onShow.value} />
      )}
    </>
  );
}
