// Places states so that each agent's links are all parallel. Where every agent is ignorant of something of its own, as
// the muddy children are, that gives the square or the cube of the textbooks.

import { cross, distance, ORIGIN, type Point, type Segment, scaled, shifted } from "./geometry";
import { components } from "./graph";

/** Some states that look the same to the agent with that axis. */
export interface Tie {
  axis: number;
  members: number[];
}

/** Closer than this, in sides of the cube, two states would be taken for one. */
const LEAST_DISTANCE = 0.2;
/** Every way of turning a lattice round is tried, up to this many axes. */
const MOST_TURNED = 4;

/** A direction for each of `count` agents. The first is upright unless `flat`. */
export function axes(count: number, flat: boolean): Point[] {
  const square = [
    { x: 0, y: 1 },
    { x: 1, y: 0 },
  ];
  if (count <= 3) return [...(flat ? square.toReversed() : square), { x: 0.5, y: -0.44 }];
  // Spread evenly, as a hypercube is drawn; of unequal lengths, or some of its corners would coincide.
  return Array.from({ length: count }, (_, axis) => {
    const angle = Math.PI / 2 - (Math.PI * axis) / count;
    return scaled({ x: Math.cos(angle), y: Math.sin(angle) }, count === 4 ? 1 : 1 + 0.13 * axis);
  });
}

/** The links that join the members of each tie by the shortest lines: a spanning tree, by Prim's method. */
export function shortestLinks(members: readonly number[], at: (id: number) => Point): [number, number][] {
  const [first = 0, ...others] = members;
  const pending = others.map((id) => ({ id, nearest: first, length: distance(at(first), at(id)) }));
  const links: [number, number][] = [];
  while (pending.length > 0) {
    const next = pending.reduce((best, other) => (other.length < best.length ? other : best));
    pending.splice(pending.indexOf(next), 1);
    links.push([next.nearest, next.id]);
    for (const other of pending) {
      const length = distance(at(next.id), at(other.id));
      if (length < other.length) Object.assign(other, { nearest: next.id, length });
    }
  }
  return links;
}

export function segmentsOf(ties: readonly Tie[], places: ReadonlyMap<number, Point>): Segment[] {
  const at = (id: number): Point => places.get(id) ?? ORIGIN;
  return ties.flatMap(({ members }) => shortestLinks(members, at).map(([a, b]): Segment => [at(a), at(b)]));
}

/** Depth first from a state with the fewest ties, so that a chain is numbered from its end. */
export function walkOrder(ids: readonly number[], ties: readonly Tie[]): number[] {
  const tied = new Map(ids.map((id) => [id, ties.filter(({ members }) => members.includes(id))]));
  const tiesOf = (id: number): Tie[] => tied.get(id) ?? [];
  const pending = ids.toSorted((a, b) => tiesOf(a).length - tiesOf(b).length).slice(0, 1);
  const seen = new Set<number>();
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    if (seen.has(id)) continue;
    seen.add(id);
    pending.push(
      ...tiesOf(id)
        .flatMap(({ members }) => members)
        .reverse(),
    );
  }
  return [...seen];
}

function crossings(segments: readonly Segment[]): number {
  return segments.reduce((sum, a, place) => sum + segments.slice(0, place).filter((b) => cross(a, b)).length, 0);
}

/**
 * A state's place along an agent's axis is the number of its component under all other agents' ties, so only that
 * agent's links move along it. Gives nothing if two states would share a place.
 */
export function lattice(ids: readonly number[], ties: readonly Tie[], directions: Point[]): Map<number, Point> | null {
  const order = walkOrder(ids, ties);
  const used = [...new Set(ties.map(({ axis }) => axis))];
  const slices = used.map((axis) =>
    components(
      order,
      ties.filter((tie) => tie.axis !== axis).map(({ members }) => members),
    ),
  );
  const turned = (flips: number): Map<number, Point> => {
    const places = new Map(ids.map((id) => [id, ORIGIN]));
    for (const [place, axis] of used.entries()) {
      const unit = scaled(directions[axis] ?? ORIGIN, flips & (1 << place) ? -1 : 1);
      for (const [step, slice] of slices[place]?.entries() ?? []) {
        for (const id of slice) places.set(id, shifted(places.get(id) ?? ORIGIN, unit.x * step, unit.y * step));
      }
    }
    return places;
  };
  const unturned = turned(0);
  const points = [...unturned.values()];
  if (points.some((a, place) => points.slice(0, place).some((b) => distance(a, b) < LEAST_DISTANCE))) return null;
  if (used.length <= 2 || used.length > MOST_TURNED) return unturned;
  // The fewest crossings come where a cube's missing corner is the one at the back.
  const turns = Array.from({ length: 2 ** used.length }, (_, flips) => {
    const places = turned(flips);
    return { places, cost: crossings(segmentsOf(ties, places)) };
  });
  return turns.reduce((best, turn) => (turn.cost < best.cost ? turn : best)).places;
}
