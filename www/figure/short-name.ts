import type { Shape } from "../engine/types.ts";
import { clip, textWidth } from "../ui/text.ts";
import { demandLabel, nodeName } from "./subject.ts";

/** A name with less room than this spends none on showing that it was cut. */
const ELLIPSIS_FROM = 50;

/** Both ends of a name are cut alike, so that neither is lost. */
export function shortName(shape: Shape, demand: number, room: number, size: number): string {
  const full = demandLabel(shape, demand);
  if (textWidth(full, size) <= room) return full;
  const arrow = shape.duplex ? "↔" : "→";
  const each = (room - textWidth(arrow, size)) / 2;
  const cut = (node: number | undefined): string =>
    each < ELLIPSIS_FROM
      ? clip(nodeName(shape, node), each + textWidth("…", size), size).replace("…", "")
      : clip(nodeName(shape, node), each, size);
  return `${cut(shape.from[demand])}${arrow}${cut(shape.to[demand])}`;
}
