/** The names of the nodes, and the places where each could stand. */

import type { Shape, ShapeNode } from "../../engine/types.ts";
import { named } from "../../ui/format.ts";
import { clip, fold, textWidth } from "../../ui/text.ts";
import { type Candidate, heightOf, type Label, LINE } from "./label.ts";
import { alongRing, BAND, laneRadius, polar, type RingLayout, TAU } from "./layout.ts";
import type { Picture } from "./picture.ts";

/** Names come before all figures, whose ranks begin at 0. */
const RANK = { wanted: -2, onRing: -1, onArc: -0.5 };

/** A name's tilt, and how far its centre stands from the lane for its nearest side to clear it. */
function stance(
  layout: RingLayout,
  { turn, arc }: ShapeNode,
  length: number,
  height: number,
): { tilt: number; offset: number } {
  switch (layout.names) {
    case "level": {
      const sideways = Math.abs(Math.sin(TAU * turn)) * length;
      const upward = Math.abs(Math.cos(TAU * turn)) * height;
      return { tilt: 0, offset: 7 + (sideways + upward) / 2 };
    }
    case "along": {
      const figures = layout.roomy && !arc ? BAND : 0;
      return { tilt: alongRing(turn), offset: figures + 5.5 + height / 2 };
    }
    case "across":
      return { tilt: turn < 0.5 ? turn - 0.25 : turn + 0.25, offset: 6 + length / 2 };
  }
}

function nameLabel(layout: RingLayout, node: ShapeNode, index: number, beyond: number): Label {
  const whole = layout.folds ? fold(node.name, layout.nameRoom) : [node.name];
  const lines = whole.map((line) => named(clip(line, layout.nameRoom)));
  const width = Math.max(...lines.map((line) => textWidth(line)));

  const { tilt, offset } = stance(layout, node, width, heightOf(lines));
  const radius = laneRadius(layout, node.arc ?? "forward", node.turn, beyond + offset);
  return {
    key: `n${index}`,
    lines,
    class: node.arc ? "name minor" : "name",
    centre: polar(node.turn, radius),
    tilt,
    width,
  };
}

/** A node on a circuit's arc has other places to go: further out, and inside the loop. */
function placesFor(layout: RingLayout, node: ShapeNode): number[] {
  if (!node.arc) return [layout.lane];
  const beside = layout.lane / 2;
  return [beside, beside + LINE + 2, -2 * LINE - 6, beside + 2 * LINE + 4];
}

/** `wanted` are the nodes whose names come first. */
export function nodeLabels(
  shape: Shape,
  layout: RingLayout,
  picture: Picture,
  wanted: number[],
): Candidate[] {
  // Where the names cannot all fit, every so many is named, which looks tidier than those that happen to.
  const circumference = TAU * (layout.radius + layout.lane);
  const stride = Math.ceil((shape.nodes.length * (LINE + 3)) / circumference);
  const arcsAreShut = (picture.collapsed ?? 0) > 0.5;

  const candidates: Candidate[] = [];
  for (const [index, node] of shape.nodes.entries()) {
    const isWanted = wanted.includes(index);
    const isHidden = node.arc ? arcsAreShut : index % stride !== 0;
    if (isHidden && !isWanted) continue;

    const usual = node.arc ? RANK.onArc : RANK.onRing;
    const rank = isWanted ? RANK.wanted : usual;
    for (const [choice, beyond] of placesFor(layout, node).entries()) {
      // Every node tries its first place before any tries its second.
      candidates.push({ label: nameLabel(layout, node, index, beyond), rank: rank + choice / 10 });
    }
  }
  return candidates;
}
