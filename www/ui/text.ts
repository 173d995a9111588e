/** How much room text takes in the reader's own font, found without forcing a layout. */

type Weight = "normal" | "bold";

const MEASURED_AT = 100;
const ruler = new OffscreenCanvas(0, 0).getContext("2d");
const known: Record<Weight, Map<string, number>> = { normal: new Map(), bold: new Map() };

/** As a part of the font's size. */
function letterWidth(letter: string, weight: Weight): number {
  let width = known[weight].get(letter);
  if (width === undefined) {
    if (ruler)
      ruler.font = `${weight} ${MEASURED_AT}px ${getComputedStyle(document.body).fontFamily}`;
    width = ruler ? ruler.measureText(letter).width / MEASURED_AT : 1;
    known[weight].set(letter, width);
  }
  return width;
}

/** The defaults are those of a node's name. */
export function textWidth(text: string, size = 12, weight: Weight = "bold"): number {
  let width = 0;
  for (const letter of text) width += letterWidth(letter, weight);
  return width * size;
}

export function clip(text: string, room: number, size?: number): string {
  if (textWidth(text, size) <= room) return text;
  const letters = [...text].slice(0, 60);
  while (letters.length > 1 && textWidth(`${letters.join("")}…`, size) > room) letters.pop();
  return `${letters.join("")}…`;
}

/** The text on one line if it has the room, and else on the two most even lines that break after a space or a hyphen. */
export function fold(text: string, room: number): string[] {
  const widest = (lines: string[]): number => Math.max(...lines.map((line) => textWidth(line)));
  const breaks = textWidth(text) > room ? [...text.slice(0, 80).matchAll(/[ -](?=.)/g)] : [];
  const pairs = breaks.map(({ index }) => [text.slice(0, index + 1), text.slice(index + 1)]);
  return pairs.reduce((best, pair) => (widest(pair) < widest(best) ? pair : best), [text]);
}
