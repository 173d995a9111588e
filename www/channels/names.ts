/** What people are shown for a service. */

import type { RingDocument } from "../engine/types.ts";
import { demandSign } from "../figure/subject.ts";
import { joined, named } from "../ui/format.ts";

export function endsOf(document: RingDocument, demand: number): string {
  const { from = "", to = "" } = document.demands[demand] ?? {};
  return joined(from, demandSign(document), to);
}

/** Its name, or else its ends. */
export function shortLabel(document: RingDocument, demand: number): string {
  const name = document.demands[demand]?.name;
  return name ? named(name) : endsOf(document, demand);
}

/** Its ends, after its name if it has one. */
export function fullLabel(document: RingDocument, demand: number): string {
  const name = document.demands[demand]?.name;
  return `${name ? `${named(name)}: ` : ""}${endsOf(document, demand)}`;
}
