/** Figures as people type them, and cells as a spreadsheet puts them on the clipboard. */

import type { DemandRecord } from "../engine/types.ts";

const LARGEST = 1e15;

/** A figure from 0 to the limit, or what is wrong with the text. */
export function parseFigure(typed: string): number | string {
  const text = typed.trim().replace(/(?<=\d)[\s'](?=\d{3})/g, "");
  if (text === "") return "Type a number.";
  if (/^[1-9]\d{0,2},\d{3}$/.test(text)) {
    return `“${text}” could be ${text.replace(",", "")} or ${text.replace(",", ".")}. Write one of those.`;
  }
  const plain = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text) ? text.replaceAll(",", "") : text.replace(",", ".");
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain)) return `“${typed.trim()}” is not a number.`;
  const value = Number(plain);
  if (value < 0) return `${text} is negative; it must be 0 or more.`;
  return value > LARGEST ? `${text} is above the limit of 1e15 for figures.` : Math.abs(value);
}

export function splitCells(text: string): string[][] {
  const rows = text.replace(/[\r\n]+$/, "").split(/\r\n|\r|\n/);
  return rows.map((row) => row.split("\t").map((cell) => cell.trim()));
}

function cellValue(text: string, row: number, column: number): number {
  const value = text === "" || text === "-" ? 0 : parseFigure(text);
  if (typeof value === "string") throw new Error(`Row ${row + 1}, column ${column + 1} of the pasted cells: ${value}`);
  return value;
}

/** A block of a matrix. It goes by its labels if it has them, and else starts at the given cell. Throws on a bad one. */
export function matrixCells(rows: string[][], names: string[], top: number, left: number): DemandRecord[] {
  const [header = [], known] = [rows[0], new Set(names)];
  const labels = [...header.slice(1), ...rows.slice(1).map((row) => row[0] ?? "")];
  const cornered = typeof parseFigure(header[0] ?? "") === "string";
  const skip = cornered && rows.length > 1 && header.length > 1 && labels.every((label) => known.has(label)) ? 1 : 0;
  const cell = (text: string, row: number, column: number): DemandRecord[] => {
    if (row < skip || column < skip) return [];
    const [from, to] = skip ? [rows[row]?.[0], header[column]] : [names[top + row], names[left + column]];
    if (from === undefined || to === undefined) {
      throw new Error(`The pasted cells run past the matrix, which has ${names.length} rows and columns.`);
    }
    return from === to ? [] : [{ from, to, value: cellValue(text, row, column) }];
  };
  return rows.flatMap((cells, row) => cells.flatMap((text, column) => cell(text, row, column)));
}

/** Rows of source, target and value between the ring's nodes, if that is what the cells are. */
export function listCells(rows: string[][], names: string[]): DemandRecord[] | undefined {
  const known = new Set(names);
  const fits = ([from = "", to = "", ...rest]: string[]): boolean =>
    known.has(from) && known.has(to) && from !== to && rest.length === 1;
  if (!rows.every(fits)) return undefined;
  return rows.map(([from = "", to = "", value = ""], row) => ({ from, to, value: cellValue(value, row, 2) }));
}
