import { useEffect, useState } from "preact/hooks";
import { explain, type SolverLane, Stopped } from "../../engine/lane.ts";
import { textOf } from "../../engine/text.ts";
import type { RingDocument, Settings } from "../../engine/types.ts";
import { settle } from "../../model/work.ts";
import { work } from "../../state/session.ts";
import { sentence } from "../../ui/format.ts";

export interface Survey<Row> {
  rows?: Row[] | undefined;
  fault?: string;
  /** Whether `rows` are those of an earlier state, or still to come. */
  busy: boolean;
}

const PAUSE_MS = 200;

/** Keeps a many-solve answer up to date with the work while it is shown. Each edit abandons the run before. */
export function useSurvey<Row>(
  lane: SolverLane,
  document: RingDocument,
  ask: (text: string, settings: Settings) => Promise<Row[]>,
): Survey<Row> {
  const settings = work.value?.settings;
  const [done, setDone] = useState<{
    document: RingDocument;
    settings: Settings | undefined;
    rows?: Row[];
    fault?: string;
  }>();
  useEffect(() => {
    const run = (): Promise<void> =>
      ask(textOf(document), settle(settings ?? {}, document, false)).then(
        (rows) => setDone({ document, settings, rows }),
        (error: unknown) =>
          error instanceof Stopped ? undefined : setDone({ document, settings, fault: sentence(explain(error)) }),
      );
    const timer = setTimeout(run, done ? PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      lane.stop();
    };
  }, [document, settings]);
  return { ...done, busy: done?.document !== document || done.settings !== settings };
}
