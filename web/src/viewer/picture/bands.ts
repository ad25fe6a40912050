// The strips behind the layers of a whole model, each headed by its moment.

import { around, type Box, dot, ORIGIN, type Segment } from "./geometry";
import { bold, SMALL, textWidth } from "./type";

export interface Band {
  box: Box;
  /** Empty where the strip is too narrow for any. */
  heading: string;
}

export const HEADING_HEIGHT = 26;
/** The most by which a strip stands out round its states. */
export const BAND_MARGIN = 14;
/** Between two strips. */
const SEAM = 4;

export function momentName(moment: number): string {
  return moment === 0 ? "At the start" : `After ${moment} step${moment === 1 ? "" : "s"}`;
}

/** `content` is all that is drawn. */
export function bands(
  columns: readonly number[][],
  boxes: ReadonlyMap<number, Box>,
  outline: readonly Segment[],
  content: Box,
  momentOf: (column: number) => number,
): Band[] {
  const spans = columns.map((ids) => {
    const { x, width } = around(ids.map((id) => boxes.get(id) ?? dot(ORIGIN)));
    return { left: x - width / 2, right: x + width / 2 };
  });
  // A lost corner belongs to the layer of the link that it ends.
  for (const segments of [outline, outline, outline]) {
    for (const ends of segments) {
      const span = spans.find(({ left, right }) => ends.some(({ x }) => x >= left - 1 && x <= right + 1));
      if (!span) continue;
      span.left = Math.min(span.left, ...ends.map(({ x }) => x));
      span.right = Math.max(span.right, ...ends.map(({ x }) => x));
    }
  }
  // A state that was dragged into another layer leaves no strips to draw.
  if (spans.some(({ left }, place) => left < (spans[place - 1]?.right ?? -Infinity) + SEAM)) return [];
  const height = content.height + HEADING_HEIGHT + 2 * BAND_MARGIN;
  const strips = spans.map(({ left, right }, place): Box => {
    const [before, after] = [spans[place - 1], spans[place + 1]];
    const from = before
      ? (before.right + left + SEAM) / 2
      : Math.min(left, content.x - content.width / 2) - BAND_MARGIN;
    const to = after ? (right + after.left - SEAM) / 2 : Math.max(right, content.x + content.width / 2) + BAND_MARGIN;
    return { x: (from + to) / 2, y: content.y - HEADING_HEIGHT / 2, width: to - from, height };
  });
  const wordings = [momentName, (moment: number) => `Time ${moment}`, String];
  const fits = (name: (moment: number) => string): boolean =>
    strips.every(({ width }, place) => textWidth(name(momentOf(place)), bold(SMALL)) <= width - SEAM);
  const name = wordings.find(fits) ?? (() => "");
  return strips.map((box, place) => ({ box, heading: name(momentOf(place)) }));
}
