import type { DemandRecord, RingDocument } from "./types.ts";

let last: { demands: DemandRecord[]; text: string } | undefined;

/** A document as JSON. The demands are nearly all of it, so their text is kept while other fields change. */
export function textOf({ demands, ...rest }: RingDocument): string {
  if (last?.demands !== demands) last = { demands, text: JSON.stringify(demands) };
  const head = JSON.stringify(rest).slice(0, -1);
  return `${head}${head.length > 1 ? "," : ""}"demands":${last.text}}`;
}
