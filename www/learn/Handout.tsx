/** A run on paper: the ring, then every step with its picture and its numbers. */

import type { VNode } from "preact";
import { isRounding, momentAt } from "../figure/moment.ts";
import { Narration } from "../figure/narration/Narration.tsx";
import { demandText } from "../figure/narration/Term.tsx";
import { pictureAt } from "../figure/ring/picture.ts";
import { Ring } from "../figure/ring/Ring.tsx";
import { Unrolled } from "../figure/unrolled/Unrolled.tsx";
import { count, figure, some } from "../ui/format.ts";
import type { Part, Study } from "./types.ts";

const MOST_SCENES = 60;
const MOST_DEMANDS = 60;

export function Handout({ study, part: { title, argument } }: { study: Study; part: Part }): VNode {
  const { shape, played } = study;
  const all = played.trace.scenes.length;
  const steps = Array.from({ length: Math.min(all, MOST_SCENES) }, (_, step) =>
    step === MOST_SCENES - 1 ? all - 1 : step,
  );
  const demands = Array.from(
    shape.values.slice(0, MOST_DEMANDS),
    (value, index) => `${demandText(shape, index)} (${figure(value)})`,
  );
  const capacities = [...new Set(shape.edges.map(({ capacity }) => figure(capacity)))];
  return (
    <>
      <header class="words">
        <div class="row">
          <h2>{study.document.name ?? title}: a worked run</h2>
          <button type="button" class="primary" onClick={() => print()}>
            Print
          </button>
        </div>
        <p>
          {count(shape.nodes.length, "node")}; edges of capacity{" "}
          {some(capacities, capacities.length, 8)}.{" "}
          {shape.duplex
            ? "Each circuit takes one side of the ring in both directions. Circuits:"
            : "Forward is clockwise on the ring, and to the right on the unrolled ring. Demands:"}{" "}
          {some(demands, shape.values.length, MOST_DEMANDS)}.
        </p>
        {all > MOST_SCENES && (
          <p>The last {count(all - MOST_SCENES, "step")} before the result are left out.</p>
        )}
      </header>
      <ol>
        {steps.map((step) => {
          const moment = momentAt(played, step);
          return (
            <li key={step}>
              <Ring shape={shape} picture={{ ...pictureAt(shape, moment), units: true }} />
              {isRounding(moment.scene) && <Unrolled shape={shape} moment={moment} />}
              {argument && step === all - 1 ? (
                <div class="narration">
                  <h2>Result</h2>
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
