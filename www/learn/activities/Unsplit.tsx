/** Choosing each split demand's direction, with the running sum to keep in its band. */

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { demandText } from "../../figure/narration/Term.tsx";
import { subjectOf } from "../../figure/subject.ts";
import { StepControls } from "../../figure/unrolled/StepControls.tsx";
import { ratio, signed } from "../../ui/format.ts";
import { Icon } from "../../ui/Icon.tsx";
import type { Landing } from "../coach.ts";
import { useAttempt } from "../kept.ts";
import type { ActivityProps } from "../types.ts";
import { figure, math, member, way } from "../words.tsx";
import { Entry, matches } from "./Entry.tsx";
import { type Hand, handPicture, useHand, worked } from "./hand.ts";
import { TurnTask } from "./TurnTask.tsx";
import type { Turn, TurnOptions } from "./turn.ts";

const STANDINGS = {
  inside: "inside",
  outside: "outside",
  "open-end": "the lower end, and so outside",
};

export function isInBand({ standing }: Landing): boolean {
  return standing === "inside";
}

/** What a choice does to the running sum. */
export function landing({ route, step, sum, standing }: Landing, band: number): ComponentChildren {
  return (
    <>
      Going {way(route)} is a step of {signed(step)}, to {math(`S = ${figure(sum)}`)},{" "}
      {STANDINGS[standing]} {math(`−${figure(band / 2)} < S ≤ ${figure(band / 2)}`)}.
    </>
  );
}

function prompt({ study, walk: { next, taken, shares } }: Hand): ComponentChildren {
  const sum = math(`S = ${figure(taken.at(-1)?.sum ?? 0)}`);
  if (!next) {
    const { alpha } = study.coach.read(Float64Array.from(shares));
    return (
      <>
        Every demand is whole, with {sum} and {math(`α = ${ratio(alpha)}`)}.
      </>
    );
  }
  const [forward, backward] = next;
  return (
    <>
      Now {sum}. Next is {member(study, forward.demand)}, which sends {figure(-backward.step)}{" "}
      forward and {figure(forward.step)} backward.
    </>
  );
}

export function useUnsplitting(hand: Hand, { typed, onAnswer }: TurnOptions): Turn {
  const { study, walk, moves, moment } = hand;
  const [fault, setFault] = useState<ComponentChildren>();
  const choose = (chosen: Landing | undefined, shown = false): void => {
    if (!chosen) return;
    const next = { ...moves, routes: [...moves.routes, chosen.route] };
    const right = isInBand(chosen);
    (right ? hand.make : hand.attempt)(next);
    setFault(right ? undefined : [landing(chosen, walk.band), " It is taken back."]);
    const line = `${demandText(study.shape, chosen.demand)} ${chosen.route}: S = ${figure(chosen.sum)}`;
    onAnswer?.(right ? line : undefined, shown);
  };
  const enter = (sum: number): void => {
    const meant = walk.next?.find((each) => matches(sum, each.sum));
    choose(meant);
    if (meant) return;
    hand.takeBack();
    setFault(
      `Neither way leads to ${figure(sum)}. Forward adds the backward traffic; backward subtracts the forward traffic.`,
    );
    onAnswer?.(undefined);
  };
  const buttons = (
    <div class="choices">
      {(["forward", "backward"] as const).map((route, place) => (
        <button
          key={route}
          type="button"
          class={route}
          aria-disabled={!walk.next}
          onClick={() => choose(walk.next?.[place])}
        >
          <Icon name={route} /> Send it {route}
        </button>
      ))}
    </div>
  );
  const upNext = walk.next?.[0].demand;
  const waiting =
    moment.scene.kind === "unsplit" ? undefined : upNext === undefined ? [] : [upNext];
  return {
    goal: typed ? (
      <>
        Make each split demand whole in turn: type the {math("S")} that it leads to, inside the
        band.
      </>
    ) : (
      "Make each split demand whole in turn, and keep the running sum inside its band."
    ),
    controls: (
      <>
        {typed ? walk.next && <Entry name="S" onEnter={enter} /> : buttons}
        {!waiting && <StepControls playhead={hand.playhead} moment={moment} />}
      </>
    ),
    status: [fault, " ", prompt(hand)],
    wrong: fault !== undefined,
    done: !walk.next,
    board: {
      study,
      picture: handPicture(hand, waiting),
      unrolled: {
        moment,
        staircase: true,
        picked: waiting,
        focus: subjectOf("demand", fault ? undefined : upNext),
      },
    },
    show: () => choose(walk.advised, true),
  };
}

function Attempt({ study, ...task }: ActivityProps & { onReset(): void }): VNode {
  const hand = useHand(study, () => ({ ...worked(study), routes: [] }));
  return <TurnTask {...task} turn={useUnsplitting(hand, task)} />;
}

export function Unsplit(props: ActivityProps): VNode {
  const [attempt, restart] = useAttempt();
  return <Attempt key={attempt} {...props} onReset={restart} />;
}
