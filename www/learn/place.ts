/** A place in the course, as it stands after `#learn=`: `uncrossing&part=amount&seed=17`. */

export type PaperKind = "handout" | "worksheet";

export interface Place {
  slug: string;
  part: string | undefined;
  seed: number;
  /** A ring of one's own, as the fragment of its share link. */
  ring: string | undefined;
  /** Whether Continue follows the core, and not the lesson. */
  core: boolean;
  paper: PaperKind | undefined;
}

export const FIRST_SEED = 1;
const SEEDS = 2 ** 32;
const PAPERS: PaperKind[] = ["handout", "worksheet"];

/** Mail programs may percent-encode a link, and sentences end it with a full stop. */
export function readPlace(text: string): Place {
  const plain = text.replace(/%26|&amp;/gi, "&").replace(/%3D/gi, "=");
  const [slug = "", ...rest] = plain.replace(/[^\w]+$/, "").split("&");
  const options = new URLSearchParams(rest.join("&"));
  const seed = options.get("seed") ?? String(FIRST_SEED);
  return {
    slug,
    part: options.get("part") ?? undefined,
    seed: /^\d+$/.test(seed) && Number(seed) < SEEDS ? Number(seed) : Number.NaN,
    ring: options.get("ring") ?? undefined,
    core: options.has("core"),
    paper: PAPERS.find((kind) => options.has(kind)),
  };
}

/** The ring comes early, since it may end in a hyphen, which at the end would be taken for punctuation. */
export function writePlace(place: Partial<Place>): string {
  const { slug, ring, part, seed = FIRST_SEED, core, paper } = place;
  const options = [
    slug,
    ring && `ring=${ring}`,
    part && `part=${part}`,
    seed !== FIRST_SEED && `seed=${seed}`,
    core && "core",
    paper,
  ];
  return options.filter(Boolean).join("&");
}

export function fragmentOf(place: Partial<Place>): string {
  return place.slug ? `learn=${writePlace(place)}` : "learn";
}

export function linkOf(place: Partial<Place>): string {
  return `${location.origin}${location.pathname}#${fragmentOf(place)}`;
}

/** Some exercises go round a list, whose length is a multiple of this. */
const ROUND = 4;

/** Short enough to write on a board, and never at the old seed's place in such a list. */
export function freshSeed(old: number): number {
  const seed = 2 + Math.floor(Math.random() * 9998);
  return seed % ROUND === old % ROUND ? seed + 1 : seed;
}
