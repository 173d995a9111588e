/** The words for the scenes that every method has: start, relax, uncross and unsplit. */

import type { ComponentChildren, VNode } from "preact";
import type { Answer, Frame, Route, Shape, Standing } from "../../engine/types.ts";
import { count, figure } from "../../ui/format.ts";
import { castOf } from "../cast.ts";
import type { SceneOf } from "../moment.ts";
import { Formula } from "./Formula.tsx";
import { measure } from "./Result.tsx";
import { DemandName, EdgeName, Term } from "./Term.tsx";

/** What the words of a scene draw on. `frame` is the state at the scene's end. */
export interface Setting {
  shape: Shape;
  answer: Answer;
  frame: Frame;
}

function name({ shape, answer }: Setting, demand: number): VNode {
  return <DemandName shape={shape} demand={demand} colour={castOf(shape, answer).colourOf(demand)} />;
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
      Every demand takes its short path. The busiest edge, the <EdgeName shape={shape} edge={frame.bottleneck} />, has a{" "}
      <Term of="load" /> of {figure(frame.loads[frame.bottleneck] ?? 0)} on a <Term of="capacity" /> of{" "}
      {figure(shape.edges[frame.bottleneck]?.capacity ?? 0)}
      {frame.overloaded[frame.bottleneck] && ": overloaded"}. That ratio is <Formula of="α" />, and we want it least.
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
      Let demands <Term of="split" /> between their two paths. A linear program (<Term of="lp" />) finds the best way:{" "}
      {measure(answer, answer.lp, "α*")}, which no whole routing can beat. Here {splitCount(split)}
      {split > 0 && " (dashed)"}.
    </>
  );
}

export function uncross(setting: Setting, scene: SceneOf<"uncross">): ComponentChildren {
  const relieved = setting.frame.change.filter((change) => change < 0).length;
  const [one = scene.inner, other] = scene.whole;
  return (
    <>
      The forward path of {name(setting, scene.inner)} lies inside that of {name(setting, scene.outer)}. The{" "}
      <Term of="inner" /> one sends <Formula of={`δ = ${figure(scene.amount)}`} /> more forward, and the{" "}
      <Term of="outer" /> one as much more backward. Every gain meets a loss, so no load rises
      {relieved > 0 && `, and it falls on ${count(relieved, "edge")}`}.{" "}
      {other === undefined ? <>{name(setting, one)} is</> : "Both are"} now whole.
    </>
  );
}

export function noUncross({ split }: SceneOf<"no-uncross">): string {
  if (split < 2)
    return `Nothing to do: uncrossing needs two split demands, and ${split === 0 ? "there are none" : "there is only one"}.`;
  return `Nothing to do: of the ${split} split demands, none has its forward path inside another's. So they all cross.`;
}

/** Why the other route was not taken. */
function passedOver(route: Route, sum: string, standing: Standing, tied: boolean): ComponentChildren {
  const reason = {
    outside: "outside the band",
    "open-end": "the band's lower end, which is left out",
    inside: tied ? "in the band too, and a tie goes forward" : "in the band too, but further from 0",
  }[standing];
  return `Going ${route} would give ${sum}, ${reason}.`;
}

export function unsplit(setting: Setting, scene: SceneOf<"unsplit">): ComponentChildren {
  const { band } = setting.answer;
  const tidy = (sum: number): string => figure(Math.abs(sum) < 1e-9 * band ? 0 : sum);
  const other = scene.route === "forward" ? "backward" : "forward";
  const tied = tidy(scene.sum + scene.otherSum) === "0";
  return (
    <>
      {name(setting, scene.demand)} sends {figure(scene.forward)} forward and {figure(scene.backward)} backward. It goes{" "}
      <b class={`named ${scene.route}`}>{scene.route}</b>, which takes the <Term of="sum" /> from {tidy(scene.before)}{" "}
      to <Formula of={`S = ${tidy(scene.sum)}`} />, in the <Term of="band" />{" "}
      <Formula of={`−${figure(band / 2)} < S ≤ ${figure(band / 2)}`} />.{" "}
      {passedOver(other, tidy(scene.otherSum), scene.otherStanding, tied)}
    </>
  );
}
