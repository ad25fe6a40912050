// The outline of an indistinguishability class.

import { polygonContains, polygonHull } from "d3-polygon";
import {
  around,
  aside,
  type Box,
  border,
  coordinates,
  distance,
  dot,
  overlap,
  type Point,
  padded,
  shifted,
} from "./geometry";

export interface Outline {
  /** Polygons, all clockwise, whose union is the class's region. */
  regions: Point[][];
  /** The dashed lines, as an SVG path. */
  stroke: string;
  /** Where its name may stand, best first. */
  anchors: Point[];
}

const RADIUS = 14;

/** A box with rounded corners, clockwise. */
function rounded({ x, y, width, height }: Box): Point[] {
  return [0, 1, 2, 3].flatMap((corner) => {
    const centre = {
      x: x + (corner % 3 === 0 ? 1 : -1) * (width / 2 - RADIUS),
      y: y + (corner < 2 ? 1 : -1) * (height / 2 - RADIUS),
    };
    return [0, 1, 2, 3, 4].map((part) => {
      const angle = ((corner + part / 4) * Math.PI) / 2;
      return shifted(centre, RADIUS * Math.cos(angle), RADIUS * Math.sin(angle));
    });
  });
}

/** Prim's minimum spanning tree. */
function spanningTree([first, ...others]: Box[]): [Box, Box][] {
  const pending = others.map((box): [Box, Box] => [first as Box, box]);
  const tree: [Box, Box][] = [];
  const length = (pair: [Box, Box]): number => distance(...pair);
  while (pending.length > 0) {
    const nearest = pending.reduce((best, pair) => (length(pair) < length(best) ? pair : best));
    tree.push(...pending.splice(pending.indexOf(nearest), 1));
    for (const pair of pending) if (distance(nearest[1], pair[1]) < length(pair)) pair[0] = nearest[1];
  }
  return tree;
}

export function polygonPath(points: Point[]): string {
  return `M${points.map(coordinates).join("L")}Z`;
}

/** The convex hull; or, where that would take in one of `strangers`, a ring round each member and ribbons between. */
export function outline(members: Box[], strangers: Box[], margin: number): Outline {
  const rings = members.map((box) => padded(box, margin));
  const corners = rings.flatMap(rounded).map(({ x, y }): [number, number] => [x, y]);
  const hull = polygonHull(corners) ?? corners;
  const extent = around(rings);
  const byHeight = rings.toSorted((a, b) => a.y - a.height / 2 - (b.y - b.height / 2));
  const anchors = [
    ...byHeight.map((ring) => shifted(ring, 0, -ring.height / 2 - 4)),
    ...byHeight.toReversed().map((ring) => shifted(ring, 0, ring.height / 2 + 4)),
  ];
  if (
    !strangers.some(
      (box) => overlap(box, extent) && [box, ...rounded(box)].some(({ x, y }) => polygonContains(hull, [x, y])),
    )
  ) {
    const region = hull.map(([x, y]) => dot({ x, y }));
    return { regions: [region], stroke: polygonPath(region), anchors };
  }
  const links = spanningTree(rings).map(([a, b]): [Point, Point] => [border(a, b), border(b, a)]);
  const ribbons = links.map(([a, b]) => [aside(a, a, b, 6), aside(b, a, b, 6), aside(b, a, b, -6), aside(a, a, b, -6)]);
  const stroke = [
    ...rings.map(rounded).map(polygonPath),
    ...links.map((link) => `M${link.map(coordinates).join("L")}`),
  ];
  return { regions: [...rings.map(rounded), ...ribbons], stroke: stroke.join(""), anchors };
}
