/** An open lesson: its bar, the part that is shown, and the way to the next. */

import type { VNode } from "preact";
import { useCallback, useEffect, useRef } from "preact/hooks";
import { goTo, openHere } from "../state/address.ts";
import { inField, useWindowEvent } from "../ui/hooks.ts";
import { LESSONS, type Lesson } from "./course.ts";
import { Handout } from "./Handout.tsx";
import { PartLink } from "./PartLink.tsx";
import { PartView } from "./PartView.tsx";
import { fragmentOf, freshSeed, type Place } from "./place.ts";
import { isDone, markDone } from "./progress.ts";
import { projecting } from "./projector.ts";
import { studyPart, useLoaded } from "./study.ts";
import type { Part, Study } from "./types.ts";

interface Props {
  lesson: Lesson;
  parts: Part[];
  part: Part;
  place: Place;
}

/** The part before or after, which may be in another lesson, or the list of lessons. */
function neighbour({ lesson, parts, part, place }: Props, by: 1 | -1): Partial<Place> {
  const within = parts[parts.indexOf(part) + by];
  if (within) return { ...place, part: within.id, handout: false };
  const other = LESSONS.includes(lesson) ? LESSONS[LESSONS.indexOf(lesson) + by] : undefined;
  return other ? { slug: other.slug, part: by < 0 ? "last" : undefined } : {};
}

function Tools({ lesson, part, place, study }: Props & { study: Study | undefined }): VNode {
  const here = { ...place, part: part.id };
  const edit = (): void => {
    if (part.ring === "editor" || !study) goTo("");
    else {
      const { document, settings, design } = study;
      openHere({
        opened: {
          document: { name: `${lesson.title}: ${part.title}`, ...document },
          settings,
          design,
        },
      });
    }
  };
  const varies =
    part.ring === "tight" || (typeof part.ring === "object" && "exercise" in part.ring);
  return (
    <div class="lesson-tools">
      {varies && (
        <button
          type="button"
          onClick={() => goTo(fragmentOf({ ...here, seed: freshSeed(place.seed) }))}
        >
          Another one
        </button>
      )}
      <PartLink place={here} document={part.ring === "editor" ? study?.document : undefined} />
      <button type="button" onClick={edit}>
        Open in the editor
      </button>
      <button
        type="button"
        aria-pressed={place.handout}
        onClick={() => goTo(fragmentOf({ ...here, handout: !place.handout }))}
      >
        Handout
      </button>
      <button
        type="button"
        aria-pressed={projecting.value}
        onClick={() => {
          projecting.value = !projecting.value;
        }}
      >
        Projector
      </button>
    </div>
  );
}

function Steps(props: Props): VNode {
  const { lesson, parts, part, place } = props;
  const number = LESSONS.indexOf(lesson) + 1;
  return (
    <nav class="lesson-steps" aria-label="Parts of the lesson">
      <a href="#learn">Lessons</a>
      <span class="lesson-name">
        {number > 0 && `${number}. `}
        {lesson.title}
      </span>
      {parts.map(({ id, title }, index) => (
        <a
          key={id}
          href={`#${fragmentOf({ ...place, part: id, handout: false })}`}
          class={isDone(lesson.slug, id) ? "pip done" : "pip"}
          aria-label={`Part ${index + 1}: ${title}${isDone(lesson.slug, id) ? ", done" : ""}`}
          aria-current={id === part.id ? "step" : undefined}
        >
          {isDone(lesson.slug, id) ? "✓" : index + 1}
        </a>
      ))}
    </nav>
  );
}

/** A player on the page takes the arrows first, until it reaches its end. Clickers send the page keys. */
function useSlideKeys(turn: (by: 1 | -1) => void): void {
  useWindowEvent("keydown", (event) => {
    if (
      !projecting.peek() ||
      event.defaultPrevented ||
      event.altKey ||
      event.metaKey ||
      inField(event)
    )
      return;
    if (event.key === "Escape") projecting.value = false;
    const by = ({ ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 } as const)[event.key];
    if (by) event.preventDefault();
    if (by) turn(by);
  });
}

export function LessonView(props: Props): VNode {
  const { lesson, parts, part, place } = props;
  const key = `${lesson.slug} ${part.id} ${place.seed} ${place.handout}`;
  const loaded = useLoaded(
    async () => ({ key, study: await studyPart(part, place.seed, place.handout) }),
    [key],
  );
  const study = loaded.value?.key === key ? loaded.value.study : undefined;
  const turn = (by: 1 | -1): void => goTo(fragmentOf(neighbour(props, by)));
  const ids = parts.map(({ id }) => id).join();
  const finish = useCallback(
    () => markDone(lesson.slug, part.id, ids.split(",")),
    [lesson, part, ids],
  );
  const sheet = useRef<HTMLElement>(null);
  useSlideKeys(turn);
  useEffect(() => {
    if (!key) return;
    scrollTo(0, 0);
    sheet.current?.focus({ preventScroll: true });
  }, [key]);
  const onward =
    part !== parts.at(-1)
      ? "Continue"
      : neighbour(props, 1).slug
        ? "On to the next lesson"
        : "Finish";
  return (
    <>
      <div class="lesson-bar">
        <Steps {...props} />
        <Tools {...props} study={study} />
      </div>
      <article
        ref={sheet}
        key={key}
        class={place.handout ? "handout" : "part"}
        tabIndex={-1}
        aria-label={part.title}
        aria-busy={!study && !loaded.fault}
      >
        {loaded.fault && (
          <p role="alert" class="fault">
            {loaded.fault}
          </p>
        )}
        {study && place.handout && <Handout study={study} part={part} />}
        {study && !place.handout && (
          <>
            <PartView part={part} study={study} onDone={finish} />
            <div class="onward">
              <button type="button" onClick={() => turn(-1)}>
                Back
              </button>
              <button
                type="button"
                class={isDone(lesson.slug, part.id) ? "primary" : ""}
                onClick={() => turn(1)}
              >
                {onward}
              </button>
            </div>
          </>
        )}
      </article>
    </>
  );
}
