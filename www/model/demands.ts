/** Edits to demands. */

import type { DemandRecord, RingDocument } from "../engine/types.ts";

export function demandName({ from, to }: { from: string; to: string }): string {
  return `${from} → ${to}`;
}

export function pairKey({ from, to }: { from: string; to: string }): string {
  return `${from.length} ${from}${to}`;
}

/** The powers of ten that floating point holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Keeps 13 digits, which drops the noise that multiplying leaves. `toPrecision` is too slow for a full mesh. */
function tidy(value: number): number {
  const shift = POWERS[12 - Math.floor(Math.log10(value))];
  return shift ? Math.round(value * shift) / shift : value;
}

/** A value that suits the ring, for a demand drawn without one. */
export function usualValue({ demands }: RingDocument): number {
  const mean = demands.reduce((sum, demand) => sum + demand.value, 0) / demands.length;
  return mean > 0 ? Number(mean.toPrecision(1)) : 1;
}

export function addDemands(document: RingDocument, added: DemandRecord[]): RingDocument {
  return { ...document, demands: document.demands.concat(added) };
}

export function changeDemand(document: RingDocument, index: number, change: Partial<DemandRecord>): RingDocument {
  const demand = document.demands[index];
  return demand ? { ...document, demands: document.demands.with(index, { ...demand, ...change }) } : document;
}

export function reverseDemand(document: RingDocument, index: number): RingDocument {
  const demand = document.demands[index];
  return demand ? changeDemand(document, index, { from: demand.to, to: demand.from }) : document;
}

export function removeDemand(document: RingDocument, index: number): RingDocument {
  return { ...document, demands: document.demands.toSpliced(index, 1) };
}

export function scaleDemands(demands: DemandRecord[], factor: number): DemandRecord[] {
  return factor === 1 ? demands : demands.map((demand) => ({ ...demand, value: tidy(demand.value * factor) }));
}

/** Sets the traffic between pairs. Repeated demands of a pair keep their proportions, and 0 removes them. */
export function setPairs(document: RingDocument, cells: DemandRecord[]): RingDocument {
  const wanted = new Map(cells.map((cell) => [pairKey(cell), { cell, total: 0, count: 0 }]));
  // Most demands of a large ring are ruled out by their source, without the cost of a key.
  const sources = new Set(cells.map((cell) => cell.from));
  const found = document.demands.map((demand) => {
    const pair = sources.has(demand.from) ? wanted.get(pairKey(demand)) : undefined;
    if (pair) [pair.total, pair.count] = [pair.total + demand.value, pair.count + 1];
    return pair;
  });
  const kept = document.demands
    .map((demand, index) => {
      const pair = found[index];
      if (!pair) return demand;
      const part = pair.total > 0 ? demand.value / pair.total : 1 / pair.count;
      return { ...demand, value: part === 1 ? pair.cell.value : tidy(pair.cell.value * part) };
    })
    .filter((_, index) => found[index]?.cell.value !== 0);
  const added = [...wanted.values()].filter(({ cell, count }) => count === 0 && cell.value > 0).map(({ cell }) => cell);
  return { ...document, demands: kept.concat(added) };
}
