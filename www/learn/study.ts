/** Fetches a part's ring and has the solver work it. */

import { useEffect, useState } from "preact/hooks";
import { textOf } from "../engine/text.ts";
import type { Answer, RingDocument, Settings } from "../engine/types.ts";
import { explain } from "../engine/worker-client.ts";
import { momentAt } from "../figure/moment.ts";
import { problem } from "../state/session.ts";
import { Coach, solver, startCoach, tutor } from "./coach.ts";
import type { Part, RingSource, Study } from "./types.ts";

async function ringOf(source: RingSource, seed: number): Promise<RingDocument> {
  if (source === "tight") return tutor.call("tightRing", [2 + ((seed - 1 + 4) % 4)]);
  if (source !== "editor") {
    return "example" in source
      ? solver.call("exampleRing", [source.example])
      : tutor.call("exerciseRing", [source.exercise, seed]);
  }
  const document = problem.peek()?.document;
  if (!document) throw new Error("No ring is open in the editor.");
  return document;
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
  const mode = design ? "design" : undefined;
  const { shape, fault } = await solver.call("firstAnswer", [text, { method: "round", mode }]);
  if (fault) throw fault;
  const played = await solver.call("searchOn", [text, { ...settings, mode }]);
  const best = await solver.call("searchOn", [text, { method: "best", time_limit: 1, mode }]);
  const relaxed = played.trace.scenes.findLastIndex(({ kind }) =>
    ["relax", "flush", "winner"].includes(kind),
  );
  const shares = { shortest: sharesAt(played, 0), relaxed: sharesAt(played, relaxed) };
  return { document, settings, design, shape, coach: new Coach(text), played, best, ...shares };
}

/** A handout of the editor's ring shows the run that the editor does. */
export async function studyPart(part: Part, seed: number, handout: boolean): Promise<Study> {
  const own = part.ring === "editor" && handout ? problem.peek() : undefined;
  const settings = own?.settings ?? part.settings ?? { method: "round" };
  return studyOf(await ringOf(part.ring, seed), settings, own?.design ?? part.design);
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
