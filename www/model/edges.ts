/** Edits to edges. They are numbered as the solver shows them: forward then backward, or circuit by circuit. */

import type { CircuitRecord, EdgeFigures, Figures, RingDocument } from "../engine/types.ts";

/** A length belongs to a link, so both of its edges have the same. Circuits have none. */
export type EdgeField = CircuitField | "length";
type CircuitField = "capacity" | "base_load" | "widening_cost";

export interface NamedEdge {
  from: string;
  to: string;
  /** The edges of its link, itself among them. A circuit's edge stands alone. */
  link: number[];
}

export const CIRCUIT_FIELDS: CircuitField[] = ["capacity", "base_load", "widening_cost"];
/** Saved work holds lists of figures in this order. */
export const FIELDS: EdgeField[] = [...CIRCUIT_FIELDS, "length"];
export const DEFAULTS: Record<EdgeField, number> = {
  capacity: 0,
  base_load: 0,
  widening_cost: 1,
  length: 0,
};

export function unitOf({ unit }: RingDocument, field: EdgeField): string | undefined {
  return { capacity: unit, base_load: unit, widening_cost: undefined, length: "km" }[field];
}

export function listEdges({ nodes = [], circuits }: RingDocument): NamedEdge[] {
  const round = (names: string[]): { from: string; to: string }[] =>
    names.map((from, index) => ({ from, to: names[(index + 1) % names.length] ?? from }));
  if (circuits)
    return circuits
      .flatMap((circuit) => round(circuit.nodes))
      .map((ends, index) => ({ ...ends, link: [index] }));
  const forward = round(nodes).map((ends, index) => ({
    ...ends,
    link: [index, index + nodes.length],
  }));
  return [...forward, ...forward.map(({ from, to, link }) => ({ from: to, to: from, link }))];
}

/** A key for each edge that survives edits elsewhere on the ring. Two nodes have two edges each way. */
export function edgeKeys(document: RingDocument): string[] {
  const edges = listEdges(document);
  return edges.map(({ from, to }, index) =>
    JSON.stringify([from, to, edges.length <= 4 ? index : 0]),
  );
}

export function expand(figures: Figures, count: number): number[] {
  return typeof figures === "number" ? Array<number>(count).fill(figures) : figures;
}

function shorten(values: number[]): Figures {
  return values.every((value) => value === values[0]) ? (values[0] ?? 0) : values;
}

export function readEdges(document: RingDocument, field: EdgeField): number[] {
  if (field === "length") {
    if (document.circuits) return listEdges(document).map(() => 0);
    const lengths = expand(document.length ?? 0, document.nodes?.length ?? 0);
    return [...lengths, ...lengths];
  }

  const figures = document[field] ?? DEFAULTS[field];
  if (document.circuits) {
    const common = typeof figures === "number" ? figures : DEFAULTS[field];
    return document.circuits.flatMap((circuit) =>
      expand(circuit[field] ?? common, circuit.nodes.length),
    );
  }
  const sides =
    typeof figures === "number" ? [figures, figures] : [figures.forward, figures.backward];
  return sides.flatMap((side) => expand(side, document.nodes?.length ?? 0));
}

export function writeEdges(
  document: RingDocument,
  field: EdgeField,
  values: number[],
): RingDocument {
  if (field === "length") {
    const length = shorten(values.slice(0, values.length / 2));
    return { ...document, length: length === 0 ? undefined : length };
  }

  if (document.circuits) {
    const rest = [...values];
    const write = (circuit: CircuitRecord): CircuitRecord => ({
      ...circuit,
      [field]: shorten(rest.splice(0, circuit.nodes.length)),
    });
    return { ...document, circuits: document.circuits.map(write) };
  }
  const all = shorten(values);
  const half = values.length / 2;
  const figures: EdgeFigures =
    typeof all === "number"
      ? all
      : { forward: shorten(values.slice(0, half)), backward: shorten(values.slice(half)) };
  return {
    ...document,
    [field]: field !== "capacity" && figures === DEFAULTS[field] ? undefined : figures,
  };
}

export function setEdges(
  document: RingDocument,
  field: EdgeField,
  edges: number[],
  value: number,
): RingDocument {
  const values = [...readEdges(document, field)];
  for (const edge of edges) values[edge] = value;
  return writeEdges(document, field, values);
}

/** The edges that "all capacities" means: a closed edge stays closed, unless all are. */
export function openEdges(document: RingDocument): number[] {
  const capacity = readEdges(document, "capacity");
  const all = capacity.map((_, edge) => edge);
  return capacity.some(Boolean) ? all.filter((edge) => capacity[edge] !== 0) : all;
}

/** Whether a link's edges have the same figure, so that a new one is meant for both. */
export function isEven(values: number[], link: number[]): boolean {
  return link.every((edge) => values[edge] === values[link[0] ?? 0]);
}

/** Adds a design's widening. Fifteen digits drop the noise of the addition and lose nothing that matters. */
export function widen(document: RingDocument, added: number[]): RingDocument {
  const grow = (value: number, edge: number): number =>
    added[edge] ? Number((value + added[edge]).toPrecision(15)) : value;
  return writeEdges(document, "capacity", readEdges(document, "capacity").map(grow));
}
