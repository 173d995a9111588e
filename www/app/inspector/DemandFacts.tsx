/** A demand's two paths, and what the other way would do. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { DemandRecord } from "../../engine/types.ts";
import { instanceOf } from "../../figure/instances.ts";
import { demandLabel } from "../../figure/subject.ts";
import { changeDemand } from "../../model/demands.ts";
import type { Inspection } from "../../state/inspecting.ts";
import { edit, work } from "../../state/session.ts";
import { Labelled, Select, TextField } from "../../ui/fields.tsx";
import { amount, figure, named } from "../../ui/format.ts";
import { Room, RuleFields } from "../rules.ts";

const IN_SERVICE = [
  ["unknown", "not given: the short path"],
  ["forward", "forward"],
  ["backward", "backward"],
] as const;

export function DemandFields({ index }: { index: number }): VNode | null {
  const document = work.value?.document;
  const demand = document?.demands[index];
  const [counting, setCounting] = useState(false);
  const set = (change: Partial<DemandRecord>): void =>
    edit((old) => changeDemand(old, index, change));
  if (!document || !demand) return null;
  return (
    <div class="form">
      <Labelled text="Name">
        <TextField
          label="Name of the demand"
          value={demand.name ?? ""}
          onChange={(name) => set({ name: name || undefined })}
        />
      </Labelled>
      <Labelled text="In service">
        <Select
          label="Route in service"
          value={demand.route ?? "unknown"}
          options={IN_SERVICE}
          onChange={(route) => set({ route: route === "unknown" ? undefined : route })}
        />
      </Labelled>
      {document.nodes && <RuleFields document={document} demands={[index]} />}
      {document.nodes &&
        (counting ? (
          <Room document={document} like={demand} place="inspector" />
        ) : (
          <button type="button" class="quiet" onClick={() => setCounting(true)}>
            How many more like it fit?
          </button>
        ))}
    </div>
  );
}

export function DemandFacts({ found, index }: { found: Inspection; index: number }): VNode {
  const { shape, document, shares, demand: facts } = found;
  const { name, pin, value = 0 } = document.demands[index] ?? {};
  const [route, opposite] = shares[index] === 1 ? ["forward", "backward"] : ["backward", "forward"];
  const isDoubled = shape.doubled.includes(index);
  const instance = instanceOf(shape, index, shares[index] ?? 0);
  return (
    <>
      <h2>
        {name && <small>{named(name)}</small>}
        {demandLabel(shape, index)}
      </h2>
      <p>
        <b>{amount(shape.values[index] ?? 0, document.unit)}</b>
        {document.growth && `, grown from ${figure(value)}`}
        {instance !== undefined && `, in instance ${instance + 1}`}.
      </p>
      {facts?.path && (
        <p>
          <b>
            {pin ? "Is pinned" : "Goes"} {route}:
          </b>{" "}
          {facts.path}
        </p>
      )}
      {facts?.reason && <p data-testid="reason">{facts.reason}</p>}
      {facts?.other && (
        <p>
          <b>
            {isDoubled ? "And" : "The other way,"} {opposite}:
          </b>{" "}
          {facts.other}
        </p>
      )}
      {facts?.path && !facts.other && <p>It has no other path.</p>}
      <DemandFields index={index} />
    </>
  );
}
