import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

export interface Size {
  width: number;
  height: number;
}

const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export function reducedMotion(): boolean {
  return stillness.matches;
}

/** An element's size in pixels, so that a drawing can keep its text at reading size. */
export function useSize<T extends Element>(): [RefObject<T | null>, Size] {
  const ref = useRef<T>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = element;
      setSize((old) => (old.width === width && old.height === height ? old : { width, height }));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}

/** The earliest of the values so far that `value` is still the same as. */
export function useSteady<T>(value: T, same: (a: T, b: T) => boolean): T {
  const state = useRef({ steady: value, latest: value }).current;
  if (value !== state.latest && !same(state.steady, value)) state.steady = value;
  state.latest = value;
  return state.steady;
}

const TWEEN_MS = 180;

/**
 * Follows `target` at once, except that it glides there from what it showed when `cause` changes.
 * The glide ends once no value is further from its target than `unseen`.
 */
export function useTween(target: number[], cause: unknown, unseen: number): number[] {
  const [, redraw] = useState(0);
  const state = useRef({ cause, shown: target, from: target, since: -TWEEN_MS }).current;
  const starts = cause !== state.cause;
  if (starts) Object.assign(state, { cause, from: state.shown, since: performance.now() - 30 });
  const still = reducedMotion() || state.from.length !== target.length;
  const left = still ? 0 : Math.max(0, 1 - (performance.now() - state.since) / TWEEN_MS) ** 2;
  const gap = (value: number, index: number): number =>
    ((state.from[index] ?? value) - value) * left;
  const moving = target.some((value, index) => Math.abs(gap(value, index)) > unseen);
  state.shown = moving ? target.map((value, index) => value + gap(value, index)) : target;
  useLayoutEffect(() => {
    if (!moving) return;
    // The coming frame shows the first step as it has just been rendered.
    let frame = requestAnimationFrame(
      starts ? () => (frame = requestAnimationFrame(redraw)) : redraw,
    );
    return () => cancelAnimationFrame(frame);
  });
  return state.shown;
}

/** Listens on the window while the component is shown. */
export function useWindowEvent<Name extends keyof WindowEventMap>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
): void {
  const latest = useRef(listener);
  latest.current = listener;
  useEffect(() => {
    const listen = (event: WindowEventMap[Name]): void => latest.current(event);
    addEventListener(name, listen);
    return () => removeEventListener(name, listen);
  }, [name]);
}

/** Whether an event came from a control that takes typing or arrow keys. */
export function inField(event: Event): boolean {
  return (
    event.target instanceof Element && event.target.closest("input, select, textarea") !== null
  );
}
