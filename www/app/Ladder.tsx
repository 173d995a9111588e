/** The ladder that the player climbs down: from shortest paths, by the LP and its rounding, to the result. */

import type { VNode } from "preact";
import { fits } from "../engine/module.ts";
import type { Answer } from "../engine/types.ts";
import { figure, figureAtLeast, ratio, ratioAtLeast } from "../ui/format.ts";

const FINAL = { best: "best", round: "rounded", scheme: "scheme", "wilfong-winkler": "exact" };

/** A figure that scripts can read in full, as long as it belongs to the ring as it stands. */
export function Figure({ id, value, live }: { id: string; value: number; live: boolean }): VNode {
  const [exact, bound] = id.startsWith("alpha") ? [ratio, ratioAtLeast] : [figure, figureAtLeast];
  return (
    <span data-testid={live ? id : undefined} data-value={live ? value : undefined}>
      {(id.endsWith("-lp") ? bound : exact)(value)}
    </span>
  );
}

type Rung = [name: string, hint: string, id: string, value: number | undefined];

interface Props {
  answer: Answer;
  live: boolean;
  /** Scripts read its figures at any time. Unshown, it leaves out the two that the verdict has. */
  shown: boolean;
}

export function Ladder({ answer, live, shown }: Props): VNode {
  const stem = answer.design ? "cost" : "alpha";
  const rounded = answer.method === "round" ? undefined : answer.rounded;
  const rungs: Rung[] = [
    ["shortest", "Every demand on its short path", "-shortest", answer.routing?.shortest],
    [
      "LP bound",
      "The least there can be, even if demands may split",
      "-lp",
      shown ? answer.lp : undefined,
    ],
    ["rounded", "After uncrossing and unsplitting", "-rounded", rounded],
    [FINAL[answer.method], "Where the steps end", "", shown ? answer.value : undefined],
  ];
  return (
    <div class="figures" hidden={!shown}>
      <span
        title={answer.design ? undefined : "α is the busiest edge's load divided by its capacity"}
      >
        {answer.design ? "cost" : "α"}
      </span>
      <dl>
        {rungs.map(
          ([name, hint, id, value]) =>
            value !== undefined && (
              <div key={id} title={hint} class={answer.design || fits(value) ? undefined : "over"}>
                <dt>{name}</dt>
                <dd>
                  <Figure id={stem + id} value={value} live={live} />
                </dd>
              </div>
            ),
        )}
      </dl>
    </div>
  );
}
