/** A routing as links and saved work hold it: `f`, `b` or `-` for each demand. */

import { sharedEnds } from "../engine/text.ts";
import type { DemandRecord, RingDocument } from "../engine/types.ts";
import { FIELDS, readEdges } from "./edges.ts";
import { touchedDemands } from "./lineage.ts";

export interface Routed {
  document: RingDocument;
  routing: string;
}

const [BACKWARD = 0, FORWARD = 0] = new TextEncoder().encode("bf");
const spelt = new WeakMap<Float64Array, string>();

export function spell(shares: Float64Array): string {
  let routing = spelt.get(shares);
  if (routing === undefined) {
    const letters = new Uint8Array(shares.length);
    for (let demand = 0; demand < shares.length; demand++)
      letters[demand] = shares[demand] === 1 ? FORWARD : BACKWARD;
    routing = new TextDecoder().decode(letters);
    spelt.set(shares, routing);
  }
  return routing;
}

/** The same routes for an edited document. There are none once the routes in service have changed. */
export function carryOver(
  { document: old, routing }: Routed,
  { demands, nodes, circuits }: RingDocument,
): string | undefined {
  const { start, origins, end } = touchedDemands(old.demands, demands);
  const sameNames = nodes === old.nodes && circuits === old.circuits;

  let touched = "";
  for (const [place, origin] of origins.entries()) {
    const was = old.demands[origin ?? -1];
    const is = demands[start + place];
    if (was && is?.route !== was.route) return undefined;
    const hasOtherEnds = sameNames && (is?.from !== was?.from || is?.to !== was?.to);
    touched += hasOtherEnds ? "-" : (routing[origin ?? -1] ?? "-");
  }
  const padded = routing.padEnd(old.demands.length, "-");
  return padded.slice(0, start) + touched + padded.slice(old.demands.length - end);
}

/** From 0 for the same figure to 1 for one that is far off. */
function apart(a: number, b: number): number {
  return a === b ? 0 : Math.abs(a - b) / Math.max(a, b);
}

function demandsApart(a: DemandRecord | undefined, b: DemandRecord | undefined): number {
  if (a === b) return 0;
  if (!a || !b) return 1;
  const isAlike = JSON.stringify({ ...a, value: 0 }) === JSON.stringify({ ...b, value: 0 });
  return isAlike ? apart(a.value, b.value) : 1;
}

/** How much editing lies between two documents: about 1 for each fact that differs altogether. */
export function distance(a: RingDocument, b: RingDocument): number {
  let sum = apart(a.growth ?? 1, b.growth ?? 1) + Number(a.duplex !== b.duplex);
  sum += Number(a.nodes !== b.nodes) + Number(a.circuits !== b.circuits);
  sum += Number(String(a.blocked) !== String(b.blocked));

  for (const field of FIELDS.filter((field) => a[field] !== b[field])) {
    const other = readEdges(b, field);
    const gaps = readEdges(a, field).map((figure, edge) => apart(figure, other[edge] ?? 0));
    sum += Math.max(...gaps);
  }

  const [start, end] = sharedEnds(a.demands, b.demands);
  const touched = Math.max(a.demands.length, b.demands.length) - start - end;
  if (a.demands.length !== b.demands.length) return sum + touched;
  for (let demand = start; demand < start + touched; demand++)
    sum += demandsApart(a.demands[demand], b.demands[demand]);
  return sum;
}
