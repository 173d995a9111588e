/** Work as the browser stores it. Version 1 wrote a cut as capacity 0, with the real capacity beside it. */

import type { RingDocument } from "../engine/types.ts";
import { edgeKeys, listEdges, readEdges, writeEdges } from "./edges.ts";
import { cut } from "./what-ifs.ts";
import type { Work } from "./work.ts";

interface Stored extends Work {
  routing?: string | undefined;
  /** Version 1: the capacities that cut edges had, by `edgeKeys`. Restoring an edge left its entry behind. */
  cuts?: Record<string, number> | undefined;
}

function withCutsApart(document: RingDocument, cuts: Record<string, number>): RingDocument {
  const capacity = readEdges(document, "capacity");
  const real = edgeKeys(document).map((key) => cuts[key]);
  const isDown = listEdges(document).map(
    ({ link }) => link.every((edge) => capacity[edge] === 0) && link.some((edge) => real[edge]),
  );
  if (!isDown.includes(true)) return document;
  const installed = capacity.map((value, edge) => (isDown[edge] ? (real[edge] ?? 0) : value));
  return isDown.reduce(
    (next, down, edge) => (down ? cut(next, edge) : next),
    writeEdges(document, "capacity", installed),
  );
}

export function readStored(text: string): { work: Work; routing: string | undefined } {
  const { cuts, routing, ...work } = JSON.parse(text) as Stored;
  if (!cuts) return { work, routing };
  const baseline = work.baseline && withCutsApart(work.baseline, cuts);
  return { work: { ...work, document: withCutsApart(work.document, cuts), baseline }, routing };
}
