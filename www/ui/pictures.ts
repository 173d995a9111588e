/** From a drawing on the page to a file. */

import { textWidth } from "./text.ts";

const STYLES = [
  ...["fill", "fill-opacity", "opacity", "paint-order"],
  ...[
    "stroke",
    "stroke-opacity",
    "stroke-width",
    "stroke-dasharray",
    "stroke-linecap",
    "stroke-linejoin",
  ],
  ...["font-family", "font-size", "font-weight", "text-anchor", "dominant-baseline"],
];
const SHARPNESS = 2;

/** The margin round a caption's text, and the height of a line of it. */
const MARGIN = 12;
const LINE = 19;

/** What a picture needs away from the page. A key's colour is the name of one of the page's. */
export interface Caption {
  title: string;
  lines: string[];
  keys: [colour: string, meaning: string][];
}

function element(
  name: string,
  attributes: Record<string, string | number>,
  text?: string,
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, String(value));
  made.textContent = text ?? null;
  return made;
}

function colourOf(name: string): string {
  const probe = document.body.appendChild(document.createElement("i"));
  probe.style.color = `var(--${name})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

function wrap(text: string, room: number, size: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** The title over the drawing and the legend under it, on the page's background. */
function framed(
  drawing: SVGSVGElement,
  width: number,
  height: number,
  { title, lines, keys }: Caption,
): SVGElement {
  const parts: SVGElement[] = [];
  const ink = { fill: colourOf("ink"), "font-family": getComputedStyle(document.body).fontFamily };
  let y = MARGIN / 2;
  for (const [text, size, weight] of [
    [title, 15, 650] as const,
    ...lines.map((line) => [line, 12, 400] as const),
  ]) {
    for (const line of wrap(text, width - 2 * MARGIN, size)) {
      y += LINE;
      parts.push(
        element("text", { x: MARGIN, y, ...ink, "font-size": size, "font-weight": weight }, line),
      );
    }
  }
  for (const [name, value] of Object.entries({ y: y + MARGIN / 2, width, height }))
    drawing.setAttribute(name, String(value));
  y += height + MARGIN / 2;
  let x = width;
  for (const [colour, meaning] of keys) {
    const length = 30 + textWidth(meaning, 12, "normal");
    if (x + length > width) [x, y] = [MARGIN, y + LINE];
    parts.push(element("rect", { x, y: y - 9, width: 14, height: 9, fill: colourOf(colour) }));
    parts.push(element("text", { x: x + 18, y, ...ink, "font-size": 12 }, meaning));
    x += length;
  }
  const size = { width, height: y + MARGIN };
  const frame = element("svg", { ...size, viewBox: `0 0 ${width} ${size.height}` });
  frame.append(
    element("title", {}, title),
    element("rect", { ...size, fill: colourOf("paper") }),
    drawing,
    ...parts,
  );
  return frame;
}

/** The drawing with its styles written into it, and its caption. */
export function standaloneSvg(drawing: SVGSVGElement, caption: Caption): Blob {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll("*");
  drawing.querySelectorAll("*").forEach((part, index) => {
    const style = getComputedStyle(part);
    copies[index]?.removeAttribute("style");
    for (const name of STYLES) {
      const value = style.getPropertyValue(name);
      if (!value.startsWith("url(")) copies[index]?.setAttribute(name, value);
    }
  });
  for (const unseen of copy.querySelectorAll("[class^=target]")) unseen.remove();
  const { width, height } = drawing.viewBox.baseVal;
  const text = new XMLSerializer()
    .serializeToString(framed(copy, width, height, caption))
    .replace(/(?!\s)\p{Cc}|[\v\f\uFFFE\uFFFF]|\p{Cs}/gu, "");
  return new Blob([text], { type: "image/svg+xml" });
}

export async function toPng(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(image.width * SHARPNESS, image.height * SHARPNESS);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
