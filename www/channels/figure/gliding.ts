/** Lets pieces glide from their old rows to their new ones. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { reducedMotion } from "../../ui/hooks.ts";
import type { Piece, Scene } from "./scene.ts";

const GLIDE_MS = 550;
/** More pieces than this would not move smoothly, so they jump. */
const MOST_GLIDING = 400;

/** For each piece, the row that its lightpath had at the same link. A translator may have parted it since. */
function formerRows(before: Scene, after: Scene): number[] {
  const n = after.chart.nodes.length;
  const keyOf = ({ demand, lightpath }: Piece): string => `${demand} ${lightpath}`;
  const known = new Map<string, Piece[]>();
  for (const old of before.pieces) known.set(keyOf(old), [...(known.get(keyOf(old)) ?? []), old]);

  return after.pieces.map((piece) => {
    const own = known.get(keyOf(piece)) ?? [];
    const here = own.find((old) => (piece.first - old.first + n) % n < old.links);
    return (here ?? own[0] ?? piece).row;
  });
}

export function useGliding(target: Scene): Scene {
  const [, redraw] = useState(0);
  const state = useRef({ target, shown: target, from: [] as number[], rows: 0, since: -Infinity });
  const glide = state.current;
  if (target !== glide.target) {
    const jumps = reducedMotion() || target.pieces.length > MOST_GLIDING;
    glide.from = jumps ? [] : formerRows(glide.shown, target);
    glide.rows = glide.shown.rows;
    glide.since = jumps ? -Infinity : performance.now();
    glide.target = target;
  }

  const time = Math.min(1, (performance.now() - glide.since) / GLIDE_MS);
  const left = 1 - time * time * (3 - 2 * time);
  const between = (from: number, to: number): number => to + (from - to) * left;
  const moved = (piece: Piece, place: number): Piece => ({
    ...piece,
    row: between(glide.from[place] ?? piece.row, piece.row),
  });
  glide.shown =
    left === 0
      ? target
      : { ...target, rows: between(glide.rows, target.rows), pieces: target.pieces.map(moved) };

  useLayoutEffect(() => {
    if (left === 0) return;
    const frame = requestAnimationFrame(redraw);
    return () => cancelAnimationFrame(frame);
  });
  return glide.shown;
}
