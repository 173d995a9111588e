/** The way through the course that a place is on: its lesson, or the core. */

import { CORE, LESSONS, type Lesson } from "./course.ts";
import type { OwnRing } from "./ownRing.ts";
import type { Place } from "./place.ts";
import { isDone } from "./progress.ts";
import type { Part } from "./types.ts";

/** An open part, with all that its address resolves to. */
export interface Position {
  lesson: Lesson;
  parts: Part[];
  part: Part;
  place: Place;
  own?: OwnRing | undefined;
}

export interface Stop {
  title: string;
  place: Partial<Place>;
  done: boolean;
}

export interface Route {
  name: string;
  stops: Stop[];
  current: number;
  /** Where Back and Continue lead. Nothing lies beyond the ends of the course. */
  previous: Partial<Place> | undefined;
  next: Partial<Place> | undefined;
}

/** The name under which a lesson's ticks are kept. Each ring of one's own has its own. */
export function progressName({ lesson, own }: Position): string {
  return own ? `${lesson.slug}@${own.fingerprint}` : lesson.slug;
}

function between(stops: Stop[], current: number): Omit<Route, "name"> {
  return { stops, current, previous: stops[current - 1]?.place, next: stops[current + 1]?.place };
}

function throughCore({ place }: Position, current: number): Route {
  // The parts of one lesson speak of one ring, so they share a seed.
  const stops = CORE.map(({ slug, part, title }) => ({
    title,
    place: { ...(slug === place.slug && { seed: place.seed }), slug, part, core: true },
    done: isDone(slug, part),
  }));
  return { name: "The core", ...between(stops, current) };
}

function throughLesson(position: Position): Route {
  const { lesson, parts, part, place } = position;
  const stops = parts.map(({ id, title }) => ({
    title,
    place: { ...place, part: id, core: false, paper: undefined },
    done: isDone(progressName(position), id),
  }));
  const within = between(stops, parts.indexOf(part));

  const number = LESSONS.indexOf(lesson);
  if (number < 0) return { name: lesson.title, ...within };
  const before = LESSONS[number - 1];
  const after = LESSONS[number + 1];
  return {
    name: `${number + 1}. ${lesson.title}`,
    ...within,
    previous: within.previous ?? (before && { slug: before.slug, part: "last" }),
    next: within.next ?? (after && { slug: after.slug }),
  };
}

export function routeOf(position: Position): Route {
  const { lesson, part, place } = position;
  const inCore = CORE.findIndex((stop) => stop.slug === lesson.slug && stop.part === part.id);
  return place.core && inCore >= 0 ? throughCore(position, inCore) : throughLesson(position);
}
