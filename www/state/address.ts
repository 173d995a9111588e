/** The address bar: what its fragment opens, and the link that shares what is open. */

import { signal } from "@preact/signals";
import { explain, solverLane } from "../engine/lane.ts";
import { exampleRing, listExamples } from "../engine/module.ts";
import { textOf } from "../engine/text.ts";
import type { RingDocument, View } from "../engine/types.ts";
import { sentence } from "../ui/format.ts";
import { complain, tell } from "./notices.ts";
import { open, problem, session, type Visit, whileOpening, work } from "./session.ts";
import { listRings, loadRing } from "./storage.ts";
import { embedded, playhead } from "./view.ts";

/** For short jobs that are not solving. */
export const errands = solverLane();

/** The lesson that is open: "" for the list of them, and nothing outside the course. */
export const lesson = signal<string | undefined>(undefined);

/** Counts the openings, so that a slow one cannot replace a later one. */
let turn = 0;

/** Opens a ring that the address does not name. The Back button returns to the one before. */
export function openHere(visit: Visit): void {
  turn++;
  const [state, address] = [{ ring: visit.stored?.id }, location.pathname + location.search];
  if (location.hash || history.state?.ring) history.pushState(state, "", address);
  else history.replaceState(state, "", address);
  lesson.value = undefined;
  open(visit);
}

function exampleVisit(name: string): Visit {
  const document = exampleRing(name);
  const { settings = {}, design = false } = listExamples().find((example) => example.name === name) ?? {};
  return { opened: { document, settings, design }, origin: `example=${name}` };
}

export function firstExample(): Visit {
  return { ...exampleVisit(listExamples()[0]?.name ?? ""), passing: true };
}

export function linkedVisit(document: RingDocument, view: View): Visit {
  const { mode, step, baseline, lesson: _, ...settings } = view;
  return { opened: { document, settings, design: mode === "design", baseline }, step };
}

/** What a fragment opens: a ring, and for a link perhaps a lesson and some warnings. */
async function resolve(
  fragment: string,
): Promise<{ visit: Visit | undefined; slug?: string | undefined; warnings?: string[] }> {
  const course = /^learn(?:=(.*))?$/.exec(fragment);
  if (course || fragment === "") return { visit: await lastVisit(), slug: course ? (course[1] ?? "") : undefined };
  const example = /^example(?:=|%3D)([\w-]*)/i.exec(fragment);
  if (example) return { visit: exampleVisit(example[1] ?? "") };
  const { document, view, warnings } = await errands.call("readLink", [`#${fragment}`]);
  return { visit: { ...linkedVisit(document, view), origin: fragment }, slug: view.lesson, warnings };
}

/** This tab's own ring, else the newest one, else the first example. */
async function lastVisit(): Promise<Visit | undefined> {
  const own: string | undefined = history.state?.ring;
  const present = session.peek()?.visit;
  if (present && (own === undefined || own === present.stored?.id)) return undefined;
  if (embedded) return firstExample();
  const rings = await listRings().catch(() => {
    tell(
      "storage",
      "The browser's storage is not available, so your work is not being saved. Use Export or a link to keep it.",
    );
    return [];
  });
  const id = (rings.find((ring) => ring.id === own) ?? rings[0])?.id;
  return (id && (await loadRing(id))) || firstExample();
}

async function follow(): Promise<void> {
  const mine = ++turn;
  try {
    const { visit, slug, warnings = [] } = await resolve(location.hash.slice(1));
    if (mine !== turn) return;
    lesson.value = slug;
    if (visit) open(visit);
    if (warnings.length > 0) tell("opening", warnings.map(sentence).join(" "));
  } catch (error) {
    const kept = session.peek() ? " The ring that you had open is still shown." : "";
    if (mine === turn) complain("opening", `This could not be opened. ${sentence(explain(error))}${kept}`);
  }
}

/** Goes to a fragment, also when the address has it already. */
export function goTo(fragment: string): void {
  const address = location.pathname + location.search + (fragment && `#${fragment}`);
  if (location.hash.slice(1) !== fragment)
    history.pushState(fragment ? null : { ring: session.peek()?.visit.stored?.id }, "", address);
  void whileOpening(follow);
}

export function startFollowing(): void {
  addEventListener("popstate", () => whileOpening(follow));
  void whileOpening(follow);
}

/** A link to just what is shown. */
export async function shareLink(): Promise<string> {
  const asked = problem.peek();
  if (!asked) throw new Error("No ring is open.");
  const step = playhead.step.peek() < playhead.last.peek() ? playhead.step.peek() : undefined;
  const view: View = {
    ...asked.settings,
    mode: asked.design ? "design" : undefined,
    step,
    baseline: work.peek()?.baseline,
  };
  const fragment = await errands.call("writeLink", [textOf(asked.document), JSON.stringify(view)]);
  return `${location.origin}${location.pathname}#${fragment}`;
}
