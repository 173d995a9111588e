/** The course: the list of lessons, or the place in one that the address names. */

import type { VNode } from "preact";
import { Contents } from "./Contents.tsx";
import { BY_HAND, LESSONS, type Lesson } from "./course.ts";
import { LessonView } from "./LessonView.tsx";
import { FIRST_SEED, type Place, readPlace } from "./place.ts";
import { projecting } from "./projector.ts";
import { useLoaded } from "./study.ts";
import "./learn.css";
import "./cards.css";
import "./handout.css";

function Opened({ lesson, place }: { lesson: Lesson; place: Place }): VNode | null {
  const { value, fault } = useLoaded(lesson.load, [lesson]);
  if (fault) return <Contents fault={`The lesson could not be loaded. ${fault}`} />;
  if (!value) return null;
  // A link with a seed and no part was made for a former edition's first part: the page's own name their part.
  const dated =
    place.part === undefined
      ? place.seed !== FIRST_SEED
      : value.earlier?.some(({ id }) => id === place.part);
  const parts = (dated && value.earlier) || value.parts;
  const part =
    place.part === "last" ? parts.at(-1) : parts.find(({ id }) => id === (place.part ?? id));
  if (!part) return <Contents fault={`“${lesson.title}” has no part named “${place.part}”.`} />;
  return <LessonView lesson={lesson} parts={parts} part={part} place={place} />;
}

function Body({ place }: { place: Place }): VNode {
  const lesson = [...LESSONS, BY_HAND].find(({ slug }) => slug === place.slug);
  if (place.slug === "") return <Contents />;
  if (!lesson) return <Contents fault={`There is no lesson named “${place.slug}”.`} />;
  if (Number.isNaN(place.seed))
    return <Contents fault="The link's seed is not a whole number below 2³²." />;
  return <Opened key={lesson.slug} lesson={lesson} place={place} />;
}

export function Learn({ slug }: { slug: string }): VNode {
  return (
    <main class={projecting.value && slug ? "course projector" : "course"}>
      {projecting.value && slug && <h1 class="unseen">ringroute</h1>}
      <Body place={readPlace(slug)} />
    </main>
  );
}
