// Places the cards: in columns from left to right where the graph allows it, and by free forces where it does not.

import { type Card, card, labelSize } from "./card";
import { type Body, type Spring, settle, settleColumns } from "./forces";
import { around, type Box, type Size } from "./geometry";
import { type Graph, type GraphEdge, groupBy } from "./graph";
import { arrangeBest, move, scale, tile } from "./packing";

export interface Layout {
  cards: Map<number, Card>;
  boxes: Map<number, Box>;
  inColumns: boolean;
  wide?: boolean;
}

/** The height of a step from a state to itself. */
export const LOOP_HEIGHT = 30;

const TALLEST_COLUMN = 12;
const FEW = 64;
/** Below this scale, a trace is broken into rows. */
const LEGIBLE = 0.66;
const CLASS_GAP = 26;

interface Vertex extends Body {
  id: number;
  depth: number;
  /** The edge by which the search reached it. */
  arrival?: GraphEdge;
  parent?: Vertex;
}

/** The connected parts, each in breadth-first order, with depths and parents set. */
function components(vertices: Map<number, Vertex>, { edges, hulls }: Graph, roots: number[]): Vertex[][] {
  const [leaving, entering] = [groupBy(edges, (edge) => edge.from), groupBy(edges, (edge) => edge.to)];
  const unseen = new Set(vertices.keys());
  const parts: Vertex[][] = [];
  const order = [...new Set([...roots, ...vertices.keys()])];
  const isRoot = new Set(roots);
  for (const first of order) {
    if (!unseen.has(first)) continue;
    const members = new Set([first]);
    for (const id of members) {
      for (const edge of [...(leaving.get(id) ?? []), ...(entering.get(id) ?? [])]) members.add(edge.from).add(edge.to);
      for (const hull of hulls) if (hull.members.includes(id)) for (const other of hull.members) members.add(other);
    }
    const part: Vertex[] = [];
    const search = (starts: number[]): void => {
      const queue = starts.filter((id) => unseen.delete(id)).map((id) => vertices.get(id) as Vertex);
      for (const parent of queue) {
        part.push(parent);
        for (const arrival of leaving.get(parent.id) ?? []) {
          if (!unseen.delete(arrival.to)) continue;
          queue.push(Object.assign(vertices.get(arrival.to) as Vertex, { depth: parent.depth + 1, parent, arrival }));
        }
      }
    };
    search(order.filter((id) => members.has(id) && isRoot.has(id)));
    for (const id of order) if (members.has(id)) search([id]);
    parts.push(part);
  }
  return parts;
}

function inColumns(columns: Vertex[][], edges: GraphEdge[], graph: Graph, room: Size | null): void {
  const part = columns.flat();
  const labelOf = (edge?: GraphEdge): Size => labelSize(edge && !graph.crowded ? edge.label : []);
  const byId = new Map(part.map((vertex) => [vertex.id, vertex]));
  const forward = edges.flatMap((edge) => {
    const [source, target] = [byId.get(edge.from), byId.get(edge.to)];
    return source && target && Math.abs(target.depth) > Math.abs(source.depth)
      ? [{ source, target, edge, gap: 0, forward: true }]
      : [];
  });
  const loops = edges.filter((edge) => edge.from === edge.to && byId.has(edge.from));
  const loopRoom = Math.max(0, ...loops.map((edge) => Math.max(LOOP_HEIGHT, labelOf(edge).height)));
  const stacksLoops = columns.some((column) => column.slice(1).some(({ id }) => loops.some(({ from }) => from === id)));
  settleColumns(columns, forward, 18 + (stacksLoops ? loopRoom : 0));
  // An edge that is nearly level looks like a mistake.
  for (const vertex of part) if (vertex.parent && Math.abs(vertex.y - vertex.parent.y) < 8) vertex.y = vertex.parent.y;
  const levels = new Map(part.map((vertex) => [vertex, Math.round(vertex.y)]));
  const arriving = groupBy(forward, ({ source, target }) => Math.max(source.depth, target.depth));
  const labelsBefore = columns.map(([first]) =>
    (arriving.get(first?.depth ?? 0) ?? []).map(({ edge }) => labelOf(edge)),
  );
  const wrap = (perRow: number): void => {
    for (let [first, top] = [0, 0]; first < columns.length; first += perRow) {
      const row = columns.slice(first, first + perRow);
      let left = 0;
      for (const [place, column] of row.entries()) {
        const labels = labelsBefore[first + place] ?? [];
        const widest = Math.max(graph.crowded ? 70 : 24, ...labels.map((label) => label.width));
        if (place > 0) left += widest + (labels.length > 1 ? 76 : 30);
        const width = Math.max(...column.map((vertex) => vertex.width));
        for (const vertex of column) Object.assign(vertex, { x: left + width / 2, y: levels.get(vertex) });
        left += width;
      }
      const extent = around(row.flat());
      move(row.flat(), 0, top + extent.height / 2 - extent.y);
      const turning = labelsBefore[first + perRow] ?? [];
      top += extent.height + 46 + Math.max(loopRoom, ...turning.map((label) => label.height));
    }
  };
  wrap(columns.length);
  if (room && scale(part, room) < LEGIBLE) arrangeBest(Math.min(columns.length, 40), wrap, part, room);
}

/** With one agent shown, each class moves as one block, so that no hull takes in a stranger. */
function blocks(graph: Graph, vertices: Map<number, Vertex>): Vertex[][] {
  const alone = new Set(graph.hulls.map((hull) => hull.agent)).size === 1;
  const here = graph.hulls.filter(({ members }) => alone && vertices.has(members[0] ?? -1));
  const classes = here.map(({ members }) => members.map((id) => vertices.get(id) as Vertex));
  const taken = new Set(classes.flat());
  return [...classes, ...[...vertices.values()].filter((vertex) => !taken.has(vertex)).map((vertex) => [vertex])];
}

function freely(graph: Graph, part: Vertex[], room: Size): void {
  const vertices = new Map(part.map((vertex) => [vertex.id, vertex]));
  const bodyOf = new Map<number, Body>();
  // Starting from columns leaves the forces less to untangle.
  const columns = groupBy(part, (vertex) => vertex.depth);
  const groups = blocks(graph, vertices).map((members, index) => {
    members.sort((a, b) => a.depth - b.depth);
    const cells = members.map((member) => [member]);
    tile(cells, Math.ceil(Math.sqrt(members.length)), CLASS_GAP + 14);
    const extent = around(members);
    const margin = graph.hulls.length > 0 ? CLASS_GAP : 0;
    const first = members[0] as Vertex;
    const column = columns.get(first.depth) ?? [];
    const body: Body = {
      x: first.depth * 220 + 60 * Math.cos(index * 2.4),
      y: (column.indexOf(first) - column.length / 2) * 140,
      width: extent.width + margin,
      height: extent.height + margin,
    };
    for (const { id } of members) bodyOf.set(id, body);
    return { members, extent, body };
  });
  const springs: Spring[] = [];
  const joined = new Map<Body, Set<Body>>();
  const link = (from: number, to: number, gap: number, forward: boolean): void => {
    const [source, target] = [bodyOf.get(from), bodyOf.get(to)];
    // Two blocks may be joined many times over, and that many springs would fling them apart.
    if (!source || !target || source === target || joined.get(source)?.has(target)) return;
    joined.set(source, (joined.get(source) ?? new Set<Body>()).add(target));
    springs.push({ source, target, gap, forward });
  };
  for (const edge of graph.edges) {
    const isDoubt = edge.kind === "doubt";
    const gap = 60 + (graph.crowded && !isDoubt ? 0 : labelSize(edge.label).width);
    link(edge.from, edge.to, gap, !isDoubt && vertices.get(edge.to)?.arrival === edge);
  }
  for (const { members } of graph.hulls) {
    for (const [place, id] of members.slice(1).entries()) link(members[place >> 1] as number, id, 90, false);
  }
  const bodies = groups.map(({ body }) => body);
  if (bodies.length > 1) settle(bodies, springs);
  if (groups.length < part.length) {
    // Blocks are large, and often fit the screen far better in rows, in the order that the forces gave them.
    const rows = bodies.map((body) => ({ ...body }));
    const cells = rows.toSorted((a, b) => a.x - b.x).map((body) => [body]);
    arrangeBest(Math.min(cells.length, 30), (count) => tile(cells, count, 44), rows, room);
    if (scale(rows, room) > 1.25 * scale(bodies, room))
      for (const [place, body] of bodies.entries()) Object.assign(body, rows[place]);
  }
  for (const { members, extent, body } of groups) move(members, body.x - extent.x, body.y - extent.y);
}

/** Doubt has no direction, so what only looks like a first state can stand on both sides of it. */
function spread([root, ...others]: Vertex[]): void {
  if (others.length < 2 || !others.every(({ parent, arrival }) => parent === root && arrival?.kind === "doubt")) return;
  for (const vertex of others.slice(0, others.length >> 1)) vertex.depth = -1;
}

function place(graph: Graph, cards: Map<number, Card>, room: Size, mayWrap: boolean): Layout {
  const vertices = new Map<number, Vertex>();
  for (const [id, { width, height }] of cards) vertices.set(id, { id, width, height, x: 0, y: 0, depth: 0 });
  const entered = new Set(graph.edges.filter((edge) => edge.from !== edge.to).map((edge) => edge.to));
  const roots = graph.nodes.filter((node, place) => place === 0 || !entered.has(node.id)).map((node) => node.id);
  const parts = components(vertices, graph, roots);
  if (!graph.symmetric) parts.forEach(spread);
  const columns = parts.map((part) => [...groupBy(part, (vertex) => vertex.depth)].sort(([a], [b]) => a - b));
  const tidy =
    graph.hulls.length === 0 &&
    !graph.symmetric &&
    columns.flat().every(([, column]) => column.length <= TALLEST_COLUMN);
  if (tidy) {
    for (const part of columns) {
      const byDepth = part.map(([, column]) => column);
      inColumns(byDepth, graph.edges, graph, mayWrap && parts.length === 1 ? room : null);
    }
  } else {
    for (const part of parts) freely(graph, part, room);
    parts.sort((a, b) => b.length - a.length);
  }
  const looping = graph.edges.some((edge) => edge.from === edge.to);
  const gap = looping && !graph.crowded ? 80 : 60;
  arrangeBest(Math.min(parts.length, 30), (count) => tile(parts, count, gap), parts.flat(), room);
  const box = ({ id, x, y, width, height }: Vertex): [number, Box] => [id, { x, y, width, height }];
  return { cards, boxes: new Map([...vertices.values()].map(box)), inColumns: tidy };
}

/** `room` is the space on the screen, which decides only where rows break and whether cards are wide. */
export function layOut(graph: Graph, room: Size): Layout {
  const attempt = (wide: boolean, mayWrap: boolean): Layout =>
    place(graph, new Map(graph.nodes.map((node) => [node.id, card(node, wide)])), room, mayWrap);
  const fit = ({ boxes }: Layout): number => scale([...boxes.values()], room);
  const narrow = attempt(false, true);
  if (!narrow.inColumns || fit(narrow) >= 0.9 || graph.nodes.length > FEW) return narrow;
  const wide = attempt(true, fit(narrow) < LEGIBLE);
  return fit(wide) > fit(narrow) * 1.08 ? { ...wide, wide: true } : narrow;
}
