import type { VNode } from "preact";
import type { ActivityProps } from "../types.ts";
import { Board } from "./Board.tsx";
import { Task } from "./Task.tsx";
import type { Turn } from "./turn.ts";

interface Props extends Pick<ActivityProps, "open" | "onResult"> {
  turn: Turn;
  onReset(): void;
}

/** A task that is one turn of work by hand: its figures, and its card. */
export function TurnTask({ turn: { board, controls, show, ...standing }, ...task }: Props): VNode {
  return (
    <>
      <Board {...board} />
      <Task {...task} {...standing} onShow={show}>
        {controls}
      </Task>
    </>
  );
}
