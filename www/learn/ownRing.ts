/**
 * A ring of one's own in the course. It stands in the address, as the fragment of a share link. So a reload, a
 * link and a frame all show that ring, whatever the editor holds by then.
 */

import { textOf } from "../engine/text.ts";
import { explain } from "../engine/worker-client.ts";
import { type Problem, viewOf } from "../model/work.ts";
import { lesson, linkedVisit } from "../state/address.ts";
import { tell } from "../state/notices.ts";
import { problem } from "../state/session.ts";
import { amendEntry, plainAddress } from "../state/tab.ts";
import { sentence } from "../ui/format.ts";
import { solver, tutor } from "./coach.ts";
import { fragmentOf, type Place, writePlace } from "./place.ts";
import { type Loaded, useLoaded } from "./study.ts";

type Worked = Pick<Problem, "document" | "settings" | "design">;

export interface OwnRing extends Worked {
  /** As in the address. A ring that is too large for a link has none. */
  link: string | undefined;
  /** Tells it from other rings in the stored progress. */
  fingerprint: string;
}

/** FNV-1a. The browser's own digests are missing from pages that are served over plain HTTP. */
function fingerprintOf(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(36);
}

function ownRing({ document, settings, design }: Worked, link?: string): OwnRing {
  return { document, settings, design, link, fingerprint: fingerprintOf(textOf(document)) };
}

function linkTo(worked: Worked): Promise<string> {
  return tutor.call("writeLink", [textOf(worked.document), JSON.stringify(viewOf(worked))]);
}

async function readRing(link: string): Promise<OwnRing> {
  const { document, view } = await solver.call("readLink", [`#${link}`]);
  return ownRing(linkedVisit(document, view).opened, link);
}

/** Writes the editor's ring into an address that has none, which is then read like any other. */
async function adoptEditorsRing(place: Place): Promise<OwnRing | undefined> {
  const edited = problem.peek();
  if (!edited) throw new Error("No ring is open in the editor.");
  const asked = lesson.peek();
  try {
    const pinned = { ...place, ring: await linkTo(edited) };
    if (lesson.peek() !== asked) return undefined;
    amendEntry({}, `${plainAddress()}#${fragmentOf(pinned)}`);
    lesson.value = writePlace(pinned);
    return undefined;
  } catch (error) {
    const cause = sentence(explain(error));
    tell("opening", `The address cannot hold this ring, so links will not carry it. ${cause}`);
    return ownRing(edited);
  }
}

export function useOwnRing(place: Place): Loaded<OwnRing | undefined> {
  const { ring } = place;
  const loaded = useLoaded(() => (ring ? readRing(ring) : adoptEditorsRing(place)), [ring]);
  // The ring of an earlier address must not stand in while this one is read.
  return loaded.fault || loaded.value?.link === ring ? loaded : {};
}

/** Whether the editor still holds this ring. */
export async function isInEditor({ link }: OwnRing): Promise<boolean> {
  const edited = problem.peek();
  if (!edited || link === undefined) return edited !== undefined;
  return (await linkTo(edited).catch(() => undefined)) === link;
}
