// A graph with its geometry. No label overlaps a card or another label: one that finds no room is left out.

import { type Card, card, labelSize } from "./card";
import { along, around, type Box, type Curve, dot, Obstacles, type Point, padded, type Size } from "./geometry";
import { type Graph, type GraphEdge, groupBy, type Hull } from "./graph";
import { type Outline, outline } from "./hulls";
import { layOut } from "./layout";
import { labelPlaces, loopLabelPlaces, route } from "./routes";

export interface PlacedEdge {
  edge: GraphEdge;
  /** How many earlier edges join the same two states. */
  rank: number;
  curve: Curve;
  label: Box | null;
}

export interface PlacedHull {
  hull: Hull;
  outline: Outline;
  label: Box | null;
}

/** All that a layout depends on. */
function shape({ edges, hulls }: Graph, cards: Map<number, Card>): string {
  const sizes = [...cards].map(([id, { width, height }]) => [id, width, height]);
  return JSON.stringify([sizes, edges.map(({ from, to, label }) => [from, to, labelSize(label)]), hulls]);
}

export class Scene {
  readonly cards: Map<number, Card>;
  readonly boxes: Map<number, Box>;
  readonly edges: PlacedEdge[];
  readonly hulls: PlacedHull[];
  readonly inColumns: boolean;
  readonly wide: boolean;
  /** The states with several edges to others. */
  private readonly forks: Set<number>;

  /** Keeps the places of `before`, dragged or not, if it has the same cards and links. */
  constructor(
    readonly graph: Graph,
    room: Size,
    before?: Scene,
  ) {
    const alike = new Map(graph.nodes.map((node) => [node.id, card(node, before?.wide ?? false)]));
    const keeps = before && shape(before.graph, before.cards) === shape(graph, alike);
    const layout = keeps ? { ...before, cards: alike } : layOut(graph, room);
    this.cards = layout.cards;
    this.wide = layout.wide ?? false;
    this.boxes = layout.boxes;
    this.inColumns = layout.inColumns;
    const cards = new Obstacles(this.boxes.values());
    const leaving = groupBy(
      graph.edges.filter(({ from, to }) => from !== to),
      ({ from }) => from,
    );
    this.forks = new Set([...leaving].flatMap(([id, edges]) => (edges.length > 1 ? id : [])));
    const ranks = new Map<string, number>();
    this.edges = graph.edges.map((edge) => {
      const pair = [edge.from, edge.to].sort().join();
      const rank = ranks.get(pair) ?? 0;
      ranks.set(pair, rank + 1);
      return { edge, rank, curve: this.route(edge, rank, cards), label: null };
    });
    this.hulls = graph.hulls.map((hull) => ({ hull, outline: this.outline(hull), label: null }));
    this.placeLabels(null);
  }

  box(id: number): Box {
    return this.boxes.get(id) ?? dot({ x: 0, y: 0 });
  }

  bounds(): Box {
    const labels = [...this.edges, ...this.hulls].flatMap(({ label }) => label ?? []);
    const curves = this.edges.flatMap(({ curve }) => [0.25, 0.5, 0.75].map((t) => dot(along(curve, t))));
    const hulls = this.hulls.flatMap(({ outline }) => outline.regions.flat().map(dot));
    // The margin takes in the arrow of an initial state and the count of hidden successors.
    const cards = [...this.boxes.values()].map((box) => ({ ...box, width: box.width + 36 }));
    return padded(around([...cards, ...labels, ...curves, ...hulls]), 12);
  }

  /** Moves a card and returns what follows it. This is quick, and `tidy` must come after. */
  move(id: number, to: Point): { edges: PlacedEdge[]; hulls: PlacedHull[] } {
    Object.assign(this.box(id), { x: to.x, y: to.y });
    const edges = this.edges.filter(({ edge }) => edge.from === id || edge.to === id);
    for (const placed of edges) {
      placed.curve = this.route(placed.edge, placed.rank, null);
      const [place] = placed.label ? this.labelPlaces(placed, placed.label) : [];
      if (placed.label) Object.assign(placed.label, place);
    }
    const hulls = this.hulls.filter(({ hull }) => hull.members.includes(id));
    for (const placed of hulls) Object.assign(placed, { outline: this.outline(placed.hull), label: null });
    return { edges, hulls };
  }

  tidy(): void {
    const cards = new Obstacles(this.boxes.values());
    for (const placed of this.edges) placed.curve = this.route(placed.edge, placed.rank, cards);
    for (const placed of this.hulls) placed.outline = this.outline(placed.hull);
  }

  placeLabels(selected: number | null): void {
    const taken = new Obstacles(this.boxes.values());
    const take = (places: Point[], size: Size): Box | null => {
      const box = places.map(({ x, y }) => ({ x, y, ...size })).find((place) => !taken.hit(place, 2));
      if (box) taken.add(box);
      return box ?? null;
    };
    for (const placed of this.hulls) placed.label = take(placed.outline.anchors, labelSize([placed.hull.agent]));
    for (const placed of this.edges) {
      const { from, label, kind } = placed.edge;
      const size = labelSize(label);
      const wanted = label.length > 0 && (!this.graph.crowded || from === selected || kind === "doubt");
      placed.label = wanted ? take(this.labelPlaces(placed, size), size) : null;
    }
  }

  private labelPlaces({ curve, edge: { from, to } }: PlacedEdge, size: Size): Point[] {
    return from === to ? loopLabelPlaces(curve, size) : labelPlaces(curve, size, this.forks.has(from));
  }

  private route({ from, to, kind }: GraphEdge, rank: number, cards: Obstacles | null): Curve {
    return route(this.box(from), this.box(to), { inColumns: this.inColumns, rank, isDoubt: kind === "doubt" }, cards);
  }

  private outline({ agent, members }: Hull): Outline {
    // Each agent has a margin of its own, so that two outlines never run along one line.
    const agents = [...new Set(this.graph.hulls.map((hull) => hull.agent))];
    const inside = new Set(members);
    const strangers = [...this.boxes].flatMap(([id, box]) => (inside.has(id) ? [] : box));
    const boxes = members.map((id) => this.box(id));
    return outline(boxes, strangers, 9 + 5 * (agents.indexOf(agent) % 4));
  }
}
