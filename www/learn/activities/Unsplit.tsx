/** Choosing each split demand's direction, with the running sum to keep in its band. */

import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { drawSum } from "../../engine/module.ts";
import { ChartFrame, Drawn } from "../../figure/charts.tsx";
import type { Ribbon } from "../../figure/ring/picture.ts";
import { nodeName, ringEnds } from "../../figure/subject.ts";
import { ratio, signed } from "../../ui/format.ts";
import { Icon } from "../../ui/Icon.tsx";
import type { Landing, Walk } from "../coach.ts";
import { demandLabel } from "../names.ts";
import type { ActivityProps, Study } from "../types.ts";
import { demand, figure, math, sizeOf, way } from "../words.tsx";
import { Board, pictureOf, Task, useGlide } from "./parts.tsx";

export function walkOf({ coach }: Study, start: number[], choices: number[]): Walk {
  return coach.walk(Float64Array.from(start), Float64Array.from(choices));
}

/** The shares after uncrossing, and the solver's own choices from there. */
export function workedOf({ coach, relaxed }: Study): [number[], number[]] {
  return coach.worked(Float64Array.from(relaxed));
}

export function Sums({ study: { shape }, walk: { taken, band } }: { study: Study; walk: Walk }): VNode {
  const steps = taken.map(({ demand: index, route, sum }) => {
    return { node: nodeName(shape, ringEnds(shape, index)?.[0]), forward: route === "forward", sum };
  });
  const row = (place: number): string[] => {
    const landing = taken[place];
    return landing
      ? [demandLabel(shape, landing.demand), landing.route, signed(landing.step), figure(landing.sum)]
      : [];
  };
  return (
    <ChartFrame
      id="sum"
      title="Running sum S"
      note={`D = ${figure(band)}`}
      head={["Demand", "Route", "Step", "S"]}
      count={taken.length}
      row={row}
    >
      {(size) => (
        <Drawn
          svg={drawSum({ ...size, largest: band, steps, done: steps.length })}
          label="The running sum, and its band"
        />
      )}
    </ChartFrame>
  );
}

/** What a choice does to the running sum. */
export function landing({ route, step, sum, inBand }: Landing, band: number): ComponentChildren {
  return (
    <>
      Going {way(route)} is a step of {signed(step)}, to {math(`S = ${figure(sum)}`)}, {inBand ? "inside" : "outside"}{" "}
      {math(`−${figure(band / 2)} < S ≤ ${figure(band / 2)}`)}.
    </>
  );
}

function prompt(study: Study, start: number[], { next, taken, shares }: Walk): ComponentChildren {
  const sum = math(`S = ${figure(taken.at(-1)?.sum ?? 0)}`);
  if (!next) {
    const { alpha } = study.coach.read(Float64Array.from(shares));
    return (
      <>
        Every demand is whole, with {sum} and {math(`α = ${ratio(alpha)}`)}.
      </>
    );
  }
  const [{ demand: index }] = next;
  const [value, share] = [sizeOf(study, index), start[index] ?? 0];
  return (
    <>
      {sum}. Next is {demand(study, index)}, which sends {figure(share * value)} forward and{" "}
      {figure((1 - share) * value)} backward.
    </>
  );
}

export function Unsplit({ study, ...task }: ActivityProps): VNode {
  const [start] = useMemo(() => workedOf(study), [study]);
  const [choices, setChoices] = useState<number[]>([]);
  const [stray, setStray] = useState<Landing>();
  const walk = useMemo(() => walkOf(study, start, choices), [study, start, choices]);
  const choose = (chosen: Landing | undefined): void => {
    setStray(chosen?.inBand ? undefined : chosen);
    if (chosen?.inBand) setChoices([...choices, chosen.route === "forward" ? 1 : 0]);
  };
  const shares = useGlide(walk.shares);
  const moving = shares === walk.shares ? undefined : walk.taken.at(-1);
  const index = (moving ?? walk.next?.[0])?.demand;
  const ribbons: Ribbon[] = index === undefined ? [] : [{ demand: index, tone: "route" }];
  const sweep = index === undefined ? undefined : study.shape.nodes[ringEnds(study.shape, index)?.[0] ?? 0]?.turn;
  return (
    <>
      <Board study={study} picture={{ ...pictureOf(study, shares), ribbons, sweep }}>
        <Sums study={study} walk={{ ...walk, taken: stray ? [...walk.taken, stray] : walk.taken }} />
      </Board>
      <Task
        {...task}
        goal="Make each split demand whole in turn, and keep the running sum inside its band."
        done={!walk.next}
        wrong={stray !== undefined}
        status={
          <>
            {stray && landing(stray, walk.band)} {stray && "It is taken back."} {prompt(study, start, walk)}
          </>
        }
        onShow={() => choose(walk.next?.find(({ inBand }) => inBand))}
        onReset={() => {
          setStray(undefined);
          setChoices([]);
        }}
      >
        <div class="choices">
          {(["forward", "backward"] as const).map((route, place) => (
            <button
              key={route}
              type="button"
              class={route}
              aria-disabled={!walk.next}
              onClick={() => choose(walk.next?.[place])}
            >
              <Icon name={route} /> Send it {route}
            </button>
          ))}
        </div>
      </Task>
    </>
  );
}
