// Sets groups of boxes side by side, in as many rows as suit the room.

import { around, type Box, type Size } from "./geometry";

export function move(boxes: Box[], x: number, y: number): void {
  for (const box of boxes) Object.assign(box, { x: box.x + x, y: box.y + y });
}

/** Sets `groups` out in rows, each as wide as `perRow` of the widest. Groups of like width line up in columns. */
export function tile(groups: Box[][], perRow: number, gap: number): void {
  const items = groups.map((boxes) => ({ boxes, extent: around(boxes), left: 0 }));
  const widest = Math.max(...items.map(({ extent }) => extent.width)) + gap;
  const rows: (typeof items)[] = [];
  let left = Infinity;
  for (const item of items) {
    const own = item.extent.width + gap;
    const width = own > widest * 0.6 ? widest : own;
    if (left + width > perRow * widest + 1) {
      rows.push([]);
      left = 0;
    }
    rows.at(-1)?.push({ ...item, left });
    left += width;
  }
  let top = 0;
  for (const row of rows) {
    const height = Math.max(...row.map(({ extent }) => extent.height));
    for (const { boxes, extent, left } of row)
      move(boxes, left + extent.width / 2 - extent.x, top + height / 2 - extent.y);
    top += height + gap;
  }
}

/** The scale at which `boxes` fill `room`. */
export function scale(boxes: Box[], room: Size): number {
  const { width, height } = around(boxes);
  return Math.min(room.width / (width + 70), room.height / (height + 50));
}

/** Applies whichever of `arrange(most)` down to `arrange(1)` fills `room` best. */
export function arrangeBest(most: number, arrange: (count: number) => void, boxes: Box[], room: Size): void {
  let best = { count: most, scale: 0 };
  for (let count = most; count >= 1; count--) {
    arrange(count);
    const reached = scale(boxes, room);
    if (reached > best.scale * 1.04) best = { count, scale: reached };
  }
  arrange(best.count);
}
