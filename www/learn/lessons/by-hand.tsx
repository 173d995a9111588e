import type { ComponentType } from "preact";
import { titleOf } from "../../model/work.ts";
import { ratio } from "../../ui/format.ts";
import { FlipToBest } from "../activities/Flip.tsx";
import { Prices } from "../activities/Prices.tsx";
import { MOST_LISTED } from "../activities/parts.tsx";
import { Uncross } from "../activities/Uncross.tsx";
import { Unsplit } from "../activities/Unsplit.tsx";
import { Watch } from "../activities/Watch.tsx";
import type { ActivityProps, Part } from "../types.ts";
import { math } from "../words.tsx";

const SPREAD = { method: "round", start: "spread" } as const;

const WATCHED = (
  <p>
    Rounding by hand is for one-way demands. These are two-way circuits, so the solver shows its own
    steps.
  </p>
);

/** The coach marks the rounding of one-way demands only. */
function oneWay(Activity: ComponentType<ActivityProps>): ComponentType<ActivityProps> {
  return (props) => (props.study.shape.duplex ? <Watch {...props} /> : <Activity {...props} />);
}

export const parts: Part[] = [
  {
    id: "flip",
    ring: "own",
    title: "Flip demands",
    intro: ({ shape, document }) => (
      <p>
        This is a copy of “{titleOf(document)}”, with every demand on its short path. Nothing that
        you do here changes the original.{" "}
        {shape.values.length > MOST_LISTED &&
          "The list has the largest demands on the busiest edge, and those that you flipped."}
      </p>
    ),
    activity: FlipToBest,
  },
  {
    id: "prices",
    ring: "own",
    title: "Prove the bound",
    intro: ({ best }) => (
      <p>
        The ring shows an optimum of the LP, with {math(`α* = ${ratio(best.lp)}`)}. Prices of 1
        mostly prove it. If this ring needs others, type them into the fields that appear.
      </p>
    ),
    activity: Prices,
  },
  {
    id: "uncross",
    ring: "own",
    settings: SPREAD,
    title: "Uncross",
    intro: ({ shape }) =>
      shape.duplex ? (
        WATCHED
      ) : (
        <p>
          This is the mean of several optima of the LP, which leaves more to uncross than any one of
          them.
        </p>
      ),
    activity: oneWay(Uncross),
  },
  {
    id: "unsplit",
    ring: "own",
    settings: SPREAD,
    title: "Unsplit",
    intro: ({ shape }) =>
      shape.duplex ? WATCHED : <p>This is the same routing, with every parallel pair uncrossed.</p>,
    activity: oneWay(Unsplit),
  },
  {
    id: "run",
    ring: "own",
    settings: "editor",
    title: "The solver's run",
    intro: () => (
      <p>These are the steps that the editor shows, by the method that was chosen there.</p>
    ),
    activity: Watch,
  },
];
