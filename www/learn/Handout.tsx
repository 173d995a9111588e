/** A run on paper: the ring, then every step with its picture and its numbers. */

import type { VNode } from "preact";
import { momentAt } from "../figure/moment.ts";
import { Narration } from "../figure/narration/Narration.tsx";
import { pictureAt } from "../figure/ring/picture.ts";
import { Ring } from "../figure/ring/Ring.tsx";
import { count, figure, some } from "../ui/format.ts";
import { demandLabel } from "./names.ts";
import type { Study } from "./types.ts";

const MOST_SCENES = 60;
const MOST_DEMANDS = 60;

export function Handout({ study: { shape, played }, title }: { study: Study; title: string }): VNode {
  const all = played.trace.scenes.length;
  const steps = Array.from({ length: Math.min(all, MOST_SCENES) }, (_, step) =>
    step === MOST_SCENES - 1 ? all - 1 : step,
  );
  const demands = Array.from(
    shape.values.slice(0, MOST_DEMANDS),
    (value, index) => `${demandLabel(shape, index)} (${figure(value)})`,
  );
  const capacities = [...new Set(shape.edges.map(({ capacity }) => figure(capacity)))];
  return (
    <>
      <header class="words">
        <div class="row">
          <h2>{title}: a worked run</h2>
          <button type="button" class="primary" onClick={() => print()}>
            Print
          </button>
        </div>
        <p>
          {count(shape.nodes.length, "node")}; edges of capacity {some(capacities, capacities.length, 8)}. The outer
          lane runs forward (clockwise) and the inner one backward. Demands:{" "}
          {some(demands, shape.values.length, MOST_DEMANDS)}.
        </p>
        {all > MOST_SCENES && <p>The last {count(all - MOST_SCENES, "step")} before the result are left out.</p>}
      </header>
      <ol>
        {steps.map((step) => (
          <li key={step}>
            <Ring shape={shape} picture={pictureAt(shape, momentAt(played, step))} />
            <Narration shape={shape} answer={played} step={step} />
          </li>
        ))}
      </ol>
    </>
  );
}
