/** A routing as links and saved work hold it: `f`, `b` or `-` for each demand. */

import type { RingDocument } from "../engine/types.ts";

export interface Routed {
  document: RingDocument;
  routing: string;
}

const LETTERS = new TextEncoder().encode("bf");

export function spell(shares: Float64Array): string {
  return new TextDecoder().decode(Uint8Array.from(shares, (share) => LETTERS[share] ?? 0));
}

/** The same routes for an edited document. There are none once the routes in service have changed. */
export function carryOver(
  { document: old, routing }: Routed,
  { demands, nodes, circuits }: RingDocument,
): string | undefined {
  if (demands === old.demands) return routing;
  if (demands.length !== old.demands.length) {
    const letters = new Map(old.demands.map((demand, index) => [demand, routing[index]]));
    return demands.map((demand) => letters.get(demand) ?? "-").join("");
  }
  const sameNames = nodes === old.nodes && circuits === old.circuits;
  const carried = demands.map((demand, index) => {
    const was = old.demands[index];
    if (demand.route !== was?.route) return undefined;
    return sameNames && (demand.from !== was?.from || demand.to !== was.to)
      ? "-"
      : (routing[index] ?? "-");
  });
  return carried.includes(undefined) ? undefined : carried.join("");
}
