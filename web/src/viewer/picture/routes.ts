// Leads edges round cards: by the plainest line that passes none, or else by the shortest way between them.

import { type Flow, FORK_WIDTH, LOOP_HEIGHT } from "./arrangement";
import { detour } from "./detour";
import {
  around,
  aside,
  type Box,
  between,
  border,
  bowed,
  type Curve,
  cuts,
  distance,
  dot,
  flattened,
  type Obstacles,
  type Point,
  padded,
  rounded,
  type Segment,
  shifted,
  straight,
  transposed,
  turned,
} from "./geometry";

export interface Route {
  curves: Curve[];
  segments: Segment[];
  /** Where its label reads best, if not halfway. */
  spot?: Segment;
}

/** What the choice of a route depends on, besides its ends. */
export interface Course {
  isDoubt: boolean;
  /** How far to the left a doubt runs, beside others between the same two states. */
  offset: number;
  /** Whether the straight way is another edge's. */
  yields: boolean;
  /** Whether it is one of several out of its state, or else one of several into its state. */
  fan: "out" | "in" | null;
  flow: Flow;
}

/** Between an arrow's tip and its card. */
const TIP_GAP = 2;
/** Between an edge and a card that it passes. */
const CLEARANCE = 4;
/** How far an arc's control point stands aside; the arc strays half as far. */
const BENDS = [36, 70, 110, 160, 230];
const LONG_EDGE = 180;
/** An edge that rises less than this looks better straight. */
const SLIGHT = 16;
/** Less than the gap between two rows. */
const GUTTER_STEP = 12;

export function routeOf(curves: Curve[], spot?: Segment): Route {
  return { curves, segments: flattened(curves), spot };
}

export function direct(a: Box, b: Box, { isDoubt, offset }: Pick<Course, "isDoubt" | "offset">): Route {
  const [from, to] = [aside(a, a, b, offset), aside(b, a, b, offset)];
  return routeOf([
    straight(border(padded(a, isDoubt ? 1 : 0), to, from), border(padded(b, isDoubt ? 1 : TIP_GAP), from, to)),
  ]);
}

function arc(a: Box, b: Box, bend: number): Route {
  const control = aside(between(a, b, 0.5), a, b, bend);
  return routeOf([bowed(border(a, control), control, border(padded(b, TIP_GAP), control))]);
}

/** Out of the right side and into the left, with a level stretch for the label where the edge is on its own. */
function branch(a: Box, b: Box, fan: Course["fan"]): Route {
  const lean = (box: Box): number => Math.tanh((b.y - a.y) / 200) * box.height * 0.32;
  const start = shifted(a, a.width / 2, fan === "in" ? 0 : lean(a));
  const end = shifted(b, -b.width / 2 - TIP_GAP, fan === "out" ? 0 : -lean(b));
  const run = end.x - start.x;
  const turn = fan ? Math.min(run, Math.max(FORK_WIDTH + 6, run * 0.3)) : run;
  const from = fan === "in" ? shifted(start, run - turn, 0) : start;
  const to = fan === "out" ? shifted(end, turn - run, 0) : end;
  const bend: Curve = [from, shifted(from, turn * 0.55, 0), shifted(to, -turn * 0.55, 0), to];
  if (turn === run) return routeOf([bend]);
  return fan === "out"
    ? routeOf([bend, straight(to, end)], [to, end])
    : routeOf([straight(start, from), bend], [start, from]);
}

/** From the end of a row to the start of the next, `depth` under `a`. */
function carriageReturn(a: Box, b: Box, depth: number): Route {
  const [start, end] = [shifted(a, 0, a.height / 2), shifted(b, -b.width / 4, -b.height / 2 - TIP_GAP)];
  const y = Math.min(end.y - 14, start.y + depth);
  const level: Segment = [
    { x: start.x, y },
    { x: end.x, y },
  ];
  return routeOf(rounded([start, ...level, end], 9), level);
}

function underneath(a: Box, b: Box, depth: number): Route {
  const [start, end] = [shifted(a, -6, a.height / 2), shifted(b, 6, b.height / 2 + TIP_GAP)];
  const y = Math.max(start.y, end.y) + depth;
  return routeOf([[start, { x: start.x - 8, y }, { x: end.x + 8, y }, end]]);
}

/** The ways from `a` to `b`, plainest first. */
function* candidates(a: Box, b: Box, course: Course): Generator<Route> {
  const { isDoubt, yields, fan, flow } = course;
  const isOnward = b.x - b.width / 2 > a.x + a.width / 2 + FORK_WIDTH;
  const drop = b.y - b.height / 2 - (a.y + a.height / 2);
  const isLevel = Math.abs(a.y - b.y) < 2;
  if (flow === "rows" && b.x < a.x - a.width / 2 && drop > 20) {
    // The rows may be far taller than the two cards, so the gap between them has to be looked for.
    const depths = Array.from({ length: Math.floor(drop / GUTTER_STEP) }, (_, n) => GUTTER_STEP * (n + 1));
    for (const depth of [drop / 2, ...depths]) yield carriageReturn(a, b, depth);
  }
  if (!yields && !isDoubt && isOnward && Math.abs(a.y - b.y) > SLIGHT && fan) yield branch(a, b, fan);
  if (!yields) yield direct(a, b, course);
  if (!isDoubt && isLevel && b.x < a.x) for (const depth of [30, 55, 85]) yield underneath(a, b, depth);
  const longest = distance(a, b) * 0.8;
  const bends = BENDS.filter((length, place) => place === 0 || length < longest);
  // A long arc beside another edge needs room for a label between them.
  if (yields && distance(a, b) > LONG_EDGE) bends.unshift(distance(a, b) * 0.15);
  for (const bend of bends) {
    // Its companion, which runs the other way, takes the other side.
    for (const side of yields ? [1] : [1, -1]) yield arc(a, b, side * bend + course.offset * 3);
  }
}

function turnedDown({ curves, spot }: Route): Route {
  return routeOf(
    curves.map((curve) => curve.map(transposed) as Curve),
    spot?.map(transposed) as Segment | undefined,
  );
}

/** `boxes` are all the cards, to find a way between; null where the edge may pass behind some instead. */
export function route(a: Box, b: Box, course: Course, cards: Obstacles, boxes: readonly Box[] | null): Route {
  let plainest: Route | undefined;
  const onItsSide = (box: Box): Box => ({ ...transposed(box), ...turned(box) });
  const isDown = course.flow === "down";
  for (const candidate of isDown ? candidates(onItsSide(a), onItsSide(b), course) : candidates(a, b, course)) {
    const way = isDown ? turnedDown(candidate) : candidate;
    if (!way.segments.some((segment) => cards.cut(segment, Math.min(CLEARANCE, a.height / 8), [a, b]))) return way;
    plainest ??= way;
  }
  const points =
    boxes &&
    detour(
      a,
      padded(b, TIP_GAP),
      boxes.filter((box) => box !== a && box !== b),
      cards,
      [a, b],
      course.offset,
    );
  return points ? routeOf(rounded(points, 8)) : (plainest ?? direct(a, b, course));
}

/** Whether none of `others` comes near the box round `segments`. */
export function isClear(segments: readonly Segment[], others: readonly Segment[]): boolean {
  const box = around(segments.flat().map(dot));
  return !others.some((other) => cuts(other, box, CLEARANCE));
}

/** A step from a state to itself, on the first side that is free; nothing if a card stands close on every side. */
export function loop(box: Box, cards: Obstacles, others: readonly Segment[], flow: Flow): Route | null {
  const sides: Point[] = [
    { x: 0, y: -1 },
    { x: 1, y: 0 },
    { x: 0, y: 1 },
    { x: -1, y: 0 },
  ];
  const ways = (flow === "down" ? [...sides.slice(2), ...sides.slice(0, 2)] : sides).map(({ x, y }) => {
    const foot = shifted(box, (x * box.width) / 2, (y * box.height) / 2);
    const at = (out: number, along: number): Point => shifted(foot, x * out - y * along, y * out + x * along);
    const [reach, half] = [LOOP_HEIGHT * 1.25, Math.min(8, box.height / 3)];
    const top = at(LOOP_HEIGHT - 1, 0);
    return routeOf(
      [[at(0, -half), at(reach, -2.6 * half), at(reach, 2.6 * half), at(TIP_GAP, half)]],
      [top, at(LOOP_HEIGHT - 1, 0.1)],
    );
  });
  const free = ways.filter(({ segments }) => !segments.some((segment) => cards.cut(segment, 2, [box])));
  return free.find(({ segments }) => isClear(segments, others)) ?? free[0] ?? null;
}
