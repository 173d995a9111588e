import type { DemandRecord, Revision, RingDocument } from "./types.ts";

let last: { demands: DemandRecord[]; text: string } | undefined;

/** A document as JSON. The demands are nearly all of it, so their text is kept while other fields change. */
export function textOf({ demands, ...rest }: RingDocument): string {
  if (last?.demands !== demands) last = { demands, text: JSON.stringify(demands) };
  const head = JSON.stringify(rest).slice(0, -1);
  return `${head}${head.length > 1 ? "," : ""}"demands":${last.text}}`;
}

/** How many entries two lists share at their start, and how many more at their end. */
export function sharedEnds<T>(before: T[], after: T[]): [start: number, end: number] {
  if (before === after) return [before.length, 0];
  const most = Math.min(before.length, after.length);
  let start = 0;
  while (start < most && before[start] === after[start]) start++;
  let end = 0;
  while (start + end < most && before[before.length - 1 - end] === after[after.length - 1 - end])
    end++;
  return [start, end];
}

/** What one instance of the module holds of the ring, so that an edit sends only the demands that differ. */
export class Held {
  #demands: DemandRecord[] = [];

  revise(document: RingDocument): Revision {
    const [keptAtStart, keptAtEnd] = sharedEnds(this.#demands, document.demands);
    this.#demands = document.demands;
    if (keptAtStart + keptAtEnd === 0) return { keptAtStart, keptAtEnd, text: textOf(document) };

    const demands = document.demands.slice(keptAtStart, document.demands.length - keptAtEnd);
    return { keptAtStart, keptAtEnd, text: JSON.stringify({ ...document, demands }) };
  }

  /** For when the instance is gone, or may have refused what it was sent. */
  forget(): void {
    this.#demands = [];
  }
}
