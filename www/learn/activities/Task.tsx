/** The card with a part's task. It also lends its moves to the clicker. */

import type { ComponentChildren, VNode } from "preact";
import { useContext, useEffect, useLayoutEffect } from "preact/hooks";
import { type Remote, TaskRemote } from "../projector/remote.ts";
import type { ActivityProps } from "../types.ts";

interface Props extends Pick<ActivityProps, "open" | "onResult"> {
  goal: ComponentChildren;
  done: boolean;
  /** How things stand, and what is wrong if something is. */
  status: ComponentChildren;
  wrong?: boolean;
  /** Makes the next move for the student. */
  onShow?: (() => void) | undefined;
  onReset?: (() => void) | undefined;
  /** For a task whose own controls step both ways, in place of `onShow`. */
  steps?: Pick<Remote, "next" | "back">;
  /** The controls, which the feedback follows at once. A record of the work stands after both. */
  children?: ComponentChildren;
  record?: ComponentChildren;
}

/** It appears once the prediction is made. */
export function Task(props: Props): VNode | null {
  const { open, onResult, goal, done, status, wrong, onShow, onReset, steps, children } = props;
  const remote = useContext(TaskRemote);
  const show = (): void => {
    if (done) return;
    remote.shown++;
    onShow?.();
  };
  const reset = (): void => {
    remote.shown = 0;
    onReset?.();
  };

  useEffect(() => onResult(open && done), [open, done, onResult]);
  useLayoutEffect(() => {
    Object.assign(remote, { done }, steps ?? { next: onShow && show });
    // A replay makes one move each time that the card is drawn, since each builds on the one before.
    if (remote.owed === 0) return;
    remote.owed--;
    show();
  });

  if (!open) return null;
  return (
    <fieldset class="card task" data-done={done}>
      <legend>Try it</legend>
      <p>{goal}</p>
      {children}
      <p class="feedback" role="status">
        {(wrong || done) && (
          <strong class={wrong ? "wrong" : "right"}>{wrong ? "Not so." : "Done."}</strong>
        )}{" "}
        {status}
      </p>
      {props.record}
      {(onShow || onReset) && (
        <div class="row">
          {onShow && (
            <button type="button" class="quiet" aria-disabled={done} onClick={show}>
              Show me
            </button>
          )}
          {onReset && (
            <button type="button" class="quiet" onClick={reset}>
              Start again
            </button>
          )}
        </div>
      )}
    </fieldset>
  );
}
