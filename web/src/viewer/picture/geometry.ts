// Points, boxes, segments and Bézier curves.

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

export type Segment = [Point, Point];
export type Curve = [Point, Point, Point, Point];

export const ORIGIN: Point = { x: 0, y: 0 };

function overlap(a: Box, b: Box, margin = 0): boolean {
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
  if (left > right) return dot(ORIGIN);
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

export function fitsIn(size: Size, room: Size): boolean {
  return size.width <= room.width && size.height <= room.height;
}

/** Mirrored in the diagonal, so that what ran to the right runs down. */
export function transposed({ x, y }: Point): Point {
  return { x: y, y: x };
}

export function turned({ width, height }: Size): Size {
  return { width: height, height: width };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function between(a: Point, b: Point, t: number): Point {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

/** The point at `length` from `a` on the way to `b`. */
export function towards(a: Point, b: Point, length: number): Point {
  return between(a, b, length / (distance(a, b) || 1));
}

export function shifted(point: Point, x: number, y: number): Point {
  return { x: point.x + x, y: point.y + y };
}

export function scaled({ x, y }: Point, across: number, down = across): Point {
  return { x: x * across, y: y * down };
}

/** `point`, moved by `length` to the left of the way from `a` to `b`. */
export function aside(point: Point, a: Point, b: Point, length: number): Point {
  const scale = length / (distance(a, b) || 1);
  return shifted(point, (b.y - a.y) * scale, (a.x - b.x) * scale);
}

/** Where the ray from `inside` to `target` leaves `box`. */
export function border(box: Box, target: Point, inside: Point = box): Point {
  const share = (axis: "x" | "y", half: number): number => {
    const run = target[axis] - inside[axis];
    return run === 0 ? Infinity : (box[axis] + Math.sign(run) * half - inside[axis]) / run;
  };
  const t = Math.min(share("x", box.width / 2), share("y", box.height / 2));
  return between(inside, target, Number.isFinite(t) ? t : 0);
}

/** Whether a segment comes within `margin` of a box, by separating axes. */
export function cuts([a, b]: Segment, box: Box, margin = 0): boolean {
  const [halfX, halfY] = [box.width / 2 + margin, box.height / 2 + margin];
  const [runX, runY] = [(b.x - a.x) / 2, (b.y - a.y) / 2];
  const [x, y] = [a.x + runX - box.x, a.y + runY - box.y];
  if (Math.abs(x) >= halfX + Math.abs(runX) || Math.abs(y) >= halfY + Math.abs(runY)) return false;
  return Math.abs(x * runY - y * runX) <= halfX * Math.abs(runY) + halfY * Math.abs(runX);
}

/** Segments that only share an end do not cross. */
export function cross([a, b]: Segment, [c, d]: Segment): boolean {
  const side = (p: Point, q: Point, r: Point): number => (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
  return side(a, b, c) * side(a, b, d) < -1e-9 && side(c, d, a) * side(c, d, b) < -1e-9;
}

export function straight(a: Point, b: Point): Curve {
  return [a, between(a, b, 1 / 3), between(a, b, 2 / 3), b];
}

export function bowed(a: Point, control: Point, b: Point): Curve {
  return [a, between(a, control, 2 / 3), between(b, control, 2 / 3), b];
}

export function isStraight([a, b, c, d]: Curve): boolean {
  return distance(a, b) + distance(b, c) + distance(c, d) - distance(a, d) < 0.01;
}

export function along([a, b, c, d]: Curve, t: number): Point {
  const middle = between(b, c, t);
  return between(between(between(a, b, t), middle, t), between(middle, between(c, d, t), t), t);
}

/** With this many chords, no curve of a picture strays a pixel or two from them. */
const CHORDS = 12;

export function flattened(curves: readonly Curve[]): Segment[] {
  return curves.flatMap((curve) => {
    const count = isStraight(curve) ? 1 : CHORDS;
    return Array.from({ length: count }, (_, n): Segment => [along(curve, n / count), along(curve, (n + 1) / count)]);
  });
}

/** A line through `points`, with its corners rounded by up to `radius`. */
export function rounded(points: readonly Point[], radius: number): Curve[] {
  const curves: Curve[] = [];
  let from = points[0] ?? ORIGIN;
  for (const [place, corner] of points.entries()) {
    const next = points[place + 1];
    if (place === 0 || !next) continue;
    const reach = Math.min(radius, distance(from, corner), distance(corner, next) / 2);
    const [entry, exit] = [towards(corner, from, reach), towards(corner, next, reach)];
    curves.push(straight(from, entry), bowed(entry, corner, exit));
    from = exit;
  }
  return [...curves, straight(from, points.at(-1) ?? from)];
}

/** About the size of a card, so that a cell holds few. */
const CELL = 128;

/** Boxes by where they lie, so that looking for a collision takes no longer in a large picture. */
export class Obstacles {
  readonly #cells = new Map<number, Box[]>();

  constructor(boxes: Iterable<Box> = []) {
    for (const box of boxes) this.add(box);
  }

  add(box: Box): void {
    for (const key of cellsOf(box)) this.#cells.set(key, [...(this.#cells.get(key) ?? []), box]);
  }

  hit(box: Box, margin = 0): boolean {
    return this.#some(padded(box, margin), (other) => overlap(box, other, margin));
  }

  /** `spared` are the boxes that the segment is meant to touch. */
  cut(segment: Segment, margin: number, spared: readonly Box[] = []): boolean {
    const area = padded(around(segment.map(dot)), margin);
    return this.#some(area, (box) => cuts(segment, box, spared.includes(box) ? -2 : margin));
  }

  #some(area: Box, test: (box: Box) => boolean): boolean {
    return cellsOf(area).some((key) => this.#cells.get(key)?.some(test));
  }
}

function cellsOf({ x, y, width, height }: Box): number[] {
  const keys: number[] = [];
  for (let i = Math.floor((x - width / 2) / CELL); i * CELL <= x + width / 2; i++) {
    for (let j = Math.floor((y - height / 2) / CELL); j * CELL <= y + height / 2; j++) keys.push(i * 65536 + j);
  }
  return keys;
}
