/** The list of lessons. Each one's text is fetched when it is opened. */

import type { Part } from "./types.ts";

export interface Lesson {
  slug: string;
  title: string;
  summary: string;
  /** The part whose handout a link opens if it names none. By default that is the first. */
  printed?: string;
  /** `earlier` are the parts of a former edition, which links may still name. */
  load(): Promise<{ parts: Part[]; earlier?: Part[] }>;
}

export const LESSONS: Lesson[] = [
  {
    slug: "two-ways",
    title: "Two ways round",
    summary: "Route traffic by hand, beat shortest paths, and see why that is hard.",
    load: () => import("./lessons/two-ways.tsx"),
  },
  {
    slug: "splitting",
    title: "Let them split",
    summary: "An easier problem gives a bound, and prices prove it.",
    load: () => import("./lessons/splitting.tsx"),
  },
  {
    slug: "uncrossing",
    title: "Uncrossing",
    summary: "Put many split demands back together at no cost.",
    load: () => import("./lessons/uncrossing.tsx"),
  },
  {
    slug: "unsplitting",
    title: "Unsplitting",
    summary: "Put the rest together so that their errors cancel.",
    load: () => import("./lessons/unsplitting.tsx"),
  },
  {
    slug: "wilfong-winkler",
    title: "Wilfong and Winkler's exact method",
    summary: "When all demands are equal, one more step reaches the optimum.",
    load: () => import("./lessons/wilfong-winkler.tsx"),
  },
  {
    slug: "worst-case",
    title: "As bad as it gets",
    summary: "Rings on which rounding errs by as much as it can.",
    load: () => import("./lessons/worst-case.tsx"),
  },
  {
    slug: "big-demands",
    title: "Big demands first",
    summary: "Trade time for accuracy, as finely as you like.",
    load: () => import("./lessons/big-demands.tsx"),
  },
  {
    slug: "circuits",
    title: "From circuits to a ring, and buying capacity",
    summary: "The same method on a telephone backbone, and for planning an upgrade.",
    load: () => import("./lessons/circuits.tsx"),
  },
  {
    slug: "channels",
    title: "From load to channels",
    summary: "What the least load is for: with one translator, it is the number of wavelengths.",
    load: () => import("./lessons/channels.tsx"),
  },
];

/** The parts that Wilfong and Winkler's method rests on, each with the minutes that it is planned to take. */
export const CORE = [
  { slug: "two-ways", part: "loads", title: "Demands and loads", minutes: 2 },
  { slug: "splitting", part: "shares", title: "Let them split", minutes: 3 },
  { slug: "uncrossing", part: "pairs", title: "Parallel demands", minutes: 3 },
  { slug: "uncrossing", part: "amount", title: "Uncross them", minutes: 3 },
  { slug: "unsplitting", part: "band", title: "Unsplit the rest", minutes: 3 },
  { slug: "unsplitting", part: "runs", title: "Why the errors cancel", minutes: 3 },
  { slug: "wilfong-winkler", part: "total", title: "Flush routings", minutes: 3 },
  { slug: "wilfong-winkler", part: "proof", title: "Why it is exact", minutes: 4 },
  { slug: "wilfong-winkler", part: "unaided", title: "On your own", minutes: 6 },
];

/** The same activities, on the ring that is open in the editor. */
export const BY_HAND: Lesson = {
  slug: "by-hand",
  title: "Your ring, by hand",
  summary: "Work the ring that is open in the editor yourself.",
  printed: "run",
  load: () => import("./lessons/by-hand.tsx"),
};
