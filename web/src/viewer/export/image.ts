// A scene as an SVG or PNG file that stands alone, in the colours now on the screen.

import { Drawing } from "../graph/drawing";
import type { Scene } from "../graph/scene";
import { svg } from "../widgets";

const INHERITED = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-width",
  "stroke-opacity",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "font-family",
  "font-size",
  "font-weight",
  "text-anchor",
];
/** Browsers refuse larger canvases. */
const MOST_PIXELS = 16e6;
const LONGEST_SIDE = 16_000;

/** Writes what the style sheet says of `element` into attributes, where it differs from `inherited`. */
function inline(element: Element, inherited: string[]): void {
  const style = getComputedStyle(element);
  if (style.display === "none" && element.tagName !== "title") {
    element.remove();
    return;
  }
  const values = INHERITED.map((property) => style.getPropertyValue(property));
  for (const [index, value] of values.entries()) {
    if (value !== inherited[index]) element.setAttribute(INHERITED[index] as string, value);
  }
  for (const child of [...element.children]) inline(child, values);
}

/** `within` must be in the viewer, whose styles the picture takes. */
export function toSvg(scene: Scene, within: HTMLElement): string {
  const { x, y, width, height } = scene.bounds();
  const frame = { x: Math.floor(x - width / 2), y: Math.floor(y - height / 2) };
  const size = { width: Math.ceil(width), height: Math.ceil(height) };
  const picture = svg(
    "svg",
    { class: "v-picture", ...size, viewBox: `${frame.x} ${frame.y} ${size.width} ${size.height}` },
    svg("title", {}, scene.graph.title),
    svg("rect", { class: "v-paper", ...frame, ...size }),
    new Drawing(scene).element,
  );
  within.append(picture);
  inline(picture, []);
  picture.remove();
  return new XMLSerializer().serializeToString(picture);
}

export async function toPng(scene: Scene, within: HTMLElement): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(toSvg(scene, within))}`;
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(2, Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
