/** The drawings of one moment, at sizes that suit a page. */

import type { VNode } from "preact";
import { castOf } from "../../figure/cast.ts";
import { isRounding, type Moment } from "../../figure/moment.ts";
import { pictureAt } from "../../figure/ring/picture.ts";
import { Ring } from "../../figure/ring/Ring.tsx";
import { leastHeight, Unrolled } from "../../figure/unrolled/Unrolled.tsx";
import type { Study } from "../types.ts";

/** The unrolled ring has no more rows than this. */
const MOST_ROWS = 9;

const NO_STEP = { ribbons: undefined, changes: undefined, sweep: undefined };

interface Props {
  study: Study;
  moment: Moment;
  unrolled: boolean;
  /** Has the ring show the routing that the step leaves, and not the step. */
  outcome?: boolean;
}

export function Figures({ study: { shape, played }, moment, unrolled, outcome }: Props): VNode {
  // All the demands if they fit, else the split ones, else those of the step.
  const wishes = [shape.values.length, castOf(shape, played).members.length];
  const rows = wishes.find((count) => count <= MOST_ROWS) ?? 2;
  const picture = { ...pictureAt(shape, moment), units: true, ...(outcome && NO_STEP) };
  // Outside rounding nothing is picked, which leaves out the changes that led to this moment.
  return (
    <>
      <Ring shape={shape} picture={picture} />
      {unrolled && (
        <div class="laid-out" style={{ "--rows": `${leastHeight(shape, rows, undefined)}px` }}>
          <Unrolled
            shape={shape}
            moment={moment}
            picked={isRounding(moment.scene) ? undefined : []}
          />
        </div>
      )}
    </>
  );
}
