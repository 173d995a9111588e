/** Equal demands that follow one another, as the circuits of a quantity do. Tables show them as one row. */

import type { DemandRecord, RingDocument } from "../engine/types.ts";

export interface Bundle {
  first: number;
  count: number;
}

function areEqual(one: DemandRecord | undefined, other: DemandRecord | undefined): boolean {
  if (!one || !other) return false;
  const haveSameEnds = one.from === other.from && one.to === other.to;
  const haveSameRules = one.protection === other.protection && one.max_length === other.max_length;
  return haveSameEnds && haveSameRules && one.value === other.value && one.name === other.name;
}

export function findBundles(demands: DemandRecord[]): Bundle[] {
  const bundles: Bundle[] = [];
  let first = 0;
  for (let next = 1; next <= demands.length; next++) {
    if (areEqual(demands[first], demands[next])) continue;
    if (next - first > 1) bundles.push({ first, count: next - first });
    first = next;
  }
  return bundles;
}

export function membersOf({ first, count }: Bundle): number[] {
  return Array.from({ length: count }, (_, offset) => first + offset);
}

export function holds({ first, count }: Bundle, index: number | undefined): boolean {
  return index !== undefined && index >= first && index < first + count;
}

/** Whether no edit has made its circuits differ. */
export function isIntact(demands: DemandRecord[], { first, count }: Bundle): boolean {
  return demands.slice(first, first + count).every((demand) => areEqual(demand, demands[first]));
}

export function changeBundle(
  document: RingDocument,
  bundle: Bundle,
  change: Partial<DemandRecord>,
): RingDocument {
  const demands = document.demands.map((demand, index) =>
    holds(bundle, index) ? { ...demand, ...change } : demand,
  );
  return { ...document, demands };
}

export function removeBundle(document: RingDocument, { first, count }: Bundle): RingDocument {
  return { ...document, demands: document.demands.toSpliced(first, count) };
}
