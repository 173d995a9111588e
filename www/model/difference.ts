/** What changed between a baseline and the present. Edges and demands are matched by their nodes' names. */

import type { Answer, RingDocument } from "../engine/types.ts";
import { pairKey } from "./demands.ts";
import { edgeKeys } from "./edges.ts";

/** The same load, summed in another order, may differ by this part. */
const SAME_LOAD = 1e-12;

export interface Side {
  document: RingDocument;
  answer: Answer;
}

/** For each present edge, how much more it carries. An edge that the baseline lacks has no entry. */
export function loadChanges(baseline: Side, present: Side): (number | undefined)[] {
  const before = new Map(
    edgeKeys(baseline.document).map((key, edge) => [key, baseline.answer.loads[edge]]),
  );
  return edgeKeys(present.document).map((key, edge) => {
    const [old, load = 0] = [before.get(key), present.answer.loads[edge]];
    if (old === undefined) return undefined;
    return Math.abs(load - old) <= SAME_LOAD * load ? 0 : load - old;
  });
}

/** The present demands that go the other way. Repeated demands of a pair are matched in order. */
export function switchedDemands(baseline: Side, present: Side): number[] {
  const before = new Map<string, number[]>();
  baseline.document.demands.forEach((demand, index) => {
    const key = pairKey(demand);
    before.get(key)?.push(index) ?? before.set(key, [index]);
  });
  return present.document.demands.flatMap((demand, index) => {
    const old = before.get(pairKey(demand))?.shift();
    return old !== undefined &&
      demand.value > 0 &&
      baseline.answer.shares[old] !== present.answer.shares[index]
      ? [index]
      : [];
  });
}
