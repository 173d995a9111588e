/** Above the staircase: the choice of an edge, and its change of load as read off the running sum. */

import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Shape, Stairs } from "../../engine/types.ts";
import { signed } from "../../ui/format.ts";
import { Formula } from "../narration/Formula.tsx";
import { edgeEnds } from "../narration/Term.tsx";
import { short } from "./digits.ts";

function sum(value = 0): string {
  return value < 0 ? `(${short(value)})` : short(value);
}

/** A backward edge gains what its run's forward traffic loses, so its terms change places. */
function equation(
  { run, sums, change }: Stairs,
  edge: number,
  forward: boolean,
): ComponentChildren {
  if (!run) return "No split demand passes it.";
  const ends: [string, number | undefined][] = [
    ["S_after", sums[run.end]],
    ["S_before", sums[run.start]],
  ];
  const terms = [
    ...(forward ? ends : ends.reverse()),
    ...(run.wraps ? [["S_last", sums.at(-1)] as const] : []),
  ];
  const signs = ["", " − ", forward ? " + " : " − "];
  const names = terms.map(([name], place) => signs[place] + name).join("");
  const figures = terms.map(([, value], place) => signs[place] + sum(value)).join("");
  return (
    <>
      <Formula of={names} /> <Formula of={`= ${figures} = ${signed(change[edge] ?? 0, short)}`} />
    </>
  );
}

/** A link gains the steps of its run, which is the first rows or the last, and loses those of all the others. */
function linkEquation({ run, sums, change }: Stairs, edge: number): ComponentChildren {
  const last = sum(sums.at(-1));
  const [names, figures] = !run
    ? ["−S_last", `−${last}`]
    : run.start === 0
      ? ["2·S_after − S_last", `2·${sum(sums[run.end])} − ${last}`]
      : ["S_last − 2·S_before", `${last} − 2·${sum(sums[run.start])}`];
  return (
    <>
      <Formula of={names} /> <Formula of={`= ${figures} = ${signed(change[edge] ?? 0, short)}`} />
    </>
  );
}

interface Props {
  shape: Shape;
  stairs: Stairs;
  edge: number | undefined;
  onEdge(edge: number | undefined): void;
}

export function Reading({ shape, stairs, edge, onEdge }: Props): VNode {
  const options = useMemo(
    () =>
      shape.edges
        .slice(0, shape.duplex ? shape.links.length : undefined)
        .map(({ route }, index) => (
          <option key={index} value={index}>
            {shape.duplex ? edgeEnds(shape, index) : `${edgeEnds(shape, index)}, ${route}`}
          </option>
        )),
    [shape],
  );
  return (
    <div class="reading">
      <select
        aria-label={`${shape.duplex ? "Link" : "Edge"} whose run is shown`}
        value={(shape.duplex ? shape.edges[edge ?? -1]?.link : edge) ?? ""}
        onChange={({ currentTarget: { value } }) => onEdge(value ? Number(value) : undefined)}
      >
        <option value="">Choose {shape.duplex ? "a link" : "an edge"}</option>
        {options}
      </select>
      <p>
        {edge === undefined ? (
          <span class="note">or press a column, to see its run.</span>
        ) : shape.duplex ? (
          linkEquation(stairs, edge)
        ) : (
          equation(stairs, edge, shape.edges[edge]?.route === "forward")
        )}
      </p>
    </div>
  );
}
