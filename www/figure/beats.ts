/** A step's three beats: point at who takes part, move the traffic, show what that did to the loads. */

/** How far each beat has come, from 0 to 1. */
export interface Beats {
  pointed: number;
  moved: number;
  shown: number;
}

/** The parts of a step at which the second and the third beat begin. */
export const MOVE_FROM = 0.22;
export const SHOW_FROM = 0.7;

/** How far `time` has come between two marks, starting and stopping gently. */
export function eased(time: number, from: number, to: number): number {
  if (time <= from) return 0;
  return time >= to ? 1 : (1 - Math.cos((Math.PI * (time - from)) / (to - from))) / 2;
}

export function beatsAt(done: number): Beats {
  return {
    pointed: eased(done, 0, MOVE_FROM),
    moved: eased(done, MOVE_FROM, SHOW_FROM),
    shown: eased(done, SHOW_FROM, 1),
  };
}

/** How much of a step is done when this part of its traffic has moved. All of it ends the step. */
export function doneWhen(moved: number): number {
  if (moved <= 0) return 0.999 * MOVE_FROM;
  return moved >= 1
    ? 1
    : MOVE_FROM + ((SHOW_FROM - MOVE_FROM) * Math.acos(1 - 2 * moved)) / Math.PI;
}
