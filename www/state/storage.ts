/** The recent rings, in IndexedDB. Version 1 of this layout must open for ever. */

import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { textOf } from "../engine/text.ts";
import { nodeNames } from "../model/nodes.ts";
import { titleOf, type Work } from "../model/work.ts";
import type { Visit } from "./session.ts";

export interface Summary {
  id: string;
  revision: string;
  name: string;
  nodes: number;
  demands: number;
  /** Milliseconds since 1970. */
  saved: number;
  /** The example or link that it came from, as long as it is unedited. */
  origin?: string | undefined;
}

interface Layout extends DBSchema {
  summaries: { key: string; value: Summary };
  /** A `Work` as JSON. */
  rings: { key: string; value: { id: string; version: number; work: string } };
}

const VERSION = 1;

let opening: Promise<IDBPDatabase<Layout>> | undefined;

async function database(): Promise<IDBPDatabase<Layout>> {
  opening ??= openDB<Layout>("ringroute", 1, {
    upgrade(created) {
      created.createObjectStore("summaries", { keyPath: "id" });
      created.createObjectStore("rings", { keyPath: "id" });
    },
  });
  return opening;
}

function token(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

/** Newest first. */
export async function listRings(): Promise<Summary[]> {
  return (await (await database()).getAll("summaries")).sort((a, b) => b.saved - a.saved);
}

export async function loadRing(id: string): Promise<Visit | undefined> {
  const both = (await database()).transaction(["summaries", "rings"]);
  const [summary, ring] = await Promise.all([both.objectStore("summaries").get(id), both.objectStore("rings").get(id)]);
  if (!summary || !ring) return undefined;
  if (ring.version > VERSION)
    throw new Error(`“${summary.name}” was saved by a later release. Reload the page to get it.`);
  return { opened: JSON.parse(ring.work) as Work, origin: summary.origin, stored: { id, revision: summary.revision } };
}

/** Stores the work in the visit's place. If another tab has written there since, it takes a new place instead. */
export async function saveRing(visit: Visit, work: Work): Promise<NonNullable<Visit["stored"]>> {
  const { document, ...rest } = work;
  const text = `{"document":${textOf(document)},${JSON.stringify(rest).slice(1)}`;
  const origin = work === visit.opened ? visit.origin : undefined;
  const both = (await database()).transaction(["summaries", "rings"], "readwrite");
  const summaries = both.objectStore("summaries");
  const ours = ({ id, revision, origin: theirs }: Summary): boolean =>
    visit.stored
      ? id === visit.stored.id && revision === visit.stored.revision
      : origin !== undefined && theirs === origin;
  const write = async (): Promise<NonNullable<Visit["stored"]>> => {
    const stored = { id: (await summaries.getAll()).find(ours)?.id ?? token(), revision: token() };
    const counts = { nodes: nodeNames(document).length, demands: document.demands.length };
    await both.objectStore("rings").put({ id: stored.id, version: VERSION, work: text });
    await summaries.put({ ...stored, ...counts, name: titleOf(document), saved: Date.now(), origin });
    return stored;
  };
  return (await Promise.all([write(), both.done]))[0];
}

export async function forgetRing(id: string): Promise<void> {
  const both = (await database()).transaction(["summaries", "rings"], "readwrite");
  await Promise.all([both.objectStore("summaries").delete(id), both.objectStore("rings").delete(id), both.done]);
}
