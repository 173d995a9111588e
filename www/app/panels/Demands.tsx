import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { DemandRecord, RingDocument } from "../../engine/types.ts";
import { findDemands, usualValue } from "../../model/demands.ts";
import { nodeNames } from "../../model/nodes.ts";
import { addDemand } from "../../state/actions.ts";
import { channelling, work } from "../../state/session.ts";
import { query, shape, showMatrix } from "../../state/view.ts";
import { NumberField, Select } from "../../ui/fields.tsx";
import { amount, count } from "../../ui/format.ts";
import { Kept } from "../../ui/Kept.tsx";
import { lazy } from "../../ui/lazy.tsx";
import { Popup } from "../../ui/Popup.tsx";
import { Room, RuleFields } from "../rules.ts";
import { DemandList } from "./DemandList.tsx";
import { FindBox } from "./FindBox.tsx";
import { Growth } from "./Growth.tsx";

const Matrix = lazy(async () => (await import("./Matrix.tsx")).Matrix);

interface Props {
  document: RingDocument;
}

function Found({ document }: Props): VNode {
  const words = query.value.trim();
  const { demands, nodes, circuits } = document;
  // An edited demand stays among those found until the words change.
  const only = useMemo(
    () => (words ? findDemands(document, words) : undefined),
    [words, demands.length, nodes, circuits],
  );
  return (
    <>
      <div class="row">
        <FindBox />
        <span class="note" aria-live="polite">
          {only && `${count(only.length, "demand")} found`}
        </span>
        {nodes && only && only.length > 0 && (
          <Popup label="Set for all" class="end">
            {() => (
              <div class="form">
                <RuleFields document={document} demands={only} />
              </div>
            )}
          </Popup>
        )}
      </div>
      <DemandList document={document} only={only} />
    </>
  );
}

/** The form is drawn again only when its own fields change, and the room with every edit. */
function RoomOnRing({ like }: { like: DemandRecord }): VNode | null {
  const document = work.value?.document;
  return document?.nodes && !channelling.value ? (
    <Room document={document} like={like} place="form" />
  ) : null;
}

export function AddForm({ document }: Props): VNode {
  const names = nodeNames(document);
  const [draft, setDraft] = useState<Partial<DemandRecord>>({});
  const [touched, setTouched] = useState(false);
  const from = names.find((name) => name === draft.from) ?? names[0] ?? "";
  const to =
    names.find((name) => name === draft.to && name !== from) ??
    names.find((name) => name !== from) ??
    "";
  const usual = useMemo(() => usualValue(document), [document.demands.length]);
  const options = names.map((name) => [name, name] as const);
  const submit = (event: SubmitEvent & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    if (event.currentTarget.querySelector("[aria-invalid=true]")) return;
    query.value = "";
    addDemand({ from, to, value: draft.value ?? usual });
  };
  return (
    <>
      <form class="add" onSubmit={submit} onFocusIn={() => setTouched(true)}>
        <Select
          label="From"
          value={from}
          options={options}
          onChange={(next) => setDraft({ ...draft, from: next })}
        />
        <Select
          label="To"
          value={to}
          options={options.filter(([name]) => name !== from)}
          onChange={(next) => setDraft({ ...draft, to: next })}
        />
        <NumberField
          label="Value of the new demand"
          value={draft.value ?? usual}
          unit={document.unit}
          onChange={(value) => setDraft({ ...draft, value })}
        />
        <button type="submit" aria-label="Add demand">
          Add
        </button>
      </form>
      {touched && <RoomOnRing like={{ from, to, value: draft.value ?? usual }} />}
    </>
  );
}

function Total({ document }: Props): VNode {
  const total = shape.value?.total;
  return (
    <span class="note" data-testid="total" data-value={total}>
      {count(document.demands.length, document.duplex ? "two-way circuit" : "demand")}
      {total !== undefined &&
        `, ${amount(total, document.unit)} ${document.growth ? "with growth" : "in all"}`}
    </span>
  );
}

export function Demands({ document }: Props): VNode {
  const view = (matrix: boolean, text: string): VNode => (
    <button
      type="button"
      aria-pressed={showMatrix.value === matrix}
      onClick={() => {
        showMatrix.value = matrix;
      }}
    >
      {text}
    </button>
  );
  return (
    <>
      {document.description && <p class="note description">{document.description}</p>}
      <div class="row">
        <Total document={document} />
        <div class="segments">
          {view(false, "List")}
          {view(true, "Matrix")}
        </div>
      </div>
      <Growth growth={document.growth} />
      <Kept
        by={[
          document.demands,
          document.nodes,
          document.circuits,
          document.unit,
          document.duplex,
          document.length,
          showMatrix.value,
        ]}
      >
        {() => (showMatrix.peek() ? <Matrix document={document} /> : <Found document={document} />)}
      </Kept>
      {!showMatrix.value && (
        <Kept by={[document.nodes, document.circuits, document.demands.length, document.unit]}>
          {() => <AddForm document={document} />}
        </Kept>
      )}
    </>
  );
}
