// Leads edges round cards, and finds each label a place where it covers nothing.

import {
  along,
  aside,
  type Box,
  between,
  border,
  type Curve,
  dot,
  type Obstacles,
  type Point,
  padded,
  type Size,
  shifted,
} from "./geometry";
import { LOOP_HEIGHT } from "./layout";

const CLEARANCE = 3;
const SAMPLES = [0.08, 0.16, 0.24, 0.32, 0.41, 0.5, 0.59, 0.68, 0.76, 0.84, 0.92];

function loop(box: Box): Curve {
  const top = shifted(box, 0, -box.height / 2 - 1);
  const rise = LOOP_HEIGHT * -1.25;
  return [shifted(top, -12, 0), shifted(top, -30, rise), shifted(top, 30, rise), shifted(top, 12, -2)];
}

function bent(a: Box, b: Box, bend: number): Curve {
  const control = aside(between(a, b, 0.5), a, b, bend);
  const [start, end] = [border(a, bend ? control : b), border(padded(b, CLEARANCE), bend ? control : a)];
  const pull = bend ? control : between(start, end, 0.5);
  return [start, between(start, pull, 2 / 3), between(end, pull, 2 / 3), end];
}

/** Out of the right side and into the left. The ends spread a little, so that a fan's edges stay apart. */
function rightwards(a: Box, b: Box): Curve {
  const lean = (box: Box): number => Math.tanh((b.y - a.y) / 240) * box.height * 0.3;
  const [start, end] = [shifted(a, a.width / 2, lean(a)), shifted(b, -b.width / 2 - CLEARANCE, -lean(b))];
  const pull = (end.x - start.x) * 0.45;
  return [start, shifted(start, pull, 0), shifted(end, -pull, 0), end];
}

/** Out of the bottom and into the top, as from the end of a row to the start of the next. */
function downwards(a: Box, b: Box): Curve {
  const start = shifted(a, -a.width * 0.3, a.height / 2);
  const end = shifted(b, -b.width * 0.3, -b.height / 2 - CLEARANCE);
  const pull = (end.y - start.y) * 0.9;
  return [start, shifted(start, 0, pull), shifted(end, 0, -pull), end];
}

function underneath(a: Box, b: Box, depth: number): Curve {
  const [start, end] = [shifted(a, -8, a.height / 2), shifted(b, 8, b.height / 2 + CLEARANCE)];
  const y = Math.max(start.y, end.y) + depth;
  return [start, { x: start.x - 14, y }, { x: end.x + 14, y }, end];
}

interface Manner {
  inColumns: boolean;
  /** How many edges join the two cards already. */
  rank: number;
  isDoubt: boolean;
}

/** The ways from `a` to `b`, best first. */
function candidates(a: Box, b: Box, { inColumns, rank, isDoubt }: Manner): Curve[] {
  const curves: Curve[] = [];
  if (isDoubt && rank === 0) curves.push(bent(a, b, 0));
  if (inColumns && rank === 0 && b.x - b.width / 2 > a.x + a.width / 2 + 20) curves.push(rightwards(a, b));
  else if (inColumns && rank === 0 && b.y - b.height / 2 > a.y + a.height / 2 + 40) curves.push(downwards(a, b));
  else if (inColumns && !isDoubt && b.x < a.x && Math.abs(a.y - b.y) < 20) {
    curves.push(...[50, 90, 140].map((depth) => underneath(a, b, depth + 10 * rank)));
  }
  const bends = rank === 0 ? [0, 50, -50, 110, -110, 190, -190, 300, -300] : [50, 110, 190, 300];
  return [...curves, ...bends.map((bend) => bent(a, b, bend * Math.max(1, rank)))];
}

/** The first way that crosses no card, or else the one that crosses least. */
export function route(a: Box, b: Box, manner: Manner, cards: Obstacles | null): Curve {
  if (a === b) return loop(a);
  let best: { curve: Curve; crossings: number } | undefined;
  for (const curve of candidates(a, b, manner)) {
    const crossings = SAMPLES.filter((t) => cards?.hit(dot(along(curve, t)), t > 0.2 && t < 0.8 ? 4 : -1)).length;
    if (crossings === 0) return curve;
    if (!best || crossings < best.crossings - 1) best = { curve, crossings };
  }
  return best?.curve ?? bent(a, b, 0);
}

/** Where a label may stand, best first: over a level edge, but on one that is slanted or part of a fan. */
export function labelPlaces(curve: Curve, { width, height }: Size, inFan: boolean): Point[] {
  const middle = along(curve, 0.5);
  const stacked = [-1, 1].map((side) => shifted(middle, 0, side * (height / 2 + 3)));
  const beside = [1, -1].map((side) => shifted(middle, side * (width / 2 + 5), 0));
  const level = curve.every(({ y }) => Math.abs(y - middle.y) < 3);
  const on = [0.5, 0.6, 0.4, 0.7, 0.3, 0.8, 0.2].map((t) => along(curve, t));
  return level && !inFan ? [...stacked, ...on] : [...on, ...stacked, ...beside];
}

export function loopLabelPlaces(curve: Curve, { width, height }: Size): Point[] {
  const foot = curve[0].y - height / 2 - 4;
  const top = along(curve, 0.5);
  const beside = [1, -1].map((side) => ({ x: top.x + side * (width / 2 + 20), y: foot }));
  return [...beside, shifted(top, 0, -height / 2 - 3)];
}
