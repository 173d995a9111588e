/** The demands seen as a matrix. A full mesh has too many pairs to give each an object at every edit. */

import type { DemandRecord } from "../engine/types.ts";
import { tidy } from "./demands.ts";

export interface Cell {
  /** The traffic of all the pair's demands. */
  value: number;
  /** The first of them. */
  demand: number;
  count: number;
}

export interface TrafficMatrix {
  /** The value of the largest cell. */
  most: number;
  /** A row's cells by their columns. */
  cellsOf(row: number): Map<number, Cell>;
}

export function trafficMatrix(demands: DemandRecord[], names: string[]): TrafficMatrix {
  const places = new Map(names.map((name, index) => [name, index]));
  const rows = names.map((): number[] => []);
  const columns = new Uint32Array(demands.length);
  demands.forEach(({ from, to }, demand) => {
    rows[places.get(from) ?? 0]?.push(demand);
    columns[demand] = places.get(to) ?? 0;
  });
  const totals = new Float64Array(names.length);
  let most = 0;
  for (const row of rows) {
    for (const demand of row) {
      const column = columns[demand] ?? 0;
      const total = (totals[column] ?? 0) + (demands[demand]?.value ?? 0);
      totals[column] = total;
      most = Math.max(most, total);
    }
    for (const demand of row) totals[columns[demand] ?? 0] = 0;
  }
  const cellsOf = (row: number): Map<number, Cell> => {
    const cells = new Map<number, Cell>();
    for (const demand of rows[row] ?? []) {
      const column = columns[demand] ?? 0;
      const cell = cells.get(column) ?? { value: 0, demand, count: 0 };
      cell.value += demands[demand]?.value ?? 0;
      cell.count++;
      cells.set(column, cell);
    }
    for (const cell of cells.values()) if (cell.count > 1) cell.value = tidy(cell.value);
    return cells;
  };
  return { most, cellsOf };
}
