import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { LoadChart } from "../figure/charts.tsx";
import { momentAt } from "../figure/moment.ts";
import { Formula } from "../figure/narration/Formula.tsx";
import { promiseOf } from "../figure/narration/Result.tsx";
import { indexOf, subjectOf } from "../figure/subject.ts";
import { answer, focus, moment, point, shape } from "../state/view.ts";
import { Trailing } from "../ui/Trailing.tsx";

const peak = computed(() => answer.value && Math.max(...momentAt(answer.value, 0).frame.loads, ...answer.value.loads));

export function Charts(): VNode {
  const [shown, now, room] = [shape.value, moment.value, peak.value];
  return (
    <section class="charts" aria-label="Charts">
      {shown && now && (
        <Trailing figures={now.answer}>
          <LoadChart
            shape={shown}
            loads={now.frame.loads}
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
