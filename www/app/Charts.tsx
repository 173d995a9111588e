import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { LoadChart } from "../figure/charts.tsx";
import { momentAt } from "../figure/moment.ts";
import { Formula } from "../figure/narration/Formula.tsx";
import { promiseOf } from "../figure/narration/Result.tsx";
import { indexOf, subjectOf } from "../figure/subject.ts";
import { otherState } from "../state/showing.ts";
import { outcome } from "../state/solving.ts";
import { answer, focus, moment, point, select, shape } from "../state/view.ts";
import { Trailing } from "../ui/Trailing.tsx";
import { stepping } from "./stepping.tsx";

/** The axis holds still through the steps. The result has it to itself. */
const peak = computed(() =>
  stepping.value && answer.value
    ? Math.max(...momentAt(answer.value, 0).frame.loads, ...answer.value.loads)
    : 0,
);

export function Charts(): VNode {
  const other = otherState.value;
  const shown = other?.shape ?? shape.value;
  const now = moment.value;
  const room = peak.value;
  return (
    <section class="charts" aria-label="Charts">
      {shown && now && (
        <Trailing figures={other ?? now.answer}>
          <LoadChart
            shape={shown}
            loads={other?.loads ?? now.frame.loads}
            unit={outcome.value?.problem.document.unit}
            onSelect={(edge) => select(subjectOf("edge", edge))}
            added={now.frame.widening}
            marks={now.scene.kind === "result" ? undefined : now.answer.routing?.ceiling}
            promise={<Formula of={promiseOf(now.answer)} />}
            peak={room}
            lit={indexOf(focus.value, "edge")}
            onPoint={(edge) => point(subjectOf("edge", edge))}
          />
        </Trailing>
      )}
    </section>
  );
}
