/** What a lesson is made of. Lessons are data and prose; the activities hold the code. */

import type { ComponentChildren, ComponentType } from "preact";
import type { Answer, RingDocument, Settings, Shape } from "../engine/types.ts";
import type { Coach, Exercise } from "./coach.ts";

/** A ring with everything that the solver says of it. All of a lesson's figures come from here. */
export interface Study {
  document: RingDocument;
  settings: Settings;
  design: boolean;
  shape: Shape;
  coach: Coach;
  /** The run of the part's own method, and that of `best`. */
  played: Answer;
  best: Answer;
  /** The shares on shortest paths, those of the LP's optimum, and those that the played run rounds. */
  shortest: number[];
  lpShares: number[];
  relaxed: number[];
}

export interface Choice {
  label: ComponentChildren;
  right: boolean;
  /** What is mistaken about it, in this ring's numbers. */
  why?: ComponentChildren;
}

export interface Question {
  ask: ComponentChildren;
  choices: Choice[];
  /** Shown after any answer. */
  answer: ComponentChildren;
}

export interface ActivityProps {
  study: Study;
  /** False until the prediction is made. The figure shows, but gives nothing away. */
  open: boolean;
  /** Tells whether the task is done. */
  onResult(done: boolean): void;
}

export interface SheetProps {
  study: Study;
  title: string;
  isWorksheet: boolean;
}

export type RingSource = { exercise: Exercise } | { example: string } | "tight" | "own";

/** A few sentences, one live figure, one thing to try. */
export interface Part {
  /** Its name in links and in the stored progress, which never changes. */
  id: string;
  title: string;
  ring: RingSource;
  /**
   * The run that the part teaches and its handout prints. By default it is the one that finds the optimum, and
   * for a ring of one's own `"editor"` is the one that the editor showed.
   */
  settings?: Settings | "editor";
  design?: boolean;
  intro(study: Study): ComponentChildren;
  predict?(study: Study): Question;
  /** The proof with which a handout ends, in place of the method's usual promise. */
  argument?: ((study: Study) => ComponentChildren) | undefined;
  /** What a worksheet asks besides the steps of rounding. */
  blanks?: ((study: Study) => [name: ComponentChildren, value: number][]) | undefined;
  /** Its handout and worksheet, where those are not about a run of rounding. */
  sheet?: ComponentType<SheetProps>;
  /** Whether the student has to find the parallel pairs, on the worksheet as on the screen. */
  unprompted?: boolean;
  activity: ComponentType<ActivityProps>;
  /** What to take away, shown once the task is done. */
  moral?(study: Study): ComponentChildren;
  proof?: { title: string; body: ComponentChildren };
}
