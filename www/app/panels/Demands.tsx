import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { DemandRecord, RingDocument, Route } from "../../engine/types.ts";
import { indexOf, subjectOf } from "../../figure/subject.ts";
import { changeDemand, demandName, reverseDemand, scaleDemands, usualValue } from "../../model/demands.ts";
import { nodeNames } from "../../model/nodes.ts";
import { addDemand, deleteDemand } from "../../state/actions.ts";
import { edit } from "../../state/session.ts";
import { answer, focus, point, select, selected, shape, showMatrix } from "../../state/view.ts";
import { type Gesture, NumberField, Select, Slider } from "../../ui/fields.tsx";
import { amount, count } from "../../ui/format.ts";
import { IconButton } from "../../ui/Icon.tsx";
import { Kept } from "../../ui/Kept.tsx";
import { Table } from "../../ui/Table.tsx";
import { Trailing } from "../../ui/Trailing.tsx";
import { Matrix } from "./Matrix.tsx";

interface Props {
  document: RingDocument;
}

interface Scaling {
  base: DemandRecord[];
  percent: number;
}

/** What each list that the slider made was scaled from. Any other edit makes its result the new 100%. */
const scalings = new WeakMap<DemandRecord[], Scaling>();

function scalingOf({ demands }: RingDocument): Scaling {
  return scalings.get(demands) ?? { base: demands, percent: 100 };
}

function Scale({ document }: Props): VNode {
  const { base, percent } = scalingOf(document);
  const scale = (next: number, gesture: Gesture): void => {
    const demands = scaleDemands(base, next / 100);
    scalings.set(demands, { base, percent: next });
    edit((old) => ({ ...old, demands }), gesture);
  };
  return (
    <Slider
      label="Scale all traffic"
      value={percent}
      text={`${percent}%`}
      min={10}
      max={300}
      step={1}
      onChange={scale}
    />
  );
}

interface RowProps {
  name: string;
  pin: Route | undefined;
  index: number;
}

/** Shows the way that a demand goes. Pressing it pins the demand that way, then the other way, then frees it. */
function PinButton({ name, pin, index }: RowProps): VNode {
  // A row keeps its index, and is drawn again only when its own route changes.
  const share = useComputed(() => answer.value?.shares[index]).value;
  const route = pin ?? (share === 0 ? "backward" : "forward");
  const [first, setFirst] = useState<Route>();
  const other = route === "forward" ? "backward" : "forward";
  const cycle = (): void => {
    setFirst(pin ? undefined : route);
    edit((old) => changeDemand(old, index, { pin: !pin ? route : first === route ? other : undefined }));
  };
  const state = pin ? `pinned ${route}` : share === undefined ? "no route" : `goes ${route}`;
  return (
    <IconButton icon={route} class={pin ? `${route} pinned` : route} label={`Pin ${name}: ${state}`} onClick={cycle} />
  );
}

function RowButtons({ name, pin, index }: RowProps): VNode {
  return (
    <td>
      <PinButton name={name} pin={pin} index={index} />
      <IconButton icon="reverse" label={`Reverse ${name}`} onClick={() => edit((old) => reverseDemand(old, index))} />
      <IconButton icon="remove" label={`Delete ${name}`} onClick={() => deleteDemand(index)} />
    </td>
  );
}

/** Most edits leave most rows alone, and change only the value in the others. */
function Row({ demand, index }: { demand: DemandRecord; index: number }): VNode {
  const [name, { pin }] = [demandName(demand), demand];
  const buttons = useMemo(() => <RowButtons {...{ name, pin, index }} />, [name, pin, index]);
  const set = (value: number, gesture: Gesture): void => edit((old) => changeDemand(old, index, { value }), gesture);
  const field = useMemo(
    () => <NumberField label={`Value of ${name}`} value={demand.value} onChange={set} />,
    [demand, index],
  );
  return (
    <>
      <th scope="row">
        <button
          type="button"
          class="cell"
          title={demand.name ? `${demand.name}: ${name}` : name}
          onClick={() => select({ kind: "demand", index })}
        >
          {name}
        </button>
      </th>
      <td>{field}</td>
      {buttons}
    </>
  );
}

interface ListProps {
  demands: DemandRecord[];
  unit: string | undefined;
  lit: number | undefined;
}

function List({ demands, unit, lit }: ListProps): VNode {
  return (
    <Table
      label="Demands"
      class="demands"
      head={["Demand", unit ?? "Value", "Route"]}
      count={demands.length}
      row={(index) => demands[index] && <Row demand={demands[index]} index={index} />}
      lit={(index) => index === lit}
      onPoint={(index) => point(subjectOf("demand", index))}
      reveal={indexOf(selected.value, "demand")}
    />
  );
}

/** The slider changes every value, so there the table trails. Entering a row renders it, which brings it up to date. */
function Values({ document }: Props): VNode {
  const [{ demands, unit }, lit] = [document, indexOf(focus.value, "demand")];
  const list = useMemo(() => <List {...{ demands, unit, lit }} />, [demands, unit, lit]);
  return (
    <Trailing figures={demands} frame={scalingOf(document).base}>
      {showMatrix.value ? <Matrix document={document} lit={lit} /> : list}
    </Trailing>
  );
}

function AddForm({ document }: Props): VNode {
  const names = nodeNames(document);
  const [draft, setDraft] = useState<Partial<DemandRecord>>({});
  const from = names.find((name) => name === draft.from) ?? names[0] ?? "";
  const to = names.find((name) => name === draft.to && name !== from) ?? names.find((name) => name !== from) ?? "";
  const usual = useMemo(() => usualValue(document), [document.demands.length]);
  const options = names.map((name) => [name, name] as const);
  const submit = (event: SubmitEvent & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    if (!event.currentTarget.querySelector("[aria-invalid=true]")) addDemand({ from, to, value: draft.value ?? usual });
  };
  return (
    <form class="add" onSubmit={submit}>
      <Select label="From" value={from} options={options} onChange={(next) => setDraft({ ...draft, from: next })} />
      <Select
        label="To"
        value={to}
        options={options.filter(([name]) => name !== from)}
        onChange={(next) => setDraft({ ...draft, to: next })}
      />
      <NumberField
        label="Value of the new demand"
        value={draft.value ?? usual}
        onChange={(value) => setDraft({ ...draft, value })}
      />
      <button type="submit" aria-label="Add demand">
        Add
      </button>
    </form>
  );
}

function Total({ document }: Props): VNode {
  const total = shape.value?.total;
  return (
    <span class="note" data-testid="total" data-value={total}>
      {count(document.demands.length, "demand")}
      {total !== undefined && `, ${amount(total, document.unit)} in all`}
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
      <Scale document={document} />
      <Values document={document} />
      {!showMatrix.value && (
        <Kept by={[document.nodes, document.circuits, document.demands.length]}>
          {() => <AddForm document={document} />}
        </Kept>
      )}
    </>
  );
}
