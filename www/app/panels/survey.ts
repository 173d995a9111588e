import { useEffect, useState } from "preact/hooks";
import { textOf } from "../../engine/text.ts";
import type { RingDocument, Settings } from "../../engine/types.ts";
import { explain, type SolverClient, Stopped } from "../../engine/worker-client.ts";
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
  client: SolverClient,
  document: RingDocument,
  ask: (text: string, settings: Settings, progress: (found: Found) => void) => Promise<Found>,
): Survey<Found> {
  const settings = work.value?.settings;
  const [done, setDone] = useState<{
    document: RingDocument;
    settings: Settings | undefined;
    found?: Found;
    partial?: boolean;
    fault?: string;
  }>();
  useEffect(() => {
    const run = (): Promise<void> =>
      ask(textOf(document), settle(settings ?? {}, document, false), (found) =>
        setDone({ document, settings, found, partial: true }),
      ).then(
        (found) => setDone({ document, settings, found }),
        (error: unknown) =>
          error instanceof Stopped
            ? undefined
            : setDone({ document, settings, fault: sentence(explain(error)) }),
      );
    const timer = setTimeout(run, done ? PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      client.stop();
    };
  }, [document, settings]);
  return { ...done, busy: done?.document !== document || done.settings !== settings };
}
