/** The list of lessons. Each one's text is fetched when it is opened. */

import type { Part } from "./types.ts";

export interface Lesson {
  slug: string;
  title: string;
  summary: string;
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
];

/** The same activities, on the ring that is open in the editor. */
export const BY_HAND: Lesson = {
  slug: "by-hand",
  title: "Your ring, by hand",
  summary: "Work the ring that is open in the editor yourself.",
  load: () => import("./lessons/by-hand.tsx"),
};
