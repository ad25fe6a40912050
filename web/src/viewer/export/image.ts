// A sheet as an SVG or PNG file that stands alone.

import { INKS, type Ink } from "../picture/palette";
import { coordinates, SVG_DEFAULTS, type SvgElement, svgElement } from "../picture/svg";
import type { Sheet } from "./sheet";

/** `either` follows the theme of the page that shows the file, and leaves the paper to it. */
export type Theme = "light" | "dark" | "either";

/** Browsers refuse larger canvases. */
const MOST_PIXELS = 16e6;
const LONGEST_SIDE = 16_000;
/** Pixels to the unit, for print and dense screens. */
const RESOLUTION = 2;

/** Characters that XML does not allow at all become the replacement character. */
function escaped(text: string): string {
  return text
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

function written({ tag, attributes, paint, children = [] }: SvgElement, theme: Theme): string {
  const colour = (ink: Ink | undefined): string => {
    if (!ink) return "none";
    return theme === "either" ? `var(--${ink})` : INKS[ink][theme === "dark" ? 1 : 0];
  };
  const colours = paint && { fill: colour(paint.fill), ...(paint.stroke && { stroke: colour(paint.stroke) }) };
  const style =
    colours && theme === "either"
      ? {
          style: Object.entries(colours)
            .map((pair) => pair.join(":"))
            .join(";"),
        }
      : colours;
  const pairs = Object.entries({ ...attributes, ...style }).map(
    ([name, value]) => ` ${name}="${escaped(String(value))}"`,
  );
  const content = children.map((child) => (typeof child === "string" ? escaped(child) : written(child, theme)));
  return `<${tag}${pairs.join("")}>${content.join("")}</${tag}>`;
}

function themes(): string {
  const variables = (side: number): string =>
    Object.entries(INKS)
      .map(([ink, pair]) => `--${ink}:${pair[side]}`)
      .join(";");
  return `svg{${variables(0)}}@media(prefers-color-scheme:dark){svg{${variables(1)}}}`;
}

export function toSvg({ title, frame, parts }: Sheet, theme: Theme): string {
  const size = { width: Math.ceil(frame.width), height: Math.ceil(frame.height) };
  const corner = { x: Math.floor(frame.x - frame.width / 2), y: Math.floor(frame.y - frame.height / 2) };
  const paper: SvgElement = {
    tag: "rect",
    attributes: { ...corner, ...size },
    paint: { fill: "paper", stroke: undefined },
  };
  const groups = parts.map(({ at, shapes, state }): SvgElement => {
    const attributes = {
      transform: `translate(${coordinates(at)})`,
      ...(state !== undefined && { "data-state-id": state }),
    };
    return { tag: "g", attributes, children: shapes.map(svgElement) };
  });
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    ...size,
    viewBox: `${corner.x} ${corner.y} ${size.width} ${size.height}`,
    ...SVG_DEFAULTS,
  };
  const ground = theme === "either" ? { tag: "style", attributes: {}, children: [themes()] } : paper;
  return written(
    { tag: "svg", attributes, children: [{ tag: "title", attributes: {}, children: [title] }, ground, ...groups] },
    theme,
  );
}

export async function toPng(sheet: Sheet, theme: Theme): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(toSvg(sheet, theme))}`;
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(RESOLUTION, Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
