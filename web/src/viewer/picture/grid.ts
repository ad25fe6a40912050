// Runs one above another: each in a row, with a column for each moment.

import { type Arrangement, labelAt, type Style } from "./arrangement";
import { labelSize } from "./card";
import type { Point, Size } from "./geometry";
import type { Graph, GraphEdge } from "./graph";

/** The least room for a step's arrow, round a label between two cards, and between the labels of two columns. */
const GAPS = { arrow: 38, label: 24, columns: 22 };

export function largest(sizes: readonly Size[]): Size {
  return {
    width: Math.max(0, ...sizes.map(({ width }) => width)),
    height: Math.max(0, ...sizes.map(({ height }) => height)),
  };
}

/** The centres of things of `sizes` that stand in a line, each `gaps` after the last. */
export function centres(sizes: readonly number[], gaps: readonly number[]): number[] {
  let end = 0;
  return sizes.map((size, place) => {
    end += (place > 0 ? (gaps[place] ?? 0) : 0) + size;
    return end - size / 2;
  });
}

export function arrangeInGrid({ edges }: Graph, rows: readonly number[][], { cards, wording }: Style): Arrangement {
  const columns = (rows[0] ?? []).map((_, column) => rows.map((row) => row[column] ?? 0));
  const cardsOf = (ids: number[]): Size => largest(ids.flatMap((id) => cards.get(id) ?? []));
  const sizeOf = (edge: GraphEdge): Size => labelSize(labelAt(edge, wording ?? 1));
  const labelsInto = (ids: number[], isDoubt: boolean): Size =>
    largest(edges.filter(({ kind, to }) => (kind === "doubt") === isDoubt && ids.includes(to)).map(sizeOf));

  const widths = columns.map((ids) => Math.max(cardsOf(ids).width, labelsInto(ids, true).width));
  const spare = columns.map((ids, column) => ((widths[column] ?? 0) - cardsOf(ids).width) / 2);
  const before = columns.map((ids, column) => {
    const step = Math.max(GAPS.arrow, wording === null ? 0 : labelsInto(ids, false).width + GAPS.label);
    return Math.max(GAPS.columns, step - (spare[column] ?? 0) - (spare[column - 1] ?? 0));
  });
  const heights = rows.map((ids) => cardsOf(ids).height);
  const xs = centres(widths, before);
  const ys = centres(
    heights,
    rows.map((ids) => labelsInto(ids, true).height + GAPS.label),
  );

  const places = new Map<number, Point>();
  for (const [row, ids] of rows.entries()) {
    for (const [column, id] of ids.entries()) places.set(id, { x: xs[column] ?? 0, y: ys[row] ?? 0 });
  }
  const size = {
    width: (xs.at(-1) ?? 0) + (widths.at(-1) ?? 0) / 2,
    height: (ys.at(-1) ?? 0) + (heights.at(-1) ?? 0) / 2,
  };
  return { places, outline: [], flow: "row", columns, size };
}
