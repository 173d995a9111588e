/** Scrolls a part's column of words a screen at a time, so that no paragraph is cut at the top. */

/** The pieces that a screen may start with. */
const PIECES = ".part :is(.words > :not(ol, details), .argument > li, .card, .moral, details > *)";
const MARGIN = 8;

/** Where something stands, in pixels from the top of the page. */
interface Span {
  top: number;
  bottom: number;
}

interface Piece extends Span {
  /** Where its news ends. In a card that is the feedback, which buttons and a long table may follow. */
  said: number;
}

function pieceOf(element: Element): Piece {
  const { top, bottom } = element.getBoundingClientRect();
  const said = element.querySelector(":scope > .feedback")?.getBoundingClientRect().bottom;
  return { top: top + scrollY, bottom: bottom + scrollY, said: (said ?? bottom) + scrollY };
}

/** The stretch of the page that is on the screen, under the lesson's bar. */
function inSight(): Span {
  const bar = document.querySelector(".lesson-bar")?.getBoundingClientRect().bottom ?? 0;
  return { top: scrollY + Math.max(0, bar), bottom: scrollY + innerHeight };
}

function pieces(): Piece[] {
  const all = [...document.querySelectorAll(PIECES)];
  return all.filter((piece) => piece.checkVisibility()).map(pieceOf);
}

/** Shows `first` whole, and as much as fits of what follows it down to `end`. */
function show(first: Piece, end: number): void {
  const sight = inSight();
  const room = sight.bottom - sight.top - 2 * MARGIN;

  // Of a piece that is taller than the screen, the news comes first.
  const tooTall = first.bottom - first.top > room;
  const start = tooTall
    ? Math.max(first.top, first.said - room)
    : (pieces().find(({ top }) => top >= Math.min(first.top, end - room)) ?? first).top;
  scrollBy({ top: start - MARGIN - sight.top, behavior: "instant" });
}

/** Makes sure that all of `block` is on the screen, or else as much as fits. */
export function bringIntoView(block: Element): void {
  const span = pieceOf(block);
  const sight = inSight();
  if (span.top >= sight.top && span.bottom <= sight.bottom) return;
  show(pieces().find(({ top }) => top >= span.top) ?? span, span.bottom);
}

/** Turns to the next screen if some of `block` is still below this one, and tells whether it did. */
export function readOn(block: Element): boolean {
  const end = pieceOf(block).bottom;
  const unread = pieces().find(({ said }) => said > inSight().bottom && said <= end + 1);
  const before = scrollY;
  if (unread) show(unread, end);
  return scrollY > before;
}

/** Turns to the screen before, and tells whether there was one. */
export function readBack(): boolean {
  const passed = pieces().findLast(({ top }) => top < inSight().top);
  const before = scrollY;
  if (passed) show(passed, passed.bottom);
  if (scrollY >= before) scrollTo({ top: 0, behavior: "instant" });
  return scrollY < before;
}
