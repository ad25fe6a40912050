// The inside of each layer: states that doubts join form a cluster, whose shape does not depend on any size.

import { groupBy } from "../group-by";
import { settle } from "./forces";
import { ORIGIN, type Point, type Segment } from "./geometry";
import { components, type Graph } from "./graph";
import { axes, lattice, segmentsOf, type Tie, walkOrder } from "./lattice";
import { layering } from "./layers";

/**
 * How doubts are drawn. Within a layer, each agent's may keep a direction, the first agent's `upright` or `flat`, or
 * they may all run down one `column`, which may be `folded` into several. Or they lead `onward`, as steps do.
 */
export type Manner = "upright" | "flat" | "column" | "folded" | "onward";

export interface Cluster {
  /** In units of about one link. */
  places: Map<number, Point>;
  /** Links that must pass no state. Those of a cluster that forces settled are left to find a way round. */
  links: Segment[];
  /** The first layer's cluster, where this is what is left of it and keeps its shape. */
  outline?: Cluster;
}

export interface Skeleton {
  layers: Cluster[][];
  manner: Manner;
}

/** Beyond this many states a lattice is no clearer than forces, and slower to find. */
const LARGEST_LATTICE = 130;
/** The most cards that a window holds above one another, with doubts between them. */
const FOLDED_HEIGHT = 5;

export function hasLink({ links }: Cluster, [a, b]: Segment): boolean {
  return links.some((link) => link.includes(a) && link.includes(b));
}

function tiesOf({ edges, classes }: Graph): { ties: Tie[]; count: number } {
  const doubts = edges
    .filter(({ kind }) => kind === "doubt")
    .map(({ from, to, pen }) => ({ pen, members: [from, to] }));
  const all = [...classes, ...doubts];
  const pens = [...new Set(all.map(({ pen }) => pen))].sort((a, b) => (a ?? -1) - (b ?? -1));
  return { ties: all.map(({ pen, members }) => ({ axis: pens.indexOf(pen), members })), count: pens.length };
}

function within(ties: readonly Tie[], ids: readonly number[]): Tie[] {
  const inside = new Set(ids);
  return ties
    .map(({ axis, members }) => ({ axis, members: members.filter((id) => inside.has(id)) }))
    .filter(({ members }) => members.length > 1);
}

function isChain(ids: readonly number[], ties: readonly Tie[]): boolean {
  const ends = groupBy(
    ties.flatMap(({ members }) => members),
    (id) => id,
  );
  return ties.length === ids.length - 1 && [...ends.values()].every(({ length }) => length <= 2);
}

/** Down one column and up the next. A link that skips a state goes round it. */
function column(ids: readonly number[], count: number): Cluster {
  const height = Math.ceil(ids.length / count);
  const places = ids.map((_, place): Point => {
    const [x, y] = [Math.floor(place / height), place % height];
    return { x, y: x % 2 === 0 ? y : height - 1 - y };
  });
  const links = places.slice(1).map((to, place): Segment => [places[place] ?? to, to]);
  return { places: new Map(ids.map((id, place) => [id, places[place] ?? ORIGIN])), links };
}

/** Which clusters are set in columns: all, only chains, or none. */
type Lines = "column" | "folded" | "chains" | "none";

function shape(ids: number[], ties: Tie[], directions: Point[], lines: Lines): Cluster {
  if (ids.length === 1) return { places: new Map(ids.map((id) => [id, ORIGIN])), links: [] };
  if (lines === "column" || lines === "folded" || (lines === "chains" && isChain(ids, ties))) {
    return column(walkOrder(ids, ties), lines === "folded" ? Math.ceil(ids.length / FOLDED_HEIGHT) : 1);
  }
  const places = ids.length <= LARGEST_LATTICE ? lattice(ids, ties, directions) : null;
  return places ? { places, links: segmentsOf(ties, places) } : { places: settle(ids, ties, directions), links: [] };
}

/** The states of a later layer at the corners that they came from, if no two came from one and their links agree. */
function inherited(first: Cluster, corners: ReadonlyMap<number, Point>, ids: number[], ties: Tie[]): Cluster | null {
  const places = new Map(ids.map((id) => [id, corners.get(id) ?? ORIGIN]));
  const links = segmentsOf(ties, places);
  const isKept = ids.every((id) => corners.has(id)) && new Set(places.values()).size === ids.length;
  return ids.length > 0 && isKept && links.every((link) => hasLink(first, link))
    ? { places, links, outline: first }
    : null;
}

export function skeleton(graph: Graph, manner: Manner): Skeleton {
  const { layers, parents } = layering(graph, manner === "onward");
  const { ties, count } = manner === "onward" ? { ties: [], count: 0 } : tiesOf(graph);
  const directions = axes(count, manner === "flat");
  // Beside steps, a doubt that is not upright would be taken for one.
  const isBesideSteps = manner === "upright" && !graph.stepsOnDemand && layers.length > 1;
  const lines = manner === "column" || manner === "folded" ? manner : isBesideSteps ? "chains" : "none";
  const split = (ids: number[]): Cluster[] => {
    const local = within(ties, ids);
    const joined = local.map(({ members }) => members);
    return components(ids, joined).map((part) => shape(part, within(local, part), directions, lines));
  };

  const opening = split(layers[0] ?? []);
  const first = opening.length === 1 && graph.stepsOnDemand && count > 1 && lines === "none" ? opening[0] : undefined;
  const corners = new Map(first?.links.length ? first.places : []);
  const goesOn = new Set(graph.edges.flatMap(({ from, to }) => (from === to ? [] : from)));
  const later = layers.slice(1).map((ids) => {
    for (const id of ids) {
      const corner = corners.get(parents.get(id) ?? -1);
      if (corner) corners.set(id, corner);
    }
    // A run that has ended, in a state that nobody is in doubt about, has left the cube.
    const local = within(ties, ids);
    const stays = (id: number): boolean => goesOn.has(id) || local.some(({ members }) => members.includes(id));
    const rest = first && inherited(first, corners, ids.filter(stays), local);
    return rest ? [rest, ...split(ids.filter((id) => !stays(id)))] : split(ids);
  });
  const all = [opening, ...later];
  return { layers: graph.moment === undefined ? all : all.slice(graph.moment, graph.moment + 1), manner };
}
