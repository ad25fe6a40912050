// A region of the model as a graph, with the relations and the colouring that the user has chosen.

import { type Graph, type GraphEdge, groupBy, type Hull } from "../graph/graph";
import { amount, type Vocabulary, varying } from "../vocabulary";
import type { Region, Vertex } from "./region";

const VALUES = 4;
const LABELLED_EDGES = 20;

export interface Colouring {
  text: string;
  /** By state number. */
  truths: (boolean | null)[];
}

/** Knowledge ranges over fair states only. */
function classes(vertices: Vertex[], agent: string, words: Vocabulary): Hull[] {
  const view = words.model.agents.find(({ name }) => name === agent)?.view ?? [];
  const fair = vertices.filter(({ info }) => info.fair);
  const groups = groupBy(fair, ({ info }) => JSON.stringify(view.map((variable) => info.state[variable])));
  return [...groups.values()]
    .filter((group) => group.length > 1)
    .map((group) => ({ agent, colour: words.colour(agent), members: group.map(({ id }) => id) }));
}

export function modelGraph(
  region: Region,
  words: Vocabulary,
  { time, agents, colouring }: { time: boolean; agents: string[]; colouring: Colouring | null },
): Graph {
  const { vertices } = region;
  const steps = vertices.flatMap(({ id, successors, partial }) =>
    [...successors].flatMap(([key, { joint }]): GraphEdge[] => {
      const to = region.find(key);
      return to ? [words.step(id, to.id, joint, partial)] : [];
    }),
  );
  const [leaving, entering] = [groupBy(steps, (edge) => edge.from), groupBy(steps, (edge) => edge.to)];
  const states = vertices.map(({ info }) => info.state);
  const differing = varying(states).filter((variable) => words.shows(variable));
  const most = vertices.length > 100 ? 0 : VALUES;
  const label = ({ id, info }: Vertex): ReturnType<Vocabulary["node"]> => {
    if (differing.length > 0 && differing.length <= VALUES) return words.node(id, info, differing, VALUES);
    const sources = time ? (entering.get(id) ?? []).filter(({ from }) => from !== id) : [];
    const parent = sources.find(({ from }) => from < id)?.from;
    const before = states[parent ?? 0];
    if (id === 0 || !before || (parent === undefined && info.initial)) {
      return words.node(id, info, words.opening(info.state, states), most && most + 2);
    }
    const isPlain = parent !== undefined && sources.length === 1;
    return words.node(id, info, words.changed(before, info.state), most, isPlain ? undefined : (parent ?? 0));
  };
  const nodes = vertices.map((vertex) => {
    const node = label(vertex);
    const undrawn = vertex.successorCount - BigInt(leaving.get(vertex.id)?.length ?? 0);
    if (time && undrawn > 0n) node.more = amount(undrawn);
    if (colouring) node.truth = colouring.truths[vertex.id] ?? null;
    return node;
  });
  const all = agents.flatMap((agent) => classes(vertices, agent, words));
  // Where the classes of several agents cross, a line is the clearest hull of two states.
  const isLine = ({ members }: Hull): boolean => agents.length > 1 && members.length === 2;
  const lines = all.filter(isLine).map(({ agent, members: [from = 0, to = 0] }) => words.doubt(from, to, [agent]));
  const [edges, hulls] = [[...lines, ...(time ? steps : [])], all.filter((hull) => !isLine(hull))];
  const symmetric = all.length > 0;
  const crowded = time && (symmetric || steps.length > LABELLED_EDGES);
  return { title: "The model", nodes, edges, hulls, crowded, symmetric, colouredBy: colouring?.text };
}
