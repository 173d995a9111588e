/** A table's cells, tinted by what was made of them, with a menu over each column. */

import { Fragment, type VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Cells } from "../../engine/importer.ts";
import { type Reading, revise } from "../../state/importing.ts";
import { Select } from "../../ui/fields.tsx";
import { count } from "../../ui/format.ts";
import { currentRoles, menu, type Pick, shown, withPick } from "./roles.ts";

interface Props {
  reading: Reading;
  cells: Cells;
}

function Menus({ reading: { options, error }, cells }: Props): VNode {
  const chosen = options.roles ?? [];
  const roles = currentRoles(cells, chosen);
  /** While the columns are in question, to ignore one or to keep its role is a choice too. */
  const isOpen = (column: number): boolean =>
    (error?.option === "roles" || error?.option === "columns") &&
    !chosen.some((choice) => choice.column === String(column + 1)) &&
    (cells.fault_column === column ||
      (cells.fault_column === undefined && roles[column] === "ignore"));
  return (
    <tr>
      <td />
      {roles.map((role, column) => (
        <td key={column} data-role={isOpen(column) ? "open" : role}>
          <Select<Pick | "">
            label={`Column ${column + 1}`}
            value={isOpen(column) ? "" : shown(cells, roles, column)}
            options={[
              ...(isOpen(column) ? [["", "Choose…"] as const] : []),
              ...menu(cells, column),
            ]}
            onChange={(pick) =>
              pick &&
              revise({
                options: { roles: withPick(cells, chosen, column, pick), period: undefined },
              })
            }
          />
        </td>
      ))}
    </tr>
  );
}

export function CellTable({ reading, cells }: Props): VNode {
  const { roles, rows, fault_row, fault_column, more_columns } = cells;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const frame = box.current;
    const fault = box.current?.querySelector<HTMLElement>(".at-fault");
    if (!frame || !fault) return;
    const left = fault.offsetLeft + fault.offsetWidth;
    const top = fault.offsetTop + fault.offsetHeight;
    frame.scrollTo(
      left > frame.clientWidth ? left - frame.clientWidth + 40 : 0,
      top - frame.clientHeight / 2,
    );
  }, [fault_row, fault_column]);
  return (
    <>
      <div class="cells" ref={box}>
        <table aria-label="Cells">
          <thead>
            <Menus reading={reading} cells={cells} />
          </thead>
          <tbody>
            {rows.map(({ number, omitted, role, cells: texts }) => (
              <Fragment key={number}>
                {omitted > 0 && (
                  <tr class="omitted">
                    <td colSpan={roles.length + 1}>⋮ {count(omitted, "more row")}</td>
                  </tr>
                )}
                <tr data-row={role}>
                  <th
                    scope="row"
                    class={
                      number === fault_row && fault_column === undefined ? "at-fault" : undefined
                    }
                  >
                    {number}
                    {role === "skipped" && <span class="unseen"> (not read)</span>}
                  </th>
                  {roles.map((use, column) => (
                    <td
                      key={column}
                      data-role={role === "skipped" ? "ignore" : use}
                      class={
                        number === fault_row && column === fault_column ? "at-fault" : undefined
                      }
                      title={(texts[column]?.length ?? 0) > 12 ? texts[column] : undefined}
                    >
                      {texts[column]}
                    </td>
                  ))}
                </tr>
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
      {more_columns > 0 && (
        <p class="note">And {count(more_columns, "more column")}, not shown here.</p>
      )}
    </>
  );
}
