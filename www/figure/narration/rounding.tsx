/** The words for the scenes that every method has: start, relax, uncross, unsplit and result. */

import type { ComponentChildren, VNode } from "preact";
import type { Answer, Frame, Shape } from "../../engine/types.ts";
import { count, FITS, figure, percent, percentAtMost, ratio } from "../../ui/format.ts";
import type { SceneOf } from "../moment.ts";
import { demandLabel, edgeName } from "../subject.ts";
import { Formula } from "./Formula.tsx";

/** What the words of a scene draw on. `frame` is the state at the scene's end. */
export interface Setting {
  shape: Shape;
  answer: Answer;
  frame: Frame;
}

export function Name({ shape, demand, tone = "" }: { shape: Shape; demand: number; tone?: string }): VNode {
  return <b class={`named ${tone}`}>{demandLabel(shape, demand)}</b>;
}

/** "α = 0.875", or "a cost of 12". */
export function measure(answer: Answer, value: number, symbol = "α"): ComponentChildren {
  return answer.design ? `a cost of ${figure(value)}` : <Formula of={`${symbol} = ${ratio(value)}`} />;
}

export function splitCount(split: number): string {
  return split === 0 ? "no demand is split" : `${count(split, "demand")} ${split === 1 ? "is" : "are"} split`;
}

export function start({ shape, answer, frame }: Setting): ComponentChildren {
  if (answer.design)
    return (
      <>Every demand takes its short path. Buying the capacity that this lacks has {measure(answer, frame.value)}.</>
    );
  if (frame.bottleneck === undefined) return "No edge carries any traffic.";
  return (
    <>
      Every demand takes its short path. The busiest edge, <b>{edgeName(shape, frame.bottleneck)}</b>, is{" "}
      {percent(frame.value)} full
      {frame.value > FITS && ": overloaded"}. That ratio of load to capacity is α, and we want it least.
    </>
  );
}

export function relax({ answer, frame }: Setting, { split }: SceneOf<"relax">): ComponentChildren {
  if (answer.start === "given") {
    return (
      <>
        Each demand sends its given share forward and the rest backward: {splitCount(split)}, for{" "}
        {measure(answer, frame.value)}.
      </>
    );
  }
  return (
    <>
      Let demands split between their two paths. A linear program (LP) finds the best way:{" "}
      {measure(answer, answer.lp, "α*")}, which no whole routing can beat. Here {splitCount(split)}
      {split > 0 && " (dashed)"}.
    </>
  );
}

export function uncross({ shape, frame }: Setting, scene: SceneOf<"uncross">): ComponentChildren {
  const relieved = frame.change.filter((change) => change < 0).length;
  const tone = (demand: number): string => (demand === scene.inner ? "first" : "second");
  const name = (demand: number): VNode => <Name shape={shape} demand={demand} tone={tone(demand)} />;
  const [one = scene.inner, other] = scene.whole;
  return (
    <>
      The forward path of {name(scene.inner)} lies inside that of {name(scene.outer)}, so they can trade. The first
      moves <Formula of={`δ = ${figure(scene.amount)}`} /> forward, and the second as much backward. No load rises
      {relieved > 0 && `, and it falls on ${count(relieved, "edge")}`}.{" "}
      {other === undefined ? <>{name(one)} is</> : "Both are"} now whole.
    </>
  );
}

export function noUncross({ split }: SceneOf<"no-uncross">): string {
  if (split < 2)
    return `Nothing to do: uncrossing needs two split demands, and ${split === 0 ? "there are none" : "there is only one"}.`;
  return `Nothing to do: of the ${split} split demands, none has its forward path inside another's. They all cross already.`;
}

export function unsplit({ shape, answer }: Setting, scene: SceneOf<"unsplit">): ComponentChildren {
  const tidy = (sum: number): string => figure(Math.abs(sum) < 1e-9 * answer.band ? 0 : sum);
  const [ahead, behind] = scene.route === "forward" ? [scene.sum, scene.otherSum] : [scene.otherSum, scene.sum];
  return (
    <>
      <Name shape={shape} demand={scene.demand} /> sends {figure(scene.forward)} forward and {figure(scene.backward)}{" "}
      backward. Making it whole takes the running sum from <Formula of={`S = ${tidy(scene.before)}`} /> to {tidy(ahead)}{" "}
      if it goes forward, or to {tidy(behind)} if backward. It goes <b class={`named ${scene.route}`}>{scene.route}</b>,
      which keeps <Formula of="S" /> within <Formula of={`±D/2 = ±${figure(answer.band / 2)}`} />.
    </>
  );
}

function standing(answer: Answer): ComponentChildren {
  if (answer.optimal) return "It meets the lower bound, so it is optimal.";
  if (answer.method === "best" || !answer.complete)
    return `The proved bound is at most ${percentAtMost(1 - answer.bound / answer.value)} lower.`;
  if (answer.design) {
    const other = answer.method === "scheme" ? "the optimum" : "the LP's cost";
    return `The method promises to stay within ${figure(answer.design.promisedExcess)} of ${other}.`;
  }
  return (
    <>
      As promised, on every edge <Formula of={`load < ${promiseOf(answer)}`} />: see the marks in the chart.
    </>
  );
}

/** The formula of the marks in the load chart. */
export function promiseOf({ method, start }: Answer): string {
  if (method === "scheme") return "α_opt·(c + ε·c̄)";
  if (method === "wilfong-winkler") return "α_opt·c";
  return `${start === "given" ? "α_given" : "α*"}·c + 3D/2`;
}

export function result({ shape, answer }: Setting): ComponentChildren {
  if (shape.values.length === 0) return "There are no demands to route yet.";
  return (
    <>
      Every demand travels whole, for {measure(answer, answer.value)}. {standing(answer)}
    </>
  );
}
