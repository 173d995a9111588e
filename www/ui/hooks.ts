import { type ReadonlySignal, useSignal } from "@preact/signals";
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

/** Follows `source`, but takes each value only once the frame that brought it has been painted. */
export function useAfterPaint<T>(source: ReadonlySignal<T>): ReadonlySignal<T> {
  const [shown, waiting] = [useSignal(source.peek()), useRef(false)];
  const catchUp = (): void => {
    waiting.current = false;
    shown.value = source.peek();
  };
  useLayoutEffect(
    () =>
      source.subscribe(() => {
        if (!waiting.current) requestAnimationFrame(() => setTimeout(catchUp));
        waiting.current = true;
      }),
    [source],
  );
  return shown;
}

const TWEEN_MS = 180;

/** Follows `target` at once, except that it glides there from what it showed when `cause` changes. */
export function useTween(target: number[], cause: unknown): number[] {
  const [, redraw] = useState(0);
  const state = useRef({ cause, shown: target, from: target, since: -TWEEN_MS }).current;
  if (cause !== state.cause) Object.assign(state, { cause, from: state.shown, since: performance.now() - 30 });
  const still = reducedMotion() || state.from.length !== target.length;
  const left = still ? 0 : Math.max(0, 1 - (performance.now() - state.since) / TWEEN_MS) ** 2;
  state.shown =
    left === 0 ? target : target.map((value, index) => value + ((state.from[index] ?? value) - value) * left);
  useLayoutEffect(() => {
    if (left === 0) return;
    const frame = requestAnimationFrame(redraw);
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
  return event.target instanceof Element && event.target.closest("input, select, textarea") !== null;
}
