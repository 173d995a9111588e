/** Design mode's shopping list. */

import type { VNode } from "preact";
import type { Answer, BillLine, DesignFacts, RingDocument } from "../../engine/types.ts";
import { indexOf, subjectOf } from "../../figure/subject.ts";
import { widen } from "../../model/edges.ts";
import { tell } from "../../state/notices.ts";
import { change, choose, work } from "../../state/session.ts";
import { onShow } from "../../state/showing.ts";
import { currentAnswer } from "../../state/solving.ts";
import { answer, focus, point, select, shape, showTab } from "../../state/view.ts";
import { Slider } from "../../ui/fields.tsx";
import { count, figure, figureAtLeast, percent, signed } from "../../ui/format.ts";
import { type Cell, Table } from "../../ui/Table.tsx";
import { Modules } from "./Modules.tsx";
import { Moved } from "./Moves.tsx";

/** The height of a line of the list, and of each further line under its name, as in the style sheet. */
const BILL_ROW = 36;
const DETAIL = 15;
/** The characters of a purchase that one line holds in the narrowest window. */
const ONE_LINE = 20;

/** Goes back to routing, where the upgraded ring shows its loads. */
function apply(): void {
  const solved = currentAnswer.peek();
  const document = work.peek()?.document;
  if (!solved?.design || !document) return;
  const upgraded = widen(document, solved.design.widening);
  change((old) => ({ ...old, document: upgraded, design: false }));
  tell(
    "edit",
    "The upgrade is added to the ring's capacities, and Route shows the loads on them. No route in service has changed.",
  );
}

function Lines({
  facts: { bill, modular, survives },
  unit,
}: {
  facts: DesignFacts;
  unit: string | undefined;
}): VNode {
  const { lines } = bill;
  const wraps = lines.some(({ modules = "" }) => modules.length > ONE_LINE);
  const head = [modular ? "Link" : "Edge", unit ? `Add, ${unit}` : "Add", "Cost"];
  const row = ({ edge, name, modules, added, cost, sized_by }: BillLine): VNode => (
    <>
      <th scope="row">
        <button
          type="button"
          class="cell"
          title={name}
          onClick={() => select({ kind: "edge", index: edge })}
        >
          {name}
        </button>
        {modules && (
          <small class={wraps ? "wraps" : undefined} title={modules}>
            {modules}
          </small>
        )}
        {sized_by && (
          <small class="wraps" title={sized_by}>
            for a cut of {sized_by}
          </small>
        )}
      </th>
      <td>{signed(added)}</td>
      <td>{figure(cost)}</td>
    </>
  );
  const cells = ({ name, added, cost, modules = "", sized_by = "" }: BillLine): Cell[] => [
    name,
    added,
    cost,
    modules,
    sized_by,
  ];
  const details = Number(modular) + Number(wraps) + 2 * Number(survives);
  return (
    <Table
      label="Shopping list"
      class={`tall bill details-${details}`}
      each={BILL_ROW + DETAIL * details}
      head={head}
      fileHead={[...head, "Modules", "Sized by the cut of"]}
      count={lines.length}
      row={(index) => lines[index] && row(lines[index])}
      cells={(index) => (lines[index] ? cells(lines[index]) : [])}
      lit={(index) => lines[index]?.edge === indexOf(focus.value, "edge")}
      onPoint={(index) => point(subjectOf("edge", lines[index ?? -1]?.edge))}
    />
  );
}

function ShoppingList({
  answer,
  facts,
  unit,
}: {
  answer: Answer;
  facts: DesignFacts;
  unit: string | undefined;
}): VNode {
  if (facts.bill.lines.length === 0)
    return <p>Nothing to buy. Ask for a larger margin, or scale the traffic up.</p>;
  const margin = facts.fitsLpCapacity
    ? "absorbs the rounding: these routes fit"
    : "does not absorb the rounding: these routes do not fit";
  const split = `If demands could split, it would cost ${figureAtLeast(answer.lp)}.${facts.robustness > 0 ? ` The margin ${margin} the LP's own capacities.` : ""}`;
  return (
    <>
      <div class="row">
        <p>
          In all <b>{figure(answer.value)}</b>, on{" "}
          {count(facts.bill.lines.length, facts.modular || shape.value?.paired ? "link" : "edge")}.
        </p>
        <button type="button" class="primary" onClick={apply}>
          Apply
        </button>
      </div>
      <p>{facts.modular || facts.survives ? facts.bill.notes.join(" ") : split}</p>
      <Lines facts={facts} unit={unit} />
    </>
  );
}

export function Upgrade({ document }: { document: RingDocument }): VNode {
  const { robustness = 0, survive = false } = work.value?.settings ?? {};
  const solved = answer.value;
  return (
    <>
      {!document.circuits && <Modules document={document} />}
      <h2>What it must hold</h2>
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
      {(survive || !document.circuits) && (
        <label>
          <input
            type="checkbox"
            checked={survive}
            onChange={(event) => choose({ survive: event.currentTarget.checked || undefined })}
          />{" "}
          Survive any single cut
        </label>
      )}
      <h2>Shopping list</h2>
      {solved?.design && (
        <ShoppingList answer={solved} facts={solved.design} unit={document.unit} />
      )}
      {solved?.design && onShow.value && (
        <Moved plan={{ ...onShow.value, moves: solved.design.moves }} />
      )}
    </>
  );
}
