/** Edits to demands. */

import type { DemandRecord, RingDocument, Route } from "../engine/types.ts";

export function demandName({ from, to }: { from: string; to: string }): string {
  return `${from} → ${to}`;
}

export function pairKey({ from, to }: { from: string; to: string }): string {
  return `${from.length} ${from}${to}`;
}

/** Drops the noise that floating point leaves in a sum or a product. */
export function tidy(value: number): number {
  return Number(value.toPrecision(13));
}

/** A value that suits the ring, for a demand drawn without one. */
export function usualValue({ demands }: RingDocument): number {
  const mean = demands.reduce((sum, demand) => sum + demand.value, 0) / demands.length;
  return mean > 0 ? Number(mean.toPrecision(1)) : 1;
}

export function addDemands(document: RingDocument, added: DemandRecord[]): RingDocument {
  return { ...document, demands: document.demands.concat(added) };
}

export function changeDemand(
  document: RingDocument,
  index: number,
  change: Partial<DemandRecord>,
): RingDocument {
  const demand = document.demands[index];
  return demand
    ? { ...document, demands: document.demands.with(index, { ...demand, ...change }) }
    : document;
}

export function reverseDemand(document: RingDocument, index: number): RingDocument {
  const demand = document.demands[index];
  return demand ? changeDemand(document, index, { from: demand.to, to: demand.from }) : document;
}

export function removeDemand(document: RingDocument, index: number): RingDocument {
  return { ...document, demands: document.demands.toSpliced(index, 1) };
}

/** Gives these demands their new direction in service. */
export function setRoutes(document: RingDocument, routes: Map<number, Route>): RingDocument {
  const demands = document.demands.map((demand, index) =>
    routes.has(index) ? { ...demand, route: routes.get(index) } : demand,
  );
  return { ...document, demands };
}

function plain(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/**
 * The demands whose nodes and name hold every word of the query, whatever their case and accents. First
 * come those that have just that name, then those that hold the words whole.
 */
export function findDemands({ demands }: RingDocument, query: string): number[] {
  const asked = plain(query).replaceAll("->", " ");
  const words = asked.match(/[^\s→↔]+/g) ?? [];
  const phrase = words.join(" ");

  // A large ring has many demands and few nodes.
  const known = new Map<string, string>();
  const node = (name: string): string =>
    known.get(name) ?? known.set(name, plain(name)).get(name) ?? "";

  const [exact, whole, partial]: [number[], number[], number[]] = [[], [], []];
  demands.forEach(({ from, to, name = "" }, index) => {
    const ends = `${node(from)} ${node(to)}`;
    const own = name && plain(name);
    const text = ` ${ends} ${own} `;
    if (!words.every((word) => text.includes(word))) return;
    if ((name && own === phrase) || ends === phrase) exact.push(index);
    else if (words.every((word) => text.includes(` ${word} `))) whole.push(index);
    else partial.push(index);
  });
  return exact.concat(whole, partial);
}

/** Figures in the same proportions that add up to `total`: the largest takes what rounding leaves over. */
function shareOut(values: number[], total: number): number[] {
  const sum = (figures: number[]): number => figures.reduce((a, b) => a + b, 0);
  const before = sum(values);
  const parts = values.map((value) =>
    tidy(before > 0 ? (total * value) / before : total / values.length),
  );
  const largest = parts.indexOf(parts.reduce((a, b) => Math.max(a, b)));
  const rest = sum(parts.toSpliced(largest, 1));
  return parts.with(largest, rest === 0 ? total : Number((total - rest).toPrecision(15)));
}

/** Sets the traffic between pairs. Repeated demands of a pair keep their proportions, and 0 removes them. */
export function setPairs(document: RingDocument, cells: DemandRecord[]): RingDocument {
  const wanted = new Map(cells.map((cell) => [pairKey(cell), { cell, members: [] as number[] }]));
  // Most demands of a large ring are ruled out by their source, without the cost of a key.
  const sources = new Set(cells.map((cell) => cell.from));
  document.demands.forEach((demand, index) => {
    if (sources.has(demand.from)) wanted.get(pairKey(demand))?.members.push(index);
  });
  const demands: (DemandRecord | undefined)[] = [...document.demands];
  for (const { cell, members } of wanted.values()) {
    if (members.length === 0) {
      if (cell.value > 0) demands.push(cell);
      continue;
    }
    const values = shareOut(
      members.map((index) => document.demands[index]?.value ?? 0),
      cell.value,
    );
    members.forEach((index, place) => {
      demands[index] =
        cell.value > 0 ? { ...cell, ...demands[index], value: values[place] ?? 0 } : undefined;
    });
  }
  return { ...document, demands: demands.filter((demand) => demand !== undefined) };
}

/** One demand for each pair of nodes that is listed both ways, under one name or none. */
export function listedBothWays(demands: DemandRecord[]): DemandRecord[] {
  const listed = new Map(demands.map((it) => [[it.from, it.to, it.name].join("\0"), it]));
  return [...listed.values()].filter(
    ({ from, to, name }) => from < to && listed.has([to, from, name].join("\0")),
  );
}
