/** The unrolled ring in figures: a line for each of its rows, then one for each of its columns. */

import type { Shape } from "../../engine/types.ts";
import { figure, signed } from "../../ui/format.ts";
import type { Moment } from "../moment.ts";
import { lastLink } from "../narration/Term.tsx";
import { demandLabel, nodeName } from "../subject.ts";
import type { Sheet } from "./sheet.ts";

function withChange(now: number, change: number): string {
  return change ? `${figure(now)} (${signed(change)})` : figure(now);
}

export function tableHead(shape: Shape, { stairs }: Sheet): string[] {
  const ways = shape.duplex
    ? [`Avoiding ${lastLink(shape)}`, `Over ${lastLink(shape)}`]
    : ["Forward", "Backward"];
  return ["Traffic of", ...ways, ...(stairs ? ["S after"] : [])];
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
    const step = stairs
      ? (stairs.steps[stairs.offset + line] ?? 0)
      : row.now.forward - row.was.forward;
    const sum = stairs
      ? [step ? figure(stairs.sums[stairs.offset + line + 1] ?? 0) : "not yet"]
      : [];
    return [
      demandLabel(shape, row.demand),
      withChange(row.now.forward, step),
      withChange(row.now.backward, -step),
      ...sum,
    ];
  }
  const link = line - rows.length;
  const ends = [link, link + 1].map((node) =>
    nodeName(shape, shape.links[node % shape.links.length]),
  );
  const loads = sheet.bands.map((route) => {
    const edge = edges[route][link] ?? 0;
    const bound = bounds ? `, at most ${figure(bounds[edge] ?? 0)}` : "";
    return withChange(frame.loads[edge] ?? 0, changes[edge] ?? 0) + bound;
  });
  // A duplex link has one load, which stands in the column of the sides that avoid the last link, unless it is that link.
  const cells = !sheet.duplex
    ? loads
    : link < shape.links.length - 1
      ? [...loads, ""]
      : ["", ...loads];
  return [`link ${ends.join("–")}`, ...cells, ...(stairs ? [""] : [])];
}
