import { useEffect, useRef, useState } from "preact/hooks";
import { reducedMotion } from "../../ui/hooks.ts";

const OPEN_MS = 2800;
/** The part of the drawing that must be on the screen before it opens by itself. */
const IN_SIGHT = 0.6;

export interface Opener {
  /** From 0, a closed ring, to 1, a straight one. */
  open: number;
  set(open: number): void;
  play(): void;
  /** Plays once the page's unrolled ring is in sight: in one column it starts below the fold. */
  playWhenSeen(): void;
}

/** The clock by which the ring opens. */
export function useOpening(): Opener {
  const [open, setOpen] = useState(1);
  const cancel = useRef<() => void>(undefined);
  useEffect(() => () => cancel.current?.(), []);
  const set = (next: number): void => {
    cancel.current?.();
    setOpen(next);
  };
  const play = (): void => {
    const since = performance.now();
    const tick = (): void => {
      const time = reducedMotion() ? 1 : Math.min(1, (performance.now() - since) / OPEN_MS);
      set(time);
      if (time === 1) return;
      const frame = requestAnimationFrame(tick);
      cancel.current = () => cancelAnimationFrame(frame);
    };
    tick();
  };
  const playWhenSeen = (): void => {
    const box = document.querySelector(".unrolled-box");
    if (!box || reducedMotion()) return;
    set(0);
    const observer = new IntersectionObserver(
      (entries) => entries.some(({ intersectionRatio }) => intersectionRatio >= IN_SIGHT) && play(),
      { threshold: IN_SIGHT },
    );
    observer.observe(box);
    cancel.current = () => observer.disconnect();
  };
  return { open, set, play, playWhenSeen };
}
