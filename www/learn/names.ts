/** Names for running text, which a line never breaks in the middle of. */

import type { Shape } from "../engine/types.ts";
import * as subject from "../figure/subject.ts";

function unbroken(name: string): string {
  return name.replace(" → ", "\u00a0→\u00a0");
}

export function demandLabel(shape: Shape, demand: number): string {
  return unbroken(subject.demandLabel(shape, demand));
}

export function edgeName(shape: Shape, edge: number): string {
  return unbroken(subject.edgeName(shape, edge));
}
