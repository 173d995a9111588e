/** A planner's three questions: what if a fibre is cut, how much room is there, and what has changed? */

import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { plannerClient } from "../../engine/planner.ts";
import type { FailureSurvey, RingDocument, View } from "../../engine/types.ts";
import { spell } from "../../model/routing.ts";
import { show } from "../../state/showing.ts";
import { currentAnswer } from "../../state/solving.ts";
import { answer, shape } from "../../state/view.ts";
import { amount, brief, count } from "../../ui/format.ts";
import { Baseline } from "./Baseline.tsx";
import { Failures } from "./Failures.tsx";
import { SubjectTable } from "./SubjectTable.tsx";
import { useSurvey } from "./survey.ts";

const client = plannerClient();
const MOST_WORTH_WIDENING = 2;

function Headroom({
  found,
  unit,
}: {
  found: FailureSurvey;
  unit: string | undefined;
}): VNode | null {
  const shown = shape.value;
  const best = answer.value?.routing?.widen.slice(0, MOST_WORTH_WIDENING) ?? [];
  if (!shown) return null;
  // A round amount of capacity that suits the ring, since one unit may be next to nothing.
  const widest = Math.max(...shown.edges.map((edge) => edge.capacity));
  const chunk = 10 ** (Math.floor(Math.log10(widest)) - 1);
  const title = shown.duplex ? "Widen first, both ways" : "Widen first";
  return (
    <>
      <h2>Headroom</h2>
      <p data-testid="headroom" data-value={found.growth}>
        {found.headroom}
      </p>
      <SubjectTable
        label="Edges to widen first"
        head={[title, `α* per +${brief(chunk)}`]}
        fileHead={[title, `α* per +${amount(chunk, unit)}`]}
        shape={shown}
        kind="edge"
        subjects={best.map(([edge]) => edge)}
        cells={(_, row) => [-chunk * (best[row]?.[1] ?? 0)]}
        writers={[brief]}
      />
    </>
  );
}

/** The routing that the failures hit, and its name. Showing one of them leaves it as it is. */
function useBasis(): [View, string] {
  const last = useRef<[View, string]>(undefined);
  const state = show.value;
  const solved = currentAnswer.value;
  const today = "on today's routes";

  if (state.state === "best")
    last.current = [{ routing: solved && spell(solved.shares) }, "on the routes of Best"];
  else if (state.state === "today" || state.state === "worst-cut")
    last.current = [{ show: { state: "today" } }, today];
  else if (state.state === "plan" || !last.current) {
    const { moves } = state;
    const name = moves.length > 0 ? `after ${count(moves.length, "move")}` : today;
    last.current = [{ show: { state: "plan", moves } }, name];
  }
  return last.current;
}

export function WhatIf({ document }: { document: RingDocument }): VNode {
  const [looking, basis] = useBasis();
  const survey = useSurvey<FailureSurvey>(
    client,
    document,
    (sent, view) => client.call("surveyFailures", [sent, view]),
    looking,
  );
  return (
    <>
      <Failures document={document} survey={survey} basis={basis} />
      {survey.found && <Headroom found={survey.found} unit={document.unit} />}
      <Baseline document={document} />
    </>
  );
}
