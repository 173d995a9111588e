/** The rows. A path is a pale bar as thick as its whole demand, filled as thick as the traffic on it. */

import type { VNode } from "preact";
import type { Route, Shape } from "../../engine/types.ts";
import { signed } from "../../ui/format.ts";
import { clip, textWidth } from "../../ui/text.ts";
import type { Moment } from "../moment.ts";
import { shortName } from "../short-name.ts";
import { demandLabel } from "../subject.ts";
import { short } from "./digits.ts";
import { endName, LINE, type Plan, TYPE, xOf, yOf } from "./plan.ts";
import { ROUTES, type Row, type Sheet, stretches } from "./sheet.ts";

const FAINTEST = 0.3;
const THINNEST = 1.5;

/** A bar along a path, pointed at its target unless it is a side of a two-way circuit. */
function outline({ plan, sheet }: Props, row: Row, route: Route, thickness: number): string {
  const half = thickness / 2;
  const target = row.ends[1];
  const piece = ([from, to]: [number, number]): string => {
    const [tail, tip] = route === "forward" ? [from, to] : [to, from];
    const point =
      !sheet.duplex && tip % plan.links === target
        ? Math.min(half + 3, ((to - from) * plan.column) / 2)
        : 0;
    const neck = xOf(plan, tip) + (route === "forward" ? -point : point);
    return `M${xOf(plan, tail)} ${-half}H${neck}L${xOf(plan, tip)} 0L${neck} ${half}H${xOf(plan, tail)}Z`;
  };
  return stretches(row, route, plan.links).map(piece).join("");
}

export function thicknessOf(plan: Plan, rows: Row[], traffic: number): number {
  const most = Math.max(...rows.map(({ value }) => value));
  return traffic > 0 ? Math.max(THINNEST, (plan.thickest * traffic) / most) : 0;
}

function Token({
  x,
  y,
  text,
  opacity,
}: {
  x: number;
  y: number;
  text: string;
  opacity?: number;
}): VNode {
  const width = textWidth(text, 10) + 6;
  return (
    <g class="token" transform={`translate(${x} ${y})`} opacity={opacity}>
      <rect x={-width / 2} y={-6.5} width={width} height={13} rx={6.5} />
      <text>{text}</text>
    </g>
  );
}

interface Props {
  shape: Shape;
  plan: Plan;
  sheet: Sheet;
  moment: Moment;
  /** The direction whose paths the staircase shows. */
  facing: Route;
  lit: number | undefined;
}

/** What a path of an uncrossed pair gains or loses, in each of its columns. In the third beat those fall together. */
function tokens({ plan, moment }: Props, row: Row, route: Route, y: number): VNode[] {
  if (!row.gains) return [];
  const text = route === row.gains ? "+δ" : "−δ";
  const middles = stretches(row, route, plan.links).flatMap(([from, to]) =>
    plan.column < 23
      ? [(from + to) / 2]
      : Array.from({ length: to - from }, (_, link) => from + link + 0.5),
  );
  const { shown, pointed } = moment;
  const drop = shown * (plan.foot[route] + LINE / 2 - y);
  return middles.flatMap((middle) => [
    <Token key={middle} x={xOf(plan, middle)} y={0} text={text} opacity={pointed} />,
    ...(shown > 0 && shown < 1
      ? [
          <Token
            key={`falling ${middle}`}
            x={xOf(plan, middle)}
            y={drop}
            text={text}
            opacity={Math.min(1, 5 * (1 - shown))}
          />,
        ]
      : []),
  ]);
}

function amountText({ now, was, role }: Row, route: Route, room: number): string {
  const after = short(now[route]);
  const before = short(was[route]);
  const forms = role && before !== after ? [`${before} → ${after}`, `${before}→${after}`] : [];
  return forms.find((form) => textWidth(form, TYPE) <= room) ?? after;
}

/** In the staircase a row says its step, or how it is split until it has taken one. */
function stairToken({ plan, sheet, facing }: Props, row: Row, place: number): VNode {
  const step = sheet.stairs?.steps[sheet.stairs.offset + place] ?? 0;
  const longest = stretches(row, facing, plan.links).reduce((a, b) =>
    b[1] - b[0] > a[1] - a[0] ? b : a,
  );
  const text = step
    ? signed(facing === "forward" ? step : -step, short)
    : `${short(row.now[facing])} of ${short(row.value)}`;
  const half = textWidth(text, 10) / 2 + 4;
  const middle = Math.max(
    plan.left + half,
    Math.min(plan.right - half, xOf(plan, (longest[0] + longest[1]) / 2)),
  );
  return <Token x={middle} y={0} text={text} />;
}

function caption(shape: Shape, plan: Plan, { demand }: Row, route: Route): VNode {
  if (plan.paired) {
    const y = (route === "forward" ? 1 : -1) * Math.max(0, plan.pitch / 2 - 7);
    return (
      <text class="label" x={plan.left - 8} y={y}>
        {clip(endName(shape, demand, route), plan.left - 12, TYPE)}
      </text>
    );
  }
  return plan.captioned ? (
    <text class="label above" x={plan.left + 3} y={-plan.thickest / 2 - 7}>
      {shortName(shape, demand, plan.right - plan.left, TYPE)}
    </text>
  ) : (
    <text class="label" x={plan.left - 8}>
      {shortName(shape, demand, plan.left - 10, TYPE)}
    </text>
  );
}

function path(props: Props, row: Row, place: number, route: Route): VNode {
  const { shape, plan, sheet, facing } = props;
  const y = yOf(plan, route, place);
  const behind = sheet.stairs && route !== facing;
  const bar = (traffic: number): string =>
    outline(props, row, route, thicknessOf(plan, sheet.rows, traffic));
  const strength = sheet.stairs
    ? 0.62 + 0.38 * row.presence
    : FAINTEST + (1 - FAINTEST) * row.presence;
  return (
    <g
      key={route}
      class={behind ? `${route} behind` : route}
      style={{ transform: `translateY(${y}px)` }}
    >
      {!behind && (
        <rect
          class="hit"
          y={-plan.pitch / 2}
          width={sheet.stairs ? plan.left : plan.width}
          height={plan.pitch}
        />
      )}
      {plan.paired && route === "forward" && place > 0 && (
        <path class="parting" d={`M0 ${-plan.pitch / 2}H${plan.width}`} />
      )}
      <g opacity={strength}>
        {!behind && <path class="footprint" d={bar(row.value)} />}
        {row.now[route] > 0 && <path class="traffic" d={bar(row.now[route])} />}
      </g>
      {!behind && caption(shape, plan, row, route)}
      {!sheet.stairs && (
        <text class="amount" x={plan.right + 5}>
          {amountText(row, route, plan.width - plan.right - 5)}
        </text>
      )}
      {sheet.stairs ? !behind && stairToken(props, row, place) : tokens(props, row, route, y)}
    </g>
  );
}

export function Bars(props: Props): VNode {
  const draw = (row: Row, place: number): VNode => {
    const split = row.now.forward > 0 && row.now.backward > 0;
    const looks = [
      "demand",
      row.role && "acting",
      row.role,
      split && "split",
      row.presence < 0.5 && "idle",
      row.demand === props.lit && "lit",
    ];
    return (
      <g
        key={row.demand}
        class={[...new Set(looks)].filter(Boolean).join(" ")}
        style={{ color: row.colour }}
        data-row={row.demand}
      >
        <title>{demandLabel(props.shape, row.demand)}</title>
        {ROUTES.map((route) => path(props, row, place, route))}
      </g>
    );
  };
  return <g>{props.sheet.rows.map(draw)}</g>;
}
