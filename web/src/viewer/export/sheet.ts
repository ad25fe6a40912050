// A scene as one list of shapes, with its key under it, as every exported picture has it.

import { backdrop, edgeShapes, labelOf } from "../picture/figure";
import { around, type Box, ORIGIN, type Point, padded } from "../picture/geometry";
import { keyTo, SAMPLE } from "../picture/key";
import type { Scene } from "../picture/scene";
import type { Shape } from "../picture/shapes";
import { SMALL, textWidth } from "../picture/type";

/** Shapes that are placed together. */
export interface Part {
  at: Point;
  shapes: readonly Shape[];
  /** If it is a state, its number. */
  state?: number;
}

export interface Sheet {
  title: string;
  frame: Box;
  parts: Part[];
}

const MARGIN = 8;
const KEY = { gap: 18, row: 20, leastWidth: 320 };

function keyParts(scene: Scene): { parts: Part[]; boxes: Box[] } {
  const { bounds } = scene;
  const [parts, boxes]: [Part[], Box[]] = [[], []];
  let [x, y] = [0, KEY.row];
  for (const { sample, words } of keyTo(scene)) {
    const indent = sample.length > 0 ? SAMPLE.width + 4 : 0;
    const width = indent + textWidth(words, SMALL);
    if (x > 0 && x + width > Math.max(bounds.width, KEY.leastWidth)) [x, y] = [0, y + KEY.row];
    const at = { x: bounds.x - bounds.width / 2 + x + SAMPLE.width / 2, y: bounds.y + bounds.height / 2 + y };
    const text: Shape = {
      kind: "text",
      at: { x: indent - SAMPLE.width / 2, y: 0 },
      text: words,
      font: SMALL,
      ink: "muted",
    };
    parts.push({ at, shapes: [...sample, text] });
    boxes.push({ x: at.x + (width - SAMPLE.width) / 2, y: at.y, width, height: SAMPLE.height });
    x += width + KEY.gap;
  }
  return { parts, boxes };
}

export function sheetOf(scene: Scene, keyed = true): Sheet {
  const { graph, boxes, cards, edges, bounds } = scene;
  const lines = [
    ...backdrop(scene),
    ...edges.flatMap((edge) => edgeShapes(edge, scene)),
    ...edges.flatMap((edge) => labelOf(edge, scene)),
  ];
  const states = [...boxes].map(([id, at]): Part => ({ at, shapes: cards.get(id)?.shapes ?? [], state: id }));
  const key = keyed ? keyParts(scene) : { parts: [], boxes: [] };
  return {
    title: graph.title,
    frame: padded(around([bounds, ...key.boxes]), MARGIN),
    parts: [{ at: ORIGIN, shapes: lines }, ...states, ...key.parts],
  };
}
