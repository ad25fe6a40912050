// Sorts states into layers, so that time runs from left to right.

import { groupBy } from "../group-by";
import type { Graph } from "./graph";

export interface Layering {
  /** From the earliest, each in the order in which its states were found. */
  layers: number[][];
  /** The state from which each was found by a step. */
  parents: Map<number, number>;
}

interface Link {
  from: number;
  to: number;
  /** How many layers it moves on. */
  span: number;
}

/** Breadth first. A doubt stays within a layer, unless `doubtsMoveOn`. */
export function layering({ nodes, edges, classes, genre }: Graph, doubtsMoveOn: boolean): Layering {
  const links = edges.map(({ from, to, kind }): Link => ({ from, to, span: kind !== "doubt" || doubtsMoveOn ? 1 : 0 }));
  // In a map, a doubt says nothing of which state comes first.
  const onward = groupBy(genre === "story" ? links : links.filter(({ span }) => span > 0), ({ from }) => from);
  const [depths, parents] = [new Map<number, number>(), new Map<number, number>()];
  const search = (roots: number[], depth: number): void => {
    for (const root of roots) depths.set(root, depth);
    const queue = [...roots];
    for (const from of queue) {
      for (const { to, span } of onward.get(from) ?? []) {
        if (depths.has(to)) continue;
        depths.set(to, (depths.get(from) ?? 0) + span);
        if (span > 0) parents.set(to, from);
        queue.push(to);
      }
    }
  };
  const starts = genre === "map" && nodes[0]?.initial ? nodes.filter(({ initial }) => initial) : nodes.slice(0, 1);
  search(
    starts.map(({ id }) => id),
    0,
  );
  // What no step leads to stands before its successor, or else beside a state that looks like it.
  for (const { id } of nodes) {
    if (depths.has(id)) continue;
    const link = links.find(({ from, to }) => from === id && depths.has(to));
    const alike = classes.find(({ members }) => members.includes(id))?.members.find((other) => depths.has(other));
    search([id], (depths.get(link?.to ?? alike ?? -1) ?? 0) - (link?.span ?? 0));
  }
  const byDepth = [...groupBy(depths.keys(), (id) => depths.get(id) ?? 0)].sort(([a], [b]) => a - b);
  return { layers: byDepth.map(([, ids]) => ids), parents };
}
