/** Figures stay with their pair of nodes, whatever happens to the order of the ring. */

import type { RingDocument } from "../engine/types.ts";
import { FIELDS, listEdges, readEdges, writeEdges } from "./edges.ts";
import { type RuleChanges, refitRules } from "./rules.ts";
import { withoutStrayFailures } from "./what-ifs.ts";
import type { Work } from "./work.ts";

/** Two nodes have two edges each way, which their lanes tell apart. */
function pairKeys(document: RingDocument): string[] {
  const edges = listEdges(document);
  return edges.map(({ from, to }, index) =>
    JSON.stringify(edges.length > 4 ? [from, to] : [from, to, index < 2]),
  );
}

/** Each edge's figures, in the order of `FIELDS`. */
function figuresOf(document: RingDocument): Map<string, number[]> {
  const columns = FIELDS.map((field) => readEdges(document, field));
  return new Map(
    pairKeys(document).map((key, edge) => [key, columns.map((values) => values[edge] ?? 0)]),
  );
}

/**
 * Takes `reshaped`, whose figures lie where they lay, as the work's document. A pair that is or once was
 * neighbours gets its own figures back. The edges of the other pairs are `fresh`.
 */
export function relink(
  work: Work,
  reshaped: RingDocument,
): { work: Work; fresh: number[]; changes: RuleChanges } {
  const { document: ruled, changes } = refitRules(work.document, withoutStrayFailures(reshaped));
  const known = new Map([...Object.entries(work.parted ?? {}), ...figuresOf(work.document)]);
  const keys = pairKeys(reshaped);
  const document = FIELDS.reduce((next, field, column) => {
    const placed = readEdges(next, field);
    const values = keys.map((key, edge) => known.get(key)?.[column] ?? placed[edge] ?? 0);
    return values.every((value, edge) => value === placed[edge])
      ? next
      : writeEdges(next, field, values);
  }, ruled);
  const fresh = keys.flatMap((key, edge) => (known.has(key) ? [] : [edge]));
  for (const key of keys) known.delete(key);
  return { work: { ...work, document, parted: Object.fromEntries(known) }, fresh, changes };
}
