// Which states of a large trace to draw: a long stretch folds, and a wide tree opens only where the reader is.

import { groupBy } from "../group-by";
import { arrivals, type Trace } from "./trace";

/** How many states are drawn, and how many side by side. */
export interface Budget {
  states: number;
  breadth: number;
}

/** From what a large window holds down to what a phone does. */
export const BUDGETS: Budget[] = [
  { states: 26, breadth: 9 },
  { states: 19, breadth: 8 },
  { states: 15, breadth: 5 },
  { states: 10, breadth: 3 },
  { states: 6, breadth: 2 },
];

/** A stretch without a fork folds only if it has more states than this. */
const LONG = 8;

/** The states inside long stretches, but for the `wanted` ones. */
function folded(
  { nodes, edges }: Trace,
  wanted: readonly number[],
  parentOf: (id: number) => number | undefined,
): Set<number> {
  const [leaving, entering] = [groupBy(edges, (edge) => edge.from), groupBy(edges, (edge) => edge.to)];
  const passesOn = (id: number | undefined): id is number =>
    id !== undefined &&
    id > 0 &&
    [leaving, entering].every((ends) => ends.get(id)?.length === 1 && ends.get(id)?.[0]?.kind === "step");
  const folds = new Set<number>();
  for (const { id } of nodes.filter(({ id }) => passesOn(id) && !passesOn(parentOf(id)))) {
    const stretch: number[] = [];
    for (let at: number | undefined = id; passesOn(at) && at !== stretch[0]; at = leaving.get(at)?.[0]?.to)
      stretch.push(at);
    const dull = new Set(stretch.length > LONG ? stretch.slice(1).filter((at) => !wanted.includes(at)) : []);
    // To fold a single state would save nothing.
    for (const [place, at] of stretch.entries()) {
      if (dull.has(at) && (dull.has(stretch[place - 1] ?? -1) || dull.has(stretch[place + 1] ?? -1))) folds.add(at);
    }
  }
  return folds;
}

/** The ways to the `wanted` states, and then what follows the last of them, breadth first, as far as `budget` goes. */
export function abridged(trace: Trace, wanted: readonly number[], budget: Budget): Set<number> {
  const arrival = arrivals(trace);
  const parentOf = (id: number): number | undefined => arrival.get(id)?.from;
  const folds = folded(trace, wanted, parentOf);
  const standing = [...arrival.keys()].filter((id) => !folds.has(id));
  const above = (id: number): number | undefined => {
    let at = parentOf(id);
    while (at !== undefined && folds.has(at)) at = parentOf(at);
    return at;
  };
  const children = groupBy(standing, above);
  const focus = wanted.at(-1) ?? 0;
  // The picture stays as it was at first for as long as the reader is well inside it.
  const opening = focus === 0 ? undefined : abridged(trace, [...wanted.slice(0, -1), 0], budget);
  if (opening?.has(focus) && (children.get(focus) ?? []).every((child) => opening.has(child))) return opening;
  const kept = new Set([0]);
  const breadth = (): number => [...kept].filter((id) => !children.get(id)?.some((child) => kept.has(child))).length;
  for (const id of wanted.filter((id) => arrival.has(id))) {
    for (let at: number | undefined = id; at !== undefined; at = above(at)) kept.add(at);
  }
  const open = (from: number): void => {
    const queue = [from];
    for (const id of queue) {
      const all = children.get(id) ?? [];
      const fresh = all.filter((child) => !kept.has(child));
      const sideways = budget.breadth - breadth() + Number(fresh.length === all.length);
      const room = Math.min(sideways, budget.states - kept.size);
      // A fork is shown whole or not at all, unless it is the first.
      const isFirst = breadth() === 1;
      for (const child of fresh.length <= room || isFirst ? fresh.slice(0, Math.max(room, id === from ? 1 : 0)) : [])
        kept.add(child);
      queue.push(...all.filter((child) => kept.has(child)));
    }
  };
  if (kept.has(focus)) open(focus);
  open(0);
  return kept;
}
