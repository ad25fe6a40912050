// A graph as a table: a row for each state, with its edges and classes.

import { button, element } from "../../dom";
import { dataTable } from "../widgets";
import { claimWords, type Graph, type GraphNode, groupBy, truthWord } from "./graph";

export function graphTable(graph: Graph, onSelect: (id: number) => void): HTMLElement {
  const leaving = groupBy(graph.edges, (edge) => edge.from);
  const steps = ({ id, more }: GraphNode): string[] => [
    ...(leaving.get(id) ?? [])
      .filter((edge) => edge.kind !== "doubt")
      .map(({ to, description }) => `state ${to}${description && ` (${description})`}`),
    ...(more ? [`${more} more`] : []),
  ];
  const doubts = ({ id }: GraphNode): string[] => [
    ...graph.edges
      .filter(({ kind, from, to }) => kind === "doubt" && (from === id || to === id))
      .map(({ from, to, description }) => `state ${from === id ? to : from} (${description})`),
    ...graph.hulls
      .filter(({ members }) => members.length > 1 && members.includes(id))
      .map(({ agent, members }) => `state ${members.filter((other) => other !== id).join(", ")} (${agent})`),
  ];
  const columns: [string, (node: GraphNode) => string[]][] = [
    ["Marks", (node) => node.marks],
    [graph.colouredBy ?? "", (node) => [truthWord(node.truth)]],
    ["Propositions", (node) => node.info.propositions],
    ["Values", (node) => [...node.values, node.note]],
    ["Claims", (node) => node.claims.map(claimWords)],
    ["Leads to", steps],
    ["Looks like", doubts],
  ];
  const filled = columns
    .map(([name, cell]) => ({ name, cells: graph.nodes.map((node) => cell(node).filter(Boolean)) }))
    .filter(({ cells }) => cells.some((cell) => cell.length > 0));
  const rows = graph.nodes.map(({ id }, row) => [
    button({ class: "v-link", "data-row": String(id) }, () => onSelect(id), `State ${id}`),
    ...filled.map(({ cells }) => element("div", {}, ...(cells[row] ?? []).map((line) => element("div", {}, line)))),
  ]);
  return dataTable(graph.title, ["State", ...filled.map(({ name }) => name)], rows);
}
