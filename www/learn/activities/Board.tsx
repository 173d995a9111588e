/** A part's figures: the ring, and under it the unrolled ring or a chart. What is pointed at is lit in all. */

import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { castOf } from "../../figure/cast.ts";
import { Glossary } from "../../figure/narration/Glossary.tsx";
import { DirectionKey } from "../../figure/ring/DirectionKey.tsx";
import type { Picture } from "../../figure/ring/picture.ts";
import { Ring } from "../../figure/ring/Ring.tsx";
import { indexOf, type Subject } from "../../figure/subject.ts";
import { leastHeight, Unrolled, type UnrolledProps } from "../../figure/unrolled/Unrolled.tsx";
import type { Study } from "../types.ts";

/** The unrolled ring grows to show all the split demands, up to this many. */
const MOST_ROWS = 6;

export interface BoardProps {
  study: Study;
  picture: Picture;
  focus?: Subject | undefined;
  onDemand?: ((demand: number) => void) | undefined;
  onEdge?: ((edge: number) => void) | undefined;
  unrolled?: Omit<UnrolledProps, "shape" | "onPoint" | "onDemand"> | undefined;
  /** How many demands the unrolled ring must have room for, if not just the split ones. */
  rows?: number | undefined;
  /** A control that stands beside the key. */
  control?: ComponentChildren;
  /** What stands under the ring. */
  children?: ComponentChildren;
}

export function Board({
  study,
  picture,
  focus,
  onDemand,
  onEdge,
  unrolled,
  rows: wanted,
  control,
  children,
}: BoardProps): VNode {
  const [pointed, setPointed] = useState<Subject>();
  const select = (subject: Subject | undefined): void => {
    const demand = indexOf(subject, "demand");
    const edge = indexOf(subject, "edge");
    if (demand !== undefined) onDemand?.(demand);
    if (edge !== undefined) onEdge?.(edge);
  };
  const hovered = picture.ribbons?.length && pointed?.kind === "demand" ? undefined : pointed;
  const split = unrolled ? castOf(study.shape, unrolled.moment.answer).members.length : 0;
  const rows = wanted ?? Math.min(MOST_ROWS, split);
  return (
    <div
      class={unrolled ? "board paired" : "board"}
      style={{ "--rows": `${leastHeight(study.shape, rows, unrolled?.bounds)}px` }}
    >
      <Ring
        shape={study.shape}
        picture={picture}
        focus={hovered ?? focus}
        onPoint={setPointed}
        onSelect={select}
      />
      <div class="strip note">
        <DirectionKey />
        {control}
      </div>
      {unrolled && (
        <Unrolled
          {...unrolled}
          shape={study.shape}
          focus={pointed ?? unrolled.focus}
          onPoint={setPointed}
          onDemand={onDemand}
        />
      )}
      {children && <div class="under">{children}</div>}
      <Glossary onPoint={setPointed} />
    </div>
  );
}
