// Sets the height of each block of a layer: level with the states that steps join it to, as far as the others allow.

import { groupBy } from "../group-by";
import type { Block } from "./blocks";

/** Sweeps to the right and back. A tree is tidy after a few, and crossings seldom lessen after that. */
const SWEEPS = 6;

function top({ y, extent }: Block): number {
  return y + extent.y - extent.height / 2;
}

/** Keeps the blocks in order and `gap` apart, each as near to its place as the others allow. */
function stack(column: readonly Block[], gap: number): void {
  const runs: { blocks: Block[]; top: number; height: number }[] = [];
  for (const block of column) {
    let run = { blocks: [block], top: top(block), height: block.extent.height + gap };
    for (let above = runs.at(-1); above && above.top + above.height > run.top; above = runs.at(-1)) {
      const blocks = [...above.blocks, ...run.blocks];
      const mean = (above.top * above.blocks.length + (run.top - above.height) * run.blocks.length) / blocks.length;
      run = { blocks, top: mean, height: above.height + run.height };
      runs.pop();
    }
    runs.push(run);
  }
  for (const run of runs) {
    let y = run.top;
    for (const block of run.blocks) {
      block.y += y - top(block);
      y += block.extent.height + gap;
    }
  }
}

/** Reorders each of `layers`, and sets the `y` of its blocks. */
export function level(layers: Block[][], steps: readonly { from: number; to: number }[], gap: number): void {
  const homes = new Map<number, { block: Block; layer: number }>();
  for (const [layer, blocks] of layers.entries()) {
    for (const block of blocks) for (const id of block.places.keys()) homes.set(id, { block, layer });
  }
  const heightOf = (id: number): number => {
    const block = homes.get(id)?.block;
    return (block?.y ?? 0) + (block?.places.get(id)?.y ?? 0);
  };
  const onward = steps.filter(({ from, to }) => (homes.get(from)?.layer ?? Infinity) < (homes.get(to)?.layer ?? -1));
  const joined = {
    from: groupBy(onward, ({ from }) => homes.get(from)?.block),
    to: groupBy(onward, ({ to }) => homes.get(to)?.block),
  };
  const sweep = (order: Block[][], own: "from" | "to", other: "from" | "to"): void => {
    for (const column of order) {
      for (const block of column) {
        const pulls = (joined[own].get(block) ?? []).map((edge) => heightOf(edge[other]) - heightOf(edge[own]));
        if (pulls.length > 0) block.y += pulls.reduce((sum, pull) => sum + pull) / pulls.length;
      }
      // Rounded, so that siblings, which want one height, keep their order.
      const wanted = new Map(
        column.map((block) => [block, Math.round(block.y + block.extent.y * Number(block.places.size > 1))]),
      );
      column.sort((a, b) => (wanted.get(a) ?? 0) - (wanted.get(b) ?? 0));
      stack(column, gap);
    }
  };
  for (let done = 0; done < SWEEPS; done++) {
    sweep(layers, "to", "from");
    sweep(layers.toReversed(), "from", "to");
  }
  sweep(layers, "to", "from");
}

/** Sets blocks out in rows of about `width`, under one another from the top, each row centred on x = 0. */
export function shelve(blocks: readonly Block[], width: number, start: number, gap: number): void {
  const rows: Block[][] = [];
  const widthOf = (row: readonly Block[]): number => row.reduce((sum, { extent }) => sum + extent.width + gap, -gap);
  for (const block of blocks) {
    const last = rows.at(-1);
    if (last && widthOf([...last, block]) <= width) last.push(block);
    else rows.push([block]);
  }
  let y = start;
  for (const row of rows) {
    const height = Math.max(...row.map(({ extent }) => extent.height));
    let x = -widthOf(row) / 2;
    for (const block of row) {
      block.x = x + block.extent.width / 2 - block.extent.x;
      block.y = y + height / 2 - block.extent.y;
      x += block.extent.width + gap;
    }
    y += height + gap;
  }
}
