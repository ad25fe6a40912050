// Finds each label a place where it covers no card, no other label and no edge but its own. One that has none is left
// out, and shows on hover.

import { labelSize } from "./card";
import { aside, type Box, between, cuts, distance, Obstacles, type Segment, type Size } from "./geometry";
import type { Route } from "./routes";

export interface Label {
  lines: string[];
  box: Box;
  /** Whether it stands on its own edge, which must then be cleared behind it. */
  onEdge: boolean;
}

/** Where along an edge a label is tried, in order. */
const SHARES = [0.5, 0.62, 0.38, 0.72, 0.28, 0.82, 0.18];
/** Between a label and its edge. Other edges keep further off, so that it is plain whose label it is. */
const GAPS = { own: 2, others: 4, cards: 2 };

/** A short piece of the route, `share` of the way along. */
function piece(segments: readonly Segment[], share: number): Segment | undefined {
  let rest = share * segments.reduce((sum, [a, b]) => sum + distance(a, b), 0);
  for (const [a, b] of segments) {
    const length = distance(a, b);
    if (rest <= length && length > 0)
      return [between(a, b, (rest - 0.5) / length), between(a, b, (rest + 0.5) / length)];
    rest -= length;
  }
  return undefined;
}

/** On the left of the piece, or on the right, just clear of it. */
function beside([a, b]: Segment, size: Size, side: number): Box {
  const length = distance(a, b) || 1;
  const reach = (Math.abs(b.y - a.y) * size.width + Math.abs(b.x - a.x) * size.height) / 2 / length;
  return { ...size, ...aside(between(a, b, 0.5), a, b, side * (reach + GAPS.own)) };
}

export class Labeller {
  readonly #taken: Obstacles;
  readonly #routes: readonly Route[];

  constructor(taken: Iterable<Box>, routes: readonly Route[]) {
    this.#taken = new Obstacles(taken);
    this.#routes = routes;
  }

  /** The first of `wordings` that finds a place: beside the route if it can, or with `across` on it. */
  place(route: Route, wordings: readonly string[][], across: boolean): Label | null {
    const pieces = [...(route.spot ? [route.spot] : []), ...SHARES.map((share) => piece(route.segments, share))];
    for (const lines of wordings.filter(({ length }) => length > 0)) {
      const size = labelSize(lines);
      const spots = pieces.flatMap((spot) => (spot ? [spot] : []));
      const places: Label[] = [
        ...spots.flatMap((spot) => [1, -1].map((side) => ({ lines, box: beside(spot, size, side), onEdge: false }))),
        ...spots.map(([a, b]) => ({ lines, box: { ...size, ...between(a, b, 0.5) }, onEdge: true })),
      ];
      const label = places.find((place) => (place.onEdge || !across) && this.#isFree(place, route));
      if (!label) continue;
      this.#taken.add(label.box);
      return label;
    }
    return null;
  }

  #isFree({ box, onEdge }: Label, own: Route): boolean {
    // On its own edge it must leave the arrow's head and some of the line to be seen.
    if (this.#taken.hit(box, onEdge ? 10 : GAPS.cards)) return false;
    const touches = (route: Route, gap: number): boolean => route.segments.some((segment) => cuts(segment, box, gap));
    return (onEdge || !touches(own, 0)) && !this.#routes.some((route) => route !== own && touches(route, GAPS.others));
  }
}
