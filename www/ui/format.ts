/** Figures for reading: three or four significant digits, and a true minus sign. */

import { fits } from "../engine/module.ts";

/** A figure this close to a step of the display is on it, and is not rounded to the next. */
const ON_STEP = 1e-9;

const digits = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const compact = new Intl.NumberFormat("en", { maximumSignificantDigits: 4, notation: "compact" });

export function figure(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return "0";
  if (!Number.isFinite(value)) return "∞";
  const text =
    size < 1e-4
      ? size.toExponential(2)
      : (size < 1e3 ? digits : size < 1e6 ? whole : compact).format(size);
  return value < 0 ? `−${text}` : text;
}

/** Three digits, for where room is short. */
export function brief(value: number): string {
  const rounded = Number(value.toPrecision(3));
  return Math.abs(rounded) < 1e4 ? figure(rounded) : compact.format(rounded).replace("-", "−");
}

export function signed(value: number, write: (value: number) => string = figure): string {
  return value > 0 ? `+${write(value)}` : write(value);
}

/** α, to a fixed width where its size allows. */
export function ratio(value: number): string {
  return value >= 0.1 && value < 10 ? value.toFixed(3) : figure(value);
}

/** Whether a ratio is 1 but for rounding error. */
export function isFull(part: number): boolean {
  return fits(part) && fits(1 / part);
}

/** Never rounds to 100% what is on either side of it. */
export function percent(part: number): string {
  const value = 100 * part;
  if (isFull(part)) return "100%";
  if (Math.abs(value - 100) < 0.5)
    return `${(part > 1 ? Math.ceil(value * 10) : Math.floor(value * 10)) / 10}%`;
  if (value >= 1 && value < 999) return `${Math.round(value)}%`;
  return `${value < 1 || value > 1e6 ? figure(Number(value.toPrecision(2))) : whole.format(value)}%`;
}

function roundedPercent(part: number, places: number, round: (steps: number) => number): string {
  const step = 10 ** (Math.floor(Math.log10(100 * part)) + 1 - places);
  return `${figure(round((100 * part) / step) * step)}%`;
}

/** Rounded up, so that an upper bound stays one. */
export function percentAtMost(part: number, places = 2): string {
  return roundedPercent(part, places, (steps) => Math.ceil(steps - ON_STEP));
}

/** Rounded down, so that a lower bound stays one. */
export function percentAtLeast(part: number, places = 2): string {
  return roundedPercent(part, places, (steps) => Math.floor(steps + ON_STEP));
}

export function amount(value: number, unit: string | undefined): string {
  return unit ? `${figure(value)} ${unit}` : figure(value);
}

export function count(number: number, noun: string): string {
  return `${whole.format(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** The first few of a list, and how many more there are. */
export function some(names: string[], total = names.length, most = 4): string {
  const listed = names.slice(0, most).join(", ");
  return total > most ? `${listed} and ${whole.format(total - most)} more` : listed;
}

export function sentence(text: string): string {
  return /[.?!]$/.test(text) ? text : `${text}.`;
}
