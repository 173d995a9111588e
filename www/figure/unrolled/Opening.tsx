/** The ring on its way to being straight: it turns its first node to the bottom, is cut there, and unbends. */

import type { VNode } from "preact";
import type { Route, Shape } from "../../engine/types.ts";
import { clip } from "../../ui/text.ts";
import { eased } from "../beats.ts";
import { at, type Point, TAU } from "../ring/layout.ts";
import { nodeName } from "../subject.ts";
import { thicknessOf } from "./Bars.tsx";
import { type Plan, TYPE, yOf } from "./plan.ts";
import { ROUTES, type Row, type Sheet, stretches } from "./sheet.ts";

/** The parts of the opening at which turning ends, and unbending does. The straight drawing then fades in. */
const TURNED = 0.3;
export const UNBENT = 0.88;
const MOST_NAMED = 16;
const PIECES = 96;

interface Props {
  shape: Shape;
  plan: Plan;
  sheet: Sheet;
  open: number;
}

export function Opening({ shape, plan, sheet: { rows, duplex }, open }: Props): VNode {
  const turned = eased(open, 0.08, TURNED);
  const flat = eased(open, TURNED, UNBENT);
  const mix = (from: number, to: number): number => from + (to - from) * flat;

  // The line of nodes is an arc through the angle `bend`: a full turn at first, and next to none at the end.
  const radius = Math.max(30, Math.min(plan.width / 2 - 44, plan.height / 2 - 26));
  const bend = Math.max(1e-4, TAU * (1 - flat));
  // Short enough that the arc never leaves the box.
  const chord = bend > Math.PI ? 2 / bend : (2 * Math.sin(bend / 2)) / bend;
  const length = mix(2 * radius, plan.right - plan.left) / chord;
  const curve = length / bend;
  const middle = mix(plan.width / 2, (plan.left + plan.right) / 2);
  const top = mix(plan.height / 2 - radius, plan.axis);

  // The rows begin as rings inside it, and spread to their places as it straightens.
  const lane = Math.min(plan.pitch, (0.72 * radius) / Math.max(3, rows.length));
  const deepest = mix((rows.length + 0.5) * lane, plan.foot.forward - plan.axis);
  // In a tall, narrow box the rows would reach past the arc's centre, and turn inside out.
  const squeeze = Math.min(1, (0.85 * curve) / deepest);

  /** `depth` is measured from the line of nodes toward the ring's centre. */
  const place = (node: number, depth: number): Point => {
    const angle = (node / plan.links - 0.5) * bend + Math.PI * (1 - turned);
    const reach = curve - (depth > 0 ? squeeze * depth : depth);
    return [middle + reach * Math.sin(angle), top + curve - reach * Math.cos(angle)];
  };
  const arc = (from: number, to: number, depth: number): Point[] => {
    const pieces = Math.ceil(((to - from) / plan.links) * PIECES);
    return Array.from({ length: pieces + 1 }, (_, piece) =>
      place(from + ((to - from) * piece) / pieces, depth),
    );
  };

  const bar = (row: Row, route: Route, order: number, traffic: number): string => {
    const depth = mix((order + 0.9) * lane, yOf(plan, route, order) - plan.axis);
    const half = (thicknessOf(plan, rows, traffic) * mix(lane / plan.pitch, 1)) / 2;
    const piece = ([from, to]: [number, number]): string => {
      const point =
        !duplex && to % plan.links === row.ends[1]
          ? Math.min((to - from) / 2, ((half + 3) * plan.links) / length)
          : 0;
      const sides = [
        ...arc(from, to - point, depth - half),
        place(to, depth),
        ...arc(from, to - point, depth + half).reverse(),
      ];
      return `M${sides.map(at).join(" ")}Z`;
    };
    return stretches(row, route, plan.links).map(piece).join("");
  };

  // The first node gets its second name once the two ends have parted.
  const routes = duplex ? ROUTES : (["forward"] as const);
  const stride = Math.ceil(plan.links / MOST_NAMED);
  const nodes = Array.from({ length: plan.links + 1 }, (_, node) => node).filter((node) =>
    node === plan.links ? flat > 0.03 : node % stride === 0,
  );
  return (
    <g class="opening" opacity={1 - eased(open, UNBENT, 1)}>
      <g class="axis">
        <path
          class="rule"
          d={nodes.map((node) => `M${at(place(node, 0))}L${at(place(node, deepest))}`).join("")}
        />
        <path class="line" d={`M${arc(0, plan.links, 0).map(at).join(" ")}`} />
        {nodes.map((node) => (
          <g key={node}>
            <circle r={3} transform={`translate(${at(place(node, 0))})`} />
            <text transform={`translate(${at(place(node, mix(-18, -12)))})`}>
              {clip(
                nodeName(shape, shape.links[node % plan.links]),
                mix(48, Math.max(18, stride * plan.column)),
                TYPE,
              )}
            </text>
          </g>
        ))}
      </g>
      {rows.map((row, order) => (
        <g key={row.demand} class="demand" style={{ color: row.colour }}>
          {routes.map((route) => (
            <g key={route} class={route}>
              <path class="footprint" d={bar(row, route, order, row.value)} />
              {row.now[route] > 0 && (
                <path class="traffic" d={bar(row, route, order, row.now[route])} />
              )}
            </g>
          ))}
        </g>
      ))}
      {flat < 0.03 && <path class="scissors" d={`M${at(place(0, -9))}L${at(place(0, deepest))}`} />}
    </g>
  );
}
