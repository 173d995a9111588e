/** A demand's two paths, and what the other way would do. */

import type { VNode } from "preact";
import { fits } from "../../engine/module.ts";
import type { DemandRecord, OtherWay, Shape } from "../../engine/types.ts";
import { demandLabel, edgeName, nodeName } from "../../figure/subject.ts";
import { changeDemand } from "../../model/demands.ts";
import type { Inspection } from "../../state/inspecting.ts";
import { edit, work } from "../../state/session.ts";
import { Labelled, Select, TextField } from "../../ui/fields.tsx";
import { amount, count, figure, percent, some } from "../../ui/format.ts";

const IN_SERVICE = [
  ["unknown", "not given: the short path"],
  ["forward", "forward"],
  ["backward", "backward"],
] as const;

function describePath(shape: Shape, path: number[], other: number[] | undefined): string {
  const stops = path.slice(1).map((edge) => nodeName(shape, shape.edges[edge]?.from));
  const long = other && path.length > other.length ? ", the long way" : "";
  return `${count(path.length, "hop")}${long}${stops.length > 0 ? `, by ${some(stops, stops.length, 4)}` : ""}.`;
}

function consequence({ shape, document, loads, answer }: Inspection, other: OtherWay): string {
  const name = edgeName(shape, other.edge);
  if (other.capacity === 0)
    return `That way is shut: ${name} is ${shape.edges[other.edge]?.cut ? "cut" : "closed"}.`;
  const room = (edge: number): number =>
    (shape.edges[edge]?.capacity ?? 0) + (answer.design?.widening[edge] ?? 0);
  const now = Math.max(...loads.map((load, edge) => (load > 0 ? load / room(edge) : 0)));
  const same = fits(other.alpha / now) && fits(now / other.alpha);
  const busiest = same
    ? `stay at ${percent(now)}`
    : `${other.alpha > now ? "rise" : "fall"} from ${ratios(now, other.alpha)}`;
  return `It would take ${name} from ${figure(loads[other.edge] ?? 0)} to ${figure(other.load)} of ${amount(other.capacity, document.unit)} (${percent(other.load / other.capacity)}), and the busiest edge would ${busiest}.`;
}

/** Two ratios, with as many digits as it takes to tell them apart. */
function ratios(from: number, to: number): string {
  if (percent(from) !== percent(to)) return `${percent(from)} to ${percent(to)}`;
  const digits =
    [3, 4, 5, 6, 8].find((places) => from.toPrecision(places) !== to.toPrecision(places)) ?? 11;
  return `${(100 * from).toPrecision(digits)}% to ${(100 * to).toPrecision(digits)}%`;
}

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
        {name && <small>{name}</small>}
        {demandLabel(shape, index)}
      </h2>
      <p>
        <b>{amount(shape.values[index] ?? 0, document.unit)}</b>
        {document.growth && `, grown from ${figure(value)}`}.
      </p>
      {facts && (
        <p>
          <b>
            {pin ? "Is pinned" : "Goes"} {route}:
          </b>{" "}
          {describePath(shape, facts.path, facts.other?.path)}
        </p>
      )}
      {facts?.other && (
        <p>
          <b>The other way, {opposite}:</b> {describePath(shape, facts.other.path, facts.path)}{" "}
          {consequence(found, facts.other)}
        </p>
      )}
      {facts && !facts.other && <p>It has no other path.</p>}
      <Fields index={index} />
    </>
  );
}
