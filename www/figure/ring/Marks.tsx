/** What the rules add to the ring: a bar across each blocked link, and a cross on each site that is down. */

import type { VNode } from "preact";
import type { Shape } from "../../engine/types.ts";
import { instanceColour } from "../instances.ts";
import { at, laneRadius, nodePoint, polar, type RingLayout } from "./layout.ts";

/** A bar stands this far along its link, which leaves the middle to the link's figure. */
const ALONG = 0.2;
const OVERHANG = 5;

function bar(shape: Shape, layout: RingLayout, link: number): string {
  const { start = 0, end = 0 } = shape.edges[link] ?? {};
  const turn = start + (end - start) * ALONG;
  const outer = laneRadius(layout, "forward", turn, layout.lane + OVERHANG);
  const inner = shape.paired
    ? laneRadius(layout, "forward", turn, -OVERHANG)
    : laneRadius(layout, "backward", turn, layout.lane + OVERHANG);
  return `M${at(polar(turn, inner))}L${at(polar(turn, outer))}`;
}

export function Marks({ shape, layout }: { shape: Shape; layout: RingLayout }): VNode {
  const arm = layout.dot + 2;
  return (
    <g class="marks">
      {shape.blocked.map((link, instance) => (
        <g key={link} data-block={link} style={{ color: instanceColour(instance) }}>
          <path class="halo" d={bar(shape, layout, link)} />
          <path class="block" d={bar(shape, layout, link)} />
        </g>
      ))}
      {shape.down.map(
        (site) =>
          shape.nodes[site] && (
            <path
              key={site}
              class="down"
              transform={`translate(${at(nodePoint(layout, shape.nodes[site]))})`}
              d={`M${at([-arm, -arm])}L${at([arm, arm])}M${at([arm, -arm])}L${at([-arm, arm])}`}
            />
          ),
      )}
    </g>
  );
}
