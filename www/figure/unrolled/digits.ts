import { brief, figure } from "../../ui/format.ts";

/** Two figures that differ by this part are the same but for rounding error. */
const SAME = 1e-9;

/** Three digits, or four where they give the figure exactly, so that a reader's sums come out: 10.25, but 0.333. */
export function short(value: number): string {
  const isExact = Math.abs(Number(value.toPrecision(4)) - value) <= SAME * Math.abs(value);
  return isExact && Math.abs(value) < 1e4 ? figure(value) : brief(value);
}
