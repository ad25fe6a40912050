// Settles boxes under forces. d3-force draws its random numbers from a fixed seed, so equal input settles equally.

import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { type Box, Obstacles, shifted } from "./geometry";

export interface Body extends Box {
  vx?: number;
  vy?: number;
  fx?: number;
}

export interface Spring {
  source: Body;
  target: Body;
  /** The space wanted between the two boxes. */
  gap: number;
  /** Whether the target belongs to the right of the source. */
  forward: boolean;
}

const MARGIN = 34;

function push(body: Body, x: number, y: number): void {
  body.vx = (body.vx ?? 0) + x;
  body.vy = (body.vy ?? 0) + y;
}

/** d3's own collision force knows only circles, which waste too much room around wide cards. */
function collide(bodies: Body[]): void {
  const sorted = bodies.toSorted((a, b) => a.x - a.width / 2 - (b.x - b.width / 2));
  for (const [index, a] of sorted.entries()) {
    for (let next = index + 1; next < sorted.length; next++) {
      const b = sorted[next] as Body;
      const x = (a.width + b.width) / 2 + MARGIN - Math.abs(a.x - b.x);
      if (x <= 0 && b.x > a.x) break;
      const y = (a.height + b.height) / 2 + MARGIN - Math.abs(a.y - b.y);
      if (x <= 0 || y <= 0) continue;
      const [dx, dy] = x < y ? [b.x < a.x ? -x : x, 0] : [0, b.y < a.y ? -y : y];
      push(a, -dx * 0.35, -dy * 0.35);
      push(b, dx * 0.35, dy * 0.35);
    }
  }
}

/** Forces leave small overlaps. This moves each box that has one to the nearest free place. */
function separate(bodies: Body[]): void {
  const placed = new Obstacles();
  for (const body of bodies) {
    const wanted = { x: body.x, y: body.y };
    for (let turn = 1; placed.hit(body, MARGIN * 0.7); turn++) {
      const radius = 9 * turn ** 0.6;
      Object.assign(body, shifted(wanted, radius * Math.cos(turn * 2.4), radius * Math.sin(turn * 2.4)));
    }
    placed.add(body);
  }
}

function reach({ width, height }: Box): number {
  return (width + height) / 4;
}

/** Moves `bodies` freely, until none overlaps another. */
export function settle(bodies: Body[], springs: Spring[]): void {
  const rightwards = (alpha: number): void => {
    for (const { source, target, gap, forward } of springs) {
      const lack = (source.width + target.width) / 2 + gap * 0.7 - (target.x - source.x);
      if (!forward || lack <= 0) continue;
      push(source, -lack * alpha * 0.2, 0);
      push(target, lack * alpha * 0.2, 0);
    }
  };
  const links = forceLink<Body, Spring>(springs).distance((s) => reach(s.source) + reach(s.target) + s.gap);
  const repulsion = forceManyBody<Body>().strength((body) => -14 * reach(body));
  const ticks = bodies.length > 120 ? 120 : 260;
  forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.005 ** (1 / ticks))
    .force("links", links)
    .force("repulsion", repulsion.theta(1.1))
    .force("x", forceX().strength(0.02))
    .force("y", forceY().strength(0.07))
    .force("rightwards", rightwards)
    // Boxes pass through each other at first, or the graph could not untangle.
    .force("collide", (alpha) => alpha < 0.25 && collide(bodies))
    .tick(ticks);
  separate(bodies);
}

/** Keeps the boxes of a column in order and `gap` apart, each as near to its place as the others allow. */
function stack(column: Body[], gap: number): void {
  const runs: { bodies: Body[]; top: number; height: number }[] = [];
  for (const body of column) {
    let run = { bodies: [body], top: body.y - body.height / 2, height: body.height + gap };
    for (let above = runs.at(-1); above && above.top + above.height > run.top; above = runs.at(-1)) {
      const bodies = [...above.bodies, ...run.bodies];
      const top = (above.top * above.bodies.length + (run.top - above.height) * run.bodies.length) / bodies.length;
      run = { bodies, top, height: above.height + run.height };
      runs.pop();
    }
    runs.push(run);
  }
  for (let { bodies, top } of runs) {
    for (const body of bodies) {
      body.y = top + body.height / 2;
      top += body.height + gap;
    }
  }
}

/** Moves the boxes of `columns` up and down only, so that linked boxes come level. */
export function settleColumns(columns: Body[][], springs: Spring[], gap: number): void {
  const bodies = columns.flat();
  for (const body of bodies) Object.assign(body, { x: 0, fx: 0, y: 0 });
  const simulation = forceSimulation(bodies).stop().force("links", forceLink(springs).distance(0).strength(0.25));
  for (let tick = 0; tick < 100; tick++) {
    simulation.tick();
    for (const column of columns) stack(column, gap);
  }
}
