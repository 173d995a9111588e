/** The course: the list of lessons, or the place in one that the address names. */

import type { VNode } from "preact";
import { embedded } from "../state/view.ts";
import { Contents } from "./Contents.tsx";
import { BY_HAND, LESSONS, type Lesson } from "./course.ts";
import { LessonView } from "./LessonView.tsx";
import { useOwnRing } from "./ownRing.ts";
import { FIRST_SEED, type Place, readPlace } from "./place.ts";
import { projecting } from "./projector/mode.ts";
import type { Position } from "./route.ts";
import { useLoaded } from "./study.ts";
import "./learn.css";
import "./cards.css";
import "./paper/paper.css";

/** Shows the list of lessons in place of what could not be opened. */
type Refuse = (fault: string) => VNode;

function OnOwnRing({ refuse, ...position }: Position & { refuse: Refuse }): VNode | null {
  const { value: own, fault } = useOwnRing(position.place);
  if (fault) return refuse(`The ring could not be opened. ${fault}`);
  return own ? <LessonView {...position} own={own} /> : null;
}

interface OpenedProps {
  lesson: Lesson;
  place: Place;
  refuse: Refuse;
}

function Opened({ lesson, place, refuse }: OpenedProps): VNode | null {
  const { value, fault } = useLoaded(lesson.load, [lesson]);
  if (fault) return refuse(`The lesson could not be loaded. ${fault}`);
  if (!value) return null;

  // A link with a seed and no part was made for a former edition's first part: the page's own name their part.
  const dated =
    place.part === undefined
      ? place.seed !== FIRST_SEED
      : value.earlier?.some(({ id }) => id === place.part);
  const parts = (dated && value.earlier) || value.parts;
  const wanted = place.part ?? (place.paper && lesson.printed);
  const part = wanted === "last" ? parts.at(-1) : parts.find(({ id }) => id === (wanted ?? id));
  if (!part) return refuse(`“${lesson.title}” has no part named “${place.part}”.`);

  const position = { lesson, parts, part, place: { ...place, part: part.id } };
  return part.ring === "own" ? (
    <OnOwnRing {...position} refuse={refuse} />
  ) : (
    <LessonView {...position} />
  );
}

export interface LearnProps {
  /** What stands after `#learn=`. It is empty for the list of lessons. */
  slug: string;
  /** Starts the tour of the page, where there is a page to tour. */
  onTour?: (() => void) | undefined;
}

function Body({ slug, onTour }: LearnProps): VNode {
  const place = readPlace(slug);
  const lesson = [...LESSONS, BY_HAND].find((each) => each.slug === place.slug);
  const refuse: Refuse = (fault) => <Contents fault={fault} onTour={onTour} />;
  if (place.slug === "") return <Contents onTour={onTour} />;
  if (!lesson) return refuse(`There is no lesson named “${place.slug}”.`);
  if (Number.isNaN(place.seed)) return refuse("The link's seed is not a whole number below 2³².");
  return <Opened key={lesson.slug} lesson={lesson} place={place} refuse={refuse} />;
}

export function Learn(props: LearnProps): VNode {
  const look = embedded ? "framed" : projecting.value && props.slug ? "projector" : "";
  return (
    <main class={`course ${look}`}>
      {look && <h1 class="unseen">ringroute</h1>}
      <Body {...props} />
    </main>
  );
}
