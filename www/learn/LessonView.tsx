/** An open lesson: its bar, the part that is shown, and the way to the next. */

import type { VNode } from "preact";
import { useCallback, useEffect, useRef } from "preact/hooks";
import { goTo } from "../state/address.ts";
import { embedded } from "../state/view.ts";
import { useSize, useWindowEvent } from "../ui/hooks.ts";
import { Owner } from "./kept.ts";
import { FrameBar, LessonBar } from "./LessonBar.tsx";
import { PartView } from "./PartView.tsx";
import { Paper } from "./paper/Paper.tsx";
import { fragmentOf } from "./place.ts";
import { markDone } from "./progress.ts";
import { projecting, setProjecting } from "./projector/mode.ts";
import { type Position, progressName, type Route, routeOf } from "./route.ts";
import { studyPart, useLoaded } from "./study.ts";

function Onward({ stops, current, previous, next }: Route): VNode {
  const isLast = current === stops.length - 1;
  return (
    <div class="onward">
      <button type="button" onClick={() => goTo(fragmentOf(previous ?? {}))}>
        Back
      </button>
      <button
        type="button"
        class={stops[current]?.done ? "primary" : ""}
        onClick={() => goTo(fragmentOf(next ?? {}))}
      >
        {!isLast ? "Continue" : next ? "On to the next lesson" : "Finish"}
      </button>
    </div>
  );
}

export function LessonView(position: Position): VNode {
  const { parts, part, place, own } = position;
  const route = routeOf(position);
  const [bar, barSize] = useSize<HTMLDivElement>();

  // The part, its handout and its worksheet share one study, and so one run of the solver.
  const subject = `${place.slug} ${part.id} ${place.seed} ${place.ring}`;
  const loaded = useLoaded(
    async () => ({ subject, study: await studyPart(part, place.seed, own) }),
    [subject],
  );
  const study = loaded.value?.subject === subject ? loaded.value.study : undefined;

  const name = progressName(position);
  const finish = useCallback(() => {
    const ids = parts.map(({ id }) => id);
    if (!embedded) markDone(name, part.id, ids);
  }, [name, part, parts]);

  // A clicker could not get back from the list of lessons, so its keys stop at the ends of the route.
  const turn = (by: 1 | -1): void => {
    const neighbour = by > 0 ? route.next : route.previous;
    if (neighbour) goTo(fragmentOf(neighbour));
  };
  useWindowEvent("keydown", ({ key }) => {
    if (key === "Escape" && projecting.peek()) setProjecting(false);
  });

  const sheet = useRef<HTMLElement>(null);
  const page = `${subject} ${place.paper}`;
  useEffect(() => {
    scrollTo(0, 0);
    // A frame must not take the focus from the page around it.
    if (!embedded) sheet.current?.focus({ preventScroll: true });
  }, [page]);

  return (
    <>
      <div ref={bar} class="lesson-bar">
        {embedded ? (
          <FrameBar position={position} />
        ) : (
          <LessonBar position={position} route={route} study={study} />
        )}
      </div>
      <article
        ref={sheet}
        key={page}
        class={place.paper ? "handout" : "part"}
        style={{ "--bar": `${barSize.height + 1}px` }}
        tabIndex={-1}
        aria-label={part.title}
        aria-busy={!study && !loaded.fault}
      >
        {loaded.fault && (
          <p role="alert" class="fault">
            {loaded.fault}
          </p>
        )}
        {study && place.paper && (
          <Paper study={study} lesson={position.lesson.title} part={part} place={place} />
        )}
        {study && !place.paper && (
          <Owner.Provider value={subject}>
            <PartView
              part={part}
              study={study}
              projected={projecting.value}
              onDone={finish}
              onTurn={turn}
            />
            {!embedded && <Onward {...route} />}
          </Owner.Provider>
        )}
      </article>
    </>
  );
}
