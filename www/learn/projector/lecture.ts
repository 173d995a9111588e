/**
 * A part as a lecture. The key for "on" does the first of these that is left: read on, answer the question,
 * make the task's next move, open the proof, turn the page. The other key undoes them in turn.
 */

import { useLayoutEffect, useState } from "preact/hooks";
import { useWindowEvent } from "../../ui/hooks.ts";
import { useClickerKeys } from "./keys.ts";
import type { Remote } from "./remote.ts";
import { bringIntoView, readBack, readOn } from "./screen.ts";

export interface Lecture {
  /** Absent if the part asks nothing. */
  question: { answered: boolean; setAnswered(answered: boolean): void } | undefined;
  task: Remote;
  restartTask(): void;
  onTurn(by: 1 | -1): void;
}

const QUESTION = ".part > .prediction";
const TASK = ".part > .task";
const AFTER = ".part > .after";
const PROOF = ".part details";

/** Keeps the block that a key changed on the screen, also if it grows later, until the teacher takes over. */
function useCue(): (selector?: string) => void {
  const [cue, setCue] = useState<{ selector: string }>();
  useWindowEvent("pointerdown", () => setCue(undefined));
  useWindowEvent("wheel", () => setCue(undefined));
  useLayoutEffect(() => {
    const block = cue && document.querySelector(cue.selector);
    if (!block) return;
    bringIntoView(block);
    const observer = new ResizeObserver(() => bringIntoView(block));
    observer.observe(block);
    return () => observer.disconnect();
  }, [cue]);
  return (selector) => setCue(selector ? { selector } : undefined);
}

export function useLecture(
  active: boolean,
  { question, task, restartTask, onTurn }: Lecture,
): void {
  const cue = useCue();

  const goOn = (): void => {
    const asking = question && !question.answered;
    const latest = document.querySelector(asking ? QUESTION : task.done ? AFTER : TASK);
    const proof = document.querySelector<HTMLDetailsElement>(PROOF);
    if (latest && readOn(latest)) {
      cue();
    } else if (asking) {
      question.setAnswered(true);
      cue(QUESTION);
    } else if (!task.done && task.next) {
      task.next();
      cue(TASK);
    } else if (proof && !proof.open) {
      proof.open = true;
      cue(PROOF);
    } else {
      onTurn(1);
    }
  };

  const undoMove = (): boolean => {
    if (task.back) return task.back();
    if (task.shown === 0) return false;
    task.owed = task.shown - 1;
    task.shown = 0;
    restartTask();
    return true;
  };

  const goBack = (): void => {
    const proof = document.querySelector<HTMLDetailsElement>(PROOF);
    if (proof?.open) {
      proof.open = false;
      cue(AFTER);
    } else if (undoMove()) {
      cue(TASK);
    } else if (question?.answered) {
      question.setAnswered(false);
      cue(QUESTION);
    } else if (readBack()) {
      cue();
    } else {
      onTurn(-1);
    }
  };

  useClickerKeys(active, (by) => (by > 0 ? goOn() : goBack()));
}
