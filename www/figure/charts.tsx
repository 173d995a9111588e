/** The charts. Rust draws them; these give them their size, their figures and a table. */

import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { drawGap, drawLoads, drawSum } from "../engine/module.ts";
import type { Shape } from "../engine/types.ts";
import { brief, figure, percent } from "../ui/format.ts";
import { type Size, useSize } from "../ui/hooks.ts";
import { Table } from "../ui/Table.tsx";
import { type Moment, progress, runOf } from "./moment.ts";
import { demandLabel, edgeName, nodeName, ringEnds } from "./subject.ts";

interface FrameProps {
  id: string;
  title: string;
  note?: ComponentChildren;
  head: string[];
  count: number;
  row(index: number): string[];
  children(size: Size): ComponentChildren;
}

export function ChartFrame({ id, title, note, head, count, row, children }: FrameProps): VNode {
  const [ref, size] = useSize<HTMLDivElement>();
  const [tabular, setTabular] = useState(false);
  const cells = (index: number): VNode[] => row(index).map((cell, column) => <td key={column}>{cell}</td>);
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
        {tabular ? <Table label={title} head={head} count={count} row={cells} /> : size.width > 80 && children(size)}
      </div>
    </div>
  );
}

function Key({ look, children }: { look: string; children: ComponentChildren }): VNode {
  return (
    <span>
      <i class={`key ${look}`} /> {children}
    </span>
  );
}

export function Drawn({ svg, label }: { svg: string; label: string }): VNode {
  // Plotters writes this SVG, and escapes the text in it
  return <div class="drawn" role="img" aria-label={label} dangerouslySetInnerHTML={{ __html: svg }} />;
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
  onPoint?(edge: number | undefined): void;
}

function LoadBars({
  shape,
  loads,
  added,
  marks,
  peak = 0,
  lit,
  onPoint,
  size,
}: LoadChartProps & { size: Size }): VNode {
  const { svg, spans } = useMemo(() => {
    const bars = shape.edges.map(({ link, route, capacity }, edge) => {
      return {
        link,
        capacity,
        forward: route === "forward",
        load: loads[edge] ?? 0,
        added: added?.[edge] ?? 0,
        mark: marks?.[edge],
      };
    });
    return drawLoads({ ...size, nodes: shape.links.map((node) => nodeName(shape, node)), bars, peak, legend: false });
  }, [shape, loads, added, marks, peak, size]);
  const span = spans[lit ?? -1];
  const point = (x: number): void => {
    const edge = spans.findIndex(([left, right]) => left <= x && x <= right);
    onPoint?.(edge < 0 ? undefined : edge);
  };
  return (
    <div
      onPointerMove={(event) => point(event.clientX - event.currentTarget.getBoundingClientRect().left)}
      onPointerLeave={() => onPoint?.(undefined)}
    >
      <Drawn svg={svg} label="Each edge's load against its capacity" />
      {span && <div class="lit-bar" style={{ left: `${span[0] - 2}px`, width: `${span[1] - span[0] + 4}px` }} />}
    </div>
  );
}

export function LoadChart(props: LoadChartProps): VNode {
  const { shape, loads, added, marks, promise } = props;
  const row = (edge: number): string[] => {
    const [load = 0, room] = [loads[edge], (shape.edges[edge]?.capacity ?? 0) + (added?.[edge] ?? 0)];
    return [
      edgeName(shape, edge),
      figure(load),
      figure(room),
      room ? percent(load / room) : "cut",
      ...(marks ? [figure(marks[edge] ?? 0)] : []),
    ];
  };
  const head = ["Edge", "Load", "Capacity", "Full", ...(marks ? ["Guarantee"] : [])];
  const note = (
    <>
      <Key look="track">capacity</Key>
      {added && <Key look="accent">added</Key>}
      {marks && <Key look="mark">{promise}</Key>}
    </>
  );
  return (
    <ChartFrame id="loads" title="Edge loads" note={note} head={head} count={shape.edges.length} row={row}>
      {(size) => <LoadBars {...props} size={size} />}
    </ChartFrame>
  );
}

function Sums({ shape, moment, size }: { shape: Shape; moment: Moment; size: Size }): VNode {
  const [{ answer }, done] = [moment, progress(moment, "unsplit")];
  const svg = useMemo(() => {
    const steps = runOf(answer, "unsplit").scenes.map(({ demand, route, sum }) => {
      return { node: nodeName(shape, ringEnds(shape, demand)?.[0]), forward: route === "forward", sum };
    });
    return drawSum({ ...size, largest: answer.band, steps, done });
  }, [shape, answer, done, size]);
  return <Drawn svg={svg} label="The running sum after each unsplitting, inside its band" />;
}

export function SumChart({ shape, moment }: { shape: Shape; moment: Moment }): VNode {
  const { scenes } = runOf(moment.answer, "unsplit");
  const row = (index: number): string[] => {
    const scene = scenes[index];
    return scene ? [demandLabel(shape, scene.demand), scene.route, figure(scene.sum)] : [];
  };
  const note = scenes.length > 0 ? `D = ${brief(moment.answer.band)}` : "nothing is split";
  return (
    <ChartFrame
      id="sum"
      title="Running sum"
      note={note}
      head={["Demand", "Route", "Sum"]}
      count={scenes.length}
      row={row}
    >
      {(size) => <Sums shape={shape} moment={moment} size={size} />}
    </ChartFrame>
  );
}

export function GapChart({ moment }: { moment: Moment }): VNode {
  const [{ answer }, done] = [moment, progress(moment, "improve")];
  const steps = [{ value: answer.rounded, bound: answer.lp }, ...runOf(answer, "improve").scenes].map(
    ({ value, bound }) => ({ value, bound }),
  );
  const row = (index: number): string[] => [
    String(index || "rounded"),
    figure(steps[index]?.value ?? 0),
    figure(steps[index]?.bound ?? 0),
  ];
  const measure = answer.design ? "cost" : "α";
  const note = (
    <>
      <Key look="mark accent">{measure}</Key>
      <Key look="mark">bound</Key>
    </>
  );
  return (
    <ChartFrame
      id="gap"
      title="Gap"
      note={note}
      head={["Improvement", measure, "Bound"]}
      count={steps.length}
      row={row}
    >
      {(size) => (
        <Drawn
          svg={drawGap({ ...size, steps, done })}
          label="The best result and the proved bound, closing in on each other"
        />
      )}
    </ChartFrame>
  );
}
