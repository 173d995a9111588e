import { useEffect, useRef, useState } from "preact/hooks";
import { reducedMotion } from "../../ui/hooks.ts";

const OPEN_MS = 2800;

export interface Opener {
  /** From 0, a closed ring, to 1, a straight one. */
  open: number;
  set(open: number): void;
  play(): void;
}

/** The clock by which the ring opens. */
export function useOpening(first = 1): Opener {
  const [open, setOpen] = useState(first);
  const frame = useRef(0);
  useEffect(() => () => cancelAnimationFrame(frame.current), []);
  const set = (next: number): void => {
    cancelAnimationFrame(frame.current);
    setOpen(next);
  };
  const play = (): void => {
    const since = performance.now();
    const tick = (): void => {
      const time = reducedMotion() ? 1 : Math.min(1, (performance.now() - since) / OPEN_MS);
      set(time);
      if (time < 1) frame.current = requestAnimationFrame(tick);
    };
    tick();
  };
  return { open, set, play };
}
