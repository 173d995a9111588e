/** Opening files. One that leaves something to decide opens on the defaults, with a preview that can change them. */

import { batch, computed, signal } from "@preact/signals";
import {
  type ImportError,
  type Imported,
  type ImportOptions,
  importer,
} from "../engine/importer.ts";
import { explain, Stopped } from "../engine/worker-client.ts";
import { addDemands } from "../model/demands.ts";
import { nodeNames } from "../model/nodes.ts";
import { count, sentence, some } from "../ui/format.ts";
import { linkedVisit, openHere } from "./address.ts";
import { complain, dismiss, tell } from "./notices.ts";
import { allSaved } from "./saving.ts";
import {
  channelling,
  edit,
  open,
  resume,
  type Session,
  session,
  whileOpening,
  work,
} from "./session.ts";
import { forgetRing } from "./storage.ts";
import { setEntry } from "./tab.ts";

export interface Reading {
  file: File;
  links?: File | undefined;
  options: ImportOptions;
  /** Names this import among the recent rings, so that other options replace its ring and add none. */
  origin: string;
  /** What was open before. */
  before: Session | undefined;
  /** What the last options that worked gave, and what is wrong with the present ones. */
  result?: Imported | undefined;
  error?: ImportError | undefined;
}

/** The readers hold to this limit too; checking here spares the memory. */
const MOST_BYTES = 256 << 20;

const latest = signal<{ reading: Reading; over: Session | undefined } | undefined>(undefined);

/** The import to preview. An edit, or opening another ring, ends the preview. */
export const preview = computed(() => {
  const [{ reading, over } = {}, present] = [latest.value, session.value];
  return over?.visit === present?.visit && over?.history.past === present?.history.past
    ? reading
    : undefined;
});

async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MOST_BYTES) throw new Error("It is larger than the limit of 256 MB of input.");
  return new Uint8Array(await file.arrayBuffer());
}

async function read({
  file,
  links,
  options,
}: Reading): Promise<{ Ok: Imported } | { Err: ImportError }> {
  return importer.call("readFile", [await bytesOf(file), links && (await bytesOf(links)), options]);
}

export function capitalised(text: string): string {
  return sentence(text.charAt(0).toUpperCase() + text.slice(1));
}

export function describeError({ place, cause }: ImportError): string {
  return sentence(place ? `${place}: ${cause}` : cause);
}

function show(reading: Reading, result: Imported): void {
  const name = result.document.name ?? reading.file.name.replace(/\.\w+$/, "");
  const undecided =
    reading.result || reading.links || result.assumptions.some((assumption) => assumption.option);
  // The report lists them.
  const assumptions =
    result.assumptions.length > 0 ? result.assumptions.map(({ text }) => text) : undefined;
  const mode = channelling.peek() && result.document.nodes ? "channels" : undefined;
  const visit = {
    ...linkedVisit({ ...result.document, name }, result.view ?? { assumptions, mode }),
    origin: reading.origin,
    // A preview is not stored until it is kept or edited.
    passing: Boolean(undecided),
  };
  batch(() => {
    (reading.result ? open : openHere)(visit);
    latest.value = undecided
      ? { reading: { ...reading, result, error: undefined }, over: session.peek() }
      : undefined;
    const remarks = [...result.assumptions.map(({ text }) => text), ...result.warnings].map(
      sentence,
    );
    if (!undecided && remarks.length > 0) tell("opening", some(remarks).replaceAll("., ", ". "));
  });
}

function refuse(reading: Reading, error: ImportError): void {
  const isTable = (error.choices.cells?.rows.length ?? 0) > 1;
  const settles =
    error.option || isTable || reading.links || preview.peek()?.origin === reading.origin;
  latest.value = settles ? { reading: { ...reading, error }, over: session.peek() } : undefined;
  if (settles) dismiss("opening");
  else complain("opening", `${reading.file.name} could not be opened. ${describeError(error)}`);
}

async function attempt(reading: Reading): Promise<void> {
  importer.stop();
  const slow = setTimeout(tell, 400, "opening", `Reading ${reading.file.name}…`);
  try {
    const outcome = await read(reading);
    if ("Ok" in outcome) show(reading, outcome.Ok);
    else refuse(reading, outcome.Err);
  } catch (error) {
    if (!(error instanceof Stopped))
      complain("opening", `${reading.file.name} could not be opened. ${sentence(explain(error))}`);
  } finally {
    clearTimeout(slow);
  }
}

/** Only a guess, so the preview always says which of two files is which, and offers to swap them. */
async function linksLikeness(file: File): Promise<number> {
  const head = await file
    .slice(0, 200)
    .text()
    .catch(() => "");
  return Number(/link/i.test(file.name)) + Number(/capacit/i.test(head));
}

export async function importFiles(files: File[]): Promise<void> {
  const [first, second] = files;
  if (files.length > 2)
    complain("opening", "Open one file, or two: the traffic and a links table.");
  if (!first || files.length > 2) return;
  const swapped = second && (await linksLikeness(first)) > (await linksLikeness(second));
  const [file, links] = swapped ? [second, first] : [first, second];
  const origin = `file ${Date.now()} ${Math.random()}`;
  await whileOpening(() => attempt({ file, links, options: {}, origin, before: session.peek() }));
}

/** Reads the previewed file again with other options, or another links table. */
export function revise(change: Partial<Pick<Reading, "options" | "file" | "links">>): void {
  const reading = preview.peek();
  if (!reading) return;
  const next = { ...reading, ...change, options: { ...reading.options, ...change.options } };
  latest.value = { reading: next, over: session.peek() };
  void whileOpening(() => attempt(next));
}

/** Adds or drops the links table, and takes back the choices that were made for the links before. */
export function replaceLinks(links: File | undefined): void {
  const { correct = [], leave_out = [] } = preview.peek()?.options ?? {};
  const isOfTraffic = (place: string): boolean => !place.startsWith("the links table");
  const options = {
    capacity_column: undefined,
    links_sheet: undefined,
    correct: correct.filter(({ place }) => isOfTraffic(place)),
    leave_out: leave_out.filter(isOfTraffic),
  };
  revise({ links, options });
}

export function keepImport(): void {
  const kept = session.peek();
  latest.value = undefined;
  if (!kept) return;
  kept.visit.passing = false;
  resume({ ...kept });
}

/** Adds pasted rows to the open ring, and says whether they were demands between its nodes. */
export async function addPasted(text: string): Promise<boolean> {
  const before = work.peek()?.document;
  if (!before) return false;
  const outcome = await importer.call("readDemands", [text, nodeNames(before), before.unit]);
  if ("Err" in outcome)
    throw new Error(`Nothing was added. In the pasted cells, ${describeError(outcome.Err)}`);
  if (!outcome.Ok) return false;
  // The ring may have been edited while the reader was fetched.
  if (work.peek()?.document !== before) return addPasted(text);

  const { demands, remarks } = outcome.Ok;
  edit((old) => addDemands(old, demands));
  const said = remarks.map(capitalised);
  tell("edit", [`Added ${count(demands.length, "demand")}.`, ...said].join(" "));
  return true;
}

export async function cancelImport(): Promise<void> {
  const reading = preview.peek();
  const previewed = session.peek()?.visit;
  importer.stop();
  latest.value = undefined;
  if (!reading?.result) return;
  resume(reading.before);
  setEntry(reading.before?.visit.stored?.id, location.href);
  await allSaved();
  if (previewed?.stored) await forgetRing(previewed.stored.id);
}
