// Shapes on the screen, in the colours of the theme.

import { h, type JSX } from "preact";
import { themed } from "../picture/palette";
import type { Shape } from "../picture/shapes";
import { type SvgElement, svgElement } from "../picture/svg";

function node({ tag, attributes, paint, children = [] }: SvgElement): JSX.Element {
  const style = paint && {
    fill: paint.fill ? themed(paint.fill) : "none",
    stroke: paint.stroke && themed(paint.stroke),
  };
  // The style sheet keeps the spaces.
  const { "xml:space": _, ...rest } = attributes;
  return h(tag, { ...rest, style }, ...children.map((child) => (typeof child === "string" ? child : node(child))));
}

export function drawn(shapes: readonly Shape[]): JSX.Element[] {
  return shapes.map((shape) => node(svgElement(shape)));
}
