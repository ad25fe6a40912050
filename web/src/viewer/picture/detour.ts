// The shortest way between two cards that passes no other: A* over the corners of the cards.

import { type Box, border, distance, dot, type Obstacles, type Point, padded, shifted } from "./geometry";

/** How wide of a card the way turns. Rounding the turn brings it a little nearer. */
const BERTH = 6;
const CLEARANCE = 3;

interface Waypoint {
  point: Point;
  length: number;
  before?: Waypoint;
}

/** `cards` holds `others` and the two `ends`. A `lane` other than 0 keeps wider of the cards. Nothing if there is no way. */
export function detour(
  a: Box,
  b: Box,
  others: readonly Box[],
  cards: Obstacles,
  ends: Box[],
  lane: number,
): Point[] | null {
  const corners = others.flatMap((card) => {
    const { width, height } = padded(card, BERTH + Math.max(0, lane));
    return [-1, 1].flatMap((x) => [-1, 1].map((y) => shifted(card, (x * width) / 2, (y * height) / 2)));
  });
  const goal: Waypoint = { point: b, length: Infinity };
  const open: Waypoint[] = [
    { point: a, length: 0 },
    goal,
    ...corners.filter((corner) => !cards.hit(dot(corner), CLEARANCE)).map((point) => ({ point, length: Infinity })),
  ];
  const outside = (point: Point, other: Point): Point =>
    point === a || point === b ? border(point as Box, other) : point;
  const promise = ({ point, length }: Waypoint): number => length + distance(point, b);
  for (;;) {
    const here = open.reduce((best, other) => (promise(other) < promise(best) ? other : best));
    if (here.length === Infinity) return null;
    if (here === goal) break;
    open.splice(open.indexOf(here), 1);
    for (const next of open) {
      const length = here.length + distance(here.point, next.point);
      if (length >= next.length) continue;
      const isBlocked = cards.cut([outside(here.point, next.point), outside(next.point, here.point)], CLEARANCE, ends);
      if (!isBlocked) Object.assign(next, { length, before: here });
    }
  }
  const points: Point[] = [];
  for (let at: Waypoint | undefined = goal; at; at = at.before) points.unshift(at.point);
  return points.map((point, place) => outside(point, points[place === 0 ? 1 : place - 1] ?? point));
}
