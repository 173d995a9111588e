/** The words for the scenes that every method has: start, relax, uncross and unsplit. */

import type { ComponentChildren, VNode } from "preact";
import type { Answer, Frame, Shape } from "../../engine/types.ts";
import { count, figure } from "../../ui/format.ts";
import { castOf } from "../cast.ts";
import type { SceneOf } from "../moment.ts";
import { demandNoun } from "../subject.ts";
import { Formula } from "./Formula.tsx";
import { measure } from "./Result.tsx";
import { DemandName, EdgeName, Term } from "./Term.tsx";

/** What the words of a scene draw on. `frame` is the state at the scene's end. */
export interface Setting {
  shape: Shape;
  answer: Answer;
  frame: Frame;
}

export function name({ shape, answer }: Setting, demand: number): VNode {
  return (
    <DemandName shape={shape} demand={demand} colour={castOf(shape, answer).colourOf(demand)} />
  );
}

export function splitCount(shape: Shape, split: number): string {
  const noun = demandNoun(shape);
  return split === 0
    ? `no ${noun} is split`
    : `${count(split, noun)} ${split === 1 ? "is" : "are"} split`;
}

export function start({ shape, answer, frame }: Setting): ComponentChildren {
  const rule = shape.duplex ? (
    <>
      Every circuit takes its short <Term of="side" />, and loads both edges of each link there.
    </>
  ) : (
    "Every demand takes its short path."
  );
  const { design } = answer;
  if (design)
    return (
      <>
        {rule} Buying the capacity that this lacks
        {design.survives && ", or that any single cut calls for,"}{" "}
        {design.modular && "in whole modules "}has {measure(answer, frame.value)}.
      </>
    );
  if (frame.bottleneck === undefined) return "No edge carries any traffic.";
  return (
    <>
      {rule} The busiest edge, the <EdgeName shape={shape} edge={frame.bottleneck} />, has a{" "}
      <Term of="load" /> of {figure(frame.loads[frame.bottleneck] ?? 0)} on a <Term of="capacity" />{" "}
      of {figure(shape.edges[frame.bottleneck]?.capacity ?? 0)}
      {frame.overloaded[frame.bottleneck] && ": overloaded"}. That ratio is <Formula of="α" />, and
      we want it least.
    </>
  );
}

/** What the LP's value means. With modules or cuts to pay for, it need not be the cost of the loads that are shown. */
function optimum({ answer, frame }: Setting): ComponentChildren {
  const value = measure(answer, answer.lp, "α*");
  const program = (
    <>
      linear program (<Term of="lp" />)
    </>
  );
  if (answer.design?.survives)
    return (
      <>
        After a cut nothing has a choice, so the cuts alone size each link. A {program} routes the
        intact ring on that capacity, and adds as little as it can. No design that survives is below{" "}
        {value}.
      </>
    );
  if (answer.design?.modular)
    return (
      <>
        A {program} finds the best way if capacity came in any amount, at the modules' lowest rate:{" "}
        {value}, which no order of modules can beat. Whole modules for its loads have{" "}
        {measure(answer, frame.value)}.
      </>
    );
  return (
    <>
      A {program} finds the best way: {value}, which no whole routing can beat.
    </>
  );
}

export function relax(setting: Setting, { split }: SceneOf<"relax">): ComponentChildren {
  const { shape, answer, frame } = setting;
  const noun = demandNoun(shape);
  if (answer.start === "given") {
    return (
      <>
        Each {noun} sends its given share forward and the rest backward: {splitCount(shape, split)},
        for {measure(answer, frame.value)}.
      </>
    );
  }
  return (
    <>
      Let {noun}s <Term of="split" /> between their two {shape.duplex ? "sides" : "paths"}.{" "}
      {optimum(setting)} Here {splitCount(shape, split)}
      {split > 0 && " (dashed)"}.
    </>
  );
}

export function madeWhole(setting: Setting, [one = 0, other]: number[]): ComponentChildren {
  return <>{other === undefined ? <>{name(setting, one)} is</> : "Both are"} now whole.</>;
}

export function uncross(setting: Setting, scene: SceneOf<"uncross">): ComponentChildren {
  const relieved = setting.frame.change.filter((change) => change < 0).length;
  return (
    <>
      The forward path of {name(setting, scene.inner)} lies inside that of{" "}
      {name(setting, scene.outer)}. The <Term of="inner" /> one sends{" "}
      <Formula of={`δ = ${figure(scene.amount)}`} /> more forward, and the <Term of="outer" /> one
      as much more backward. Every gain meets a loss, so no load rises
      {relieved > 0 && `, and it falls on ${count(relieved, "edge")}`}.{" "}
      {madeWhole(setting, scene.whole)}
    </>
  );
}

export function noUncross({ shape }: Setting, { split }: SceneOf<"no-uncross">): string {
  if (split < 2)
    return `Nothing to do: uncrossing needs two split ${demandNoun(shape)}s, and ${split === 0 ? "there are none" : "there is only one"}.`;
  return shape.duplex
    ? `Nothing to do: of the ${split} split circuits, any two have ends that alternate round the ring. So they all cross.`
    : `Nothing to do: of the ${split} split demands, none has its forward path inside another's. So they all cross.`;
}

/** Where a step takes the running sum. */
export function landing(setting: Setting, { before, sum }: SceneOf<"unsplit">): ComponentChildren {
  const half = figure(setting.answer.trace.band / 2);
  return (
    <>
      the <Term of="sum" /> from {figure(before)} to <Formula of={`S = ${figure(sum)}`} />, in the{" "}
      <Term of="band" /> <Formula of={`−${half} < S ≤ ${half}`} />
    </>
  );
}

/** Why the `other` choice was not taken. `tie` says where a tie goes. */
export function passedOver(scene: SceneOf<"unsplit">, other: string, tie: string): string {
  const tied = figure(scene.sum) === figure(-scene.otherSum);
  const reason = {
    outside: "outside the band",
    "open-end": "the band's lower end, which is left out",
    inside: tied ? `in the band too, and a tie goes ${tie}` : "in the band too, but further from 0",
  }[scene.otherStanding];
  return `${other} would give ${figure(scene.otherSum)}, ${reason}.`;
}

export function unsplit(setting: Setting, scene: SceneOf<"unsplit">): ComponentChildren {
  const other = scene.route === "forward" ? "backward" : "forward";
  return (
    <>
      {name(setting, scene.demand)} sends {figure(scene.forward)} forward and{" "}
      {figure(scene.backward)} backward. It goes <b class={`named ${scene.route}`}>{scene.route}</b>
      , which takes {landing(setting, scene)}. {passedOver(scene, `Going ${other}`, "forward")}
    </>
  );
}
