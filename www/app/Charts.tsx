import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { GapChart, LoadChart, SumChart } from "../figure/charts.tsx";
import { momentAt } from "../figure/moment.ts";
import { Formula } from "../figure/narration/Formula.tsx";
import { promiseOf } from "../figure/narration/rounding.tsx";
import { indexOf, subjectOf } from "../figure/subject.ts";
import { problem } from "../state/session.ts";
import { answer, focus, moment, point, shape } from "../state/view.ts";
import { Trailing } from "../ui/Trailing.tsx";

const peak = computed(() => answer.value && Math.max(...momentAt(answer.value, 0).frame.loads, ...answer.value.loads));

/** The gap has its place from the first, rounded answer on, so that the charts stand still. */
const searches = computed(() => problem.value?.settings.method === "best");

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
            marks={now.answer.routing?.ceiling}
            promise={<Formula of={promiseOf(now.answer)} />}
            peak={room}
            lit={indexOf(focus.value, "edge")}
            onPoint={(edge) => point(subjectOf("edge", edge))}
          />
          <SumChart shape={shown} moment={now} />
          {searches.value && <GapChart moment={now} />}
        </Trailing>
      )}
    </section>
  );
}
