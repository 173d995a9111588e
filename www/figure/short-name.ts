import type { Shape } from "../engine/types.ts";
import { named } from "../ui/format.ts";
import { clip, textWidth } from "../ui/text.ts";
import { demandLabel, demandSign, nodeName } from "./subject.ts";

/** A name with less room than this spends none on showing that it was cut. */
const ELLIPSIS_FROM = 50;

/** Both ends of a name are cut alike, so that neither is lost. */
export function shortName(shape: Shape, demand: number, room: number, size: number): string {
  const full = demandLabel(shape, demand);
  if (textWidth(full, size) <= room) return full;
  const arrow = demandSign(shape);
  const each = (room - textWidth(arrow, size)) / 2;
  const cut = (node: number | undefined): string =>
    each < ELLIPSIS_FROM
      ? clip(nodeName(shape, node), each + textWidth("…", size), size).replace("…", "")
      : clip(nodeName(shape, node), each, size);
  return `${named(cut(shape.from[demand]))}${arrow}${named(cut(shape.to[demand]))}`;
}
