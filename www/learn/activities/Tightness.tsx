/** The tight family, with a slider for its size. */

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Slider } from "../../ui/fields.tsx";
import { ratio } from "../../ui/format.ts";
import { tutor } from "../coach.ts";
import { studyOf, useLoaded } from "../study.ts";
import type { ActivityProps } from "../types.ts";
import { edge, figure, math } from "../words.tsx";
import { Board } from "./Board.tsx";
import { Curve, pictureOf } from "./parts.tsx";
import { Task } from "./Task.tsx";

export const LEAST_K = 2;
export const MOST_K = 16;
const AIM = 1.46;

export function Tightness({ study: first, ...task }: ActivityProps): VNode {
  const [k, setK] = useState(first.shape.values.length - 2);
  const points = useLoaded(() => tutor.call("tightPoints", [MOST_K]), []).value ?? [];
  const study =
    useLoaded(async () => studyOf(await tutor.call("tightRing", [k]), first.settings), [k]).value ??
    first;
  const point = points[k - LEAST_K];
  const curve = points.map(({ k: x, error }) => ({ x, y: error, marked: true }));
  return (
    <>
      <Board
        study={study}
        picture={{ ...pictureOf(study, Array.from(study.played.shares)), unlabelled: true }}
        focus={{ kind: "edge", index: 0 }}
      >
        {task.open && (
          <Curve
            title="Error, in units of D"
            note="for each k; the line is 3/2"
            head={["k", "Error"]}
            points={curve}
            current={k - LEAST_K}
            limit={1.5}
          />
        )}
      </Board>
      <Task
        {...task}
        goal={<>Make the ring larger until the error passes {math(`${AIM}·D`)}.</>}
        done={(point?.error ?? 0) > AIM}
        status={
          point && (
            <>
              The {edge(study, 0)} ends with {figure(point.load)}, where an optimal routing allows{" "}
              {figure(point.allowed)}. That is {math(`${ratio(point.error)}·D`)} too much.
            </>
          )
        }
        onShow={() => setK(points.find(({ error }) => error > AIM)?.k ?? MOST_K)}
      >
        <Slider
          label="k"
          text={String(k)}
          value={k}
          min={LEAST_K}
          max={MOST_K}
          step={1}
          onChange={setK}
        />
      </Task>
    </>
  );
}
