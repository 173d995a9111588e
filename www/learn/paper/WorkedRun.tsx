/** Every step of a run, with its pictures and its numbers. */

import type { VNode } from "preact";
import { isRounding, momentAt } from "../../figure/moment.ts";
import { Narration } from "../../figure/narration/Narration.tsx";
import { measure } from "../../figure/narration/Result.tsx";
import { count } from "../../ui/format.ts";
import type { Part, Study } from "../types.ts";
import { Figures } from "./Figures.tsx";

const MOST_SCENES = 60;

export function WorkedRun({ study, part: { argument } }: { study: Study; part: Part }): VNode {
  const { shape, played } = study;
  const all = played.trace.scenes.length;
  const steps = Array.from({ length: Math.min(all, MOST_SCENES) }, (_, step) =>
    step === MOST_SCENES - 1 ? all - 1 : step,
  );
  return (
    <>
      {all > MOST_SCENES && (
        <p>The last {count(all - MOST_SCENES, "step")} before the result are left out.</p>
      )}
      <ol class="scenes">
        {steps.map((step) => {
          const moment = momentAt(played, step);
          return (
            <li key={step} class="scene">
              <Figures study={study} moment={moment} unrolled={isRounding(moment.scene)} />
              {argument && step === all - 1 ? (
                <div class="narration" data-kind="result">
                  <h2>Result</h2>
                  <p>Every demand travels whole, for {measure(played, played.value)}.</p>
                  {argument(study)}
                </div>
              ) : (
                <Narration shape={shape} answer={played} step={step} />
              )}
            </li>
          );
        })}
      </ol>
    </>
  );
}
