/** A stretch of work by hand. A task shows one, or several in turn. */

import type { ComponentChildren } from "preact";
import type { BoardProps } from "./Board.tsx";

export interface Turn {
  goal: ComponentChildren;
  controls: ComponentChildren;
  status: ComponentChildren;
  wrong: boolean;
  done: boolean;
  board: BoardProps;
  /** Makes the next move for the student. */
  show(): void;
}

export interface TurnOptions {
  /** Whether the task is open. */
  open: boolean;
  /** Has the student type each figure. */
  typed?: boolean;
  /** Hears of each answer: the line to write down for a right one, and nothing for a wrong one. */
  onAnswer?(line: string | undefined, shown?: boolean): void;
}
