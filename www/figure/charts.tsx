/** The charts. Rust draws them; these give them their size, their figures and a table. */

import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { drawLoads } from "../engine/module.ts";
import type { Shape } from "../engine/types.ts";
import { figure, inUnit, percent } from "../ui/format.ts";
import { type Size, useSize } from "../ui/hooks.ts";
import { type Cell, Table } from "../ui/Table.tsx";
import { banded, bandOf } from "./bands.ts";
import { edgeName, nodeName } from "./subject.ts";

interface FrameProps {
  id: string;
  title: string;
  note?: ComponentChildren;
  head: string[];
  /** The headings in a CSV file, if they say more. */
  fileHead?: string[];
  count: number;
  row(index: number): string[];
  /** The same row with its figures in full, for sorting and for CSV. */
  cells?(index: number): Cell[];
  children(size: Size): ComponentChildren;
}

export function ChartFrame({
  id,
  title,
  note,
  head,
  fileHead,
  count,
  row,
  cells = row,
  children,
}: FrameProps): VNode {
  const [ref, size] = useSize<HTMLDivElement>();
  const [tabular, setTabular] = useState(false);
  const written = (index: number): VNode[] =>
    row(index).map((cell, column) => <td key={column}>{cell}</td>);
  return (
    <div class="chart" data-chart={id}>
      <div class="chart-head">
        <h2>{title}</h2>
        <span class="note">{note}</span>
        <button
          type="button"
          class="quiet"
          aria-label={`${title} as a table`}
          aria-pressed={tabular}
          onClick={() => setTabular(!tabular)}
        >
          Table
        </button>
      </div>
      <div ref={ref} class="chart-body">
        {tabular ? (
          <Table
            label={title}
            head={head}
            fileHead={fileHead}
            count={count}
            row={written}
            cells={cells}
          />
        ) : (
          size.width > 80 && children(size)
        )}
      </div>
    </div>
  );
}

export function Key({ look, children }: { look: string; children: ComponentChildren }): VNode {
  return (
    <span>
      <i class={`key ${look}`} /> {children}
    </span>
  );
}

export function Drawn({ svg, label }: { svg: string; label: string }): VNode {
  // Plotters writes this SVG, and escapes the text in it
  return (
    <div class="drawn" role="img" aria-label={label} dangerouslySetInnerHTML={{ __html: svg }} />
  );
}

export interface LoadChartProps {
  shape: Shape;
  loads: number[];
  added?: number[] | undefined;
  /** The loads that the method promises not to pass, and that promise as a formula. */
  marks?: number[] | undefined;
  promise?: ComponentChildren;
  /** A load that the axis keeps room for. */
  peak?: number | undefined;
  lit?: number | undefined;
  unit?: string | undefined;
  onPoint?(edge: number | undefined): void;
  onSelect?(edge: number | undefined): void;
}

function LoadBars({
  shape,
  loads,
  added,
  marks,
  peak = 0,
  lit,
  onPoint,
  onSelect,
  size,
}: LoadChartProps & { size: Size }): VNode {
  const { svg, spans } = useMemo(() => {
    const bars = banded(shape, shape.edges).map(({ link, route, capacity }, edge) => {
      return {
        link,
        capacity,
        forward: route === "forward",
        load: loads[edge] ?? 0,
        added: added?.[edge] ?? 0,
        mark: marks?.[edge],
      };
    });
    return drawLoads({
      ...size,
      nodes: shape.links.map((node) => nodeName(shape, node)),
      bars,
      peak,
      legend: false,
    });
  }, [shape, loads, added, marks, peak, size]);
  const span = spans[lit === undefined ? -1 : bandOf(shape, lit)];
  const edgeAt = (event: PointerEvent & { currentTarget: Element }): number | undefined => {
    const x = event.clientX - event.currentTarget.getBoundingClientRect().left;
    const edge = spans.findIndex(([left, right]) => left <= x && x <= right);
    return edge < 0 ? undefined : edge;
  };
  return (
    <div
      onPointerMove={(event) => onPoint?.(edgeAt(event))}
      onPointerUp={(event) => onSelect?.(edgeAt(event))}
      onPointerLeave={() => onPoint?.(undefined)}
    >
      <Drawn svg={svg} label="Each edge's load against its capacity" />
      {span && (
        <div
          class="lit-bar"
          style={{ left: `${span[0] - 2}px`, width: `${span[1] - span[0] + 4}px` }}
        />
      )}
    </div>
  );
}

export function LoadChart(props: LoadChartProps): VNode {
  const { shape, loads, added, marks, promise, unit } = props;
  const cells = (edge: number): Cell[] => {
    const [load = 0, room] = [
      loads[edge],
      (shape.edges[edge]?.capacity ?? 0) + (added?.[edge] ?? 0),
    ];
    const shut = shape.edges[edge]?.cut ? "cut" : "closed";
    return [
      edgeName(shape, edge),
      load,
      room,
      room ? load / room : shut,
      ...(marks ? [marks[edge] ?? 0] : []),
    ];
  };
  const head = ["Edge", "Load", "Capacity", "Full", ...(marks ? ["Guarantee"] : [])];
  const fileHead = head.map((title) =>
    title === "Edge" || title === "Full" ? title : inUnit(title, unit),
  );
  const row = (edge: number): string[] =>
    cells(edge).map((cell, column) =>
      typeof cell === "string" ? cell : (head[column] === "Full" ? percent : figure)(cell),
    );
  const note = (
    <>
      {unit && <span>in {unit}</span>}
      <Key look="track">capacity</Key>
      {added && <Key look="accent">added</Key>}
      {marks && <Key look="mark">{promise}</Key>}
    </>
  );
  return (
    <ChartFrame
      id="loads"
      title="Edge loads"
      note={note}
      head={head}
      fileHead={fileHead}
      count={banded(shape, shape.edges).length}
      row={row}
      cells={cells}
    >
      {(size) => <LoadBars {...props} size={size} />}
    </ChartFrame>
  );
}
