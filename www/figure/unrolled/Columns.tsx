/** The columns: the line of nodes above them, and each edge's change and load below. */

import type { VNode } from "preact";
import type { Route, Shape } from "../../engine/types.ts";
import { signed } from "../../ui/format.ts";
import { clip, textWidth } from "../../ui/text.ts";
import type { Moment } from "../moment.ts";
import { nodeName } from "../subject.ts";
import { short } from "./digits.ts";
import { LINE, type Plan, TITLE, TYPE, xOf } from "./plan.ts";
import { ROUTES, type Sheet, stretches } from "./sheet.ts";

export const ARROWS = { forward: "▸", backward: "◂" };
const SMALL = 10;
const SMALLEST = 8;
/** As a part of a line's height. */
const GAUGE = 0.15;
/** With less room than this for a name that must be cut, fewer nodes are named. */
const NARROWEST_NAME = 40;
/** The room that each of those gets. */
const SPARSE_NAME = 60;
/** Columns narrower than this are ruled only where a node is named. */
const NARROWEST_RULED = 8;

interface Props {
  shape: Shape;
  plan: Plan;
  sheet: Sheet;
  moment: Moment;
  bounds: number[] | undefined;
}

interface Name {
  /** Counted along the axis, where the first node stands again at the right end. */
  node: number;
  text: string;
  line: number;
}

function nameIn({ shape, plan }: Props, node: number, room: number): string {
  return clip(nodeName(shape, shape.links[node % plan.links]), room, TYPE);
}

/** Every node's name, each cut to this room. */
function everyName(props: Props, nodes: number[], room: number): Name[] {
  const { plan, sheet } = props;
  return nodes.map((node) => {
    const text = nameIn(props, node, room);
    const line = plan.staggered ? node % 2 : 0;
    // The first node's second showing gives way to the running sum's scale.
    const hides = sheet.stairs && node === plan.links && line === 0 && textWidth(text, TYPE) > 24;
    return { node, text: hides ? "" : text, line };
  });
}

function collide(plan: Plan, a: Name, b: Name): boolean {
  const needed = (textWidth(a.text, TYPE) + textWidth(b.text, TYPE)) / 2 + 10;
  return a.line === b.line && Math.abs(a.node - b.node) * plan.column <= needed;
}

/** As many names as have room. The ends of the step's demands come first, and may take the upper line. */
function someNames(props: Props, nodes: number[]): Name[] {
  const { plan, sheet } = props;
  const ends = sheet.rows.filter(({ role }) => role).flatMap((row) => row.ends);

  const placed: Name[] = [];
  for (const node of new Set([...ends, ...nodes])) {
    const text = nameIn(props, node, SPARSE_NAME);
    const x = xOf(plan, node);

    // The running sum has its own labels at the right end.
    let lines = [0];
    if (ends.includes(node)) lines = sheet.stairs && x > plan.right - 20 ? [1, 0] : [0, 1];
    else if (sheet.stairs && x + textWidth(text, TYPE) / 2 > plan.right + 12) continue;

    const places = lines.map((line) => ({ node, text, line }));
    const free = places.find((name) => !placed.some((other) => collide(plan, name, other)));
    if (free) placed.push(free);
  }
  return placed;
}

function named(props: Props): Name[] {
  const { plan } = props;
  const nodes = Array.from({ length: plan.links + 1 }, (_, node) => node);
  const room = (plan.staggered ? 2 : 1) * plan.column - 3;
  const isWhole = (node: number): boolean =>
    nameIn(props, node, room) === nameIn(props, node, plan.width);

  const allFit = room >= NARROWEST_NAME || nodes.every(isWhole);
  return allFit ? everyName(props, nodes, room) : someNames(props, nodes);
}

export function Axis(props: Props): VNode {
  const { plan, sheet } = props;
  const names = named(props);
  const ruled =
    plan.column >= NARROWEST_RULED
      ? [...Array(plan.links + 1).keys()]
      : names.map(({ node }) => node);
  const rules = ruled.map((node) => `M${xOf(plan, node)} ${plan.axis}V${plan.bottom}`).join("");
  return (
    <g class="axis">
      <path class="rule" d={rules} />
      <path class="line" d={`M${plan.left} ${plan.axis}H${plan.right}`} />
      {names.map(({ node, text, line }) => (
        <g key={node} transform={`translate(${xOf(plan, node)} ${plan.axis})`}>
          <circle r={3} />
          <text y={-12 - 12 * line}>{text}</text>
        </g>
      ))}
      {plan.paired && (
        <text class="heading sides" y={plan.top.forward - TITLE / 2 + 2}>
          both sides
        </text>
      )}
      {!sheet.stairs &&
        !sheet.duplex &&
        ROUTES.map((route) => (
          <text key={route} class={`heading ${route}`} y={plan.top[route] - TITLE / 2 + 2}>
            {route} {ARROWS[route]}
          </text>
        ))}
    </g>
  );
}

interface Cell {
  from: number;
  to: number;
  text: string;
}

/** Narrow columns that say the same share one cell. */
function cells(plan: Plan, texts: string[]): Cell[] {
  const narrow = texts.some((text) => textWidth(text, SMALL) > plan.column - 1);
  const all: Cell[] = [];
  texts.forEach((text, link) => {
    const last = all.at(-1);
    if (narrow && last?.text === text) last.to++;
    else all.push({ from: link, to: link + 1, text });
  });
  return all.filter(({ text }) => text);
}

/** A figure is set smaller to fit its cell, but never loses a digit: 13.5 must not read as 14. */
function sizeFor(text: string, room: number): number | undefined {
  if (textWidth(text, TYPE) <= room - 4) return TYPE;
  return [SMALL, 9, SMALLEST].find(
    (size) => textWidth(text, size) <= room - (size > SMALLEST ? 3 : 0),
  );
}

function label(plan: Plan, { from, to, text }: Cell): VNode | undefined {
  const size = sizeFor(text, (to - from) * plan.column - 1);
  if (!size) return undefined;
  return (
    <text x={xOf(plan, (from + to) / 2)} y={LINE / 2 - 1} font-size={size}>
      {text}
    </text>
  );
}

function box(plan: Plan, from: number, to: number, part = 1): string {
  const inset = Math.min(1, plan.column / 8);
  const height = (LINE - 2) * part;
  return `M${xOf(plan, from) + inset} ${LINE - 1}v${-height}H${xOf(plan, to) - inset}v${height}Z`;
}

/** A column that an uncrossed pair passes says 0 where its gain and its loss cancel. */
function Changes({ plan, sheet, moment, route }: Props & { route: Route }): VNode {
  const pair = sheet.rows.filter(({ gains }) => gains);
  const passed = pair.flatMap((row) =>
    (sheet.duplex ? ROUTES : [route]).flatMap((way) => stretches(row, way, plan.links)),
  );
  const changes = sheet.edges[route].map((edge) => sheet.changes[edge] ?? 0);
  const texts = changes.map((change, link) =>
    change || sheet.stairs || passed.some(([from, to]) => from <= link && link < to)
      ? signed(change, short)
      : "",
  );
  // What a cell says that is too narrow for its figure.
  const signOf = ({ text }: Cell): string =>
    `${text[0]}${pair.length > 0 && moment.moved > 0 && text !== "0" ? (sheet.duplex ? "2δ" : "δ") : ""}`;
  const strength = sheet.stairs ? 1 : 0.35 + 0.65 * moment.shown;
  return (
    <g class="changes">
      {cells(plan, texts).map((cell) => (
        <g
          key={cell.from}
          class={["fall", "level", "rise"][Math.sign(changes[cell.from] ?? 0) + 1]}
        >
          <path d={box(plan, cell.from, cell.to)} opacity={strength} />
          {label(plan, cell) || label(plan, { ...cell, text: signOf(cell) })}
        </g>
      ))}
    </g>
  );
}

function Loads({ shape, plan, sheet, moment: { frame }, route }: Props & { route: Route }): VNode {
  const edges = sheet.edges[route];
  const loads = edges.map((edge) => frame.loads[edge] ?? 0);
  const usage = edges.map((edge, link) =>
    loads[link] ? loads[link] / (shape.edges[edge]?.capacity ?? 1) : 0,
  );
  const texts = loads.map(short);
  const legible = texts.every((text) => sizeFor(text, plan.column - 1));
  // Under a figure the load is a gauge, which stays clear of the digits. Without one it is a column.
  const fill = (link: number, part: number): string =>
    legible
      ? box(plan, link, link + Math.max(part, 2 / plan.column), GAUGE)
      : box(plan, link, link + 1, part);
  const fills = (over: boolean): string =>
    usage
      .map((part, link) =>
        frame.overloaded[edges[link] ?? -1] === over ? fill(link, Math.min(1, part)) : "",
      )
      .join("");
  return (
    <g class="load" transform={`translate(0 ${LINE})`}>
      <path class="track" d={edges.map((_, link) => box(plan, link, link + 1)).join("")} />
      <path class="fill" d={fills(false)} />
      <path class="fill over" d={fills(true)} />
      {legible && texts.map((text, link) => label(plan, { from: link, to: link + 1, text }))}
    </g>
  );
}

export function Foot(props: Props & { route: Route }): VNode {
  const { plan, sheet, route, bounds } = props;
  const titles = ["change", "load", ...(bounds ? ["at most"] : [])];
  return (
    <g class={`foot ${route}`} transform={`translate(0 ${plan.foot[route]})`}>
      {titles.map((title, line) => (
        <text key={title} class="title" x={plan.left - 8} y={(line + 0.5) * LINE}>
          {title}
        </text>
      ))}
      {sheet.stairs && !sheet.duplex && (
        <text class={`heading ${route}`} x={plan.right + 8} y={LINE}>
          {route} {ARROWS[route]}
        </text>
      )}
      <Changes {...props} />
      <Loads {...props} />
      {bounds && (
        <g class="bounds" transform={`translate(0 ${2 * LINE})`}>
          {sheet.edges[route].map((edge, link) =>
            label(plan, { from: link, to: link + 1, text: short(bounds[edge] ?? 0) }),
          )}
        </g>
      )}
    </g>
  );
}
