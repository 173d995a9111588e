import type { RingDocument } from "../../engine/types.ts";
import { listEdges } from "../../model/edges.ts";
import { joined } from "../../ui/format.ts";

/** A ring's links in order, as the options of a `Select`: each one's number and its ends. */
export function linkOptions(document: RingDocument): (readonly [string, string])[] {
  const forward = listEdges(document).slice(0, document.nodes?.length);
  return forward.map(({ from, to }, link) => [String(link), joined(from, "–", to)]);
}
