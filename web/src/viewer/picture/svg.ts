// Shapes as a plain description of SVG elements, which the screen and the exported file both follow.

import { type Curve, isStraight, type Point } from "./geometry";
import type { Ink, Stroke } from "./palette";
import type { Shape, TextShape } from "./shapes";
import { cells, family } from "./type";

export interface SvgElement {
  tag: string;
  attributes: Record<string, string | number>;
  /** Apart from the attributes, since only as a style can a colour follow the theme. */
  paint?: { fill: Ink | undefined; stroke: Ink | undefined };
  children?: (SvgElement | string)[];
}

/** From the middle of a line of text down to its baseline, in ems. */
export const BASELINE = 0.35;

function toTenths(value: number): number {
  return Math.round(value * 10) / 10;
}

export function coordinates({ x, y }: Point): string {
  return `${toTenths(x)},${toTenths(y)}`;
}

export function pathData(curves: readonly Curve[]): string {
  const parts = curves.map((curve) =>
    isStraight(curve) ? `L${coordinates(curve[3])}` : `C${curve.slice(1).map(coordinates).join(" ")}`,
  );
  return curves[0] ? `M${coordinates(curves[0][0])}${parts.join("")}` : "";
}

function pen(stroke: Stroke | undefined): SvgElement["attributes"] {
  if (!stroke) return {};
  return { "stroke-width": toTenths(stroke.width), ...(stroke.dash && { "stroke-dasharray": stroke.dash.join(" ") }) };
}

function text({ at, centred, text: content, font, ink, stressed }: TextShape): SvgElement {
  const attributes = {
    x: toTenths(at.x),
    y: toTenths(at.y + font.size * BASELINE),
    "font-size": font.size,
    ...(font.bold && { "font-weight": 600 }),
    ...(font.mono && { "font-family": family(font), "xml:space": "preserve" }),
    ...((centred || font.mono) && { "text-anchor": "middle" }),
  };
  const cell = ({ glyph, centre }: { glyph: string; centre: number }, place: number): SvgElement => {
    const x = toTenths(at.x + centre);
    const stress = { attributes: { x, "font-weight": 700 }, paint: { fill: "accent", stroke: undefined } } as const;
    return { tag: "tspan", attributes: { x }, children: [glyph], ...(stressed?.includes(place) && stress) };
  };
  const children = font.mono ? cells(content, font).map(cell) : [content];
  return { tag: "text", attributes, paint: { fill: ink, stroke: undefined }, children };
}

export function svgElement(shape: Shape): SvgElement {
  if (shape.kind === "text") return text(shape);
  const paint = { fill: shape.kind === "line" ? undefined : shape.fill, stroke: shape.stroke?.ink };
  if (shape.kind === "line")
    return { tag: "path", attributes: { d: pathData(shape.curves), ...pen(shape.stroke) }, paint };
  if (shape.kind === "polygon") {
    return {
      tag: "polygon",
      attributes: { points: shape.points.map(coordinates).join(" "), ...pen(shape.stroke) },
      paint,
    };
  }
  const { x, y, width, height } = shape.box;
  const frame = {
    x: toTenths(x - width / 2),
    y: toTenths(y - height / 2),
    width: toTenths(width),
    height: toTenths(height),
  };
  return { tag: "rect", attributes: { ...frame, rx: shape.radius, ...pen(shape.stroke) }, paint };
}

/** For the `svg` element round them. */
export const SVG_DEFAULTS = {
  "font-family": family({ size: 0 }),
  "stroke-linecap": "round",
  "stroke-linejoin": "round",
  "text-rendering": "geometricPrecision",
} as const;
