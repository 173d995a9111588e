/** Edits that the ring, its strip and the tables all offer, with what each tells or selects afterwards. */

import { batch } from "@preact/signals";
import type { DemandRecord, RingDocument } from "../engine/types.ts";
import { addDemands, listedBothWays, removeDemand } from "../model/demands.ts";
import { DEFAULTS, type EdgeField, FIELDS, listEdges, readEdges, unitOf } from "../model/edges.ts";
import { nodeNames, placeOf, removeNode, whyKept } from "../model/nodes.ts";
import { relink } from "../model/relink.ts";
import type { RuleChanges } from "../model/rules.ts";
import { checkSites } from "../model/typed.ts";
import { cut, cutEdges, type Pair, restore, setDown, whatIfs } from "../model/what-ifs.ts";
import { emptyRing } from "../model/work.ts";
import { amount, count, figure, joined, named, some } from "../ui/format.ts";
import { openHere } from "./address.ts";
import { complain, tell } from "./notices.ts";
import { change, edit, work } from "./session.ts";
import { point, select } from "./view.ts";

const FIELD_NAMES = {
  capacity: "capacity",
  base_load: "base load",
  widening_cost: "unit cost",
  length: "length",
};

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

/** A sentence for each link among these edges, with the figures that it has. */
function describeLinks(document: RingDocument, fresh: number[]): string[] {
  const edges = listEdges(document);
  return fresh.flatMap((index) => {
    const edge = edges[index];
    if (edge?.link[0] !== index) return [];
    const figures = FIELDS.flatMap((field) => {
      const values = readEdges(document, field);
      const [there, back = there] = edge.link.map((member) => values[member]);
      if (field !== "capacity" && there === DEFAULTS[field] && back === there) return [];
      const unit = unitOf(document, field) ? ` ${unitOf(document, field)}` : "";
      return [`${FIELD_NAMES[field]} ${there}${unit}${back === there ? "" : ` (${back} back)`}`];
    });
    return [`The new link ${joined(edge.from, "–", edge.to)} was given ${figures.join(", ")}.`];
  });
}

function describeRules({ blocks, backups }: RuleChanges): string[] {
  const link = ([from, to]: Pair): string => joined(from, "–", to);
  return [
    ...blocks.map(
      ({ was, is }) =>
        `The block on ${link(was)} ${is ? `is now on ${link(is)}` : "went with its link"}.`,
    ),
    ...backups.map(
      ([site, backup]) => `${named(backup)} is no longer the backup of ${named(site)}.`,
    ),
  ];
}

function describeTurned(before: RingDocument, after: RingDocument): string[] {
  if (before.demands.length !== after.demands.length) return [];
  const turned = after.demands.filter(({ route, pin }, index) => {
    const old = before.demands[index];
    return route !== old?.route || pin !== old?.pin;
  });
  return turned.slice(0, 1).map(({ from, to }) => {
    const demands = count(turned.length, "demand");
    return `The link ${joined(from, "–", to)} now leads the other way, and the route or pin of ${demands} has turned with it.`;
  });
}

/** Makes an edit that changes who is next to whom, and says what each new pair was given. */
export function reshape(update: (document: RingDocument) => RingDocument, removed?: string): void {
  const before = work.peek();
  if (!before) return;
  const { work: after, fresh, changes } = relink(before, update(before.document));
  change(() => after);
  const left = new Set(whatIfs(after.document).map(({ text }) => text));
  const said = [
    ...(removed ? [describeRemoval(removed, before.document, after.document)] : []),
    ...describeLinks(after.document, fresh),
    ...describeTurned(before.document, after.document),
    ...describeRules(changes),
    ...whatIfs(before.document).flatMap(({ text, of }) =>
      left.has(text) ? [] : [`“${text}” went with its ${of}.`],
    ),
  ];
  if (removed) select(undefined);
  if (said.length > 0) tell("edit", said.join(" "));
}

function describeRemoval(what: string, before: RingDocument, after: RingDocument): string {
  const kept = new Set(after.demands);
  const gone = before.demands.filter((demand) => !kept.has(demand));
  if (gone.length === 0) return `Removed ${what}, which had no demands.`;
  return `Removed ${what}, and with it ${count(gone.length, "demand")}: ${some(
    gone.slice(0, 8).map(({ from, to }) => joined(from, "→", to)),
    gone.length,
    8,
  )}.`;
}

export function deleteNode(name: string): void {
  const document = work.peek()?.document;
  const reason = document && whyKept(document, name);
  if (reason) complain("edit", reason);
  else reshape((old) => removeNode(old, placeOf(old, name)), name);
}

export function checkNodeName(name: string): string | undefined {
  const document = work.peek()?.document;
  if (name === "") return "A node needs a name.";
  return document && nodeNames(document).includes(name)
    ? `Another node is named “${name}”.`
    : undefined;
}

export function checkCapacity(value: number): string | undefined {
  return value > 0 && value < 1e-30
    ? "That is below the limit of 1e-30 for capacities. Write 0 to close the edge."
    : undefined;
}

/** Says what an edit of many edges at once has replaced. `before` are the figures that they had. */
export function announceEdges(field: EdgeField, before: number[], value: number): void {
  const replaced = before.filter((old) => old !== value);
  if (replaced.length === 0) return;
  const document = work.peek()?.document;
  const unit = document && unitOf(document, field);
  const [least, most] = [Math.min(...replaced), Math.max(...replaced)];
  const old = least === most ? figure(least) : `from ${figure(least)} to ${figure(most)}`;
  const edges = count(replaced.length, field === "length" ? "link" : "edge");
  tell(
    "edit",
    `Set the ${FIELD_NAMES[field]} of ${edges} to ${amount(value, unit)}. It was ${old}, which Undo brings back.`,
  );
}

/** Every link has a length once one has. Those that were given none count 0 km, and that is said. */
export function announceLengths(): void {
  const { length } = work.peek()?.document ?? {};
  const unset = Array.isArray(length) ? length.filter((km) => km === 0).length : 0;
  if (unset > 0) tell("edit", `${count(unset, "link")} still at 0 km.`);
}

/** A unit only names the figures, so a new one changes what each of them means. That is said. */
export function setUnit(unit: string): void {
  const before = work.peek()?.document;
  if (!before) return;
  edit((old) => ({ ...old, unit: unit || undefined }));

  const [capacity = 0] = readEdges(before, "capacity");
  const example = `a capacity of ${amount(capacity, before.unit)} is now ${amount(capacity, unit)}`;
  const counted = unit ? `count in ${named(unit)}` : "have no unit";
  tell("edit", `All figures now ${counted}. None was converted: ${example}.`);
}

export function toggleCut(edge: number): void {
  edit((old) => (cutEdges(old).has(edge) ? restore : cut)(old, edge));
}

export function toggleDown(site: string): void {
  edit((old) => setDown(old, site, !old.down?.includes(site)));
}

/** Opens a ring of these sites, without traffic. */
export function openSites(sites: string[]): void {
  const fault = checkSites(sites);
  if (fault) {
    complain("opening", `The pasted sites make no ring. ${fault}`);
    return;
  }
  const document = emptyRing(sites);
  openHere({ opened: { document, settings: {}, design: false } });
  tell(
    "opening",
    `Made a ring of ${count(sites.length, "site")}, with a capacity of ${document.capacity} on every edge until you set it under Links.`,
  );
}

/** No demand is dropped, so a service that is listed both ways becomes two circuits. That is said. */
export function setDuplex(duplex: boolean): void {
  edit((old) => ({ ...old, duplex: duplex || undefined }));

  const twice = listedBothWays((duplex && work.peek()?.document.demands) || []);
  if (twice[0])
    tell(
      "edit",
      `${count(twice.length, "pair")} listed both ways, such as ${twice[0].from} and ${twice[0].to}, now ${twice.length === 1 ? "has" : "have"} two circuits. To count each once, delete one direction, or import your own table again as two-way circuits.`,
    );
}
