import type { ComponentChildren, VNode } from "preact";
import type { Answer, Scene, Shape } from "../../engine/types.ts";
import { figure, ratio } from "../../ui/format.ts";
import { momentAt } from "../moment.ts";
import { heading } from "../phases.ts";
import { demandNoun } from "../subject.ts";
import * as duplex from "./duplex.tsx";
import * as methods from "./methods.tsx";
import { Result } from "./Result.tsx";
import * as rounding from "./rounding.tsx";

function words(
  setting: rounding.Setting,
  scene: Exclude<Scene, { kind: "result" }>,
): ComponentChildren {
  switch (scene.kind) {
    case "start":
      return rounding.start(setting);
    case "force":
      return methods.force(scene);
    case "collapse":
      return methods.collapse(setting);
    case "relax":
      return rounding.relax(setting, scene);
    case "flush":
      return methods.flush(setting, scene);
    case "guess":
      return methods.guess(setting, scene);
    case "try-set":
      return methods.trySet(setting, scene);
    case "winner":
      return methods.winner(setting, scene);
    case "uncross":
      return rounding.uncross(setting, scene);
    case "separate":
      return duplex.separate(setting, scene);
    case "no-uncross":
      return rounding.noUncross(setting, scene);
    case "unsplit":
      return (setting.shape.duplex ? duplex : rounding).unsplit(setting, scene);
    case "no-unsplit":
      return `Nothing to do: every ${demandNoun(setting.shape)} is whole already.`;
    case "improve":
      return methods.improve(setting, scene);
    case "expand":
      return methods.EXPAND;
  }
}

interface Props {
  shape: Shape;
  answer: Answer;
  step: number;
}

/** A scene in its own numbers. Screen readers announce each new one. */
export function Narration({ shape, answer, step }: Props): VNode {
  const { scene, frame, index } = momentAt(answer, step);
  if (scene.kind === "result") return <Result shape={shape} answer={answer} />;
  return (
    <div
      class="narration"
      data-testid="narration"
      data-kind={scene.kind}
      aria-live="polite"
      aria-atomic="true"
    >
      <div class="row">
        <h2>{heading(answer.trace.scenes, index)}</h2>
        <span class="note">
          {answer.design
            ? `leaves a cost of ${figure(frame.value)}`
            : `leaves α = ${ratio(frame.value)}`}
        </span>
      </div>
      <p>{words({ shape, answer, frame }, scene)}</p>
    </div>
  );
}
