/** Edits to the rules of a ring: protection and limits, backup sites, and the blocks of an Ethernet ring. */

import type { DemandRecord, RingDocument } from "../engine/types.ts";
import { listEdges } from "./edges.ts";
import { linkEdges, type Pair } from "./what-ifs.ts";

export type DemandRules = Pick<DemandRecord, "protection" | "max_length">;

export function setRules(
  document: RingDocument,
  chosen: number[],
  rules: DemandRules,
): RingDocument {
  const demands = [...document.demands];
  for (const index of chosen) if (demands[index]) demands[index] = { ...demands[index], ...rules };
  return { ...document, demands };
}

/** As a map, since a site may have a name such as `constructor`. */
export function backupsOf({ backup = {} }: RingDocument): Map<string, string> {
  return new Map(Object.entries(backup));
}

function withBackups(document: RingDocument, pairs: Pair[]): RingDocument {
  return { ...document, backup: pairs.length > 0 ? Object.fromEntries(pairs) : undefined };
}

export function setBackup(
  document: RingDocument,
  site: string,
  backup: string | undefined,
): RingDocument {
  const others = [...backupsOf(document)].filter(([own]) => own !== site);
  return withBackups(document, backup === undefined ? others : [...others, [site, backup]]);
}

/** The link that each instance blocks, as its forward edge. */
export function blockedLinks(document: RingDocument): number[] {
  const edges = listEdges(document);
  return document.blocked?.flatMap((pair) => linkEdges(document, edges, pair).slice(0, 1)) ?? [];
}

export function setBlocks(document: RingDocument, links: number[]): RingDocument {
  const edges = listEdges(document);
  const blocked = [...new Set(links)].flatMap((link): Pair[] =>
    edges[link] ? [[edges[link].from, edges[link].to]] : [],
  );
  return { ...document, blocked: blocked.length > 0 ? blocked : undefined };
}

export function withRulesRenamed(
  document: RingDocument,
  rename: (node: string) => string,
): RingDocument {
  const both = ([one, other]: Pair): Pair => [rename(one), rename(other)];
  return {
    ...withBackups(document, [...backupsOf(document)].map(both)),
    blocked: document.blocked?.map(both),
    down: document.down?.map(rename),
  };
}

/** What a change of neighbours did to the rules. */
export interface RuleChanges {
  /** Each block whose link is gone, with the link that has it now, if any does. */
  blocks: { was: Pair; is: Pair | undefined }[];
  /** The sites and backups of which one is gone. */
  backups: Pair[];
}

/** Makes the rules true of a reshaped ring. A block whose link is gone takes a new link at one of its ends. */
export function refitRules(
  before: RingDocument,
  reshaped: RingDocument,
): { document: RingDocument; changes: RuleChanges } {
  const [old, edges] = [listEdges(before), listEdges(reshaped)];
  const links = edges.slice(0, reshaped.nodes?.length).map(({ from, to }): Pair => [from, to]);
  const fresh = links.filter((pair) => linkEdges(before, old, pair).length === 0);
  const successor = ([from, to]: Pair): Pair | undefined =>
    fresh.find((pair) => pair.includes(from)) ?? fresh.find((pair) => pair.includes(to));

  const changes: RuleChanges = { blocks: [], backups: [] };
  const blocked = (reshaped.blocked ?? []).flatMap((was) => {
    if (linkEdges(reshaped, edges, was).length > 0) return [was];
    const is = successor(was);
    changes.blocks.push({ was, is });
    return is ? [is] : [];
  });

  const sites = new Set(reshaped.nodes);
  const isWhole = (pair: Pair): boolean => pair.every((site) => sites.has(site));
  const backups = [...backupsOf(reshaped)];
  changes.backups = backups.filter((pair) => !isWhole(pair));

  const kept = withBackups(reshaped, backups.filter(isWhole));
  const isMoved = changes.blocks.length > 0;
  return {
    document: isMoved ? setBlocks(kept, blockedLinks({ ...kept, blocked })) : kept,
    changes,
  };
}
