/** Figures for reading: three or four significant digits, and a true minus sign. */

import { roundedDown, safeName, writeFigure } from "../engine/module.ts";

// Percentages are written by the crate, so that the page, the report and the command line agree.
export { percent, percentAtLeast, percentAtMost } from "../engine/module.ts";

const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const compact = new Intl.NumberFormat("en", { maximumSignificantDigits: 4, notation: "compact" });

/** As the crate writes it, but for millions, which the page has no room to write out. */
export function figure(value: number): string {
  const isLong = Math.abs(value) >= 1e6 && Number.isFinite(value);
  return isLong ? compact.format(value).replace("-", "−") : writeFigure(value);
}

/** Three digits, for where room is short. A figure in the thousands takes the room of four anyway. */
export function brief(value: number): string {
  const rounded = Number(value.toPrecision(3));
  if (Math.abs(rounded) >= 1e4) return compact.format(rounded).replace("-", "−");
  return figure(Math.abs(value) >= 1e3 ? Math.round(value) : rounded);
}

export function signed(value: number, write: (value: number) => string = figure): string {
  return value > 0 ? `+${write(value)}` : write(value);
}

/** α, to a fixed width where its size allows. */
export function ratio(value: number): string {
  return value >= 0.1 && value < 10 ? value.toFixed(3) : figure(value);
}

/** A lower bound on α, rounded down so that it stays one. */
export function ratioAtLeast(bound: number): string {
  return ratio(roundedDown(bound, bound >= 0.1 && bound < 1 ? 3 : 4));
}

/** A lower bound on a cost, likewise. */
export function figureAtLeast(bound: number): string {
  return bound < 1e6 ? figure(roundedDown(bound, 4)) : whole.format(Math.floor(bound));
}

/** A user's name, made safe to stand beside others. Most are plain, and spare the call. */
export function named(name: string): string {
  return /^[ -~]*$/.test(name) ? name : safeName(name);
}

/** Two names with a sign between them, which names that run from right to left do not reverse. */
export function joined(from: string, sign: string, to: string): string {
  return `${named(from)} ${sign} ${named(to)}`;
}

export function amount(value: number, unit: string | undefined): string {
  return unit ? `${figure(value)} ${named(unit)}` : figure(value);
}

/** A column's heading in a file, which has no other place for the unit. */
export function inUnit(title: string, unit: string | undefined): string {
  return unit ? `${title} (${unit})` : title;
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
