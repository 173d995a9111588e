/** The demands as a matrix with a heat map. It holds only the cells in view. */

import type { VNode } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import type { RingDocument } from "../../engine/types.ts";
import { explain } from "../../engine/worker-client.ts";
import { indexOf, subjectOf } from "../../figure/subject.ts";
import { demandName, setPairs } from "../../model/demands.ts";
import { type Cell, trafficMatrix } from "../../model/matrix.ts";
import { nodeNames } from "../../model/nodes.ts";
import { matrixCells, splitCells } from "../../model/typed.ts";
import { complain, tell } from "../../state/notices.ts";
import { edit, work } from "../../state/session.ts";
import { focus, point } from "../../state/view.ts";
import { count } from "../../ui/format.ts";
import { useSize } from "../../ui/hooks.ts";
import { IconButton } from "../../ui/Icon.tsx";
import { Kept } from "../../ui/Kept.tsx";
import { ROW, Spacer, TableSaver, visibleSpan } from "../../ui/Table.tsx";
import { FigureField } from "../FigureField.tsx";

/** The width of a column, as in the style sheet. */
const COLUMN = 58;
/** The heat map's shades, and the percentage of the accent colour that each adds. */
const SHADES = 15;
const HEAT_STEP = 3;
const MOVES: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  Enter: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** The arrows move between cells, except where they have text to move through. The diagonal is stepped over. */
function move(event: KeyboardEvent, row: number, column: number): void {
  const step = MOVES[event.key];
  const input = event.target;
  if (!step || !(input instanceof HTMLInputElement) || input.ariaInvalid === "true") return;
  if (
    step[1] < 0
      ? input.selectionStart !== 0
      : step[1] > 0 && input.selectionEnd !== input.value.length
  )
    return;
  const far = row + step[0] === column + step[1] ? 2 : 1;
  const next = input
    .closest("table")
    ?.querySelector<HTMLInputElement>(
      `[data-cell="${row + far * step[0]} ${column + far * step[1]}"] input`,
    );
  event.preventDefault();
  next?.focus();
  next?.select();
}

function paste(event: ClipboardEvent, names: string[], row: number, column: number): void {
  const rows = splitCells(event.clipboardData?.getData("text/plain") ?? "");
  if (rows.flat().length < 2) return;
  event.preventDefault();
  // The corner has no field, so a block of full width that is pasted next to it starts there.
  const corner = row === 0 && column === 1 && rows[0]?.length === names.length;
  try {
    const cells = matrixCells(rows, names, row, corner ? 0 : column, work.peek()?.document.unit);
    edit((old) => setPairs(old, cells));
  } catch (error) {
    complain("edit", explain(error));
  }
}

/** All that a cell shows. */
interface Look {
  column: number;
  value: number | undefined;
  demand: number | undefined;
  /** The demands that it sums. */
  members: number;
  heat: number;
  lit: boolean;
}

const HINT = "matrix-hint";

function scaling(members: number): string {
  return `This cell sums ${count(members, "demand")}. A new figure scales all ${members} in proportion.`;
}

function cell(
  names: string[],
  unit: string | undefined,
  row: number,
  { column, value, demand, members, heat, lit }: Look,
): VNode {
  if (row === column) return <td class="diagonal" />;
  const pair = { from: names[row] ?? "", to: names[column] ?? "" };
  const report = (total: number): void => {
    const all = `the ${count(members, "demand")} from ${pair.from} to ${pair.to}`;
    if (members > 1)
      tell(
        "edit",
        total > 0 ? `Scaled ${all} in proportion, to ${total} in all.` : `Removed ${all}.`,
      );
  };
  return (
    <td
      data-members={members > 1 ? members : undefined}
      title={members > 1 ? scaling(members) : undefined}
      data-cell={`${row} ${column}`}
      class={lit ? "lit" : undefined}
      style={{ "--heat": `${heat}%` }}
      onPointerEnter={() => point(subjectOf("demand", demand))}
      onFocusIn={() => point(subjectOf("demand", demand))}
      onKeyDown={(event) => move(event, row, column)}
      onPaste={(event) => paste(event, names, row, column)}
    >
      <FigureField
        label={demandName(pair)}
        value={value}
        unit={unit}
        blank={0}
        described={members > 1 ? HINT : undefined}
        apply={(old, next) => setPairs(old, [{ ...pair, value: next }])}
        onDone={report}
      />
    </td>
  );
}

export function Matrix({ document }: { document: RingDocument }): VNode {
  const lit = indexOf(focus.value, "demand");
  const save = useContext(TableSaver);
  const [entered, setEntered] = useState(0);
  const names = useMemo(() => nodeNames(document), [document.nodes, document.circuits]);
  const matrix = useMemo(() => trafficMatrix(document.demands, names), [document.demands, names]);
  const [ref, { width, height }] = useSize<HTMLElement>();
  const [scroll, setScroll] = useState({ top: 0, left: 0 });
  const rows = visibleSpan(names.length, ROW, scroll.top, Math.max(height, 300), 12);
  const columns = visibleSpan(names.length, COLUMN, scroll.left, width, 12);
  const gap = (size: number): VNode | false =>
    size > 0 && <td class="gap" style={{ minWidth: `${size}px` }} />;
  const look = (column: number, found: Cell | undefined): Look => ({
    column,
    value: found?.value,
    demand: found?.demand,
    members: found?.count ?? 0,
    heat: HEAT_STEP * Math.ceil((SHADES * (found?.value ?? 0)) / (matrix.most || 1)),
    lit: found !== undefined && found.demand === lit,
  });
  const line = (row: number): VNode => {
    const cells = matrix.cellsOf(row);
    const looks = columns.items.map((column) => look(column, cells.get(column)));
    const draw = (): VNode => (
      <tr>
        <th scope="row" title={names[row]}>
          {names[row]}
        </th>
        {gap(columns.before)}
        {looks.map((own) => (
          <Kept key={own.column} by={[names, document.unit, ...Object.values(own)]}>
            {() => cell(names, document.unit, row, own)}
          </Kept>
        ))}
        {gap(columns.after)}
      </tr>
    );
    return (
      <Kept key={row} by={[names, document.unit, JSON.stringify(looks)]}>
        {draw}
      </Kept>
    );
  };
  const enter = ({ target }: Event): void =>
    setEntered(Number(target instanceof Element && target.closest("td")?.dataset.members) || 0);
  const file = (): void => {
    const cells = (name: string, row: number): (string | number)[] => {
      const found = matrix.cellsOf(row);
      return [name, ...names.map((_, column) => found.get(column)?.value ?? 0)];
    };
    save?.("Matrix", ["from \\ to", ...names], names.map(cells));
  };
  return (
    <>
      <section
        ref={ref}
        class="table matrix"
        aria-label="Traffic matrix"
        onScroll={({ currentTarget }) =>
          setScroll({ top: currentTarget.scrollTop, left: currentTarget.scrollLeft })
        }
      >
        <table
          onFocusIn={enter}
          onPointerLeave={() => point(undefined)}
          onFocusOut={() => point(undefined)}
        >
          <thead>
            <tr>
              <th scope="col">from \ to</th>
              {gap(columns.before)}
              {columns.items.map((column) => (
                <th key={column} scope="col" title={names[column]}>
                  {names[column]}
                </th>
              ))}
              {gap(columns.after)}
            </tr>
          </thead>
          <tbody>
            <Spacer key="before" height={rows.before} />
            {rows.items.map(line)}
            <Spacer key="after" height={rows.after} />
          </tbody>
        </table>
      </section>
      <div class="row">
        <p id={HINT} class={entered ? undefined : "note"}>
          {entered ? scaling(entered) : "Paste cells from a spreadsheet into any cell."}
        </p>
        <IconButton icon="save" label="Save the matrix as CSV" onClick={file} />
      </div>
    </>
  );
}
