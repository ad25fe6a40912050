// Gives a cluster its size: the least at which its cards stand apart and its links pass none of them.

import { type Cluster, hasLink } from "./clusters";
import { around, type Box, cuts, dot, type Point, type Segment, type Size, scaled } from "./geometry";

/** What a card needs: its own size, and room above it for a step to itself. */
export interface Slot extends Size {
  above: Size;
}

export interface Block {
  /** From the block's own origin. */
  places: Map<number, Point>;
  /** The links of the shape that it is the rest of. */
  outline: Segment[];
  extent: Box;
  /** Whether it is the first layer's shape or the rest of it, and so stands level with the others. */
  anchored: boolean;
  /** Where its origin is in the picture. */
  x: number;
  y: number;
}

/** Between a card and a link that passes it. A mark needs less. */
const CLEARANCE = 6;
/** A cluster grows by this factor until its links are clear, but only so often. */
const GROWTH = { factor: 1.08, times: 20 };

/** The least factor on the places of `boxes` that leaves `gap` between any two. */
export function leastSpread(boxes: readonly Box[], gap: Size): number {
  let least = 0;
  for (const [place, a] of boxes.entries()) {
    for (let other = 0; other < place; other++) {
      const b = boxes[other] as Box;
      const across = ((a.width + b.width) / 2 + gap.width) / Math.abs(a.x - b.x);
      const down = ((a.height + b.height) / 2 + gap.height) / Math.abs(a.y - b.y);
      least = Math.max(least, Math.min(across, down));
    }
  }
  return least;
}

function unitOf({ places, links }: Cluster, card: Size, gap: Size): Point {
  const cell = { x: card.width + gap.width, y: card.height + gap.height };
  if (links.length > 0 && links.every(([a, b]) => a.x === b.x || a.y === b.y)) return cell;
  // A cube keeps its angles; what forces settled may take the shape of its cards.
  const aspect = links.length > 0 ? 1 : Math.min(1, cell.y / cell.x);
  const boxes = [...places.values()].map((place) => ({ ...card, ...scaled(place, 1, aspect) }));
  let scale = Math.max(
    leastSpread(boxes, { width: gap.height * 0.7, height: gap.height * 0.7 }),
    links.length > 0 ? card.width + Math.min(card.width * 1.2, gap.height * 2) : 0,
  );
  const clearance = Math.min(CLEARANCE, card.height / 6);
  const isClear = (link: Segment): boolean =>
    [...places.values()].every(
      (place) =>
        link.includes(place) ||
        !cuts([scaled(link[0], scale), scaled(link[1], scale)], { ...card, ...scaled(place, scale) }, clearance),
    );
  for (let times = 0; times < GROWTH.times && !links.every(isClear); times++) scale *= GROWTH.factor;
  return { x: scale, y: scale * aspect };
}

/** `gap` is the room that a link and its label need between two cards. */
export function blocks(layers: Cluster[][], slotOf: (id: number) => Slot, gap: Size): Block[][] {
  const shapeOf = (cluster: Cluster): Cluster => cluster.outline ?? cluster;
  const outlines = new Set(layers.flat().map(({ outline }) => outline));
  const units = new Map<Cluster, Point>();
  const unitFor = (shape: Cluster): Point => {
    const alike = outlines.has(shape) ? layers.flat().filter((cluster) => shapeOf(cluster) === shape) : [shape];
    const slots = alike.flatMap(({ places }) => [...places.keys()].map(slotOf));
    const width = Math.max(...slots.map((slot) => slot.width));
    const height = Math.max(...slots.map((slot) => slot.height + slot.above.height));
    return shape.places.size > 1 ? unitOf(shape, { width, height }, gap) : { x: 0, y: 0 };
  };
  const block = (cluster: Cluster): Block => {
    const shape = shapeOf(cluster);
    const unit = units.get(shape) ?? unitFor(shape);
    units.set(shape, unit);
    const sized = (point: Point): Point => scaled(point, unit.x, unit.y);
    const places = new Map([...cluster.places].map(([id, place]) => [id, sized(place)]));
    const lost = cluster.outline?.links.filter((link) => !hasLink(cluster, link)) ?? [];
    const outline = lost.map(([a, b]): Segment => [sized(a), sized(b)]);
    const boxes = [...places].flatMap(([id, { x, y }]): Box[] => {
      const { width, height, above } = slotOf(id);
      return [
        { x, y, width, height },
        { x, y: y - (height + above.height) / 2, ...above },
      ];
    });
    const extent = around([...boxes, ...outline.flat().map(dot)]);
    return { places, outline, extent, anchored: outlines.has(shape), x: 0, y: 0 };
  };
  return layers.map((layer) => layer.map(block));
}
