/** The command that reads a file as the dialog does. */

import type { Reading } from "../../state/importing.ts";

function quoted(word: string): string {
  return /^[\w.,:=/+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function cell(name: string): string {
  return /[",]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
}

export function command({ file, links, options }: Reading): string {
  const {
    roles = [],
    correct = [],
    leave_out = [],
    links_sheet,
    rows,
    order,
    delimiter,
    ...plain
  } = options;
  const flags: [string, unknown][] = [
    ["links", order ? undefined : links?.name],
    ["links-sheet", order ? undefined : links_sheet],
    ["order", typeof order === "object" ? order.names.map(cell).join(",") : order],
    ["rows", rows?.join("-")],
    ["delimiter", delimiter === "\t" ? "tab" : delimiter],
    ...Object.entries(plain),
    ...roles.map(({ column, role }): [string, string] => ["role", `${column}=${role}`]),
    ...correct.map(({ place, text }): [string, string] => ["correct", `${place}=${text}`]),
    ...leave_out.map((place): [string, string] => ["leave-out", place]),
  ];
  const words = flags
    .filter(([, value]) => value !== undefined && value !== false)
    .flatMap(([name, value]) => [
      `--${name.replaceAll("_", "-")}`,
      ...(value === true ? [] : [String(value)]),
    ]);
  return ["ringroute", "convert", file.name, ...words].map(quoted).join(" ");
}
