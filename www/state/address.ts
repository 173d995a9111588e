/** The address bar: what its fragment opens, and the link that shares what is open. */

import { signal, untracked } from "@preact/signals";
import { exampleRing, listExamples } from "../engine/module.ts";
import { plannerClient } from "../engine/planner.ts";
import { textOf } from "../engine/text.ts";
import type { RingDocument, View } from "../engine/types.ts";
import { explain, solverClient } from "../engine/worker-client.ts";
import { spell } from "../model/routing.ts";
import { hasFailure } from "../model/what-ifs.ts";
import type { Work } from "../model/work.ts";
import { sentence } from "../ui/format.ts";
import { baselineView } from "./baseline.ts";
import { complain, tell } from "./notices.ts";
import { allSaved } from "./saving.ts";
import { channelPlans, open, problem, session, type Visit, whileOpening, work } from "./session.ts";
import { show } from "./showing.ts";
import { currentAnswer } from "./solving.ts";
import { steadied } from "./steady.ts";
import { isWrittenBy, listRings, loadRing } from "./storage.ts";
import { entry, plainAddress, setEntry } from "./tab.ts";
import { embedded, playhead } from "./view.ts";

const reader = solverClient();
/** Makes links and new rings, which the first answer does not wait for. */
export const errands = plannerClient();

/** The lesson that is open: "" for the list of them, and nothing outside the course. */
export const lesson = signal<string | undefined>(undefined);

/** Counts the openings, so that a slow one cannot replace a later one. */
let turn = 0;

/** Opens a ring that the address does not name. The Back button returns to the one before. */
export function openHere(visit: Visit): void {
  turn++;
  setEntry(visit.stored?.id, plainAddress(), Boolean(location.hash || history.state?.ring));
  lesson.value = undefined;
  open(visit);
}

function exampleVisit(name: string): Visit {
  const document = exampleRing(name);
  const { settings = {}, design = false } =
    listExamples().find((example) => example.name === name) ?? {};
  return {
    opened: { document, settings, design, channels: document.wdm && true },
    origin: `example=${name}`,
  };
}

export function firstExample(): Visit {
  return { ...exampleVisit(listExamples()[0]?.name ?? ""), passing: true };
}

export function linkedVisit(document: RingDocument, view: View): Visit {
  const { method, epsilon, engine, start, time_limit, robustness, survive } = view;
  const opened: Work = {
    document,
    settings: { method, epsilon, engine, start, time_limit, robustness, survive },
    design: view.mode === "design",
    channels: view.mode === "channels" || undefined,
    baseline: view.baseline,
    baselineRouting: view.baseline_routing,
    lineage: view.lineage,
    yearly: view.yearly,
    assumptions: view.assumptions,
  };
  channelPlans.set(document, view.channel_plan);
  return { opened, step: view.step, routing: view.routing, keep: view.keep, show: view.show };
}

/** What a fragment opens: a ring, and for a link perhaps a lesson and some warnings. */
async function resolve(
  fragment: string,
): Promise<{ visit: Visit | undefined; slug?: string | undefined; warnings?: string[] }> {
  const course = /^learn(?:=(.*))?$/.exec(fragment);
  if (course || fragment === "")
    return { visit: await lastVisit(), slug: course ? (course[1] ?? "") : undefined };
  const example = /^example(?:=|%3D)([\w-]*)/i.exec(fragment);
  if (example) return { visit: exampleVisit(example[1] ?? "") };
  const { document, view, warnings } = await reader.call("readLink", [`#${fragment}`]);
  return {
    visit: { ...linkedVisit(document, view), origin: fragment },
    slug: view.lesson,
    warnings,
  };
}

/** This tab's own ring, else the newest one, else the first example. */
async function lastVisit(): Promise<Visit | undefined> {
  const { ring: own, writer } = entry();
  const present = session.peek()?.visit;
  if (present && (own === undefined || own === present.stored?.id)) return undefined;
  if (embedded) return firstExample();
  await allSaved();
  const rings = await listRings().catch(() => {
    tell(
      "storage",
      "The browser's storage is not available, so your work is not being saved. Use Export or a link to keep it.",
    );
    return [];
  });
  const written = rings.find((ring) => isWrittenBy(ring, writer));
  const id = (written ?? rings.find((ring) => ring.id === own) ?? rings[0])?.id;
  return (id && (await loadRing(id))) || firstExample();
}

/** After a reload, the state that this tab last showed. */
function asLastShown(visit: Visit): Visit {
  const { show = visit.show, stopped } = entry();

  // A stored ring that has other routes by now was edited in another tab.
  const isStopped = stopped !== undefined && (!visit.stored || visit.routing === stopped);
  return { ...visit, show, ...(isStopped && { routing: stopped, keep: "exactly" }) };
}

async function follow(): Promise<void> {
  const mine = ++turn;
  try {
    const { visit, slug, warnings = [] } = await resolve(location.hash.slice(1));
    if (mine !== turn) return;
    lesson.value = slug;
    if (visit) open(asLastShown(visit));
    if (warnings.length > 0) tell("opening", warnings.map(sentence).join(" "));
  } catch (error) {
    const kept = session.peek() ? " The ring that you had open is still shown." : "";
    if (mine === turn)
      complain("opening", `This could not be opened. ${sentence(explain(error))}${kept}`);
  }
}

/** Goes to a fragment, also when the address has it already. */
export function goTo(fragment: string): void {
  const address = plainAddress() + (fragment && `#${fragment}`);
  if (location.hash.slice(1) !== fragment)
    setEntry(fragment ? undefined : session.peek()?.visit.stored?.id, address, true);
  void whileOpening(follow);
}

export function startFollowing(): void {
  addEventListener("popstate", () => whileOpening(follow));
  void whileOpening(follow);
}

/** The ring that is shown, as JSON, and the view that opens on the same state. */
export function describeView(): [document: string, view: View] {
  const asked = problem.peek();
  if (!asked) throw new Error("No ring is open.");
  const step = playhead.step.peek() < playhead.last.peek() ? playhead.step.peek() : undefined;
  const view: View = {
    ...steadied(session.peek()?.visit, asked),
    ...untracked(baselineView),
    step,
    show: show.peek().state === "best" ? undefined : show.peek(),
    yearly: work.peek()?.yearly,
    assumptions: work.peek()?.assumptions,
    channel_plan: channelPlans.get(asked.document),
  };
  if (work.peek()?.channels) view.mode = "channels";

  // The steps follow from the routing that was preferred, and so do the routes once a cut is restored.
  const answer = currentAnswer.peek();
  const isForced = hasFailure(asked.document) && asked.document.nodes;
  const isChosen = asked.settings.method === "best" || answer?.keep;
  if (answer && isChosen && step === undefined && !isForced)
    Object.assign(view, { routing: spell(answer.shares), keep: answer.keep });
  return [textOf(asked.document), view];
}

/** A link to just what is shown. */
export async function shareLink(): Promise<string> {
  const [document, view] = describeView();
  const fragment = await errands.call("writeLink", [document, JSON.stringify(view)]);
  return `${location.origin}${location.pathname}#${fragment}`;
}
