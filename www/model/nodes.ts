/** Edits to the nodes of a ring or of a cycle's circuits. A ring is loop 0; each circuit is a loop. */

import type { CircuitRecord, DemandRecord, RingDocument, Route } from "../engine/types.ts";
import { tidy } from "./demands.ts";
import { CIRCUIT_FIELDS, type EdgeField, expand, FIELDS, readEdges, writeEdges } from "./edges.ts";
import { withRulesRenamed } from "./rules.ts";

export interface NodePlace {
  loop: number;
  position: number;
}

export function loopsOf(document: RingDocument): string[][] {
  return document.circuits?.map((circuit) => circuit.nodes) ?? [document.nodes ?? []];
}

/** In the solver's order. */
export function nodeNames(document: RingDocument): string[] {
  return document.nodes ?? [...new Set(loopsOf(document).flat())];
}

export function placeOf(document: RingDocument, name: string): NodePlace {
  const loop = loopsOf(document).findIndex((names) => names.includes(name));
  return { loop, position: loopsOf(document)[loop]?.indexOf(name) ?? 0 };
}

function freshName(taken: string[]): string {
  const names = new Set(taken);
  let number = taken.length + 1;
  while (names.has(`N${number}`)) number++;
  return `N${number}`;
}

/** Gives a loop new nodes. `relist` makes the same change to the figures of the edges that follow them. */
function reshape(
  document: RingDocument,
  loop: number,
  nodes: string[],
  relist: (list: number[], field: EdgeField) => number[],
): RingDocument {
  if (document.circuits) {
    const change = (circuit: CircuitRecord): CircuitRecord => {
      const lists = CIRCUIT_FIELDS.flatMap((field) =>
        Array.isArray(circuit[field]) ? [[field, relist(circuit[field], field)]] : [],
      );
      return { ...circuit, ...Object.fromEntries(lists), nodes };
    };
    return {
      ...document,
      circuits: document.circuits.map((circuit, index) =>
        index === loop ? change(circuit) : circuit,
      ),
    };
  }
  const rewrite = (next: RingDocument, field: EdgeField): RingDocument => {
    const all = readEdges(document, field);
    return writeEdges(
      next,
      field,
      [all.slice(0, all.length / 2), all.slice(all.length / 2)].flatMap((side) =>
        relist(side, field),
      ),
    );
  };
  return FIELDS.reduce(rewrite, { ...document, nodes });
}

/** The new node divides the link after `position`; both halves keep its figures, and share its length. */
export function addNode(document: RingDocument, { loop, position }: NodePlace): RingDocument {
  const nodes = (loopsOf(document)[loop] ?? []).toSpliced(
    position + 1,
    0,
    freshName(nodeNames(document)),
  );
  return reshape(document, loop, nodes, (list, field) => {
    const figure = (list[position] ?? 0) / (field === "length" ? 2 : 1);
    return list.toSpliced(position, 1, figure, figure);
  });
}

/** Why the node has to stay, if it does. */
export function whyKept(document: RingDocument, name: string): string | undefined {
  const holders = loopsOf(document).filter((names) => names.includes(name));
  if (holders.length > 1) return `${name} joins two circuits. Remove a circuit instead.`;
  return holders[0]?.length === 2 ? "A ring needs at least 2 nodes." : undefined;
}

/** The link before the node takes the place of its two links, at the length of both. Its demands go with it. */
export function removeNode(document: RingDocument, { loop, position }: NodePlace): RingDocument {
  const nodes = (loopsOf(document)[loop] ?? []).toSpliced(position, 1);
  const join = (list: number[], field: EdgeField): number[] => {
    const both = tidy((list.at(position - 1) ?? 0) + (list[position] ?? 0));
    return (field === "length" ? list.with(position - 1, both) : list).toSpliced(position, 1);
  };
  return dropStrays(reshape(document, loop, nodes, join));
}

/** Swaps a node with its neighbour. The figures keep their places, until `relink` gives each pair its own. */
function otherWay(route: Route | undefined): Route | undefined {
  return route && (route === "forward" ? "backward" : "forward");
}

/** When two neighbours trade places, the link between them leads the other way. Routes and pins follow it. */
function turnedBetween(document: RingDocument, pair: (string | undefined)[]): RingDocument {
  const turn = (demand: DemandRecord): DemandRecord => {
    const { from, to, route, pin } = demand;
    const isBetween = pair.includes(from) && pair.includes(to);
    return isBetween && (route || pin)
      ? { ...demand, route: otherWay(route), pin: otherWay(pin) }
      : demand;
  };
  return { ...document, demands: document.demands.map(turn) };
}

export function moveNode(
  document: RingDocument,
  { loop, position }: NodePlace,
  by: 1 | -1,
): RingDocument {
  const nodes = loopsOf(document)[loop] ?? [];
  const other = (position + by + nodes.length) % nodes.length;
  const swapped = nodes.with(position, nodes[other] ?? "").with(other, nodes[position] ?? "");
  const moved = reshape(document, loop, swapped, (list) => list);
  const hasTurnedALink = document.nodes !== undefined && nodes.length > 2;
  return hasTurnedALink ? turnedBetween(moved, [nodes[position], nodes[other]]) : moved;
}

export function renameNode(document: RingDocument, old: string, name: string): RingDocument {
  const swap = (node: string): string => (node === old ? name : node);
  const rename = (demand: DemandRecord): DemandRecord =>
    demand.from === old || demand.to === old
      ? { ...demand, from: swap(demand.from), to: swap(demand.to) }
      : demand;
  const circuits = document.circuits?.map((circuit) => ({
    ...circuit,
    nodes: circuit.nodes.map(swap),
  }));
  const cut = document.cut?.map(([from, to]): [string, string] => [swap(from), swap(to)]);
  return {
    ...withRulesRenamed(document, swap),
    nodes: document.nodes?.map(swap),
    circuits,
    cut,
    demands: document.demands.map(rename),
  };
}

function dropStrays(document: RingDocument): RingDocument {
  const names = new Set(nodeNames(document));
  return {
    ...document,
    demands: document.demands.filter(({ from, to }) => names.has(from) && names.has(to)),
  };
}

function commonNode(a: CircuitRecord | undefined, b: CircuitRecord | undefined): string {
  return a?.nodes.find((name) => b?.nodes.includes(name)) ?? "";
}

function replaceNode(circuit: CircuitRecord, old: string, name: string): CircuitRecord {
  return { ...circuit, nodes: circuit.nodes.map((node) => (node === old ? name : node)) };
}

/** Puts a circuit of two nodes between the last circuit and the first. */
export function addCircuit(document: RingDocument): RingDocument {
  const { circuits = [] } = document;
  const last = circuits.at(-1);
  if (!last) return document;
  const common = commonNode(last, circuits[0]);
  const fresh = freshName(nodeNames(document));
  const added = { nodes: [fresh, common], capacity: Math.max(...expand(last.capacity, 1)) };
  return { ...document, circuits: [...circuits.with(-1, replaceNode(last, common, fresh)), added] };
}

/** Its neighbours close up at the node that it shared with the circuit before it. */
export function removeCircuit(document: RingDocument, index: number): RingDocument {
  const { circuits = [] } = document;
  const place = (index + 1) % circuits.length;
  const before = circuits.at(index - 1);
  const gone = circuits[index];
  const after = circuits[place];
  if (!after) return document;
  const joined = replaceNode(after, commonNode(gone, after), commonNode(gone, before));
  return dropStrays({ ...document, circuits: circuits.with(place, joined).toSpliced(index, 1) });
}
