/** The unrolled ring in figures: a line for each of its rows, then one for each of its columns. */

import type { Shape } from "../../engine/types.ts";
import { figure, signed } from "../../ui/format.ts";
import type { Moment } from "../moment.ts";
import { demandLabel, nodeName } from "../subject.ts";
import { ROUTES, type Sheet } from "./sheet.ts";

function withChange(now: number, change: number): string {
  return change ? `${figure(now)} (${signed(change)})` : figure(now);
}

export function tableHead({ stairs }: Sheet): string[] {
  return ["Traffic of", "Forward", "Backward", ...(stairs ? ["S after"] : [])];
}

export function tableLine(
  shape: Shape,
  { frame }: Moment,
  sheet: Sheet,
  bounds: number[] | undefined,
  line: number,
): string[] {
  const { rows, edges, changes, stairs } = sheet;
  const row = rows[line];
  if (row) {
    const step = stairs ? (stairs.steps[stairs.offset + line] ?? 0) : row.now.forward - row.was.forward;
    const sum = stairs ? [step ? figure(stairs.sums[stairs.offset + line + 1] ?? 0) : "not yet"] : [];
    return [
      demandLabel(shape, row.demand),
      withChange(row.now.forward, step),
      withChange(row.now.backward, -step),
      ...sum,
    ];
  }
  const link = line - rows.length;
  const ends = [link, link + 1].map((node) => nodeName(shape, shape.links[node % shape.links.length]));
  const loads = ROUTES.map((route) => {
    const edge = edges[route][link] ?? 0;
    const bound = bounds ? `, at most ${figure(bounds[edge] ?? 0)}` : "";
    return withChange(frame.loads[edge] ?? 0, changes[edge] ?? 0) + bound;
  });
  return [`link ${ends.join("–")}`, ...loads, ...(stairs ? [""] : [])];
}
