/** A table that holds only the rows in view, so that its length costs nothing. */

import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { useSize } from "./hooks.ts";

/** The height of a row, as in the style sheet. */
export const ROW = 30;
/** Browsers cannot scroll much further than this; longer tables scroll faster instead. */
const TALLEST = 8e6;
const WHOLE = 48;
const SPARE = 3;

export interface Span {
  items: number[];
  before: number;
  after: number;
}

/** The items to render at a scroll position, and the space that stands in for the rest. */
export function visibleSpan(count: number, each: number, scroll: number, room: number, whole = WHOLE): Span {
  const length = Math.min(count * each, TALLEST);
  const shown = count <= whole ? count : Math.min(count, Math.ceil(room / each) + 2 * SPARE);
  const skipped = length < count * each ? Math.min(1, scroll / (length - room)) * (count * each - length) : 0;
  const first = Math.max(0, Math.min(count - shown, Math.floor((scroll + skipped) / each) - SPARE));
  const before = Math.max(0, first * each - skipped);
  return {
    items: Array.from({ length: shown }, (_, index) => first + index),
    before,
    after: Math.max(0, length - before - shown * each),
  };
}

export function Spacer({ height }: { height: number }): VNode | null {
  // biome-ignore lint/a11y/noAriaHiddenOnFocusable: an empty row takes no focus
  return height > 0 ? <tr aria-hidden="true" style={{ height: `${height}px` }} /> : null;
}

interface Props {
  label: string;
  class?: string;
  head: string[];
  count: number;
  row(index: number): ComponentChildren;
  /** Whether a row is lit, and word of the pointer or the focus entering and leaving rows. */
  lit?(index: number): boolean;
  onPoint?(index: number | undefined): void;
  /** A row to bring into view. */
  reveal?: number | undefined;
}

export function Table({ label, class: extra = "", head, count, row, lit, onPoint, reveal }: Props): VNode {
  const [ref, { height }] = useSize<HTMLElement>();
  const [scroll, setScroll] = useState(0);
  const { items, before, after } = visibleSpan(count, ROW, scroll, Math.max(height, 300));
  useLayoutEffect(() => {
    const box = ref.current;
    if (!box || reveal === undefined) return;
    const top = reveal * Math.min(ROW, TALLEST / count);
    if (top < box.scrollTop || top + 2 * ROW > box.scrollTop + box.clientHeight)
      box.scrollTop = top - box.clientHeight / 2;
  }, [reveal]);
  return (
    <section
      ref={ref}
      class={`table ${extra}`}
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      onScroll={(event) => setScroll(event.currentTarget.scrollTop)}
    >
      <table
        aria-rowcount={count + 1}
        onPointerLeave={() => onPoint?.(undefined)}
        onFocusOut={() => onPoint?.(undefined)}
      >
        <thead>
          <tr aria-rowindex={1}>
            {head.map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <Spacer key="before" height={before} />
          {items.map((index) => (
            <tr
              key={index}
              aria-rowindex={index + 2}
              class={lit?.(index) ? "lit" : undefined}
              onPointerEnter={() => onPoint?.(index)}
              onFocusIn={() => onPoint?.(index)}
            >
              {row(index)}
            </tr>
          ))}
          <Spacer key="after" height={after} />
        </tbody>
      </table>
    </section>
  );
}
