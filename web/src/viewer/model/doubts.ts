// Which of the drawn states look the same to an agent.

import type { ModelInfo } from "../../engine/types";
import { groupBy } from "../group-by";
import { viewOf } from "../words/cast";
import type { Vertex } from "./region";

/** The sets of fair states, over which knowledge ranges, that agree on an agent's view. */
export function sameViews(vertices: readonly Vertex[], agent: string, model: ModelInfo): Vertex[][] {
  const view = viewOf([agent], model);
  const fair = vertices.filter(({ info }) => info.fair);
  const groups = groupBy(fair, ({ info }) => JSON.stringify(view.map((variable) => info.state[variable])));
  return [...groups.values()].filter((group) => group.length > 1);
}

/**
 * Sets in which any two states are `alike`, and which between them have every such pair. Under recall the relation on
 * states need not be transitive, since a state may end several runs; where it is, these are its classes.
 */
export function cliques(group: readonly Vertex[], alike: (one: Vertex, other: Vertex) => boolean): Vertex[][] {
  const found: Vertex[][] = [];
  for (const [place, one] of group.entries()) {
    const covered = new Set(found.filter((clique) => clique.includes(one)).flat());
    for (const other of group.slice(place + 1)) {
      if (covered.has(other) || !alike(one, other)) continue;
      const clique = [one, other];
      for (const third of group)
        if (clique.every((member) => member !== third && alike(member, third))) clique.push(third);
      for (const member of clique) covered.add(member);
      found.push(clique);
    }
  }
  return found;
}
