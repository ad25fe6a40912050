// Turns evidence, or a simulated run, into a graph: each state is labelled by what changed, and dull stretches fold.

import type { Edge, Node, Subformula } from "./contract";
import { type Claimed, type Graph, type GraphEdge, groupBy } from "./graph/graph";
import type { Vocabulary } from "./vocabulary";

/** A node's id is its index. */
export interface Trace {
  nodes: Node[];
  edges: Edge[];
  subformulae: Subformula[];
}

/** Traces up to this size are never abridged. */
const SHORT = 7;
const MOST_ABRIDGED = 12;
const CLAIMS = 4;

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

/** The loop of each lasso, which ends with the edge that closes it. */
export function loops({ nodes, edges }: Trace): Edge[][] {
  const lassos = nodes.flatMap((node) => node.claims).filter((claim) => claim.proof === "lasso");
  return lassos.map((claim) => {
    const path = claim.edges.flatMap((index) => edges[index] ?? []);
    return path.slice(path.findIndex((edge) => edge.from === path.at(-1)?.to));
  });
}

/** The claims that carry the argument: not mere connectives, nor propositions that the card shows anyway. */
function telling(node: Node, { subformulae }: Trace): Claimed[] {
  const claims = node.claims.flatMap(({ subformula, holds, proof }) => {
    const { text = "", sort } = subformulae[subformula] ?? {};
    const isConnective = proof === "premises" || sort === "path";
    const isHeading = node.id === 0 && subformula === node.claims[0]?.subformula && text.length > 28;
    return isConnective || isHeading ? [] : [{ text, holds, isFact: proof === "fact" }];
  });
  const distinct = [...new Map(claims.map((claim) => [claim.text, claim])).values()];
  const shown = ({ text }: Claimed): boolean => node.propositions.includes(text);
  const news = distinct.filter((claim) => !shown(claim));
  const all = news.length > 0 ? news : distinct;
  const modalFirst = [...all.filter(({ isFact }) => !isFact), ...all.filter(({ isFact }) => isFact)].slice(0, CLAIMS);
  return all.filter((claim) => modalFirst.includes(claim)).map(({ text, holds }) => ({ text, holds }));
}

/** The nodes to draw of a long trace: `wanted`, where it forks, and the ends of each stretch, nearest first. */
function landmarks(trace: Trace, wanted: number[], arrival: Map<number, Edge | undefined>): Set<number> {
  const [leaving, entering] = [groupBy(trace.edges, (edge) => edge.from), groupBy(trace.edges, (edge) => edge.to)];
  const passesOn = (id: number): boolean =>
    [leaving, entering].every((edges) => edges.get(id)?.length === 1 && edges.get(id)?.[0]?.kind === "step");
  const parent = (id: number): number | undefined => arrival.get(id)?.from;
  const foldable = (id: number | undefined): boolean =>
    id !== undefined && id > 0 && passesOn(id) && parent(id) !== undefined && parent(id) !== 0 && !wanted.includes(id);
  // To fold a single state would save nothing.
  const folds = (id: number): boolean => foldable(id) && (foldable(parent(id)) || foldable(leaving.get(id)?.[0]?.to));
  const standing = [...arrival.keys()].filter((id) => !folds(id));
  const kept = new Set(standing.slice(0, MOST_ABRIDGED));
  for (const id of wanted) {
    for (let at: number | undefined = id; at !== undefined && arrival.has(at); at = parent(at)) {
      if (!folds(at)) kept.add(at);
    }
    for (const { to } of id === wanted.at(-1) ? (leaving.get(id)?.slice(0, MOST_ABRIDGED) ?? []) : [])
      if (!folds(to)) kept.add(to);
  }
  return kept;
}

export interface TraceOptions {
  title: string;
  /** The nodes that must be drawn, the last with its successors; null for all. */
  wanted: number[] | null;
}

export function traceGraph(trace: Trace, words: Vocabulary, { title, wanted }: TraceOptions): Graph {
  const arrival = arrivals(trace);
  const isWhole = wanted === null || trace.nodes.length <= SHORT;
  const kept = isWhole ? new Set(arrival.keys()) : landmarks(trace, wanted, arrival);
  const cycles = loops(trace);
  const [inLoop, closing] = [new Set(cycles.flat()), new Set(cycles.map((cycle) => cycle.at(-1)))];
  const leaving = groupBy(trace.edges, (edge) => edge.from);

  const edges: GraphEdge[] = [];
  const omitted = new Map<number, number>();
  /** The drawn state that a card's values are compared with. */
  const base = new Map<number, number>();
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
      const joint = parallel.map((edge) => edge.actions ?? {});
      const steps = `${path.length} steps`;
      let edge: GraphEdge = { from, to: last.to, kind: "skip", label: [steps], description: steps };
      if (path.length === 1)
        edge = last.agents ? words.doubt(from, last.to, last.agents) : words.step(from, last.to, joint);
      edge.inLoop = inLoop.has(last);
      if (closing.has(last)) edge.label.unshift("for ever");
      if (arrival.get(last.to) && !base.has(last.to)) base.set(last.to, from);
      edges.push(edge);
    }
  }

  const entries = groupBy(edges, (edge) => edge.to);
  const looping = new Set([...inLoop].map((edge) => edge.from));
  const states = trace.nodes.map((node) => node.state);
  const most = kept.size > 100 ? 2 : 5;
  const nodes = trace.nodes
    .filter(({ id }) => kept.has(id))
    .map((node) => {
      const { id, state } = node;
      const from = base.get(id);
      const before = states[from ?? -1];
      const merges = (entries.get(id) ?? []).filter((edge) => edge.from !== id && !edge.inLoop).length > 1;
      const drawn = before
        ? words.node(id, node, words.changed(before, state), most, merges ? from : undefined)
        : words.node(id, node, words.opening(state, states), most + 1);
      if (looping.has(id)) drawn.marks.push("loop");
      drawn.claims = telling(node, trace);
      if (omitted.has(id)) drawn.more = String(omitted.get(id));
      return drawn;
    });
  return { title, nodes, edges, hulls: [], crowded: edges.length > 60 };
}
