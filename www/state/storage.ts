/** The recent rings, in IndexedDB. Every version of its records must open for ever. */

import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import { textOf } from "../engine/text.ts";
import { nodeNames } from "../model/nodes.ts";
import { readStored } from "../model/stored.ts";
import { whatIfs } from "../model/what-ifs.ts";
import { titleOf, type Work } from "../model/work.ts";
import { named } from "../ui/format.ts";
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
  /** What tells it from others of its name. Version 1 has none of these. */
  edited?: boolean;
  whatIfs?: string[];
  busiest?: number | undefined;
}

/** The work, with the routing and the α that it was shown with. */
export interface Kept {
  work: Work;
  routing: string | undefined;
  busiest: number | undefined;
}

interface Schema extends DBSchema {
  summaries: { key: string; value: Summary };
  /** A `Work` and its routing, as JSON. */
  rings: { key: string; value: { id: string; version: number; work: string } };
}

/**
 * Of a record. The stores themselves are still those of version 1. An earlier release refuses a record of
 * version 3, whose rules it would ignore.
 */
const VERSION = 3;

let connection: Promise<IDBPDatabase<Schema>> | undefined;
let askedToPersist = false;

function disconnect(): void {
  connection?.then((open) => open.close(), Boolean);
  connection = undefined;
}

/** Both stores. A connection that the browser has closed, with or without a word, is opened again. */
async function transaction<Mode extends IDBTransactionMode>(
  mode: Mode,
  again = true,
): Promise<IDBPTransaction<Schema, ("summaries" | "rings")[], Mode>> {
  try {
    connection ??= openDB<Schema>("ringroute", 1, {
      upgrade(created) {
        created.createObjectStore("summaries", { keyPath: "id" });
        created.createObjectStore("rings", { keyPath: "id" });
      },
      // A later release waits to upgrade the database.
      blocking: disconnect,
      terminated: disconnect,
    });
    return (await connection).transaction(["summaries", "rings"], mode);
  } catch (error) {
    disconnect();
    if (!again) throw error;
    return transaction(mode, false);
  }
}

/** Without this a browser may clear the rings when it is short of room, or after a week without a visit. */
export function askToPersist(): void {
  if (!askedToPersist) navigator.storage?.persist?.().catch(Boolean);
  askedToPersist = true;
}

function token(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

/** Newest first. */
export async function listRings(): Promise<Summary[]> {
  return (await (await transaction("readonly")).objectStore("summaries").getAll()).sort(
    (a, b) => b.saved - a.saved,
  );
}

export async function loadRing(id: string): Promise<Visit | undefined> {
  const both = await transaction("readonly");
  const [summary, ring] = await Promise.all([
    both.objectStore("summaries").get(id),
    both.objectStore("rings").get(id),
  ]);
  if (!summary || !ring) return undefined;
  if (ring.version > VERSION)
    throw new Error(`“${summary.name}” was saved by a later release. Reload the page to get it.`);
  const { work, routing } = readStored(ring.work);
  return {
    opened: work,
    routing,
    origin: summary.origin,
    stored: { id, revision: summary.revision },
  };
}

/** All that it takes to store some work, as plain data. */
export interface Save {
  /** Marks every save of one visit. */
  writer: string;
  /** Where the visit was opened from, or last saved. */
  stored: Visit["stored"];
  summary: Omit<Summary, "id" | "revision" | "saved">;
  /** A `Work` and its routing, as JSON. */
  text: string;
}

const writers = new WeakMap<Visit, string>();

export function writerOf(visit: Visit): string {
  const writer = writers.get(visit) ?? token();
  writers.set(visit, writer);
  return writer;
}

export function isWrittenBy({ revision }: Summary, writer: string | undefined): boolean {
  return writer !== undefined && revision.startsWith(`${writer} `);
}

export function saveOf(visit: Visit, { work, routing, busiest }: Kept): Save {
  const { document, ...rest } = work;
  const edited = work !== visit.opened;
  return {
    writer: writerOf(visit),
    stored: visit.stored,
    summary: {
      name: titleOf(document),
      nodes: nodeNames(document).length,
      demands: document.demands.length,
      origin: edited ? undefined : visit.origin,
      edited,
      whatIfs: whatIfs(document, named).map(({ text }) => text),
      busiest,
    },
    text: `{"document":${textOf(document)},${JSON.stringify({ ...rest, routing }).slice(1)}`,
  };
}

export interface Saved {
  stored: NonNullable<Visit["stored"]>;
  /** Whether another tab had written in the visit's place, so that this is a copy beside it. */
  isCopy: boolean;
}

/** Stores the work in its visit's place. If another tab has written there since, it takes a new place instead. */
export async function saveRing({ writer, stored, summary, text }: Save): Promise<Saved> {
  const both = await transaction("readwrite");
  const summaries = both.objectStore("summaries");
  const isOurs = (other: Summary): boolean => {
    if (isWrittenBy(other, writer)) return true;
    if (stored) return other.id === stored.id && other.revision === stored.revision;
    return summary.origin !== undefined && other.origin === summary.origin;
  };

  const write = async (): Promise<Saved> => {
    const all = await summaries.getAll();
    const id = all.find(isOurs)?.id ?? token();
    const revision = `${writer} ${token()}`;
    await both.objectStore("rings").put({ id, version: VERSION, work: text });
    await summaries.put({ ...summary, id, revision, saved: Date.now() });
    const isCopy = id !== stored?.id && all.some((other) => other.id === stored?.id);
    return { stored: { id, revision }, isCopy };
  };
  return (await Promise.all([write(), both.done]))[0];
}

export async function forgetRing(id: string): Promise<void> {
  const both = await transaction("readwrite");
  await Promise.all([
    both.objectStore("summaries").delete(id),
    both.objectStore("rings").delete(id),
    both.done,
  ]);
}
