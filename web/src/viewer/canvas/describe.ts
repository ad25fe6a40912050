// A state in words, for a screen reader and for the pointer that rests on it.

import { claimWords, type Graph, type GraphNode, laneOf, nameOf, truthWord } from "../picture/graph";

export function describeState(node: GraphNode, graph: Graph): string {
  const { colouring } = graph;
  const { marks, truth, propositions, face, claims, status, count, more } = node;
  const facts = [
    nameOf(node),
    laneOf(graph, node.id),
    ...marks,
    colouring?.everywhere && truthWord(truth),
    ...propositions,
    ...face.map(({ text }) => text),
    count,
    status?.text,
    ...claims.map(claimWords),
    more && `${more} more successor${more === "1" ? "" : "s"}`,
  ];
  return facts.filter(Boolean).join(", ");
}
