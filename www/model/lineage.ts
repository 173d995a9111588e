/** Follows nodes and demands through an edit: for each that is there now, which one it was before. */

import { sharedEnds } from "../engine/text.ts";
import type { DemandRecord, Lineage, RingDocument } from "../engine/types.ts";
import { pairKey } from "./demands.ts";
import { nodeNames } from "./nodes.ts";

/** For each item, its place before the edit, or null if it is new. */
export type Origins = (number | null)[];

/**
 * An edit leaves the items that it does not touch as they are, so most are found by identity. The others are
 * found by what else they have in common, and last by their place.
 */
function trace<T>(before: T[], after: T[], keys: ((item: T) => unknown)[]): Origins {
  const origins: Origins = after.map(() => null);
  const free = new Set(before.keys());

  for (const key of keys) {
    const places = new Map<unknown, number[]>();
    for (const place of free) {
      const own = key(before[place] as T);
      if (!places.get(own)?.push(place)) places.set(own, [place]);
    }
    after.forEach((item, place) => {
      const origin = origins[place] === null ? places.get(key(item))?.shift() : undefined;
      if (origin === undefined) return;
      origins[place] = origin;
      free.delete(origin);
    });
  }

  const isInPlace = before.length === after.length;
  return origins.map((origin, place) => origin ?? (isInPlace && free.has(place) ? place : null));
}

/** The stretch of demands that an edit has touched, with the origin of each in it. */
export interface Stretch {
  start: number;
  origins: Origins;
  /** The number of untouched demands after it. */
  end: number;
}

export function touchedDemands(before: DemandRecord[], after: DemandRecord[]): Stretch {
  const [start, end] = sharedEnds(before, after);
  const middle = (demands: DemandRecord[]): DemandRecord[] =>
    demands.slice(start, demands.length - end);
  const origins = trace(middle(before), middle(after), [(demand) => demand, pairKey]);
  return {
    start,
    end,
    origins: origins.map((origin) => (origin === null ? null : origin + start)),
  };
}

export function nodeOrigins(before: RingDocument, after: RingDocument): Origins {
  return trace(nodeNames(before), nodeNames(after), [(name) => name]);
}

/** Where a demand stands after an edit, unless it is gone. */
export function followDemand(
  before: DemandRecord[],
  after: DemandRecord[],
  demand: number,
): number | undefined {
  const { start, origins, end } = touchedDemands(before, after);
  if (demand < start) return demand;
  if (demand >= before.length - end) return demand + after.length - before.length;
  const place = origins.indexOf(demand);
  return place < 0 ? undefined : start + place;
}

/** The lineage of a document that is its own baseline. */
export function ownLineage(document: RingDocument): Lineage {
  return { nodes: [...nodeNames(document).keys()], demands: [...document.demands.keys()] };
}

/** A lineage, carried on through one more edit. */
export function extended(lineage: Lineage, before: RingDocument, after: RingDocument): Lineage {
  const through = (earlier: Origins, origins: Origins): Origins =>
    origins.map((origin) => (origin === null ? null : (earlier[origin] ?? null)));

  const { start, origins, end } = touchedDemands(before.demands, after.demands);
  const { demands } = lineage;
  return {
    nodes: through(lineage.nodes, nodeOrigins(before, after)),
    demands: demands
      .slice(0, start)
      .concat(through(demands, origins), demands.slice(demands.length - end)),
  };
}
