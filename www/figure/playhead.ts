/** The one cursor into a trace, and the clock that moves it. */

import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import { reducedMotion } from "../ui/hooks.ts";

/** A place that stays at the last scene however long the trace becomes. */
export const END = Number.POSITIVE_INFINITY;

const MOVE_MS = 2200;
const BACK_MS = 350;
const READ_MS = 1000;
/** Longer traces play faster, so that they take no longer than this many scenes would. */
const LEISURELY = 14;
/** The most that the cursor lags, since a whole scene's lag would be the end of the one before. */
const BEGUN = 0.9999;

export class Playhead {
  readonly playing = signal(false);
  readonly speed = signal(1);
  /** The number of the last scene. */
  readonly last: ReadonlySignal<number>;
  /** The scene that the cursor is at, or on its way to. */
  readonly step = computed(() => Math.min(this.#target.value, this.last.value));
  readonly cursor = computed(() => Math.max(0, this.step.value + this.#lag.value));
  readonly #target = signal(END);
  readonly #lag = signal(0);
  #frame = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(last: ReadonlySignal<number>) {
    this.last = last;
  }

  /** Pauses, and goes to a scene at once. A scene that the trace does not have yet is reached when it does. */
  jump(step: number): void {
    this.#halt();
    batch(() => {
      this.playing.value = false;
      this.#target.value = Math.max(0, step);
      this.#lag.value = 0;
    });
  }

  /** Goes to a scene of the present trace. */
  seek(step: number): void {
    this.jump(this.#pinned(step));
  }

  /** Pauses, and plays one scene forward or backward. */
  move(by: 1 | -1): void {
    this.playing.value = false;
    this.#glide(by, by > 0 ? MOVE_MS : BACK_MS);
  }

  /** Pauses within the present scene, with this much of it done. */
  hold(done: number): void {
    const step = this.step.peek();
    batch(() => {
      this.seek(step);
      this.#lag.value = -Math.min(BEGUN, 1 - done);
    });
  }

  /** Pauses, and plays the present scene from its start. */
  repeat(): void {
    const step = this.step.peek();
    if (step === 0) return;
    batch(() => {
      this.jump(step - 1);
      this.move(1);
    });
  }

  /** Plays or pauses. At the end it plays from the start. */
  toggle(): void {
    if (this.playing.peek()) {
      clearTimeout(this.#timer);
      this.playing.value = false;
      return;
    }
    const again = this.step.peek() === this.last.peek();
    if (again) this.jump(0);
    this.playing.value = true;
    this.#advanceAfter(again ? READ_MS : 0);
  }

  #pinned(step: number): number {
    return step >= this.last.peek() ? END : step;
  }

  #halt(): void {
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#timer);
  }

  #advanceAfter(wait: number): void {
    const pace = Math.min(1, LEISURELY / this.last.peek());
    const next = (): void => {
      if (this.step.peek() === this.last.peek()) this.playing.value = false;
      if (this.playing.peek()) this.#advanceAfter(READ_MS + (reducedMotion() ? MOVE_MS : 0));
    };
    this.#timer = setTimeout(
      () => this.#glide(1, MOVE_MS * pace, next),
      (wait * pace) / this.speed.peek(),
    );
  }

  #glide(by: 1 | -1, duration: number, then?: () => void): void {
    this.#halt();
    const from = this.step.peek();
    const since = performance.now();
    const to = Math.max(0, Math.min(from + by, this.last.peek()));
    const tick = (): void => {
      const time =
        reducedMotion() || to === from
          ? 1
          : Math.min(1, ((performance.now() - since) * this.speed.peek()) / duration);
      this.#lag.value = (from - to) * Math.min(BEGUN, 1 - time);
      if (time < 1) this.#frame = requestAnimationFrame(tick);
      else then?.();
    };
    batch(() => {
      this.#target.value = this.#pinned(to);
      tick();
    });
  }
}
