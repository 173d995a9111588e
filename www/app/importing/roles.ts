/** What a column's menu offers, and the options that a choice in it leads to. */

import type { Cells, ColumnChoice, Role } from "../../engine/importer.ts";

/** `added` is a further column of traffic, where `value` takes the place of the others. */
export type Pick = Role | "added";

const OF_LISTS: [Pick, string][] = [
  ["from", "Source"],
  ["to", "Target"],
  ["pair", "Both ends"],
  ["value", "Traffic"],
  ["added", "+ Traffic"],
  ["return", "Traffic back"],
  ["count", "× Quantity"],
  ["unit", "Unit"],
  ["period", "Period"],
  ["period-value", "One period"],
  ["name", "Name"],
  ["route", "Direction today"],
  ["pin", "Pin"],
  ["protection", "Protection"],
  ["max-length", "Longest path"],
  ["channel", "Lit channels"],
  ["share", "Share"],
  ["flow", "Both ways?"],
  ["ignore", "Ignored"],
];
const OF_MATRICES: [Pick, string][] = [
  ["from", "Sources"],
  ["to", "Targets"],
  ["value", "Traffic"],
  ["period", "Period"],
  ["ignore", "Ignored"],
];

const ENDS: Role[] = ["from", "to", "pair"];
const TRAFFIC: Role[] = ["value", "return", "count", "period-value"];
const REPEATABLE: Role[] = [...TRAFFIC, "period", "ignore"];

function isList({ layout }: Cells): boolean {
  return layout === undefined || layout === "list";
}

export function menu(cells: Cells, column: number): [Pick, string][] {
  if (cells.layout !== "series") return isList(cells) ? OF_LISTS : OF_MATRICES;
  const offered: Pick[] = cells.roles[column] === "period" ? ["period"] : ["value", "ignore"];
  return OF_MATRICES.filter(([pick]) => offered.includes(pick));
}

export function shown(cells: Cells, roles: Role[], column: number): Pick {
  const role = roles[column] ?? "ignore";
  return role === "value" && isList(cells) && roles.indexOf(role) < column ? "added" : role;
}

/** The columns' roles, with the user's choices over those that were read. */
export function currentRoles(cells: Cells, chosen: ColumnChoice[]): Role[] {
  return cells.roles.map(
    (role, index) => chosen.find(({ column }) => column === String(index + 1))?.role ?? role,
  );
}

/** What becomes of another column's role when one that was `before` is given `pick`. */
function displaced(other: Role, pick: Pick, before: Role, inList: boolean): Role {
  const isEnd = (role: Pick): boolean => role === "from" || role === "to";
  if (!inList)
    return (isEnd(pick) && isEnd(other)) || (pick === "period" && other === pick)
      ? "ignore"
      : other;
  if (isEnd(pick) && other === pick) return isEnd(before) ? before : "ignore";
  if (pick === "pair" ? ENDS.includes(other) : isEnd(pick) && other === "pair") return "ignore";
  if (pick === "value" && (other === "value" || other === "period-value")) return "ignore";
  if (pick === "period-value" && (other === "value" || other === "return")) return pick;
  if ((pick === "added" || pick === "return") && other === "period-value") return "value";
  return other === pick && !REPEATABLE.includes(other) ? "ignore" : other;
}

/** The choices after one more. Columns that work together with it keep what they show, and are not detected anew. */
export function withPick(
  cells: Cells,
  chosen: ColumnChoice[],
  column: number,
  pick: Pick,
): ColumnChoice[] {
  const [old, role] = [currentRoles(cells, chosen), pick === "added" ? "value" : pick] as const;
  const before = old[column] ?? "ignore";
  const groups = isList(cells) ? [ENDS, TRAFFIC] : [];
  const kept = groups.filter((group) => group.includes(role) || group.includes(before)).flat();
  return old.flatMap((other, index) => {
    const name = String(index + 1);
    const next = index === column ? role : displaced(other, pick, before, isList(cells));
    const isChosen =
      index === column || next !== other || chosen.some((choice) => choice.column === name);
    return isChosen || kept.includes(other) ? [{ column: name, role: next }] : [];
  });
}
