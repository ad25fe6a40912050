// Where each state stands, at one level of detail: layers from left to right, broken into rows if need be.

import { groupBy } from "../group-by";
import { type Block, blocks, type Slot } from "./blocks";
import { type Card, card, labelSize } from "./card";
import type { Skeleton } from "./clusters";
import { around, type Box, type Point, type Segment, type Size, scaled, shifted, transposed, turned } from "./geometry";
import { type Detail, type Graph, type GraphEdge, hasWords } from "./graph";
import { level, shelve } from "./levels";

/** Time runs to the right, in one row or in several; or down, as in the tree of a game. */
export type Flow = "row" | "rows" | "down";

export interface Arrangement {
  places: Map<number, Point>;
  /** The links that a cube has lost. */
  outline: Segment[];
  flow: Flow;
  /** The states of each layer, if the layers stand in one row. */
  columns: number[][] | null;
  size: Size;
}

export interface Style {
  detail: Detail;
  /** Which of an edge's labels there is to be room for, counted from the fullest; null for none. */
  wording: number | null;
  cards: ReadonlyMap<number, Card>;
}

/** The height of a step from a state to itself. */
export const LOOP_HEIGHT = 22;
/** Between cards with words, and between marks: across, where a step needs room, and down. */
const GAPS = {
  words: { across: 38, down: 12, link: 26 },
  tuple: { across: 26, down: 8, link: 16 },
  mark: { across: 24, down: 6, link: 16 },
  dot: { across: 9, down: 3, link: 6 },
};
/** The width in which steps that fork turn to their own heights. */
export const FORK_WIDTH = 30;
/** Between two rows, where a step returns to the left. */
const ROW_GAP = 26;
/** The shares of the width that are tried, so that no state is left alone in the last row. */
const NARROWINGS = [0.9, 0.8, 0.7, 0.6];

export function styleOf(graph: Graph, detail: Detail, wording: number | null): Style {
  return { detail, wording, cards: new Map(graph.nodes.map((node) => [node.id, card(node, graph, detail)])) };
}

export function labelAt({ labels }: GraphEdge, wording: number | null): string[] {
  return wording === null ? [] : (labels[wording] ?? labels.at(-1) ?? []);
}

function extentOf(column: readonly Block[]): Box {
  return around(column.map(({ extent, x, y }) => ({ ...extent, ...shifted(extent, x, y) })));
}

function move(column: readonly Block[], x: number, y: number): void {
  for (const block of column) Object.assign(block, shifted(block, x, y));
}

/** Sets a layer out as narrowly as its height allows, under its anchored block if it has one. */
function pack(column: Block[], height: number, gap: number): void {
  const [anchor] = column.filter(({ anchored }) => anchored);
  const others = column.filter((block) => block !== anchor);
  if (anchor) Object.assign(anchor, { x: -anchor.extent.x, y: 0 });
  const start = anchor ? anchor.extent.y + anchor.extent.height / 2 + 2 * gap : 0;
  const narrowest = Math.max(...column.map(({ extent }) => extent.width));
  for (let [width, tries] = [narrowest, column.length]; tries > 0; tries--) {
    shelve(others, width, start, gap);
    if (extentOf(column).height <= height) break;
    width += narrowest / 2 + gap;
  }
  if (!anchor) move(column, 0, -extentOf(column).y);
}

/** The room before a column. `breaks` says whether a new row may begin with it. */
interface Gap extends Size {
  breaks: boolean;
}

/** The columns that begin rows of at most `width`, as far as they can be parted. */
function rowStarts(widths: readonly number[], gaps: readonly Gap[], width: number): Set<number> {
  const starts = new Set([0]);
  let right = 0;
  for (const [place, gap] of gaps.entries()) {
    let reach = gap.width + (widths[place] ?? 0);
    for (let next = place + 1; gap.breaks && gaps[next]?.breaks === false; next++)
      reach += (gaps[next]?.width ?? 0) + (widths[next] ?? 0);
    if (gap.breaks && right + reach > width) starts.add(place);
    right = (starts.has(place) ? 0 : right + gap.width) + (widths[place] ?? 0);
  }
  return starts;
}

/** Sets the columns side by side, in rows of at most `width` and of like length. Returns whether there are several. */
function setInRows(columns: Block[][], gaps: Gap[], width: number): boolean {
  const extents = columns.map(extentOf);
  const widths = extents.map((extent) => extent.width);
  let starts = rowStarts(widths, gaps, width);
  for (const share of starts.size > 1 ? NARROWINGS : []) {
    const even = rowStarts(widths, gaps, width * share);
    if (even.size === starts.size) starts = even;
  }
  const rows: { blocks: Block[]; gap: number }[] = [];
  let right = 0;
  for (const [place, column] of columns.entries()) {
    const [extent, gap] = [extents[place] as Box, gaps[place] as Gap];
    if (starts.has(place)) rows.push({ blocks: [], gap: ROW_GAP + gap.height });
    const left = starts.has(place) ? 0 : right + gap.width;
    move(column, left + extent.width / 2 - extent.x, 0);
    rows.at(-1)?.blocks.push(...column);
    right = left + extent.width;
  }
  let bottom = 0;
  for (const { blocks, gap } of rows) {
    const extent = extentOf(blocks);
    move(blocks, 0, bottom + gap + extent.height / 2 - extent.y);
    bottom += gap + extent.height;
  }
  return rows.length > 1;
}

/** What runs down is arranged on its side, and then turned. */
export function arrange(graph: Graph, skeleton: Skeleton, style: Style, space: Size, flow: Flow): Arrangement {
  const { detail, wording, cards } = style;
  const isDown = flow === "down";
  const upright = (size: Size): Size => (isDown ? turned(size) : size);
  const room = upright(space);
  const gaps = detail === "tuple" || detail === "mark" || detail === "dot" ? GAPS[detail] : GAPS.words;
  const sizeOf = (edge: GraphEdge): Size => upright(labelSize(labelAt(edge, wording)));
  const largest = (edges: readonly GraphEdge[]): Size => around(edges.map((edge) => ({ x: 0, y: 0, ...sizeOf(edge) })));
  const drawn = graph.edges.filter(({ kind }) => kind === "doubt" || !graph.stepsOnDemand);
  // On a map, a loop without a label takes whichever side is free.
  const loops = new Map(
    drawn
      .filter(
        (edge) =>
          edge.from === edge.to &&
          hasWords(detail) &&
          !isDown &&
          (graph.genre === "story" || labelAt(edge, wording).length > 0),
      )
      .map((edge) => [edge.from, edge]),
  );
  const slotOf = (id: number): Slot => {
    const [{ width, height }, loop] = [upright(cards.get(id) ?? { width: 0, height: 0 }), loops.get(id)];
    const above = loop ? { ...sizeOf(loop), height: LOOP_HEIGHT + sizeOf(loop).height } : { width: 0, height: 0 };
    return { width, height, above };
  };
  const doubt = largest(drawn.filter(({ kind }) => kind === "doubt"));
  const link = { width: doubt.width + gaps.link + 6, height: doubt.height + gaps.link };
  const columns = blocks(skeleton.layers, slotOf, link);

  const layerOf = new Map(
    columns.flatMap((column, layer) =>
      column.flatMap(({ places }) => [...places.keys()].map((id) => [id, layer] as const)),
    ),
  );
  const crossing = drawn.filter(({ from, to }) => layerOf.get(from) !== layerOf.get(to));
  const arriving = groupBy(crossing, ({ from, to }) => Math.max(layerOf.get(from) ?? 0, layerOf.get(to) ?? 0));
  const before = columns.map((_, layer): Gap => {
    const edges = arriving.get(layer) ?? [];
    const { width, height } = largest(edges);
    // Several edges would run back across the picture together. Among dots that does less harm than scrolling.
    const breaks =
      detail === "dot" ||
      (columns[layer - 1]?.length === 1 && edges.filter(({ from }) => layerOf.get(from) === layer - 1).length <= 1);
    const turning = edges.length > 1 && gaps === GAPS.words ? FORK_WIDTH : 0;
    return { width: Math.max(gaps.across, width + 22) + turning, height, breaks };
  });

  const isTall = (column: Block[]): boolean => extentOf(column).height > room.height;
  // Where steps are drawn, a second column in a layer would have them pass behind the first.
  const mayPack = graph.stepsOnDemand || detail === "dot";
  const abreast = drawn.filter(
    ({ kind, from, to }) => kind !== "doubt" && from !== to && layerOf.get(from) === layerOf.get(to),
  );
  const down = Math.max(
    gaps.down,
    abreast.length > 0 && hasWords(detail) ? gaps.across : 0,
    largest(crossing).height + 6 - Math.min(...[...cards.values()].map((size) => upright(size).height)),
  );
  // What looks the same in two layers stands level, unless steps are drawn and matter more.
  const alike = graph.classes.flatMap(({ members }) =>
    members.slice(1).map((to, place) => ({ from: members[place] ?? to, to })),
  );
  level(
    columns,
    graph.stepsOnDemand ? [...graph.edges, ...alike, ...alike] : graph.edges,
    graph.stepsOnDemand ? gaps.down + gaps.link / 3 : down,
  );
  const anchor = columns.flat().find(({ anchored }) => anchored);
  for (const column of columns) {
    if (anchor || (mayPack && isTall(column)))
      pack(column, room.height, gaps.down + (column.some(({ places }) => places.size > 1) ? gaps.link / 3 : 0));
    else for (const block of column) block.x = block.places.size > 1 ? -block.extent.x : 0;
  }
  for (const column of anchor ? columns : []) {
    if (!column.some(({ anchored }) => anchored)) move(column, 0, anchor?.extent.y ?? 0);
  }
  if ((mayPack || !hasWords(detail)) && !anchor && isTall(columns.flat())) {
    for (const column of columns) move(column, 0, -extentOf(column).y);
  }
  const wrapped = setInRows(columns, before, flow === "rows" ? room.width : Infinity);

  const all = columns.flat();
  return {
    places: new Map(
      all.flatMap(({ places, x, y }) =>
        [...places].map(
          ([id, place]) => [id, isDown ? transposed(shifted(place, x, y)) : shifted(place, x, y)] as const,
        ),
      ),
    ),
    outline: all.flatMap(({ outline, x, y }) => outline.map(([a, b]): Segment => [shifted(a, x, y), shifted(b, x, y)])),
    flow: flow === "rows" && !wrapped ? "row" : flow,
    columns: wrapped || isDown ? null : columns.map((column) => column.flatMap(({ places }) => [...places.keys()])),
    size: upright(extentOf(all)),
  };
}

/** Moves the states apart, and leaves their cards the size that they are. */
export function stretched(arrangement: Arrangement, across: number, down: number): Arrangement {
  const { places, outline } = arrangement;
  return {
    ...arrangement,
    places: new Map([...places].map(([id, place]) => [id, scaled(place, across, down)])),
    outline: outline.map(([a, b]) => [scaled(a, across, down), scaled(b, across, down)]),
  };
}
