// Settles the states of a layer that form no lattice. d3-force draws its random numbers from a fixed seed, so equal
// input settles equally.

import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { distance, ORIGIN, type Point, scaled } from "./geometry";
import type { Tie } from "./lattice";

interface Body extends Point {
  vx?: number;
  vy?: number;
}

interface Spring {
  source: Body;
  target: Body;
  /** Of unit length. */
  direction: Point;
  strength: number;
}

/** The length of a link at rest, in the units that d3's defaults suit. */
const LINK = 60;
/** Enough for a few dozen states to untangle; larger layers get fewer, to stay quick. */
const TICKS = { small: 300, large: 100 };
const LARGE = 80;
/** A state is tied to at most this many others of its class, or a large class would collapse. */
const MOST_SPRINGS = 5;
/** How hard a link is turned towards its agent's direction. */
const TURNING = 0.5;

function push(body: Body, { x, y }: Point): void {
  body.vx = (body.vx ?? 0) + x;
  body.vy = (body.vy ?? 0) + y;
}

function turn(springs: readonly Spring[], alpha: number): void {
  for (const { source, target, direction, strength } of springs) {
    const astray = (target.x - source.x) * direction.y - (target.y - source.y) * direction.x;
    const pull = scaled({ x: direction.y, y: -direction.x }, astray * alpha * strength * TURNING);
    push(source, pull);
    push(target, scaled(pull, -1));
  }
}

/** Places in units of a link's length. */
export function settle(ids: readonly number[], ties: readonly Tie[], directions: Point[]): Map<number, Point> {
  // Without a place, d3 starts a body on a spiral.
  const bodies = new Map(ids.map((id): [number, Body] => [id, { x: Number.NaN, y: Number.NaN }]));
  const springs = ties.flatMap(({ axis, members }) => {
    const way = directions[axis] ?? ORIGIN;
    const direction = scaled(way, 1 / (distance(ORIGIN, way) || 1));
    const tied = members.flatMap((id) => bodies.get(id) ?? []);
    const strength = 0.7 / Math.min(tied.length - 1, MOST_SPRINGS);
    return tied.flatMap((source, place) =>
      tied
        .slice(place + 1, place + 1 + MOST_SPRINGS)
        .map((target): Spring => ({ source, target, direction, strength })),
    );
  });
  const links = forceLink<Body, Spring>(springs)
    .distance(LINK)
    .strength(({ strength }) => strength);
  const ticks = ids.length > LARGE ? TICKS.large : TICKS.small;
  forceSimulation([...bodies.values()])
    .stop()
    .alphaDecay(1 - 0.003 ** (1 / ticks))
    .force("links", links)
    .force("turning", (alpha) => turn(springs, alpha))
    .force("repulsion", forceManyBody().strength(-2.5 * LINK))
    .force("x", forceX().strength(0.12))
    .force("y", forceY().strength(0.05))
    .force("collision", forceCollide(LINK * 0.45).iterations(2))
    .tick(ticks);
  return new Map([...bodies].map(([id, body]) => [id, scaled(body, 1 / LINK)]));
}
