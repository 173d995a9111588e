/** The services, each with its traffic and the channels that it gets. */

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { AddForm } from "../app/panels/Demands.tsx";
import { FindBox } from "../app/panels/FindBox.tsx";
import { Growth } from "../app/panels/Growth.tsx";
import type { RingDocument } from "../engine/types.ts";
import { demandSign, indexOf, subjectOf } from "../figure/subject.ts";
import { changeDemand, findDemands } from "../model/demands.ts";
import { edit, keepPreview, previewEdit } from "../state/session.ts";
import { focus, point, query, select, selected } from "../state/view.ts";
import { NumberField } from "../ui/fields.tsx";
import { inUnit, named } from "../ui/format.ts";
import { type Cell, DOUBLE_ROW, Table } from "../ui/Table.tsx";
import { fullLabel } from "./names.ts";
import { planned } from "./planning.ts";

function Traffic({ document, demand }: { document: RingDocument; demand: number }): VNode {
  const withValue = (value: number) => (old: RingDocument) => changeDemand(old, demand, { value });
  return (
    <NumberField
      label={`Traffic of ${fullLabel(document, demand)}`}
      value={document.demands[demand]?.value}
      unit={document.unit}
      onPreview={(value) => previewEdit(value === undefined ? undefined : withValue(value))}
      onVanish={keepPreview}
      onChange={(value) => edit(withValue(value))}
    />
  );
}

/** Each of the name and the two ends is cut short by itself, so that all three show. */
function Label({ document, demand }: { document: RingDocument; demand: number }): VNode {
  const { name, from = "", to = "" } = document.demands[demand] ?? {};
  return (
    <>
      {name && <span class="clipped">{`${named(name)}: `}</span>}
      <span class={name ? "ends" : "ends on-two-lines"}>
        <span class="clipped">{named(from)}</span>{" "}
        <span class="clipped">{`${demandSign(document)} ${named(to)}`}</span>
      </span>
    </>
  );
}

export function Services({ document }: { document: RingDocument }): VNode {
  const { demands, nodes, unit } = document;
  const words = query.value.trim();
  const only = useMemo(
    () => (words ? findDemands(document, words) : undefined),
    [words, demands.length, nodes],
  );

  // A plan that is one edit behind may have its rows in other places.
  const { survey, fault } = planned.value ?? {};
  const services = !fault && survey?.services.length === demands.length ? survey.services : [];
  const chosen = indexOf(selected.value, "demand");

  const cells = (demand: number): Cell[] => {
    const { channels = "", status = "", side = "" } = services[demand] ?? {};
    return [fullLabel(document, demand), demands[demand]?.value ?? 0, channels, status, side];
  };
  const row = (demand: number): VNode => {
    const { channels, status, side } = services[demand] ?? {};
    const label = fullLabel(document, demand);
    return (
      <>
        <th scope="row">
          <button
            type="button"
            class="cell"
            title={label}
            aria-label={label}
            aria-pressed={demand === chosen}
            onClick={() => select(demand === chosen ? undefined : subjectOf("demand", demand))}
          >
            <Label document={document} demand={demand} />
          </button>
        </th>
        <td>
          <Traffic document={document} demand={demand} />
        </td>
        <td title={channels}>
          <span>{channels}</span>
        </td>
        <td data-status={status} data-side={side} title={side}>
          {status}
        </td>
      </>
    );
  };

  return (
    <>
      {document.description && <p class="note description">{document.description}</p>}
      <Growth growth={document.growth} />
      <div class="row">
        <FindBox />
      </div>
      <Table
        label="Services"
        class="services double"
        head={["Service", unit ?? "Traffic", "Channels", "Status"]}
        fileHead={["Service", inUnit("Traffic", unit), "Channels", "Status", "Side"]}
        count={demands.length}
        each={DOUBLE_ROW}
        {...{ only, row, cells }}
        lit={(demand) => demand === indexOf(focus.value, "demand")}
        onPoint={(demand) => point(subjectOf("demand", demand))}
        reveal={chosen}
      />
      <AddForm document={document} />
    </>
  );
}
