// Points, boxes and Bézier curves.

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** `x` and `y` are its centre. */
export interface Box extends Point, Size {}

export type Curve = [Point, Point, Point, Point];

export function overlap(a: Box, b: Box, margin = 0): boolean {
  return (
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 + margin && Math.abs(a.y - b.y) < (a.height + b.height) / 2 + margin
  );
}

export function dot({ x, y }: Point): Box {
  return { x, y, width: 0, height: 0 };
}

export function padded(box: Box, margin: number): Box {
  return { x: box.x, y: box.y, width: box.width + 2 * margin, height: box.height + 2 * margin };
}

export function around(boxes: Iterable<Box>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    left = Math.min(left, x - width / 2);
    right = Math.max(right, x + width / 2);
    top = Math.min(top, y - height / 2);
    bottom = Math.max(bottom, y + height / 2);
  }
  if (left > right) return dot({ x: 0, y: 0 });
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function between(a: Point, b: Point, t: number): Point {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

export function shifted(point: Point, x: number, y: number): Point {
  return { x: point.x + x, y: point.y + y };
}

/** `point`, moved by `length` at right angles to the line from `a` to `b`. */
export function aside(point: Point, a: Point, b: Point, length: number): Point {
  const scale = length / (distance(a, b) || 1);
  return shifted(point, (b.y - a.y) * scale, (a.x - b.x) * scale);
}

/** Where the ray from the centre of `box` to `target` leaves it. */
export function border(box: Box, target: Point): Point {
  const reach = Math.max(Math.abs(target.x - box.x) / box.width, Math.abs(target.y - box.y) / box.height);
  return reach === 0 ? box : between(box, target, 0.5 / reach);
}

export function along([a, b, c, d]: Curve, t: number): Point {
  const middle = between(b, c, t);
  return between(between(between(a, b, t), middle, t), between(middle, between(c, d, t), t), t);
}

export function coordinates({ x, y }: Point): string {
  return `${x.toFixed(1)},${y.toFixed(1)}`;
}

const CELL = 256;

/** Boxes by where they lie, so that looking for a collision takes constant time. */
export class Obstacles {
  private readonly cells = new Map<number, Box[]>();

  constructor(boxes: Iterable<Box> = []) {
    for (const box of boxes) this.add(box);
  }

  add(box: Box): void {
    for (const key of cellsOf(box, 0)) this.cells.set(key, [...(this.cells.get(key) ?? []), box]);
  }

  hit(box: Box, margin = 0): boolean {
    return cellsOf(box, margin).some((key) => this.cells.get(key)?.some((other) => overlap(box, other, margin)));
  }
}

function cellsOf({ x, y, width, height }: Box, margin: number): number[] {
  const keys: number[] = [];
  for (let i = Math.floor((x - width / 2 - margin) / CELL); i * CELL <= x + width / 2 + margin; i++) {
    for (let j = Math.floor((y - height / 2 - margin) / CELL); j * CELL <= y + height / 2 + margin; j++) {
      keys.push(i * 65536 + j);
    }
  }
  return keys;
}
