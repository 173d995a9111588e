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

export function Sums({ plan, sheet, stairs, moment }: Props): VNode {
  const { scene, answer } = moment;
  const left = plan.right + 12;
  const right = plan.width - BRACKET - 3;
  const x = (sum: number): number =>
    (left + right) / 2 +
    (Math.max(-1, Math.min(1, sum / (answer.trace.band || 1) / REACH)) * (right - left)) / 2;
  const y = (place: number): number => plan.top.forward + place * plan.pitch;
  const low = x(-answer.trace.band / 2);
  const high = x(answer.trace.band / 2);
  const count = sheet.rows.length;
  const sum = (place: number): number => stairs.sums[stairs.offset + place] ?? 0;
  const reached = sheet.rows.findLastIndex((_, place) => stairs.steps[stairs.offset + place]) + 1;
  const acting =
    scene.kind === "unsplit" ? sheet.rows.findIndex(({ demand }) => demand === scene.demand) : -1;
  const stray = scene.kind === "unsplit" && scene.standing !== "inside" && moment.moved === 1;
  const endAt = (place: number): string => {
    const own = stairs.offset + place;
    if (own === stairs.run?.start) return " end end-before";
    if (own === stairs.run?.end) return " end end-after";
    return (stairs.run?.wraps || (sheet.duplex && stairs.run)) && own === stairs.steps.length
      ? " end"
      : "";
  };
  const landing = (place: number): VNode | false => {
    const end = endAt(place);
    const text = short(sum(place));
    const last = stairs.offset + place === stairs.steps.length ? " last" : "";
    const reach = textWidth(text, 11) + 8;
    // A figure stands away from the mark of the route not taken, or else away from 0, if there is room.
    const leftward =
      scene.kind === "unsplit" && place === acting + 1
        ? scene.otherSum > scene.sum
        : sum(place) < 0;
    const onRight = leftward
      ? x(sum(place)) - reach < plan.right + 2
      : x(sum(place)) + reach < plan.width - 3;
    return (
      (place <= reached || end !== "") && (
        <g
          key={place}
          class={stray && place === acting + 1 ? "stray" : undefined}
          transform={`translate(${x(sum(place))} ${y(place)})`}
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
      )
    );
  };
  const option = (to: number, inside: boolean, opacity: number): VNode => (
    <g class={inside ? "option" : "option stray"} opacity={opacity}>
      <path d={`M${x(sum(acting))} ${y(acting)}L${x(to)} ${y(acting + 1)}`} />
      <path
        class="mark"
        transform={`translate(${x(to)} ${y(acting + 1)})`}
        d={inside ? "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0" : "M-3-3l6 6m0-6l-6 6"}
      />
    </g>
  );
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
      {scene.kind === "unsplit" && acting >= 0 && (
        <>
          {option(
            scene.otherSum,
            scene.otherStanding === "inside",
            moment.pointed * (1 - 0.45 * moment.shown),
          )}
          {option(scene.sum, scene.standing === "inside", moment.pointed * (1 - moment.shown))}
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
      {Array.from({ length: count + 1 }, (_, place) => landing(place))}
    </g>
  );
}
