/** From a drawing on the page to a file. */

const STYLES = [
  ...["fill", "fill-opacity", "opacity", "paint-order"],
  ...["stroke", "stroke-opacity", "stroke-width", "stroke-dasharray", "stroke-linecap", "stroke-linejoin"],
  ...["font-family", "font-size", "font-weight", "text-anchor", "dominant-baseline"],
];
const SHARPNESS = 2;

/** The drawing with its styles written into it, on the page's background. */
export function standaloneSvg(drawing: SVGSVGElement): Blob {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll("*");
  drawing.querySelectorAll("*").forEach((element, index) => {
    const style = getComputedStyle(element);
    for (const name of STYLES) {
      const value = style.getPropertyValue(name);
      if (!value.startsWith("url(")) copies[index]?.setAttribute(name, value);
    }
  });
  for (const unseen of copy.querySelectorAll("[class^=target]")) unseen.remove();
  const [ground, { x, y, width, height }] = [
    document.createElementNS(drawing.namespaceURI, "rect"),
    drawing.viewBox.baseVal,
  ];
  const fill = getComputedStyle(document.body).backgroundColor;
  for (const [name, value] of Object.entries({ x, y, width, height, fill })) ground.setAttribute(name, String(value));
  copy.prepend(ground);
  const text = new XMLSerializer().serializeToString(copy).replace(/(?!\s)\p{Cc}|[\v\f]/gu, "");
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

export function download(name: string, content: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(URL.revokeObjectURL, 60_000, link.href);
}
