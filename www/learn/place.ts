/** A place in the course, as it stands after `#learn=`: `uncrossing&part=amount&seed=17`. */

export interface Place {
  slug: string;
  part: string | undefined;
  seed: number;
  handout: boolean;
}

export const FIRST_SEED = 1;
const SEEDS = 2 ** 32;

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
    handout: options.has("handout"),
  };
}

export function writePlace({ slug, part, seed = FIRST_SEED, handout }: Partial<Place>): string {
  const options = [
    slug,
    part && `part=${part}`,
    seed !== FIRST_SEED && `seed=${seed}`,
    handout && "handout",
  ];
  return options.filter(Boolean).join("&");
}

export function fragmentOf(place: Partial<Place>): string {
  return place.slug ? `learn=${writePlace(place)}` : "learn";
}

/** Some exercises go round a list, whose length is a multiple of this. */
const ROUND = 4;

/** Short enough to write on a board, and never at the old seed's place in such a list. */
export function freshSeed(old: number): number {
  const seed = 2 + Math.floor(Math.random() * 9998);
  return seed % ROUND === old % ROUND ? seed + 1 : seed;
}
