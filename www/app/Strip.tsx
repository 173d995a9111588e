/** The line under the ring: a key to the drawing, or the controls for what is selected in it. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { RingDocument } from "../engine/types.ts";
import { MOST_CHORDS } from "../figure/ring/Chords.tsx";
import { changeDemand, demandName, reverseDemand } from "../model/demands.ts";
import { cut, listEdges, openEdges, readEdges, setEdges } from "../model/edges.ts";
import { nodeNames, placeOf, renameNode } from "../model/nodes.ts";
import { checkCapacity, checkNodeName, deleteDemand, isCut, toggleCut } from "../state/actions.ts";
import { change, edit, trial, work } from "../state/session.ts";
import { select, selected } from "../state/view.ts";
import { Labelled, NumberField, Select, TextField } from "../ui/fields.tsx";
import { Icon, IconButton } from "../ui/Icon.tsx";
import { Kept } from "../ui/Kept.tsx";
import { NodeButtons } from "./panels/Nodes.tsx";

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
    nodeNames(document).flatMap((name) => (name === taken ? [] : [[name, name] as [string, string]]));
  const set = (fields: Partial<typeof demand>, gesture?: object): void =>
    edit((old) => changeDemand(old, index, fields), gesture);
  return (
    <>
      <Select label="Source" value={demand.from} options={others(demand.to)} onChange={(from) => set({ from })} />
      <IconButton icon="reverse" label="Reverse" onClick={() => edit((old) => reverseDemand(old, index))} />
      <Select label="Target" value={demand.to} options={others(demand.from)} onChange={(to) => set({ to })} />
      <NumberField label="Value" value={demand.value} onChange={(value, gesture) => set({ value }, gesture)} />
      <Select
        label="Pin"
        value={demand.pin ?? "free"}
        options={PINS}
        onChange={(pin) => set({ pin: pin === "free" ? undefined : pin })}
      />
      <button type="button" onClick={() => deleteDemand(index)}>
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

function EdgeControls({ document, index }: Props): VNode | null {
  const [scope, setScope] = useState<(typeof SCOPES)[number][0]>("edge");
  const [edge, capacity] = [listEdges(document)[index], readEdges(document, "capacity")[index]];
  if (!edge) return null;
  const set = (value: number, gesture?: object, where = scope): void =>
    edit(
      (old) => setEdges(old, "capacity", { edge: [index], both: edge.link, all: openEdges(old) }[where], value),
      gesture,
    );
  const spread = (where: typeof scope): void => {
    setScope(where);
    if (capacity && where !== "edge") set(capacity, undefined, where);
  };
  return (
    <>
      <b>{demandName(edge)}</b>
      <Labelled text="Capacity">
        <NumberField label="Capacity" value={capacity} check={checkCapacity} onChange={set} />
      </Labelled>
      <Select
        label="Applies to"
        value={scope}
        options={SCOPES.filter(([name]) => name !== "both" || !document.circuits)}
        onChange={spread}
      />
      <button type="button" onClick={() => toggleCut(edge.link)}>
        {isCut(document, edge.link) ? "Restore" : "Cut"}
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
    </>
  );
}

function Key({ demands }: { demands: number }): VNode {
  return (
    <div class="strip note">
      <span class="forward">
        <Icon name="forward" /> outer lane: forward
      </span>
      <span class="backward">
        <Icon name="backward" /> inner: backward
      </span>
      <span>
        {demands > MOST_CHORDS ? "Only split and selected demands are drawn." : "Drag between nodes to add a demand."}
      </span>
    </div>
  );
}

function Trial({ name, edges }: { name: string; edges: number[] }): VNode {
  const leave = (): void => {
    trial.value = undefined;
  };
  return (
    <div class="strip active">
      <span>
        Showing a cut at <b>{name}</b>.
      </span>
      <button type="button" onClick={() => change((old) => cut(old, edges))}>
        Keep the cut
      </button>
      <button type="button" onClick={leave}>
        Back
      </button>
    </div>
  );
}

export function Strip(): VNode | null {
  const [document, subject] = [work.value?.document, selected.value];
  if (!document) return null;
  if (trial.value) return <Trial {...trial.value} />;
  const counts = {
    demand: document.demands.length,
    edge: readEdges(document, "capacity").length,
    node: nodeNames(document).length,
  };
  if (!subject || subject.index >= counts[subject.kind])
    return <Kept by={[counts.demand]}>{() => <Key demands={counts.demand} />}</Kept>;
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
