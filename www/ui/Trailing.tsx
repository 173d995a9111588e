import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const REST_MS = 90;

interface Props {
  /** A change of this may be shown late. A render for any other reason is shown at once, with all that was due. */
  figures: unknown;
  /** A change of this is never shown late. */
  frame?: unknown;
  children: ComponentChildren;
}

/** Keeps a costly view out of an answer's way: it follows once that is painted, and about ten times a second in a drag. */
export function Trailing({ figures, frame, children }: Props): ComponentChildren {
  const [, redraw] = useState({});
  const state = useRef({ figures, frame, shown: children, due: 0, waiting: false }).current;
  const late = figures !== state.figures && frame === state.frame;
  Object.assign(state, { figures, frame, shown: late ? state.shown : children });
  useLayoutEffect(() => {
    if (!late || state.waiting) return;
    const catchUp = (): void => {
      Object.assign(state, { waiting: false, due: performance.now() + REST_MS });
      redraw({});
    };
    state.waiting = true;
    // Just after a frame, so that it never comes between an answer and its paint.
    setTimeout(
      () => requestAnimationFrame(() => setTimeout(catchUp)),
      state.due - performance.now(),
    );
  });
  return state.shown;
}
