import { named } from "../../ui/format.ts";
import { clip, textWidth } from "../../ui/text.ts";

/** Names often differ only in a last number or short word: SVC-1001, Hub east. */
const ENDING = /[ -](\S{1,4})$|(\d{1,4})$/;

/** A name that has too little room is cut, before its ending if it has one. */
export function abridged(name: string, room: number, size?: number): string {
  if (textWidth(name, size) <= room) return named(name);
  const [, word, number] = ENDING.exec(name) ?? [];
  const ending = word ?? number ?? "";

  const start = clip(name, room - textWidth(ending, size), size);
  return named(textWidth(start + ending, size) <= room ? start + ending : `…${ending}`);
}
