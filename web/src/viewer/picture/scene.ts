// A graph with all its geometry. Where states have words, no edge passes behind one, and no label covers anything.

import { groupBy } from "../group-by";
import type { Arrangement, Flow, Style } from "./arrangement";
import { type Band, bands } from "./bands";
import {
  around,
  type Box,
  distance,
  dot,
  Obstacles,
  ORIGIN,
  padded,
  type Segment,
  shifted,
  straight,
} from "./geometry";
import { type Graph, type GraphEdge, hasWords } from "./graph";
import { type Label, Labeller } from "./labels";
import { type Strip, strips } from "./lanes";
import { shortestLinks } from "./lattice";
import { type Course, direct, isClear, loop, type Route, route, routeOf } from "./routes";

export interface PlacedEdge {
  edge: GraphEdge;
  route: Route;
  label: Label | null;
}

export interface Scene extends Style {
  graph: Graph;
  boxes: Map<number, Box>;
  edges: PlacedEdge[];
  /** The arrows that point at initial states. */
  starts: Route[];
  outline: Segment[];
  bands: Band[];
  strips: Strip[];
  flow: Flow;
  bounds: Box;
}

/** Finding ways between more cards than this would hold up the page; it takes zooming in to meet so many with words. */
const MOST_ROUTED = 130;
/** The same for edges: more than this are straight, whatever they pass. */
const MOST_DETOURED = 400;
/** More edges than this are drawn straight among marks, and more than this are not labelled. */
const MOST_BENT = 120;
/** With more links than this, only each agent's first is named. */
const MOST_NAMED = 8;
/** Between the doubts of two agents about the same states. */
const LANE = 6;
const START_LENGTH = 20;

/** Where `Child_2` has no room, `C2` may. */
function namings(agent: string): string[][] {
  const brief = agent.replace(/^(.).*?_(?=[\d_]+$)/, "$1");
  return brief === agent ? [[agent]] : [[agent], [brief]];
}

/** The links that stand for classes. A chain says that all its states look the same, as in the textbooks. */
function classLinks({ classes }: Graph, boxes: ReadonlyMap<number, Box>): GraphEdge[] {
  return classes.flatMap(({ agent, pen, members }) => {
    const drawn = members.filter((id) => boxes.has(id));
    return shortestLinks(drawn, (id) => boxes.get(id) ?? ORIGIN).map(([from, to]): GraphEdge => {
      return { from, to, kind: "doubt", pen, labels: namings(agent), description: agent };
    });
  });
}

function courses(edges: readonly GraphEdge[], boxes: ReadonlyMap<number, Box>, flow: Flow): Map<GraphEdge, Course> {
  const [time, side] = flow === "down" ? (["y", "x"] as const) : (["x", "y"] as const);
  const isOnward = ({ from, to }: GraphEdge): boolean =>
    (boxes.get(from)?.[time] ?? 0) + 1 < (boxes.get(to)?.[time] ?? 0);
  const onward = edges.filter((edge) => edge.kind !== "doubt" && isOnward(edge));
  const [leaving, entering] = [groupBy(onward, ({ from }) => from), groupBy(onward, ({ to }) => to)];
  const chosen = new Map<GraphEdge, Course>();
  for (const pair of groupBy(edges, ({ from, to }) => `${Math.min(from, to)} ${Math.max(from, to)}`).values()) {
    const doubts = pair.filter(({ kind }) => kind === "doubt");
    for (const edge of pair) {
      const isDoubt = edge.kind === "doubt";
      const lane = isDoubt ? doubts.indexOf(edge) - (doubts.length - 1) / 2 : 0;
      const [out, into] = [leaving.get(edge.from)?.length ?? 0, entering.get(edge.to)?.length ?? 0];
      const isLevel = Math.abs((boxes.get(edge.from)?.[side] ?? 0) - (boxes.get(edge.to)?.[side] ?? 0)) < 2;
      chosen.set(edge, {
        isDoubt,
        offset: lane * LANE * (edge.from < edge.to ? 1 : -1),
        yields: !isDoubt && pair.length > 1 && (doubts.length > 0 || !isOnward(edge) || !isLevel),
        fan: into <= 1 ? "out" : out <= 1 ? "in" : null,
        flow,
      });
    }
  }
  return chosen;
}

/** `obstacles` are the cards, and any labels that are there already. */
function routed(
  edges: readonly GraphEdge[],
  scene: Pick<Scene, "boxes" | "detail" | "flow">,
  obstacles: Box[],
): PlacedEdge[] {
  const { boxes, detail, flow } = scene;
  const [cards, ways] = [new Obstacles(obstacles), courses(edges, boxes, flow)];
  const isDense = edges.length > MOST_DETOURED;
  const isPlain = isDense || (edges.length > MOST_BENT && (!hasWords(detail) || boxes.size > MOST_ROUTED));
  // A step from one row to the next would cross the whole picture, so rows keep their ways while each state has few.
  const isStraight = isPlain && (flow === "row" || edges.length > MOST_DETOURED + 2 * boxes.size);
  const between = hasWords(detail) && boxes.size <= MOST_ROUTED ? obstacles : null;
  const placed: PlacedEdge[] = [];
  for (const edge of edges) {
    const [a, b, course] = [boxes.get(edge.from), boxes.get(edge.to), ways.get(edge)];
    if (!a || !b || !course || a === b) continue;
    const way = { ...course, fan: hasWords(detail) ? course.fan : null };
    placed.push({
      edge,
      route: isStraight ? direct(a, b, way) : route(a, b, way, cards, isDense ? null : between),
      label: null,
    });
  }
  const segments = isPlain ? [] : placed.flatMap(({ route }) => route.segments);
  for (const edge of edges.filter(({ from, to }) => from === to && !isPlain)) {
    const way = loop(boxes.get(edge.from) ?? dot(ORIGIN), cards, segments, flow);
    if (way) placed.push({ edge, route: way, label: null });
  }
  return placed;
}

function label(edges: readonly PlacedEdge[], labeller: Labeller, wording: number, namesAll: boolean): void {
  const named = new Set<string>();
  for (const placed of edges) {
    const { kind, labels, description, sight } = placed.edge;
    if (kind === "doubt" && !namesAll && named.has(description)) continue;
    placed.label = labeller.place(
      placed.route,
      labels.slice(Math.min(wording, labels.length - 1)),
      sight !== undefined,
    );
    if (placed.label && kind === "doubt") named.add(description);
  }
}

function startArrows({ nodes, genre }: Graph, boxes: ReadonlyMap<number, Box>, edges: readonly PlacedEdge[]): Route[] {
  const lines = edges.flatMap(({ route }) => route.segments);
  const cards = new Obstacles(boxes.values());
  const starts = genre === "story" ? nodes.slice(0, 1) : nodes;
  return starts.flatMap(({ id, initial }) => {
    const box = boxes.get(id);
    if (!box || !initial) return [];
    const tip = shifted(box, -box.width / 2 - 2, 0);
    const tail = shifted(tip, -START_LENGTH, 0);
    return cards.cut([tail, tip], 4, [box]) || !isClear([[tail, shifted(tip, -8, 0)]], lines)
      ? []
      : [routeOf([straight(tail, tip)])];
  });
}

/** Stops the lines of a cube's outline at the cards that stand on its corners, and drops those that would pass one. */
function trimmed(outline: readonly Segment[], boxes: readonly Box[]): Segment[] {
  const cards = new Obstacles(boxes);
  const cardAt = (corner: Box): Box => boxes.find((box) => distance(box, corner) < 1) ?? corner;
  return outline.flatMap((link) => {
    const ends = link.map(dot).map(cardAt) as [Box, Box];
    const [a, b] = ends.map((end) => (end.width > 0 ? end : padded(end, -1))) as [Box, Box];
    return direct(a, b, { isDoubt: true, offset: 0 }).segments.filter((segment) => !cards.cut(segment, 2, ends));
  });
}

export function compose(graph: Graph, { places, outline, columns, flow }: Arrangement, style: Style): Scene {
  const boxes = new Map<number, Box>();
  for (const [id, { x, y }] of places) {
    const { width = 0, height = 0 } = style.cards.get(id) ?? {};
    boxes.set(id, { x, y, width, height });
  }
  const cards = [...boxes.values()];
  const links = classLinks(graph, boxes);
  const own = graph.edges.filter(({ from, to }) => boxes.has(from) && boxes.has(to));
  const shown = own.filter(({ kind }) => kind === "doubt" || !graph.stepsOnDemand);
  const ground = { boxes, detail: style.detail, flow };
  const edges = routed([...links, ...shown], ground, cards);
  const hasMoments = columns !== null && graph.nodes[0]?.moment !== undefined;
  const starts = hasMoments || graph.lanes ? [] : startArrows(graph, boxes, edges);
  const lost = trimmed(outline, cards);

  const routes = [...edges.map(({ route }) => route), ...starts, ...lost.map(([a, b]) => routeOf([straight(a, b)]))];
  if (hasWords(style.detail) && edges.length <= MOST_BENT) {
    const wanted = edges.filter(({ edge }) => style.wording !== null || edge.kind !== "step");
    const doubts = edges.filter(({ edge }) => edge.kind === "doubt").length;
    label(wanted, new Labeller(cards, routes), style.wording ?? 1, graph.genre === "story" || doubts <= MOST_NAMED);
  }
  const labels = edges.flatMap((edge) => edge.label?.box ?? []);
  const content = around([...cards, ...labels, ...routes.flatMap(({ segments }) => segments.flat().map(dot))]);
  const moments = graph.nodes.slice(0, graph.grid?.[0]?.length ?? 0).map(({ moment }) => moment ?? 0);
  const banded = hasMoments
    ? bands(columns, boxes, outline, content, (column) => moments[column] ?? (graph.moment ?? 0) + column)
    : [];
  const lanes = strips(graph.lanes ?? [], boxes, edges, flow);
  const bounds = padded(around([content, ...[...banded, ...lanes].map(({ box }) => box)]), 3);
  return { ...style, ...ground, graph, edges, starts, outline: lost, bands: banded, strips: lanes, bounds };
}

/** The edges into and out of a state that the scene leaves undrawn until it is pointed at. */
export function stepsAt(scene: Scene, id: number): PlacedEdge[] {
  const { graph, boxes, edges, detail } = scene;
  const undrawn = graph.stepsOnDemand ? graph.edges.filter(({ kind }) => kind !== "doubt") : [];
  const steps = [...undrawn, ...(graph.doubtsOnDemand ?? [])].filter(({ from, to }) => from === id || to === id);
  if (steps.length === 0) return [];
  const obstacles = [...boxes.values(), ...edges.flatMap(({ label }) => label?.box ?? [])];
  const placed = routed(
    steps.filter(({ from, to }) => boxes.has(from) && boxes.has(to)),
    scene,
    obstacles,
  );
  const routes = [...edges, ...placed].map(({ route }) => route);
  if (hasWords(detail)) label(placed, new Labeller(obstacles, routes), 0, false);
  return placed;
}
