/** Uncrossing to the end: picking each parallel pair, and saying how much it can trade. */

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { demandText } from "../../figure/narration/Term.tsx";
import { StepControls } from "../../figure/unrolled/StepControls.tsx";
import { count } from "../../ui/format.ts";
import type { PairMove } from "../coach.ts";
import { useAttempt } from "../kept.ts";
import type { ActivityProps, Study } from "../types.ts";
import { figure, listed, math, member } from "../words.tsx";
import { Entry, matches } from "./Entry.tsx";
import { type Hand, handPicture, useHand } from "./hand.ts";
import { crossing, MoveButton, Picks, toggled } from "./Trade.tsx";
import { TurnTask } from "./TurnTask.tsx";
import type { Turn, TurnOptions } from "./turn.ts";

/** What is wrong with an amount that is not the pair's δ. */
export function misjudged(study: Study, move: PairMove, amount: number): ComponentChildren {
  if (amount <= 0) return <>{math("δ")} is an amount of traffic, and so above 0.</>;
  if (amount < move.amount) return `${figure(amount)} can move, but leaves both split. More can.`;
  const [scarce, route] =
    move.innerBackward < amount ? [move.inner, "backward"] : [move.outer, "forward"];
  return (
    <>
      {member(study, scarce)} does not have {figure(amount)} going {route} to take away.
    </>
  );
}

function outcome(study: Study, move: PairMove): ComponentChildren {
  const whole = [move.inner, move.outer].filter((index) => (move.shares[index] ?? 0) % 1 === 0);
  return (
    <>
      Moving {math(`δ = ${figure(move.amount)}`)} made{" "}
      {listed(whole.map((index) => member(study, index)))} whole, and no load rose.
    </>
  );
}

export function useUncrossing(
  hand: Hand,
  { open, typed, onAnswer }: TurnOptions,
  first: number[] = [],
): Turn {
  const { study, walk, moves, moment } = hand;
  const [picked, setPicked] = useState(first);
  const [said, setSaid] = useState<{ words: ComponentChildren; wrong: boolean }>();
  const shares = Float64Array.from(walk.start);
  const left = study.coach.parallelPair(shares);
  const pick = (demand: number): void => {
    if (!open || !left || !walk.order.includes(demand)) return;
    hand.takeBack();
    setSaid(undefined);
    setPicked(toggled(picked, demand));
  };
  const refuse = (words: ComponentChildren): void => {
    setSaid({ words, wrong: true });
    onAnswer?.(undefined);
  };
  const trade = ([one, other]: number[], amount?: number): void => {
    if (one === undefined || other === undefined) {
      setSaid({ words: "Pick two split demands first.", wrong: false });
      return;
    }
    const move = study.coach.tryPair(shares, one, other);
    const next = { ...moves, pairs: [...moves.pairs, [one, other] satisfies [number, number]] };
    if (!move.parallel) {
      hand.attempt(next);
      setPicked([]);
      refuse([crossing(study, move), " Pick another pair; this move is taken back."]);
    } else if (amount !== undefined && !matches(amount, move.amount))
      refuse(misjudged(study, move, amount));
    else {
      hand.make(next);
      setPicked([]);
      setSaid({ words: outcome(study, move), wrong: false });
      const names = [move.inner, move.outer].map((index) => demandText(study.shape, index));
      onAnswer?.(`${names.join(" in ")}: δ = ${figure(move.amount)}`, amount === undefined);
    }
  };
  const standing = left
    ? `${count(walk.order.length, "demand")} still split.`
    : "No parallel pair is left.";
  const pointing = picked.length > 0 ? picked : undefined;
  return {
    goal: typed ? (
      <>Pick a parallel pair, and type its {math("δ")}. Go on until no such pair is left.</>
    ) : (
      "Pick two split demands and move their traffic. Go on until no parallel pair is left."
    ),
    controls: (
      <>
        {left && (
          <Picks study={study} among={walk.order} picked={picked} onPick={pick}>
            {!typed && <MoveButton ready={picked.length === 2} onPress={() => trade(picked)} />}
          </Picks>
        )}
        {left && typed && <Entry name="δ" onEnter={(amount) => trade(picked, amount)} />}
        {moment.index > 0 && !pointing && <StepControls playhead={hand.playhead} moment={moment} />}
      </>
    ),
    status: [said?.words, " ", !said?.wrong && standing],
    wrong: said?.wrong ?? false,
    done: !left,
    board: {
      study,
      picture: handPicture(hand, pointing),
      unrolled: { moment, picked: pointing },
      onDemand: pick,
    },
    show: () => trade(study.coach.worked(shares).pairs[0] ?? left ?? []),
  };
}

interface Props extends ActivityProps {
  typed?: boolean;
  /** The pair that is picked at first. */
  picked?: number[];
}

function Attempt({ study, typed = false, picked, ...task }: Props & { onReset(): void }): VNode {
  const turn = useUncrossing(useHand(study), { open: task.open, typed }, picked);
  return <TurnTask {...task} turn={turn} />;
}

export function Uncross(props: Props): VNode {
  const [attempt, restart] = useAttempt();
  return <Attempt key={attempt} {...props} onReset={restart} />;
}
