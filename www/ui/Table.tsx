/** A table that holds only the rows in view, so that its length costs nothing. */

import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { useSize } from "./hooks.ts";
import { IconButton } from "./Icon.tsx";

/** The height of a row, as in the style sheet. */
export const ROW = 30;
/** The same for a table of the class `double`, whose names may take two lines. */
export const DOUBLE_ROW = 36;
/** And for the classes `triple`, with three lines, and `stacked`, whose names stand over their figures. */
export const TRIPLE_ROW = 50;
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
export function visibleSpan(
  count: number,
  each: number,
  scroll: number,
  room: number,
  whole = WHOLE,
): Span {
  const length = Math.min(count * each, TALLEST);
  const shown = count <= whole ? count : Math.min(count, Math.ceil(room / each) + 2 * SPARE);
  const skipped =
    length < count * each ? Math.min(1, scroll / (length - room)) * (count * each - length) : 0;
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

export type Cell = string | number;

/** Where tables send themselves to become files. Without one they do not offer it. */
export const TableSaver = createContext<
  ((name: string, head: string[], rows: Cell[][]) => void) | undefined
>(undefined);

interface Props {
  label: string;
  class?: string;
  head: string[];
  count: number;
  /** The rows to show, if not all. */
  only?: number[] | undefined;
  /** The height of a row, if not `ROW`. */
  each?: number;
  row(index: number): ComponentChildren;
  /** A row's text and figures in full, for sorting and for CSV. The columns past their end do not sort. */
  cells?(index: number): Cell[];
  /** The headings of `cells`, where they are not those of the table. */
  fileHead?: string[] | undefined;
  /** The rows that a row stands for in a file, if not itself. */
  inFile?(index: number): number[];
  /** Whether a row is lit, and word of the pointer or the focus entering and leaving rows. */
  lit?(index: number): boolean;
  onPoint?(index: number | undefined): void;
  /** A row to bring into view. */
  reveal?: number | undefined;
}

/** The heading of a column of buttons, which only a screen reader needs. */
export const BUTTONS = "Actions";

interface Sorting {
  title: string;
  sign: 1 | -1;
}

const alphabet = new Intl.Collator("en", { numeric: true });

function sorted(rows: number[], key: (index: number) => Cell, sign: number): number[] {
  const compare = (a: Cell, b: Cell): number =>
    typeof a === "number" && typeof b === "number" ? a - b : alphabet.compare(String(a), String(b));
  const keyed = rows.map((index): [Cell, number] => [key(index), index]);
  return keyed.sort((a, b) => sign * compare(a[0], b[0])).map(([, index]) => index);
}

/** Enter in a field goes to the one below it, and with Shift to the one above. */
function goDown(event: KeyboardEvent): void {
  const cell = event.target instanceof HTMLInputElement ? event.target.closest("td") : null;
  if (event.key !== "Enter" || !cell) return;
  const row = event.shiftKey
    ? cell.parentElement?.previousElementSibling
    : cell.parentElement?.nextElementSibling;
  const next = row?.children[cell.cellIndex]?.querySelector("input");
  next?.focus();
  next?.select();
}

export function Table(props: Props): VNode {
  const {
    label,
    class: extra = "",
    head,
    count,
    only,
    each = ROW,
    row,
    cells,
    fileHead,
    inFile = (index: number): number[] => [index],
    lit,
    onPoint,
    reveal,
  } = props;
  const [ref, { height }] = useSize<HTMLElement>();
  const [scroll, setScroll] = useState(0);
  const [sorting, setSorting] = useState<Sorting>();
  const save = useContext(TableSaver);
  // As in a spreadsheet, an edited row stays where it is until the table is sorted again.
  const order = useMemo(() => {
    const column = sorting ? head.indexOf(sorting.title) : -1;
    if (!sorting || !cells || column < 0) return only;
    return sorted(
      only ?? [...Array(count).keys()],
      (index) => cells(index)[column] ?? "",
      sorting.sign,
    );
  }, [count, only, sorting]);
  const length = order?.length ?? count;
  const at = (place: number): number => order?.[place] ?? place;
  const { items, before, after } = visibleSpan(length, each, scroll, Math.max(height, 300));
  useLayoutEffect(() => {
    const box = ref.current;
    const place = reveal === undefined ? -1 : (order?.indexOf(reveal) ?? reveal);
    if (!box || place < 0) return;
    const top = place * Math.min(each, TALLEST / length);
    if (top < box.scrollTop || top + each + ROW > box.scrollTop + box.clientHeight)
      box.scrollTop = top - box.clientHeight / 2;
  }, [reveal]);
  const sample = count > 0 ? (cells?.(0) ?? []) : [];
  const heading = (title: string, column: number): VNode => {
    const sign = sorting?.title === title ? sorting.sign : undefined;
    const sort = (): void => {
      // Figures start with the largest, and a third press brings back the table's own order.
      const first = typeof cells?.(0)[column] === "number" ? -1 : 1;
      setSorting(
        sign === undefined
          ? { title, sign: first }
          : sign === first
            ? { title, sign: first > 0 ? -1 : 1 }
            : undefined,
      );
      ref.current?.scrollTo(0, 0);
    };
    const file = (): void =>
      save?.(
        label,
        fileHead ?? head.slice(0, sample.length),
        Array.from({ length }, (_, place) => inFile(at(place))).flatMap((rows) =>
          rows.map((index) => cells?.(index) ?? []),
        ),
      );
    return (
      <th key={title} scope="col" aria-sort={sign && (sign > 0 ? "ascending" : "descending")}>
        {column < sample.length && title !== BUTTONS ? (
          <button type="button" class="sort" title={`Sort by ${title}`} onClick={sort}>
            {title}
          </button>
        ) : (
          <span class={title === BUTTONS ? "unseen" : undefined}>{title}</span>
        )}
        {column === 0 && save && cells && (
          <IconButton icon="save" label={`Save “${label}” as CSV`} onClick={file} />
        )}
      </th>
    );
  };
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
        aria-rowcount={length + 1}
        onPointerLeave={() => onPoint?.(undefined)}
        onFocusOut={() => onPoint?.(undefined)}
        onKeyDown={goDown}
      >
        <thead>
          <tr aria-rowindex={1}>{head.map(heading)}</tr>
        </thead>
        <tbody>
          <Spacer key="before" height={before} />
          {items.map((place) => (
            <tr
              key={at(place)}
              aria-rowindex={place + 2}
              class={lit?.(at(place)) ? "lit" : undefined}
              onPointerEnter={() => onPoint?.(at(place))}
              onFocusIn={() => onPoint?.(at(place))}
            >
              {row(at(place))}
            </tr>
          ))}
          <Spacer key="after" height={after} />
        </tbody>
      </table>
    </section>
  );
}
