/** Design mode's shopping list. */

import type { VNode } from "preact";
import type { Answer, DesignFacts, RingDocument, Shape } from "../../engine/types.ts";
import { widen } from "../../model/edges.ts";
import { change, choose, work } from "../../state/session.ts";
import { currentAnswer } from "../../state/solving.ts";
import { answer, shape, showTab } from "../../state/view.ts";
import { Slider } from "../../ui/fields.tsx";
import { figure, percent, signed } from "../../ui/format.ts";
import { SubjectTable } from "./SubjectTable.tsx";

/** Goes back to routing, where the upgraded ring shows its loads. */
function apply(): void {
  const added = currentAnswer.peek()?.design?.widening;
  if (added) change((old) => ({ ...old, document: widen(old.document, added), design: false }));
}

function ShoppingList({
  shape,
  answer,
  facts,
  unit,
}: {
  shape: Shape;
  answer: Answer;
  facts: DesignFacts;
  unit: string | undefined;
}): VNode {
  const edges = facts.widening.flatMap((added, edge) => (added > 0 ? [edge] : []));
  if (edges.length === 0) return <p>Nothing to buy. Ask for a larger margin, or scale the traffic up.</p>;
  return (
    <>
      <SubjectTable
        tall
        label="Shopping list"
        head={["Edge", unit ? `Add, ${unit}` : "Add", "Cost"]}
        shape={shape}
        kind="edge"
        subjects={edges}
        cells={(edge) => [facts.widening[edge] ?? 0, facts.spending[edge] ?? 0]}
        writers={[signed]}
      />
      <p>
        In all <b>{figure(answer.value)}</b>. If demands could split, it would cost {figure(answer.lp)}.
        {facts.robustness > 0 &&
          ` The margin ${facts.fitsLpCapacity ? "absorbs the rounding: these routes fit" : "does not absorb the rounding: these routes do not fit"} the LP's own capacities.`}
      </p>
      <button type="button" class="primary" onClick={apply}>
        Apply
      </button>
    </>
  );
}

export function Upgrade({ document }: { document: RingDocument }): VNode {
  const [robustness, shown, solved] = [work.value?.settings.robustness ?? 0, shape.value, answer.value];
  return (
    <>
      <Slider
        label="Robustness"
        value={robustness}
        text={percent(robustness)}
        min={0}
        max={0.9}
        step={0.01}
        onChange={(next, gesture) => choose({ robustness: next }, gesture)}
      />
      <p class="note">
        The part of every edge that is kept free. Each edge has its own{" "}
        <button type="button" class="quiet" onClick={() => showTab("Links")}>
          unit cost
        </button>
        .
      </p>
      <h2>Shopping list</h2>
      {shown && solved?.design && (
        <ShoppingList shape={shown} answer={solved} facts={solved.design} unit={document.unit} />
      )}
    </>
  );
}
