/** The charts of one phase each: the running sum of unsplitting, and the gap that the search closes. */

import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { drawGap, drawSum } from "../engine/module.ts";
import type { Shape } from "../engine/types.ts";
import { brief, figure } from "../ui/format.ts";
import type { Size } from "../ui/hooks.ts";
import { ChartFrame, Drawn, Key } from "./charts.tsx";
import { type Moment, progress, runOf } from "./moment.ts";
import { demandLabel, firstNode, nodeName } from "./subject.ts";

function Sums({ shape, moment, size }: { shape: Shape; moment: Moment; size: Size }): VNode {
  const { answer } = moment;
  const done = progress(moment, "unsplit");
  const svg = useMemo(() => {
    const steps = runOf(answer, "unsplit").scenes.map(({ demand, route, counted, sum }) => {
      return { node: nodeName(shape, firstNode(shape, demand)), forward: route === counted, sum };
    });
    return drawSum({ ...size, largest: answer.trace.band, steps, done });
  }, [shape, answer, done, size]);
  return <Drawn svg={svg} label="The running sum after each unsplitting, inside its band" />;
}

export function SumChart({ shape, moment }: { shape: Shape; moment: Moment }): VNode {
  const { scenes } = runOf(moment.answer, "unsplit");
  const row = (index: number): string[] => {
    const scene = scenes[index];
    if (!scene) return [];
    const side = scene.route === scene.counted ? "counted" : "other";
    return [demandLabel(shape, scene.demand), shape.duplex ? side : scene.route, figure(scene.sum)];
  };
  const note = scenes.length > 0 ? `D = ${brief(moment.answer.trace.band)}` : "nothing is split";
  return (
    <ChartFrame
      id="sum"
      title="Running sum"
      note={note}
      head={shape.duplex ? ["Circuit", "Side", "Sum"] : ["Demand", "Route", "Sum"]}
      count={scenes.length}
      row={row}
    >
      {(size) => <Sums shape={shape} moment={moment} size={size} />}
    </ChartFrame>
  );
}

export function GapChart({ moment }: { moment: Moment }): VNode {
  const { answer } = moment;
  const done = progress(moment, "improve");
  const steps = [
    { value: answer.rounded, bound: answer.lp },
    ...runOf(answer, "improve").scenes,
  ].map(({ value, bound }) => ({ value, bound }));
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
