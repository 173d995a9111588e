/** The ring cut open at its first node, with each path as a bar over the columns of the edge loads. It fills its box. */

import type { TargetedMouseEvent, VNode } from "preact";
import type { Route, Shape } from "../../engine/types.ts";
import { count } from "../../ui/format.ts";
import { type Size, useSize } from "../../ui/hooks.ts";
import { eased } from "../beats.ts";
import { ChartFrame } from "../charts.tsx";
import type { Moment } from "../moment.ts";
import { demandLabel, demandNoun, indexOf, nodeName, type Subject, subjectOf } from "../subject.ts";
import { Bars } from "./Bars.tsx";
import { Axis, Foot } from "./Columns.tsx";
import { Opening, UNBENT } from "./Opening.tsx";
import { heightFor, LINE, type Plan, planOf, roomIn, TITLE, xOf } from "./plan.ts";
import { Reading } from "./Reading.tsx";
import { Brackets, Sums } from "./Sums.tsx";
import { type Sheet, sheetAt } from "./sheet.ts";
import { tableHead, tableLine } from "./table.ts";
import "./unrolled.css";

export interface UnrolledProps {
  shape: Shape;
  moment: Moment;
  /** From 0, a closed ring, to 1, a straight one. */
  open?: number | undefined;
  /** The edge whose run is bracketed. */
  edge?: number | undefined;
  /** What is lit, here as in the other views. */
  focus?: Subject | undefined;
  /** Demands to point at in place of the scene's own. */
  picked?: number[] | undefined;
  /** Shows the staircase as soon as uncrossing is over. */
  staircase?: boolean | undefined;
  /** The load that each edge is proved not to pass. */
  bounds?: number[] | undefined;
  /** Leaves out the changes of load, for a question about them. */
  veiled?: boolean | undefined;
  onPoint?: ((subject: Subject | undefined) => void) | undefined;
  onEdge?: ((edge: number | undefined) => void) | undefined;
  onDemand?: ((demand: number) => void) | undefined;
}

/** The height of the frame's heading, as in the style sheet. */
const HEAD = 24;

function linesOf(bounds: number[] | undefined): number {
  return bounds ? 3 : 2;
}

/** The height of a box that shows this many demands at once. */
export function leastHeight(shape: Shape, rows: number, bounds: number[] | undefined): number {
  return HEAD + heightFor(rows, linesOf(bounds), shape.duplex) + 1;
}

function subjectAt(
  event: TargetedMouseEvent<SVGSVGElement>,
  plan: Plan,
  sheet: Sheet,
  facing: Route,
): Subject | undefined {
  const row =
    event.target instanceof Element ? event.target.closest<SVGElement>("[data-row]") : null;
  const box = event.currentTarget.getBoundingClientRect();
  const scale = plan.width / box.width;
  const x = (event.clientX - box.left) * scale;
  const y = (event.clientY - box.top) * scale;
  if (row && !(sheet.stairs && x > plan.left))
    return { kind: "demand", index: Number(row.dataset.row) };
  const route =
    sheet.bands.findLast((each) => y >= plan.foot[each]) ?? (sheet.stairs ? facing : "forward");
  return y > plan.bottom
    ? undefined
    : subjectOf("edge", sheet.edges[route][Math.floor((x - plan.left) / plan.column)]);
}

function Drawing({ size, sheet, ...props }: UnrolledProps & { size: Size; sheet: Sheet }): VNode {
  const { shape, moment, open = 1, edge, focus, bounds, onPoint, onEdge, onDemand } = props;
  const plan = planOf(shape, sheet, size, linesOf(bounds));
  const { stairs } = sheet;
  const chosen = stairs && shape.edges[edge ?? -1];
  const facing = (!shape.duplex && chosen?.route) || "forward";
  const parts = { shape, plan, sheet, moment, bounds };
  const shade = ({ link, route }: Shape["edges"][number], look: string): VNode => {
    const top =
      stairs || shape.duplex || route === "forward" ? plan.axis : plan.top.backward - TITLE / 4;
    const x = xOf(plan, link);
    const width = Math.max(2, plan.column);
    const height = linesOf(bounds) * LINE;
    return (
      <g class={look}>
        <rect
          class="shade"
          x={x}
          y={top}
          width={width}
          height={(stairs ? plan.foot.forward : plan.foot[route]) - top}
        />
        <rect class="outline" x={x} y={plan.foot[route]} width={width} height={height} rx={3} />
      </g>
    );
  };
  const lit = shape.edges[indexOf(focus, "edge") ?? -1];
  const names = sheet.rows.map(({ demand }) => demandLabel(shape, demand)).join(", ");
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: a list under the drawing, or the task's buttons, make the same choices
    <svg
      class={stairs || onDemand ? "unrolled choosing" : "unrolled"}
      role="img"
      aria-label={`The ring cut open at ${nodeName(shape, shape.links[0])}, with the ${shape.duplex ? "sides" : "paths"} of ${names || `no ${demandNoun(shape)}`} as bars.`}
      viewBox={`0 0 ${size.width} ${size.height}`}
      {...size}
      onPointerMove={(event) => onPoint?.(subjectAt(event, plan, sheet, facing))}
      onPointerLeave={() => onPoint?.(undefined)}
      onClick={(event) => {
        const subject = subjectAt(event, plan, sheet, facing);
        if (subject?.kind === "demand") onDemand?.(subject.index);
        else if (subject && stairs) onEdge?.(subject.index);
      }}
    >
      <g opacity={eased(open, UNBENT, 1)}>
        <Axis {...parts} />
        {sheet.bands.map((route) => (
          <Foot key={route} {...parts} route={route} />
        ))}
        {lit && shade(lit, "pointed")}
        {chosen && shade(chosen, "chosen")}
        {stairs && chosen && <Brackets {...parts} stairs={stairs} link={chosen.link} />}
        <Bars {...parts} facing={facing} lit={indexOf(focus, "demand")} />
        {stairs && <Sums {...parts} stairs={stairs} />}
      </g>
      {open < 1 && <Opening {...parts} open={open} />}
    </svg>
  );
}

function note(shape: Shape, { rows, total, stairs }: Sheet, { scene }: Moment): string {
  if (scene.kind === "try-set") return "the LP's routing, until a set wins";
  if (stairs && rows.length < total)
    return `rows ${stairs.offset + 1} to ${stairs.offset + rows.length} of ${total}`;
  if (stairs) return "changes since unsplitting began";
  return rows.length < total
    ? `${rows.length} of ${count(total, demandNoun(shape))}`
    : "as thick as their traffic";
}

export function Unrolled(props: UnrolledProps): VNode {
  const { shape, moment, picked, staircase, bounds, onEdge } = props;
  const [ref, box] = useSize<HTMLDivElement>();
  const edge = shape.edges[props.edge ?? -1] ? props.edge : undefined;
  const room = roomIn({ ...box, height: box.height - HEAD }, linesOf(bounds), shape.duplex);
  const sheet = sheetAt(shape, moment, { room, edge, picked, staircase });
  return (
    <div class={props.veiled ? "unrolled-box veiled" : "unrolled-box"} data-testid="unrolled">
      {sheet.stairs && onEdge && (
        <Reading shape={shape} stairs={sheet.stairs} edge={edge} onEdge={onEdge} />
      )}
      <div ref={ref} class="unrolled-frame">
        <ChartFrame
          id="unrolled"
          title="Unrolled ring"
          note={<span>{note(shape, sheet, moment)}</span>}
          head={tableHead(shape, sheet)}
          count={sheet.rows.length + shape.links.length}
          row={(line) => tableLine(shape, moment, sheet, bounds, line)}
        >
          {(size) => <Drawing {...props} size={size} sheet={sheet} />}
        </ChartFrame>
      </div>
    </div>
  );
}
