/** A demand's two paths, and what the other way would do. */

import type { VNode } from "preact";
import type { DemandRecord } from "../../engine/types.ts";
import { demandLabel } from "../../figure/subject.ts";
import { changeDemand } from "../../model/demands.ts";
import type { Inspection } from "../../state/inspecting.ts";
import { edit, work } from "../../state/session.ts";
import { Labelled, Select, TextField } from "../../ui/fields.tsx";
import { amount, figure, named } from "../../ui/format.ts";

const IN_SERVICE = [
  ["unknown", "not given: the short path"],
  ["forward", "forward"],
  ["backward", "backward"],
] as const;

function Fields({ index }: { index: number }): VNode | null {
  const demand = work.value?.document.demands[index];
  const set = (change: Partial<DemandRecord>): void =>
    edit((old) => changeDemand(old, index, change));
  if (!demand) return null;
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
    </div>
  );
}

export function DemandFacts({ found, index }: { found: Inspection; index: number }): VNode {
  const { shape, document, shares, demand: facts } = found;
  const { name, pin, value = 0 } = document.demands[index] ?? {};
  const [route, opposite] = shares[index] === 1 ? ["forward", "backward"] : ["backward", "forward"];
  return (
    <>
      <h2>
        {name && <small>{named(name)}</small>}
        {demandLabel(shape, index)}
      </h2>
      <p>
        <b>{amount(shape.values[index] ?? 0, document.unit)}</b>
        {document.growth && `, grown from ${figure(value)}`}.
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
          <b>The other way, {opposite}:</b> {facts.other}
        </p>
      )}
      {facts?.path && !facts.other && <p>It has no other path.</p>}
      <Fields index={index} />
    </>
  );
}
