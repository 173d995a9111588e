/** The running sum beside the rows, and the brackets of an edge's run. A sum stands on the line between two rows. */

import type { VNode } from "preact";
import type { EdgeRun } from "../../engine/types.ts";
import { textWidth } from "../../ui/text.ts";
import type { Moment } from "../moment.ts";
import { short } from "./digits.ts";
import { type Plan, xOf } from "./plan.ts";
import type { Sheet } from "./sheet.ts";

interface Props {
  plan: Plan;
  sheet: Sheet;
  stairs: NonNullable<Sheet["stairs"]>;
  moment: Moment;
}

/** How far the axis reaches on each side, in units of `D`. */
const REACH = 0.8;
const BRACKET = 9;

/** The rows of a run that are on stage, as one span or two. */
function spans(
  { sheet, stairs }: Props,
  { start, end, wraps }: EdgeRun,
): [from: number, to: number][] {
  const clamp = (place: number): number =>
    Math.max(0, Math.min(sheet.rows.length, place - stairs.offset));
  const all: [number, number][] = wraps
    ? [
        [0, end],
        [start, stairs.steps.length],
      ]
    : [[start, end]];
  return all
    .map(([from, to]): [number, number] => [clamp(from), clamp(to)])
    .filter(([from, to]) => from < to);
}

export function Brackets(props: Props & { link: number }): VNode | null {
  const { plan, stairs, link } = props;
  if (!stairs.run) return null;
  const draw = ([from, to]: [number, number]): VNode => {
    const y = plan.top.forward + from * plan.pitch;
    const height = (to - from) * plan.pitch;
    const x = xOf(plan, link);
    return (
      <g key={from}>
        <path
          class="tie"
          d={`M${x} ${y}H${plan.width - BRACKET}M${x} ${y + height}H${plan.width - BRACKET}`}
        />
        <rect class="bracket" x={x} y={y} width={Math.max(2, plan.column)} height={height} rx={4} />
        <path
          class="bracket"
          d={`M${plan.width - BRACKET} ${y}h${BRACKET - 2}v${height}h${2 - BRACKET}`}
        />
      </g>
    );
  };
  return <g class="run">{spans(props, stairs.run).map(draw)}</g>;
}

/** Where a sum stands across its axis. One that is far outside the band stands at the axis's end. */
function xOfSum({ plan, moment }: Props, sum: number): number {
  const left = plan.right + 12;
  const right = plan.width - BRACKET - 3;
  const part = Math.max(-1, Math.min(1, sum / (moment.answer.trace.band || 1) / REACH));
  return (left + right) / 2 + (part * (right - left)) / 2;
}

/** The line above the row at this place. */
function yOfSum({ plan }: Props, place: number): number {
  return plan.top.forward + place * plan.pitch;
}

/** The sum before the row at this place has had its turn. */
function sumAt({ stairs }: Props, place: number): number {
  return stairs.sums[stairs.offset + place] ?? 0;
}

/** The place of the row that is being unsplit, or −1. */
function actingPlace({ sheet, moment: { scene } }: Props): number {
  if (scene.kind !== "unsplit") return -1;
  return sheet.rows.findIndex(({ demand }) => demand === scene.demand);
}

/** The classes of a sum that the chosen edge's change is made of: the ends of its run, and the last if that counts too. */
function endClasses({ sheet, stairs }: Props, place: number): string {
  const { run } = stairs;
  if (!run) return "";

  const own = stairs.offset + place;
  if (own === run.start) return " end end-before";
  if (own === run.end) return " end end-after";
  const lastCounts = run.wraps || sheet.duplex;
  return lastCounts && own === stairs.steps.length ? " end" : "";
}

/** A sum's dot and its figure. */
function landing(props: Props, place: number): VNode {
  const { plan, stairs, moment } = props;
  const sum = sumAt(props, place);
  const x = xOfSum(props, sum);
  const text = short(sum);
  const end = endClasses(props, place);
  const last = stairs.offset + place === stairs.steps.length ? " last" : "";

  const { scene } = moment;
  const step = scene.kind === "unsplit" && place === actingPlace(props) + 1 ? scene : undefined;
  const isStray = step && step.standing !== "inside" && moment.moved === 1;

  // A figure stands away from the mark of the route not taken, or else away from 0, if there is room.
  const reach = textWidth(text, 11) + 8;
  const prefersLeft = step ? step.otherSum > step.sum : sum < 0;
  const onRight = prefersLeft ? x - reach < plan.right + 2 : x + reach < plan.width - 3;

  return (
    <g
      key={place}
      class={isStray ? "stray" : undefined}
      transform={`translate(${x} ${yOfSum(props, place)})`}
    >
      <circle class={`landing${end}${last}`} r={end ? 5 : 3} />
      <text
        class={end ? "value strong" : "value"}
        x={onRight ? 8 : -8}
        text-anchor={onRight ? "start" : "end"}
      >
        {text}
      </text>
    </g>
  );
}

/** Where one of the acting demand's two routes would take the sum: a ring inside the band, and a cross outside. */
function option(props: Props, to: number, inside: boolean, opacity: number): VNode {
  const place = actingPlace(props);
  const start = `${xOfSum(props, sumAt(props, place))} ${yOfSum(props, place)}`;
  const end = `${xOfSum(props, to)} ${yOfSum(props, place + 1)}`;
  return (
    <g class={inside ? "option" : "option stray"} opacity={opacity}>
      <path d={`M${start}L${end}`} />
      <path
        class="mark"
        transform={`translate(${end})`}
        d={inside ? "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0" : "M-3-3l6 6m0-6l-6 6"}
      />
    </g>
  );
}

export function Sums(props: Props): VNode {
  const { plan, sheet, stairs, moment } = props;
  const { scene, answer } = moment;
  const x = (sum: number): number => xOfSum(props, sum);
  const y = (place: number): number => yOfSum(props, place);
  const sum = (place: number): number => sumAt(props, place);
  const low = x(-answer.trace.band / 2);
  const high = x(answer.trace.band / 2);

  // A sum is written once it has been reached, or sooner if the chosen edge's run ends at it.
  const count = sheet.rows.length;
  const reached = sheet.rows.findLastIndex((_, place) => stairs.steps[stairs.offset + place]) + 1;
  const places = Array.from({ length: count + 1 }, (_, place) => place);
  const written = places.filter((place) => place <= reached || endClasses(props, place) !== "");

  return (
    <g class="sums">
      <rect
        class="band"
        x={low}
        y={plan.axis}
        width={high - low}
        height={y(count) + 6 - plan.axis}
      />
      <path class="zero" d={`M${x(0)} ${plan.axis}V${y(count) + 6}`} />
      <path class="limit open" d={`M${low} ${plan.axis}V${y(count) + 6}`} />
      <path class="limit" d={`M${high} ${plan.axis}V${y(count) + 6}M${low} ${plan.axis}H${high}`} />
      <circle class="tip open" cx={low} cy={plan.axis} r={3.5} />
      <circle class="tip" cx={high} cy={plan.axis} r={3.5} />
      <text class="name" x={x(0)} y={plan.axis - 24}>
        sum S
      </text>
      {[-1, 1].map((side) => (
        <text key={side} class="scale" x={side < 0 ? low : high} y={plan.axis - 12}>
          {short((side * answer.trace.band) / 2)}
        </text>
      ))}
      {scene.kind === "unsplit" && actingPlace(props) >= 0 && (
        <>
          {option(
            props,
            scene.otherSum,
            scene.otherStanding === "inside",
            moment.pointed * (1 - 0.45 * moment.shown),
          )}
          {option(
            props,
            scene.sum,
            scene.standing === "inside",
            moment.pointed * (1 - moment.shown),
          )}
        </>
      )}
      {sheet.rows.slice(0, reached).map(({ demand, colour }, place) => (
        <path
          key={demand}
          class="stride"
          style={{ color: colour }}
          d={`M${x(sum(place))} ${y(place)}L${x(sum(place + 1))} ${y(place + 1)}`}
        />
      ))}
      {written.map((place) => landing(props, place))}
    </g>
  );
}
