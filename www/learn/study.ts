/** Fetches a part's ring and has the solver work it. */

import { useEffect, useState } from "preact/hooks";
import { textOf } from "../engine/text.ts";
import type { Answer, RingDocument, Settings, View } from "../engine/types.ts";
import { explain } from "../engine/worker-client.ts";
import { castOf } from "../figure/cast.ts";
import { momentAt, runOf } from "../figure/moment.ts";
import { viewOf } from "../model/work.ts";
import { Coach, solver, startCoach, tutor } from "./coach.ts";
import type { OwnRing } from "./ownRing.ts";
import type { Part, RingSource, Study } from "./types.ts";

const BEST: Settings = { method: "best", time_limit: 1 };

async function ringOf(source: RingSource, seed: number, own?: OwnRing): Promise<RingDocument> {
  if (source === "tight") return tutor.call("tightRing", [2 + ((seed - 1 + 4) % 4)]);
  if (source !== "own") {
    return "example" in source
      ? solver.call("exampleRing", [source.example])
      : tutor.call("exerciseRing", [source.exercise, seed]);
  }
  if (!own) throw new Error("No ring is open in the editor.");
  return own.document;
}

function sharesAt(answer: Answer, scene: number): number[] {
  const { shareOf } = momentAt(answer, scene);
  return Array.from(answer.shares, (_, demand) => shareOf(demand));
}

export async function studyOf(
  document: RingDocument,
  settings: Settings,
  design = false,
): Promise<Study> {
  const text = textOf(document);
  await startCoach();
  const ask = (chosen: Settings): [string, View] => [text, viewOf({ settings: chosen, design })];
  const { shape, fault } = await solver.call("firstAnswer", ask({ method: "round" }));
  if (fault) throw fault;
  if (shape.lost.length > 0)
    throw new Error(
      "Some of this ring's demands have no path. Restore its cuts in the editor first.",
    );

  // A search may be cut short by its time limit, so two of them need not agree.
  const played = await solver.call("searchOn", ask(settings));
  const best = played.method === "best" ? played : await solver.call("searchOn", ask(BEST));

  const shares = {
    shortest: sharesAt(played, 0),
    lpShares: sharesAt(best, runOf(best, "relax").first),
    relaxed: sharesAt(played, castOf(shape, played).start),
  };
  return { document, settings, design, shape, coach: new Coach(text), played, best, ...shares };
}

export async function studyPart(part: Part, seed: number, own?: OwnRing): Promise<Study> {
  const document = await ringOf(part.ring, seed, own);
  return part.settings === "editor"
    ? studyOf(document, own?.settings ?? BEST, own?.design)
    : studyOf(document, part.settings ?? BEST, part.design);
}

export interface Loaded<T> {
  value?: T;
  fault?: string;
}

/** The latest result of `load`. It keeps the old one until the new one comes. */
export function useLoaded<T>(load: () => Promise<T>, inputs: unknown[]): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({});
  useEffect(() => {
    let wanted = true;
    load().then(
      (value) => wanted && setLoaded({ value }),
      (error: unknown) => wanted && setLoaded({ fault: explain(error) }),
    );
    return () => {
      wanted = false;
    };
  }, inputs);
  return loaded;
}
