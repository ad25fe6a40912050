// Evidence or a simulated run, as states and the edges between them.

import type { AgentActions, Edge, Evidence, Node, Play, Subformula } from "../../engine/types";
import { groupBy } from "../group-by";
import { type History, type Point, pointsOf } from "../points";

export type TraceNode = Node & Point;

export interface TraceEdge extends Edge {
  /** For a doubt under recall, the ends of two runs that look the same. */
  ends?: [Point, Point];
}

/** A node's id is its index. */
export interface Trace {
  nodes: readonly TraceNode[];
  edges: readonly TraceEdge[];
  subformulae: readonly Subformula[];
  /** In strategy logic. */
  plays?: readonly Play[];
  /** What each agent may do, at the nodes and the histories where that has been asked. */
  enabled: ReadonlyMap<number | History, AgentActions[]>;
}

export function traceOf({ nodes, edges, subformulae, plays, moments = [] }: Evidence): Trace {
  const points = pointsOf(moments);
  return {
    nodes: nodes.map((node) => ({ ...node, history: points[node.moment ?? -1]?.history })),
    edges: edges.map((edge) => ({ ...edge, ends: edge.moments?.map((moment) => points[moment]) as TraceEdge["ends"] })),
    subformulae,
    plays,
    enabled: new Map(),
  };
}

/** For each node that has one, the edge by which a breadth-first search from node 0 arrives. */
export function arrivals({ nodes, edges }: Trace): Map<number, Edge | undefined> {
  const leaving = groupBy(edges, (edge) => edge.from);
  const found = new Map<number, Edge | undefined>();
  for (const { id } of nodes) {
    if (found.has(id)) continue;
    const queue = [id];
    found.set(id, undefined);
    for (const from of queue) {
      for (const edge of leaving.get(from) ?? []) {
        if (found.has(edge.to)) continue;
        found.set(edge.to, edge);
        queue.push(edge.to);
      }
    }
  }
  return found;
}

/** The loop of each lasso and play that has one, which ends with the edge that closes it. */
export function loops({ nodes, edges, plays = [] }: Trace): Edge[][] {
  const lassos = nodes.flatMap((node) => node.claims).filter((claim) => claim.proof === "lasso");
  const paths = [...lassos, ...plays].map((run) => run.edges.flatMap((index) => edges[index] ?? []));
  return paths.map(loopIn).filter(({ length }) => length > 0);
}

/** The steps at the end of `path` that come round again; none if it does not return. */
export function loopIn(path: readonly Edge[]): Edge[] {
  const entry = path.findIndex(({ from }) => from === path.at(-1)?.to);
  return entry < 0 ? [] : path.slice(entry);
}
