import { useEffect, useState } from "preact/hooks";
import type { PlannerClient } from "../../engine/planner.ts";
import type { Revision, RingDocument, View } from "../../engine/types.ts";
import { explain, Stopped } from "../../engine/worker-client.ts";
import { settle } from "../../model/work.ts";
import { work } from "../../state/session.ts";
import { sentence } from "../../ui/format.ts";

export interface Survey<Found> {
  found?: Found | undefined;
  fault?: string;
  /** Whether what is `found` is that of an earlier state, or still to come. */
  busy: boolean;
  /** Whether it is the best so far of a search that goes on. */
  partial?: boolean;
}

const PAUSE_MS = 200;

/** Keeps a many-solve answer up to date with the work while it is shown. Each edit abandons the run before. */
export function useSurvey<Found>(
  client: PlannerClient,
  document: RingDocument,
  ask: (sent: Revision, view: View, progress: (found: Found) => void) => Promise<Found>,
  looking: View = {},
  /** What else `ask` depends on. */
  about: unknown[] = [],
): Survey<Found> {
  const view = {
    ...looking,
    ...settle(work.value?.settings ?? {}, document, false),
    mode: undefined,
  };
  const key = JSON.stringify([view, about]);
  const [done, setDone] = useState<
    Omit<Survey<Found>, "busy"> & { document: RingDocument; key: string }
  >();

  useEffect(() => {
    const run = async (): Promise<void> => {
      const progress = (found: Found): void => setDone({ document, key, found, partial: true });
      try {
        setDone({ document, key, found: await ask(client.sending(document), view, progress) });
      } catch (error) {
        if (!(error instanceof Stopped))
          setDone({ document, key, fault: sentence(explain(error)) });
      }
    };
    const timer = setTimeout(run, done ? PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      client.stop();
    };
  }, [document, key]);
  return { ...done, busy: done?.document !== document || done.key !== key };
}
