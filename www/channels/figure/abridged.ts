import { named } from "../../ui/format.ts";
import { clip, textWidth } from "../../ui/text.ts";

/** Names of sites often differ only at their end, so that many letters of it are kept. */
const ENDING = 2;

/** A node's name, cut in the middle if it has too little room. */
export function abridged(name: string, room: number, size?: number): string {
  if (textWidth(name, size) <= room) return named(name);
  const letters = [...name];
  const ending = letters.slice(-ENDING).join("").trim();
  const start = clip(name, room - textWidth(ending, size), size);
  return named(letters.length > 2 * ENDING ? start + ending : name);
}
