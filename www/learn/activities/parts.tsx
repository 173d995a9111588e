/** What the activities share: a curve, and the picture of some shares. */

import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { ChartFrame, Drawn } from "../../figure/charts.tsx";
import type { Picture } from "../../figure/ring/picture.ts";
import { figure } from "../../ui/format.ts";
import { reducedMotion } from "../../ui/hooks.ts";
import type { CurveChart } from "../coach.ts";
import { drawCurve } from "../coach.ts";
import type { Study } from "../types.ts";

/** Figures that differ by this part are the same answer: the LP's are not exact to the last bit. */
const SAME = 1e-7;

/** Lists for working by hand stop at this many entries. */
export const MOST_LISTED = 24;

const GLIDE_MS = 800;

export function near(a: number, b: number): boolean {
  return Math.abs(a - b) <= SAME * Math.max(Math.abs(a), Math.abs(b));
}

/** The shares on their way to `target`, so that traffic is seen to drain from one path into the other. */
export function useGlide(target: number[]): number[] {
  const [, redraw] = useState(0);
  const state = useRef({ target, from: target, shown: target, since: -GLIDE_MS }).current;
  if (target !== state.target)
    Object.assign(state, { target, from: state.shown, since: performance.now() });
  const time = reducedMotion() ? 1 : Math.min(1, (performance.now() - state.since) / GLIDE_MS);
  const left = 1 - time * time * (3 - 2 * time);
  state.shown =
    left === 0
      ? target
      : target.map((share, index) => share + ((state.from[index] ?? share) - share) * left);
  useLayoutEffect(() => {
    if (left === 0) return;
    const frame = requestAnimationFrame(redraw);
    return () => cancelAnimationFrame(frame);
  });
  return state.shown;
}

/** The ring under these shares. A cycle of circuits is worked as its collapsed ring. */
export function pictureOf({ coach, shape, design }: Study, shares: number[]): Picture {
  const { loads, bottleneck, split, added } = coach.read(Float64Array.from(shares));
  const reduced = shape.passages && { forced: 1, collapsed: 1 };
  return {
    loads,
    split,
    units: true,
    shareOf: (demand) => shares[demand] ?? 0,
    ...reduced,
    ...(design ? { added } : { bottleneck }),
  };
}

interface CurveProps extends Omit<CurveChart, "width" | "height"> {
  title: string;
  note: string;
  head: [string, string];
}

export function Curve({ title, note, head, ...chart }: CurveProps): VNode {
  const row = (index: number): string[] => [
    figure(chart.points[index]?.x ?? 0),
    figure(chart.points[index]?.y ?? 0),
  ];
  return (
    <ChartFrame
      id="curve"
      title={title}
      note={note}
      head={head}
      count={chart.points.length}
      row={row}
    >
      {(size) => <Drawn svg={drawCurve({ ...chart, ...size })} label={`${title}: ${note}`} />}
    </ChartFrame>
  );
}
