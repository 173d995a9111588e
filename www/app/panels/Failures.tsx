/** What each single failure does to the routing on show. Pressing a row shows that state. */

import type { VNode } from "preact";
import type { FailureRow, FailureSurvey, RingDocument, Show } from "../../engine/types.ts";
import { subjectOf } from "../../figure/subject.ts";
import { hasFailure } from "../../model/what-ifs.ts";
import { change } from "../../state/session.ts";
import { isShown, showBest, showState } from "../../state/showing.ts";
import { point } from "../../state/view.ts";
import { type Cell, DOUBLE_ROW, ROW, Table } from "../../ui/Table.tsx";
import type { Survey } from "./survey.ts";

/** A name with more letters than this takes two lines. */
const ONE_LINE = 22;

function FailureCells({
  row,
  state,
  busy,
}: {
  row: FailureRow;
  state: Show;
  busy: boolean;
}): VNode {
  const toggle = (): void => {
    if (isShown(state)) showBest();
    else if (!busy) showState(state);
  };
  const { alpha, over, text, loss } = row.reading;
  return (
    <>
      <th scope="row">
        <button
          type="button"
          class="cell"
          title={row.label}
          aria-pressed={isShown(state)}
          onClick={toggle}
        >
          <span class="lines">{row.label}</span>
        </button>
      </th>
      <td class={over ? "over" : undefined} data-value={alpha}>
        {text}
      </td>
      <td>{row.switched}</td>
      <td class={loss && "over"} title={loss}>
        {row.lost || (loss ? "base" : 0)}
      </td>
    </>
  );
}

function designSurvival(): void {
  change((old) => ({ ...old, design: true, settings: { ...old.settings, survive: true } }));
}

interface Props {
  document: RingDocument;
  survey: Survey<FailureSurvey>;
  /** The routing that the failures hit. */
  basis: string;
}

export function Failures({ document, survey: { found, fault, busy }, basis }: Props): VNode {
  const {
    rows = [],
    moves = [],
    summary = "Failing each link and site in turn…",
    overloads,
  } = found ?? {};
  const isDouble = rows.some(({ label }) => label.length > ONE_LINE);
  const stateOf = (row: FailureRow): Show =>
    "moves" in row.show ? { ...row.show, moves } : row.show;
  const cells = ({ label, reading, switched, lost }: FailureRow): Cell[] => [
    label,
    reading.alpha,
    switched,
    lost,
  ];
  return (
    <>
      <h2>
        Failures <small>{basis}</small>
      </h2>
      <p aria-busy={busy}>
        {fault ?? summary}{" "}
        {overloads && !document.circuits && !hasFailure(document) && (
          <button type="button" class="quiet inline" onClick={designSurvival}>
            Find the upgrade that survives any cut
          </button>
        )}
      </p>
      {rows.length > 0 && (
        <Table
          label="Failures"
          class={`tall failures${busy ? " stale" : ""}${isDouble ? " double" : ""}`}
          each={isDouble ? DOUBLE_ROW : ROW}
          head={["Failure", "Use", "Switch", "Lost"]}
          fileHead={["Failure", "α of what is left", "Demands switched", "Demands lost"]}
          count={rows.length}
          cells={(index) => (rows[index] ? cells(rows[index]) : [])}
          row={(index) =>
            rows[index] && (
              <FailureCells row={rows[index]} state={stateOf(rows[index])} busy={busy} />
            )
          }
          onPoint={(index) => {
            const { site, edge } = rows[index ?? -1] ?? {};
            point(subjectOf("node", site) ?? subjectOf("edge", edge));
          }}
        />
      )}
    </>
  );
}
