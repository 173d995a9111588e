/** What an edge carries, and what a node sends, receives and passes on. */

import type { ComponentChildren, VNode } from "preact";
import { fits } from "../../engine/module.ts";
import { bandOf } from "../../figure/bands.ts";
import { hopsOf } from "../../figure/ring/notable.ts";
import { demandNoun, edgeName, nodeName } from "../../figure/subject.ts";
import { backupsOf, setBackup } from "../../model/rules.ts";
import type { Inspection } from "../../state/inspecting.ts";
import { edit, work } from "../../state/session.ts";
import { Labelled, Select } from "../../ui/fields.tsx";
import { amount, count, figure, named, percent } from "../../ui/format.ts";
import { SubjectTable } from "../panels/SubjectTable.tsx";

interface Props {
  found: Inspection;
  index: number;
}

function Listed({
  found,
  label,
  demands,
}: {
  found: Inspection;
  label: string;
  demands: number[];
}): VNode {
  const { shape, document, shares } = found;
  const way = (demand: number): string => {
    if (shape.lost.includes(demand)) return "lost";
    if (shape.doubled.includes(demand)) return "both";
    const { hops, long } = hopsOf(shape, demand, shares[demand] ?? 0);
    return long ? `${hops} long` : String(hops);
  };
  return (
    <SubjectTable
      key={`${label} ${found.subject?.index}`}
      tall
      {...{ label, shape, document }}
      head={[count(demands.length, "demand"), document.unit ?? "Value", "Hops"]}
      kind="demand"
      subjects={demands}
      cells={(demand) => [shape.values[demand] ?? 0, way(demand)]}
    />
  );
}

/** The demands that the state on show has lost. */
export function Lost({ found }: { found: Inspection }): VNode {
  const { shape, document } = found;
  return (
    <>
      <h2>
        <small>Lost</small>
        {count(shape.lost.length, demandNoun(shape))}, {amount(shape.stranded, document.unit)}
      </h2>
      <SubjectTable
        tall
        label="Lost demands"
        {...{ shape, document }}
        head={["Without a path", document.unit ?? "Value"]}
        kind="demand"
        subjects={shape.lost}
        cells={(demand) => [shape.values[demand] ?? 0]}
      />
    </>
  );
}

export function EdgeFacts({
  found,
  index,
  children,
}: Props & { children: ComponentChildren }): VNode | null {
  const { shape, answer, loads, carried = [], unselected } = found;
  const { unit } = found.document;
  const edge = shape.edges[index];
  if (!edge) return null;
  const line = answer?.design?.bill.lines.find((bought) => bought.edge === bandOf(shape, index));
  const added = answer?.design?.widening[index] ?? 0;
  const [load = 0, capacity] = [loads[index], edge.capacity + added];
  const room = fits(load / capacity)
    ? `${amount(Math.max(0, capacity - load), unit)} spare`
    : `${amount(load - capacity, unit)} too much`;
  return (
    <>
      <h2>
        {unselected && <small>{answer?.design ? "Widened most" : "Busiest edge"}</small>}
        {edgeName(shape, index)}
      </h2>
      {capacity === 0 ? (
        <p>
          {edge.cut
            ? "This edge is cut. It keeps its capacity, and carries nothing."
            : "This edge is closed: its capacity is 0."}
        </p>
      ) : (
        <p>
          Carries{" "}
          <b>
            {figure(load)} of {amount(capacity, unit)}
          </b>{" "}
          ({percent(load / capacity)}):{" "}
          <span class={fits(load / capacity) ? undefined : "over"}>{room}</span>.
          {edge.base > 0 && ` Of the load, ${amount(edge.base, unit)} is base load.`}
          {added > 0 && ` Of the capacity, ${amount(added, unit)} is to be bought.`}
          {line?.sized_by && ` When ${line.sized_by} is cut it carries ${amount(line.load, unit)}.`}
        </p>
      )}
      {children}
      <Listed found={found} label="On this edge" demands={carried} />
    </>
  );
}

/** The site that takes over this one's demands when it is down. */
function Backup({ site }: { site: string }): VNode | null {
  const document = work.value?.document;
  if (!document?.nodes?.includes(site)) return null;
  // No site has an empty name.
  const others = document.nodes
    .filter((name) => name !== site)
    .map((name) => [name, name] as const);
  const backup = backupsOf(document).get(site);
  return (
    <>
      <Labelled text="Backup site">
        <Select
          label="Backup site"
          value={backup ?? ""}
          options={[["", "none"], ...others]}
          onChange={(next) => edit((old) => setBackup(old, site, next || undefined))}
        />
      </Labelled>
      {backup !== undefined && (
        <p class="note">
          It takes over the demands that are rerouted. Unprotected, 1+1 and pinned ones are lost
          with their site.
        </p>
      )}
    </>
  );
}

export function NodeFacts({ found, index }: Props): VNode {
  const { shape, document, node } = found;
  const traffic = (value: number): VNode => <b>{amount(value, document.unit)}</b>;
  return (
    <>
      <h2>{named(nodeName(shape, index))}</h2>
      {shape.down.includes(index) && <p class="over">This site is down.</p>}
      {node && shape.duplex && (
        <p>
          Circuits of {traffic(node.sends)} end here, and {traffic(node.passes)} pass through.
        </p>
      )}
      {node && !shape.duplex && (
        <p>
          Sends {traffic(node.sends)}, receives {traffic(node.receives)} and passes on{" "}
          {traffic(node.passes)}.
        </p>
      )}
      <Backup site={nodeName(shape, index)} />
      <Listed found={found} label="To and from this node" demands={node?.demands ?? []} />
    </>
  );
}
