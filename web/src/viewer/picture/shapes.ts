// The few things that a picture is made of. The screen, SVG and TikZ each draw exactly these.

import { aside, type Box, type Curve, type Point, towards } from "./geometry";
import type { Ink, Stroke } from "./palette";
import type { Font } from "./type";

export interface TextShape {
  kind: "text";
  /** The middle of the line's start, or with `centred` of the whole line. */
  at: Point;
  centred?: boolean;
  text: string;
  font: Font;
  ink: Ink;
  /** In monospaced text, the numbers of the characters that stand out. */
  stressed?: readonly number[];
}

export type Shape =
  | TextShape
  | { kind: "box"; box: Box; radius: number; fill?: Ink; stroke?: Stroke }
  | { kind: "line"; curves: readonly Curve[]; stroke: Stroke }
  | { kind: "polygon"; points: readonly Point[]; fill: Ink; stroke?: Stroke };

export const ARROW_LENGTH = 8;

export function arrowhead(from: Point, tip: Point, fill: Ink, length = ARROW_LENGTH): Shape {
  const base = towards(tip, from, length);
  const wings = [1, -1].map((side) => aside(base, from, tip, side * length * 0.42));
  return { kind: "polygon", points: [tip, ...wings], fill };
}

/** The line stops inside the head, or its width would blunt the tip. */
export function arrow(curves: readonly Curve[], stroke: Stroke, length = ARROW_LENGTH): Shape[] {
  const last = curves.at(-1);
  if (!last) return [];
  const [a, b, c, tip] = last;
  const shortened: Curve = [a, b, c, towards(tip, c, length / 2)];
  return [{ kind: "line", curves: [...curves.slice(0, -1), shortened], stroke }, arrowhead(c, tip, stroke.ink, length)];
}
