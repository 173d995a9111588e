/** The line under the ring: a key to the drawing, or the controls for what is selected in it. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { RingDocument } from "../engine/types.ts";
import { MOST_CHORDS } from "../figure/ring/notable.ts";
import { changeDemand, reverseDemand } from "../model/demands.ts";
import { isEven, listEdges, openEdges, readEdges, setEdges } from "../model/edges.ts";
import { nodeNames, placeOf, renameNode } from "../model/nodes.ts";
import { cutEdges } from "../model/what-ifs.ts";
import {
  announceEdges,
  checkCapacity,
  checkNodeName,
  deleteDemand,
  toggleCut,
  toggleDown,
} from "../state/actions.ts";
import { edit, work } from "../state/session.ts";
import { catchingUp, onShow, otherState, show } from "../state/showing.ts";
import { select, selected, shape } from "../state/view.ts";
import { Labelled, Select, TextField } from "../ui/fields.tsx";
import { joined } from "../ui/format.ts";
import { IconButton, once } from "../ui/Icon.tsx";
import { Kept } from "../ui/Kept.tsx";
import { FigureField } from "./FigureField.tsx";
import { Key } from "./Key.tsx";
import { NodeButtons } from "./NodeButtons.tsx";
import { Offer } from "./Offer.tsx";

interface Props {
  document: RingDocument;
  index: number;
}

const PINS = [
  ["free", "not pinned"],
  ["forward", "pinned forward"],
  ["backward", "pinned backward"],
] as const;

function DemandControls({ document, index }: Props): VNode | null {
  const demand = document.demands[index];
  if (!demand) return null;
  const others = (taken: string): [string, string][] =>
    nodeNames(document).flatMap((name) =>
      name === taken ? [] : [[name, name] as [string, string]],
    );
  const set = (fields: Partial<typeof demand>): void =>
    edit((old) => changeDemand(old, index, fields));
  return (
    <>
      <Select
        label="Source"
        value={demand.from}
        options={others(demand.to)}
        onChange={(from) => set({ from })}
      />
      <IconButton
        icon="reverse"
        label="Reverse"
        onClick={() => edit((old) => reverseDemand(old, index))}
      />
      <Select
        label="Target"
        value={demand.to}
        options={others(demand.from)}
        onChange={(to) => set({ to })}
      />
      <FigureField
        label="Value"
        value={demand.value}
        unit={document.unit}
        apply={(old, value) => changeDemand(old, index, { value })}
      />
      <Select
        label="Pin"
        value={demand.pin ?? "free"}
        options={PINS}
        onChange={(pin) => set({ pin: pin === "free" ? undefined : pin })}
      />
      <button type="button" onClick={once(() => deleteDemand(index))}>
        Delete
      </button>
    </>
  );
}

const SCOPES = [
  ["edge", "this edge"],
  ["both", "both directions"],
  ["all", "all edges"],
] as const;

type Scope = (typeof SCOPES)[number][0];

function EdgeControls({ document, index }: Props): VNode | null {
  const [chosen, setChosen] = useState<Scope>();
  const edge = listEdges(document)[index];
  const capacities = readEdges(document, "capacity");
  if (!edge) return null;
  const capacity = capacities[index];
  const scope = chosen ?? (edge.link.length > 1 && isEven(capacities, edge.link) ? "both" : "edge");
  const apply = (old: RingDocument, value: number, where = scope): RingDocument =>
    setEdges(
      old,
      "capacity",
      { edge: [index], both: edge.link, all: openEdges(old) }[where],
      value,
    );
  const announce = (value: number, where: Scope): void => {
    const edges = { edge: [], both: where === scope ? [] : edge.link, all: openEdges(document) }[
      where
    ];
    announceEdges(
      "capacity",
      edges.map((other) => capacities[other] ?? 0),
      value,
    );
  };
  const spread = (where: Scope): void => {
    setChosen(where);
    if (!capacity || where === "edge") return;
    edit((old) => apply(old, capacity, where));
    announce(capacity, where);
  };
  const name = joined(edge.from, shape.value?.paired ? "–" : "→", edge.to);
  return (
    <>
      <b title={name}>{name}</b>
      <Labelled text="Capacity">
        <FigureField
          label="Capacity"
          value={capacity}
          unit={document.unit}
          check={checkCapacity}
          apply={apply}
          onDone={(value) => {
            setChosen(scope);
            announce(value, scope);
          }}
        />
      </Labelled>
      <Select
        label="Applies to"
        value={scope}
        options={SCOPES.filter(([name]) => name !== "both" || !document.circuits)}
        onChange={spread}
      />
      <button type="button" onClick={() => toggleCut(index)}>
        {cutEdges(document).has(index) ? "Restore" : "Cut"}
      </button>
    </>
  );
}

function NodeControls({ document, index }: Props): VNode | null {
  const name = nodeNames(document)[index];
  if (name === undefined) return null;
  return (
    <>
      <Labelled text="Name">
        <TextField
          label="Name"
          value={name}
          check={checkNodeName}
          onChange={(next) => edit((old) => renameNode(old, name, next))}
        />
      </Labelled>
      <NodeButtons name={name} place={placeOf(document, name)} />
      {document.nodes && (
        <button type="button" onClick={() => toggleDown(name)}>
          {document.down?.includes(name) ? "Bring up" : "Take down"}
        </button>
      )}
    </>
  );
}

export function Strip(): VNode | null {
  const document = work.value?.document;
  const subject = selected.value;
  if (!document) return null;
  const offered = show.value.state === "today" || catchingUp.value ? undefined : otherState.value;
  const counts = {
    demand: document.demands.length,
    edge: readEdges(document, "capacity").length,
    node: nodeNames(document).length,
  };
  const crowded = counts.demand > MOST_CHORDS;
  const instances = onShow.value?.shape.blocked.length ?? 0;
  if (!subject || subject.index >= counts[subject.kind])
    return offered ? (
      <Offer state={offered} />
    ) : (
      <Kept by={[crowded, instances]}>{() => <Key {...{ crowded, instances }} />}</Kept>
    );
  const Fields = { demand: DemandControls, edge: EdgeControls, node: NodeControls }[subject.kind];
  return (
    <fieldset class="strip active" aria-label={`Selected ${subject.kind}`}>
      <Fields key={subject.index} document={document} index={subject.index} />
      <button type="button" class="quiet" onClick={() => select(undefined)}>
        Done
      </button>
    </fieldset>
  );
}
