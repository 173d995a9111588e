/** The figures of the links, as a table to edit. */

import { computed } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { RingDocument } from "../../engine/types.ts";
import { indexOf, subjectOf } from "../../figure/subject.ts";
import { demandName } from "../../model/demands.ts";
import {
  type EdgeField,
  isEven,
  listEdges,
  type NamedEdge,
  openEdges,
  readEdges,
  setEdges,
  unitOf,
} from "../../model/edges.ts";
import { cutEdges } from "../../model/what-ifs.ts";
import {
  announceEdges,
  announceLengths,
  checkCapacity,
  setDuplex,
  setUnit,
  toggleCut,
} from "../../state/actions.ts";
import { focus, point, select, selected, shape } from "../../state/view.ts";
import { Labelled, TextField } from "../../ui/fields.tsx";
import { inUnit, joined } from "../../ui/format.ts";
import { Kept } from "../../ui/Kept.tsx";
import { type Cell, DOUBLE_ROW, ROW, Table, TRIPLE_ROW } from "../../ui/Table.tsx";
import { FigureField } from "../FigureField.tsx";

const TITLES: Record<EdgeField, string> = {
  capacity: "Capacity",
  base_load: "Base load",
  widening_cost: "Unit cost",
  length: "Length",
};

const paired = computed(() => shape.value?.paired ?? false);

function AllEdges({ document, field }: { document: RingDocument; field: EdgeField }): VNode {
  const values = readEdges(document, field);
  const all = values.map((_, edge) => edge);
  const edges = field === "capacity" || field === "base_load" ? openEdges(document) : all;
  const [first = 0] = edges;
  const isLength = field === "length";
  const label = isLength ? "Length of all links, km" : `${TITLES[field]} of all edges`;
  return (
    <Labelled text={label}>
      <FigureField
        label={label}
        value={edges.every((edge) => values[edge] === values[first]) ? values[first] : undefined}
        placeholder="varies"
        check={field === "capacity" ? checkCapacity : undefined}
        unit={unitOf(document, field)}
        apply={(old, value) => setEdges(old, field, edges, value)}
        onDone={(value) =>
          announceEdges(
            field,
            edges
              .slice(0, isLength ? edges.length / 2 : undefined)
              .map((edge) => values[edge] ?? 0),
            value,
          )
        }
      />
    </Labelled>
  );
}

interface Props {
  document: RingDocument;
  /** The columns after that of the capacity. */
  fields: EdgeField[];
}

export function LinkFigures({ document, fields }: Props): VNode {
  const [together, setTogether] = useState(true);
  const edges = useMemo(() => listEdges(document), [document]);
  const columns = (["capacity", ...fields] as const).map(
    (field) => [field, readEdges(document, field)] as const,
  );
  // A link has one row where the ring shows one band, and else its two edges stand together.
  const isEvenAll = columns.every(([, values]) => edges.every((edge) => isEven(values, edge.link)));
  const byLink = together && isEvenAll && paired.value;
  const order = useMemo(
    () => [...new Set(edges.flatMap((edge) => (byLink ? edge.link.slice(0, 1) : edge.link)))],
    [edges, byLink],
  );
  const labelOf = ({ from, to }: NamedEdge): string => joined(from, byLink ? "–" : "→", to);
  const placeOf = (edge: number): number =>
    order.indexOf(byLink ? (edges[edge]?.link[0] ?? -1) : edge);
  const cut = cutEdges(document);
  const row = (place: number): VNode | undefined => {
    const index = order[place] ?? 0;
    const edge = edges[index];
    if (!edge) return undefined;
    const name = demandName(edge);
    const verb = cut.has(index) ? "Restore" : "Cut";
    const draw = (): VNode => (
      <>
        <th scope="row" class={cut.has(index) ? "down" : undefined}>
          <button
            type="button"
            class="cell"
            title={name}
            onClick={() => select({ kind: "edge", index })}
          >
            {labelOf(edge)}
          </button>
        </th>
        {columns.map(([field, values]) => (
          <td key={field}>
            <FigureField
              label={`${TITLES[field]} of ${name}`}
              value={values[index]}
              check={field === "capacity" ? checkCapacity : undefined}
              unit={unitOf(document, field)}
              apply={(old, value) =>
                setEdges(
                  old,
                  field,
                  field === "length" || (together && isEven(readEdges(old, field), edge.link))
                    ? edge.link
                    : [index],
                  value,
                )
              }
              onDone={() => field === "length" && announceLengths()}
            />
          </td>
        ))}
        <td>
          {edge.link[0] === index && (
            <button
              type="button"
              class="quiet"
              aria-label={`${verb} ${edge.from} – ${edge.to}`}
              onClick={() => toggleCut(index)}
            >
              {verb}
            </button>
          )}
        </td>
      </>
    );
    const figures = columns.map(([, values]) => values[index]);
    return (
      <Kept
        by={[
          index,
          edge.link.join(),
          name,
          verb,
          fields.join(),
          together,
          byLink,
          document.unit,
          ...figures,
        ]}
      >
        {draw}
      </Kept>
    );
  };
  const cells = (place: number): Cell[] => {
    const index = order[place] ?? 0;
    const name = edges[index] ? labelOf(edges[index]) : "";
    return [
      name,
      ...columns.map(([, values]) => values[index] ?? 0),
      cut.has(index) ? "cut" : "up",
    ];
  };
  const letters = edges.reduce((most, { from, to }) => Math.max(most, from.length + to.length), 0);
  const onLine = fields.length > 1 ? 11 : 20;
  const [each, look] =
    letters > 2 * onLine
      ? [TRIPLE_ROW, "triple"]
      : letters > onLine
        ? [DOUBLE_ROW, "double"]
        : [ROW, ""];
  const lit = indexOf(focus.value, "edge");
  const chosen = indexOf(selected.value, "edge");
  return (
    <>
      <div class="form">
        <AllEdges document={document} field="capacity" />
        {fields.map((field) => (
          <AllEdges key={field} document={document} field={field} />
        ))}
        <Labelled text="Unit">
          <TextField
            label="Unit"
            class="short"
            placeholder="none"
            value={document.unit ?? ""}
            onChange={setUnit}
          />
        </Labelled>
        {!document.circuits && (
          <label>
            <input
              type="checkbox"
              checked={document.duplex ?? false}
              onChange={(event) => setDuplex(event.currentTarget.checked)}
            />{" "}
            Two-way circuits: each demand loads both directions
          </label>
        )}
        {!document.circuits && (
          <label>
            <input
              type="checkbox"
              checked={together}
              onChange={(event) => setTogether(event.currentTarget.checked)}
            />{" "}
            Change both directions together where they are equal
          </label>
        )}
      </div>
      <Table
        label="Edges"
        class={`links ${look}`}
        each={each}
        cells={cells}
        head={[
          byLink ? "Link" : "Edge",
          ...columns.map(([field]) => (field === "length" ? "km" : TITLES[field])),
          "Fibre",
        ]}
        fileHead={[
          "Edge",
          ...columns.map(([field]) => inUnit(TITLES[field], unitOf(document, field))),
          "Fibre",
        ]}
        count={order.length}
        row={row}
        lit={(place) => lit !== undefined && place === placeOf(lit)}
        onPoint={(place) => point(subjectOf("edge", order[place ?? -1]))}
        reveal={chosen === undefined ? undefined : placeOf(chosen)}
      />
    </>
  );
}
