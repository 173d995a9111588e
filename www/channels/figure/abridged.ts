import { named } from "../../ui/format.ts";
import { clip, textWidth } from "../../ui/text.ts";

/** Names often differ only in a last number or short word: SVC-1001, Hub east. */
const ENDING = /[ -](\S{1,4})$|(\d{1,4})$/;
/** Fewer first letters than this would not tell a name. */
const LEAST_START = 3;

/** A name that has too little room is cut, before its ending if it has one. */
export function abridged(name: string, room: number, size?: number): string {
  if (textWidth(name, size) <= room) return named(name);
  const [, word, number] = ENDING.exec(name) ?? [];
  const ending = word ?? number ?? "";

  const start = clip(name, room - textWidth(ending, size), size);
  if (start.length > LEAST_START) return named(start + ending);

  // There is room for only one of the two, and a number tells more than a word.
  return named(/^\d+$/.test(ending) ? `…${ending}` : clip(name, room, size));
}
