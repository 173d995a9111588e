/** How many more demands of one size fit between two sites, and what stops the next. */

import type { VNode } from "preact";
import { plannerClient } from "../engine/planner.ts";
import type { DemandRecord, RingDocument, RoomAdvice } from "../engine/types.ts";
import { shape } from "../state/view.ts";
import { amount, count } from "../ui/format.ts";
import { SubjectTable } from "./panels/SubjectTable.tsx";
import { useSurvey } from "./panels/survey.ts";

/** The form that adds a demand and the inspector may both be asking. */
const clients = { form: plannerClient(), inspector: plannerClient() };

interface Props {
  document: RingDocument;
  like: Pick<DemandRecord, "from" | "to" | "value">;
  place: keyof typeof clients;
}

export function Room({ document, like: { from, to, value }, place }: Props): VNode {
  const client = clients[place];
  const { found, fault, busy } = useSurvey<RoomAdvice>(
    client,
    document,
    (sent, view) => client.call("surveyRoom", [sent, view, from, to, value]),
    {},
    [from, to, value],
  );
  const { summary = "Counting…", stops = [], moves = [] } = found ?? {};
  const shown = shape.value;
  return (
    <details class="room" aria-busy={busy}>
      <summary>
        Room for more of {amount(value, document.unit)}:{" "}
        <b data-testid="room">{fault ?? summary}</b>
      </summary>
      <p>{stops.join(" ")}</p>
      {shown && !busy && (
        <SubjectTable
          label="Moves that make room"
          head={[count(moves.length, "move"), document.unit ?? "Value"]}
          shape={shown}
          document={document}
          kind="demand"
          subjects={moves}
          cells={(demand) => [shown.values[demand] ?? 0]}
        />
      )}
    </details>
  );
}
