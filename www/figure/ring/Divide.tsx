import type { VNode } from "preact";
import type { Shape } from "../../engine/types.ts";
import { at, polar, type RingLayout } from "./layout.ts";

interface Props {
  shape: Shape;
  layout: RingLayout;
  edges: number[];
}

/** A cut: a line across the links of these edges, and a tint on the side that their traffic leaves. */
export function Divide({ shape, layout, edges }: Props): VNode | null {
  const crossed = edges.flatMap((index) => shape.edges[index] ?? []);
  const [ahead, behind] = crossed.map(({ start, end }) => (start + end) / 2);
  const reach = layout.radius + layout.lane + layout.bulge + 6;
  if (ahead === undefined || behind === undefined || ahead === behind) return null;
  const line = `M${at(polar(ahead, reach))}L0 0L${at(polar(behind, reach))}`;
  const large = (ahead - behind + 1) % 1 > 0.5 ? 1 : 0;
  return (
    <g class="divide">
      <path class="side" d={`${line}A${reach} ${reach} 0 ${large} 1 ${at(polar(ahead, reach))}Z`} />
      <path class="line" d={line} />
    </g>
  );
}
