/** Answers for what is selected, and for the bottleneck otherwise. */

import type { VNode } from "preact";
import { indexOf } from "../../figure/subject.ts";
import { currentInspection, type Inspection, inspection } from "../../state/inspecting.ts";
import { isFailure } from "../../state/showing.ts";
import { outcome } from "../../state/solving.ts";
import { selected } from "../../state/view.ts";
import { Kept } from "../../ui/Kept.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { EdgeFacts, Lost, NodeFacts } from "./PlaceFacts.tsx";
import { ToFit } from "./ToFit.tsx";
import { Why } from "./Why.tsx";

const DemandFacts = lazy(async () => (await import("./DemandFacts.tsx")).DemandFacts);
const DemandFields = lazy(async () => (await import("./DemandFacts.tsx")).DemandFields);

function facts(found: Inspection): VNode {
  const { subject, unselected, answer } = found;
  if (subject?.kind === "demand")
    return <DemandFacts key={subject.index} found={found} index={subject.index} />;
  if (subject?.kind === "node") return <NodeFacts found={found} index={subject.index} />;

  const lost = unselected && found.shape.lost.length > 0 && <Lost found={found} />;
  if (!subject)
    return (
      lost || <p class="note">Select an edge, a demand or a node, on the ring or in a table.</p>
    );
  return (
    <>
      {lost}
      <EdgeFacts found={found} index={subject.index}>
        {unselected && answer && <Why found={found} answer={answer} />}
        {unselected && !answer?.design && !isFailure(found.view.show) && <ToFit />}
      </EdgeFacts>
    </>
  );
}

export function Inspector(): VNode {
  const found = inspection.value;
  // A ring with a fault has no facts, but the field that caused it must stay at hand.
  const toMend = outcome.value?.valid === false ? indexOf(selected.value, "demand") : undefined;
  return (
    <section
      class="inspector"
      aria-label="Inspector"
      aria-busy={found !== currentInspection.value}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
    >
      <Kept by={[found]}>{() => found && facts(found)}</Kept>
      {toMend !== undefined && <DemandFields index={toMend} />}
    </section>
  );
}
