/** Wilfong and Winkler's method from a best flush routing to the optimum, with every figure typed and marked. */

import type { ComponentChildren, VNode } from "preact";
import { useAttempt, useKept } from "../kept.ts";
import type { ActivityProps } from "../types.ts";
import { figure, math } from "../words.tsx";
import { Board } from "./Board.tsx";
import { Entry, matches } from "./Entry.tsx";
import { type Hand, handPicture, useHand } from "./hand.ts";
import { Task } from "./Task.tsx";
import type { Turn, TurnOptions } from "./turn.ts";
import { useUncrossing } from "./Uncross.tsx";
import { useUnsplitting } from "./Unsplit.tsx";

const MARKS = { right: "✓", mended: "✓ after a slip", shown: "shown" };

interface Line {
  text: string;
  mark: keyof typeof MARKS;
}

function Marks({ lines }: { lines: Line[] }): VNode {
  return (
    <ol class="marks" aria-label="Your steps">
      {lines.map(({ text, mark }) => (
        <li key={text}>
          {text} <span class={mark}>{MARKS[mark]}</span>
        </li>
      ))}
    </ol>
  );
}

interface Sum {
  name: string;
  value: number;
  goal: ComponentChildren;
  hint: string;
}

/** One figure that is read off the routing as it stands. */
function useFigure(hand: Hand, { onAnswer }: TurnOptions, { name, value, goal, hint }: Sum): Turn {
  const [answer, setAnswer] = useKept<number | undefined>(name, () => undefined);
  const done = answer !== undefined && matches(answer, value);
  const enter = (typed: number, shown = false): void => {
    setAnswer(typed);
    onAnswer?.(matches(typed, value) ? `${name} = ${figure(value)}` : undefined, shown);
  };
  const wrong = answer !== undefined && !done;
  return {
    goal,
    controls: <Entry name={name} onEnter={enter} />,
    status: wrong && `It is not ${figure(answer)}. ${hint}`,
    wrong,
    done,
    board: { study: hand.study, picture: handPicture(hand), unrolled: { moment: hand.moment } },
    show: () => enter(value, true),
  };
}

interface Props extends ActivityProps {
  /** Has the student check first that the routing is flush. */
  fromTotal?: boolean;
}

function Attempt({ study, fromTotal, onReset, ...task }: Props & { onReset(): void }): VNode {
  const hand = useHand(study);
  const [lines, setLines] = useKept<Line[]>("lines", () => []);
  const [slipped, setSlipped] = useKept("slipped", () => false);
  const [unsplitting, setUnsplitting] = useKept("unsplitting", () => false);
  const onAnswer = (text: string | undefined, shown?: boolean): void => {
    setSlipped(text === undefined);
    if (text) setLines([...lines, { text, mark: shown ? "shown" : slipped ? "mended" : "right" }]);
  };
  const options = { open: task.open, typed: true, onAnswer };
  const { ceilings, total } = study.coach.read(Float64Array.from(study.relaxed));
  const bound = Math.max(...ceilings);
  const flush = useFigure(hand, options, {
    name: "X",
    value: total,
    goal: <>Check that this routing is flush: type its forward total {math("X")}.</>,
    hint: "Add up what each demand sends forward. It stands to the right of its forward bar.",
  });
  const promise = useFigure(hand, options, {
    name: "⌈L⌉",
    value: bound,
    goal: <>Type the optimum that this routing promises, {math("⌈L⌉")}.</>,
    hint: "Take the largest load of either direction, and round it up.",
  });
  const uncross = useUncrossing(hand, options);
  const unsplit = useUnsplitting(hand, options);
  const goOn = (): void => {
    hand.takeBack();
    setUnsplitting(true);
  };
  const onward = (
    <>
      {uncross.controls}
      <div class="choices">
        <button type="button" class="primary" onClick={goOn}>
          Go on to unsplitting
        </button>
      </div>
    </>
  );
  const pause: Turn = { ...uncross, controls: onward, done: unsplitting, show: goOn };
  const turns = [...(fromTotal ? [flush] : []), promise, uncross, pause];
  const { board, controls, show, ...turn } = turns.find(({ done }) => !done) ?? unsplit;
  const largest = Math.max(...study.coach.read(Float64Array.from(hand.walk.shares)).loads);
  const verdict = (
    <>
      {math("S")} is back at 0, and the largest load is {figure(largest)}: the optimum.{" "}
      {lines.filter(({ mark }) => mark === "right").length} of {lines.length} steps were right at
      the first try.
    </>
  );
  const unrolled = board.unrolled && {
    ...board.unrolled,
    bounds: unsplitting ? ceilings : undefined,
  };
  return (
    <>
      <Board {...board} unrolled={unrolled} rows={fromTotal ? study.relaxed.length : undefined} />
      <Task
        {...task}
        {...turn}
        status={turn.done ? verdict : turn.status}
        record={<Marks lines={lines} />}
        onShow={show}
        onReset={onReset}
      >
        {controls}
      </Task>
    </>
  );
}

export function Whole(props: Props): VNode {
  const [attempt, restart] = useAttempt();
  return <Attempt key={attempt} {...props} onReset={restart} />;
}
