/** Trading traffic between any two split demands, to see when the changes cancel. */

import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { demandText } from "../../figure/narration/Term.tsx";
import { StepControls } from "../../figure/unrolled/StepControls.tsx";
import { useOpening } from "../../figure/unrolled/useOpening.ts";
import { Slider } from "../../ui/fields.tsx";
import type { PairMove } from "../coach.ts";
import { useKept } from "../kept.ts";
import type { ActivityProps, Study } from "../types.ts";
import { edge, math, member } from "../words.tsx";
import { Board } from "./Board.tsx";
import { handPicture, useHand } from "./hand.ts";
import { Task } from "./Task.tsx";

/** Every pair of the routing's split demands, with its trade. */
export function tradesOf({ coach, relaxed }: Study): PairMove[] {
  const shares = Float64Array.from(relaxed);
  const { split } = coach.read(shares);
  return split.flatMap((second, place) =>
    split.slice(0, place).map((first) => coach.tryPair(shares, first, second)),
  );
}

/** Why a pair is not parallel: either way of trading raises a load. */
export function crossing(study: Study, move: PairMove): ComponentChildren {
  return (
    <>
      {member(study, move.inner)} and {member(study, move.outer)} cross. The{" "}
      {edge(study, move.raised)} would gain {math("δ")} and lose nothing, and the opposite trade
      would do that to the {edge(study, move.raisedIfSwapped)}.
    </>
  );
}

/** A press adds a demand to the pair, or takes it out. A third one starts a new pair. */
export function toggled(picked: number[], demand: number): number[] {
  if (picked.includes(demand)) return picked.filter((other) => other !== demand);
  return picked.length < 2 ? [...picked, demand] : [demand];
}

interface PicksProps {
  study: Study;
  among: number[];
  picked: number[];
  onPick(demand: number): void;
  children?: ComponentChildren;
}

export function Picks({ study, among, picked, onPick, children }: PicksProps): VNode {
  return (
    <div class="choices">
      {among.map((demand) => (
        <button
          key={demand}
          type="button"
          aria-pressed={picked.includes(demand)}
          onClick={() => onPick(demand)}
        >
          {demandText(study.shape, demand)}
        </button>
      ))}
      {children}
    </div>
  );
}

export function MoveButton({ ready, onPress }: { ready: boolean; onPress(): void }): VNode {
  return (
    <button type="button" class="primary" aria-disabled={!ready} onClick={() => ready && onPress()}>
      Move traffic
    </button>
  );
}

function finding(study: Study, move: PairMove): ComponentChildren {
  if (!move.parallel) return crossing(study, move);
  return (
    <>
      {member(study, move.inner)} lies inside {member(study, move.outer)}. Each {math("+δ")} shares
      its column with a {math("−δ")}, so no load rises.
    </>
  );
}

export function Trade({ study, ...task }: ActivityProps): VNode {
  const hand = useHand(study);
  const opening = useOpening();
  const [picked, setPicked] = useState<number[]>([]);
  const [seen, setSeen] = useKept("seen", () => ({ parallel: false, crossing: false }));
  const trades = tradesOf(study);
  const move = trades.find(({ inner, outer }) => picked.includes(inner) && picked.includes(outer));
  const moving = hand.moment.scene.kind === "uncross" && hand.moment.moved > 0;
  useLayoutEffect(opening.playWhenSeen, []);
  useEffect(() => {
    if (move && moving)
      setSeen((old) => ({ ...old, [move.parallel ? "parallel" : "crossing"]: true }));
  }, [move?.parallel, moving]);
  const stage = (next: number[], held: boolean): void => {
    const [first, second] = next;
    opening.set(1);
    setPicked(next);
    if (first === undefined || second === undefined) hand.takeBack();
    else hand.attempt({ pairs: [[first, second]], routes: [] }, held);
  };
  const pick = (demand: number): void => {
    if (task.open) stage(toggled(picked, demand), true);
  };
  const show = (): void => {
    const next = trades.find(({ parallel }) => parallel !== seen.parallel);
    if (next) stage([next.inner, next.outer], false);
  };
  const single = picked.length === 1 ? picked : undefined;
  const left = seen.parallel
    ? seen.crossing
      ? ""
      : "Now try a pair that crosses."
    : "A parallel pair is still to try.";
  const control = (
    <Slider
      label="Unroll"
      text={opening.open === 1 ? "open" : opening.open === 0 ? "closed" : "opening"}
      value={Math.round(50 * opening.open)}
      min={0}
      max={50}
      step={1}
      onChange={(notch) => opening.set(notch / 50)}
    />
  );
  return (
    <>
      <Board
        study={study}
        picture={handPicture(hand, single)}
        unrolled={{ moment: hand.moment, open: opening.open, picked: single }}
        control={control}
        onDemand={pick}
      />
      <Task
        {...task}
        goal={
          <>
            Pick two demands, drag {math("δ")}, and read each column's change. Try both kinds of
            pair.
          </>
        }
        done={seen.parallel && seen.crossing}
        status={
          move &&
          (moving ? (
            [finding(study, move), " ", left]
          ) : (
            <>Now drag {math("δ")}, or press Move traffic.</>
          ))
        }
        onShow={show}
      >
        <Picks study={study} among={hand.walk.order} picked={picked} onPick={pick}>
          <MoveButton ready={move !== undefined} onPress={() => hand.playhead.repeat()} />
        </Picks>
        {move && <StepControls playhead={hand.playhead} moment={hand.moment} />}
      </Task>
    </>
  );
}
