// A trace as a graph to be read in order: each state shows what changed.

import type { Edge, Node } from "../../engine/types";
import { groupBy } from "../group-by";
import type { Graph, GraphEdge, GraphNode } from "../picture/graph";
import { abridged, BUDGETS } from "./abridge";
import { doubtEdge, forEver, stepEdge } from "./actions";
import type { Cast } from "./cast";
import { distinguishing, FEW, stateNode } from "./states";
import { arrivals, loops, type Trace } from "./trace";

export interface Telling {
  title: string;
  /** The states that must be drawn, the last with what follows it; null for all. */
  wanted: readonly number[] | null;
  /** Adds what only the teller knows of a state. */
  annotate(node: Node): Partial<GraphNode>;
}

/** An agent's doubts from one state become a chain, which says the same and keeps to one line. */
function chained(edges: readonly GraphEdge[]): GraphEdge[] {
  const last = new Map<string, number>();
  return edges.map((edge) => {
    if (edge.kind !== "doubt") return edge;
    const key = `${edge.from} ${edge.description}`;
    const from = last.get(key) ?? edge.from;
    last.set(key, edge.to);
    return { ...edge, from };
  });
}

/** The edges among `kept`, with each folded stretch as one, and how many successors of each state are left out. */
function links(
  trace: Trace,
  cast: Cast,
  kept: ReadonlySet<number>,
): { edges: GraphEdge[]; omitted: Map<number, number> } {
  const cycles = loops(trace);
  const [inLoop, closing] = [new Set(cycles.flat()), new Set(cycles.map((cycle) => cycle.at(-1)))];
  const leaving = groupBy(trace.edges, (edge) => edge.from);
  const edges: GraphEdge[] = [];
  const omitted = new Map<number, number>();
  for (const from of kept) {
    for (const parallel of groupBy(leaving.get(from) ?? [], (edge) => `${edge.to} ${edge.agents}`).values()) {
      const path = parallel.slice(0, 1);
      for (let last = path[0]; last && !kept.has(last.to) && path.length <= trace.nodes.length; last = path.at(-1)) {
        const onward = leaving.get(last.to) ?? [];
        if (onward.length !== 1 || onward[0]?.kind !== "step" || last.kind !== "step") break;
        path.push(...onward);
      }
      const last = path.at(-1) as Edge;
      if (!kept.has(last.to)) {
        if (last.kind === "step") omitted.set(from, (omitted.get(from) ?? 0) + 1);
        continue;
      }
      const steps = `${path.length} steps`;
      let edge: GraphEdge = { from, to: last.to, kind: "skip", labels: [[steps]], description: steps };
      if (path.length === 1) {
        const joint = parallel.map(({ actions }) => actions ?? {});
        edge = last.agents
          ? doubtEdge([from, last.to], last.agents, cast)
          : stepEdge([from, last.to], joint, cast, trace.enabled.get(from));
      }
      edges.push({ ...(closing.has(last) ? forEver(edge) : edge), inLoop: inLoop.has(last) });
    }
  }
  return { edges: chained(edges), omitted };
}

function storyGraph(trace: Trace, cast: Cast, telling: Telling, kept: ReadonlySet<number>): Graph {
  const { edges, omitted } = links(trace, cast, kept);
  const stateOf = (id: number): Node["state"] => trace.nodes[id]?.state ?? {};
  const drawn = trace.nodes.filter(({ id }) => kept.has(id));
  const differing = cast.differing(drawn.map(({ state }) => state));
  const [leaving, entering] = [groupBy(edges, ({ from }) => from), groupBy(edges, ({ to }) => to)];
  const arrival = arrivals(trace);
  const nodes = drawn.map((node): GraphNode => {
    const { id, state } = node;
    const sources = (entering.get(id) ?? []).map(({ from }) => from).filter((from) => from !== id);
    const parent = arrival.get(id) && (sources.find((from) => from === arrival.get(id)?.from) ?? sources[0]);
    const changed = parent === undefined ? [] : cast.differing([stateOf(parent), state]);
    const neighbours = [...sources, ...(leaving.get(id) ?? []).map(({ to }) => to)].map(stateOf);
    const start = id === 0 ? cast.unsettled.filter((name) => cast.shows(name)) : [];
    const ranked = [...new Set([...changed, ...distinguishing(state, neighbours, cast), ...start, ...differing])];
    // Where few variables ever differ, every card has them all, in one order.
    const variables =
      differing.length > 0 && differing.length <= FEW ? differing : ranked.slice(0, Math.max(FEW, changed.length));
    const more = omitted.has(id) ? { more: String(omitted.get(id)) } : {};
    const plain = stateNode(id, node, cast, variables, changed);
    const earlier = plain.templated ? trace.nodes[parent ?? -1]?.face : undefined;
    const face = plain.face.map((line, place) => (earlier ? { ...line, before: earlier[place] ?? "" } : line));
    return { ...plain, face, ...more, ...telling.annotate(node) };
  });
  return { title: telling.title, genre: "story", nodes, edges, classes: [], scrolls: telling.wanted !== null };
}

/** Versions of the picture for ever less room. */
export function storyGraphs(trace: Trace, cast: Cast, telling: Telling): Graph[] {
  const { wanted } = telling;
  const choices =
    wanted === null ? [new Set(arrivals(trace).keys())] : BUDGETS.map((budget) => abridged(trace, wanted, budget));
  const distinct = choices.filter((kept, place) => kept.size !== choices[place - 1]?.size);
  return distinct.map((kept) => storyGraph(trace, cast, telling, kept));
}
