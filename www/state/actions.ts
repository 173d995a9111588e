/** Edits that the ring, its strip and the tables all offer, with what each tells or selects afterwards. */

import { batch } from "@preact/signals";
import type { DemandRecord, RingDocument } from "../engine/types.ts";
import { addDemands, demandName, removeDemand } from "../model/demands.ts";
import { cut, readEdges, restore } from "../model/edges.ts";
import { nodeNames, placeOf, removeNode, whyKept } from "../model/nodes.ts";
import { count, some } from "../ui/format.ts";
import { complain, tell } from "./notices.ts";
import { change, edit, work } from "./session.ts";
import { point, select } from "./view.ts";

export function addDemand(demand: DemandRecord): void {
  batch(() => {
    edit((document) => addDemands(document, [demand]));
    point(undefined);
    select({ kind: "demand", index: (work.peek()?.document.demands.length ?? 1) - 1 });
  });
}

export function deleteDemand(index: number): void {
  batch(() => {
    edit((document) => removeDemand(document, index));
    select(undefined);
  });
}

/** Makes an edit that takes nodes away, and says which demands go with them. */
export function removeWithDemands(what: string, remove: (document: RingDocument) => RingDocument): void {
  const before = work.peek()?.document.demands ?? [];
  edit(remove);
  select(undefined);
  const kept = new Set(work.peek()?.document.demands);
  const gone = before.filter((demand) => !kept.has(demand));
  const listed = some(gone.slice(0, 8).map(demandName), gone.length, 8);
  tell(
    "edit",
    gone.length === 0
      ? `Removed ${what}, which had no demands.`
      : `Removed ${what}, and with it ${count(gone.length, "demand")}: ${listed}.`,
  );
}

export function deleteNode(name: string): void {
  const document = work.peek()?.document;
  const reason = document && whyKept(document, name);
  if (reason) complain("edit", reason);
  else removeWithDemands(name, (old) => removeNode(old, placeOf(old, name)));
}

export function checkNodeName(name: string): string | undefined {
  const document = work.peek()?.document;
  if (name === "") return "A node needs a name.";
  return document && nodeNames(document).includes(name) ? `Another node is named “${name}”.` : undefined;
}

export function checkCapacity(value: number): string | undefined {
  return value > 0 && value < 1e-30
    ? "That is below the limit of 1e-30 for capacities. Write 0 to close the edge."
    : undefined;
}

export function isCut(document: RingDocument, edges: number[]): boolean {
  const capacity = readEdges(document, "capacity");
  return edges.some((edge) => capacity[edge] === 0);
}

export function toggleCut(edges: number[]): void {
  change((old) => (isCut(old.document, edges) ? restore : cut)(old, edges));
}
