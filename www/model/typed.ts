/** Cells as a spreadsheet puts them on the clipboard. */

import { readFigure } from "../engine/module.ts";
import type { DemandRecord } from "../engine/types.ts";

export function splitCells(text: string): string[][] {
  const rows = text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/);
  return rows.map((row) => row.split("\t").map((cell) => cell.trim()));
}

function cellValue(text: string, row: number, column: number, unit: string | undefined): number {
  const value = text === "" || text === "-" ? 0 : readFigure(text, unit);
  if (typeof value === "string")
    throw new Error(`Row ${row + 1}, column ${column + 1} of the pasted cells: ${value}`);
  return value;
}

/** A block of a matrix. It goes by its labels if it has them, and else starts at the given cell. Throws on a bad one. */
export function matrixCells(
  rows: string[][],
  names: string[],
  top: number,
  left: number,
  unit?: string,
): DemandRecord[] {
  const [header = [], known] = [rows[0], new Set(names)];
  const labels = [...header.slice(1), ...rows.slice(1).map((row) => row[0] ?? "")];
  const cornered = typeof readFigure(header[0] ?? "", unit) === "string";
  const skip =
    cornered && rows.length > 1 && header.length > 1 && labels.every((label) => known.has(label))
      ? 1
      : 0;
  const cell = (text: string, row: number, column: number): DemandRecord[] => {
    if (row < skip || column < skip) return [];
    const [from, to] = skip
      ? [rows[row]?.[0], header[column]]
      : [names[top + row], names[left + column]];
    if (from === undefined || to === undefined) {
      throw new Error(
        `The pasted cells run past the matrix, which has ${names.length} rows and columns.`,
      );
    }
    return from === to ? [] : [{ from, to, value: cellValue(text, row, column, unit) }];
  };
  return rows.flatMap((cells, row) => cells.flatMap((text, column) => cell(text, row, column)));
}

/** Names on lines of their own, or on one line with tabs, commas or semicolons between. */
export function splitSites(text: string): string[] {
  return text
    .trim()
    .split(/[\r\n]/.test(text.trim()) ? /[\r\n]+/ : /[\t,;]/)
    .map((name) => name.trim())
    .filter(Boolean);
}

/** What keeps these sites from being a ring, if anything. */
export function checkSites(sites: string[]): string | undefined {
  const twice = sites.find((name, index) => sites.indexOf(name) !== index);
  if (twice !== undefined) return `“${twice}” is in the list twice.`;
  return sites.length < 2 || sites.length > 4096 ? "A ring has from 2 to 4,096 sites." : undefined;
}

/** The sites, if the text is a column of names and can be no table, file or link. */
export function siteColumn(text: string): string[] | undefined {
  const isName = (line: string): boolean =>
    /\p{L}/u.test(line) && !/[\t,;|{<#?=]|^(\S+ +){2,}[\d.]+\w{0,2}$/.test(line);
  const lines = splitSites(text);
  return /[\r\n]/.test(text.trim()) && lines.every(isName) ? lines : undefined;
}
