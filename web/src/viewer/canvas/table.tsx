// A graph as a table: a row for each state, with its steps and doubts.
// biome-ignore-all lint/a11y/useSemanticElements: a fieldset is for form controls alone
// biome-ignore-all lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it

import type { JSX } from "preact";
import { Link } from "../controls/buttons";
import { groupBy } from "../group-by";
import { claimWords, type Graph, type GraphNode, laneOf, nameOf, numberOf, truthWord } from "../picture/graph";

type Column = [heading: string, cell: (node: GraphNode) => (string | undefined)[]];

function columnsOf(graph: Graph): Column[] {
  const { edges, classes, colouring, nodes } = graph;
  const leaving = groupBy(edges, (edge) => edge.from);
  const noun = nodes[0]?.count === undefined ? "state" : "group";
  const steps = ({ id, more }: GraphNode): string[] => [
    ...(leaving.get(id) ?? [])
      .filter((edge) => edge.kind !== "doubt")
      .map(({ to, description }) => `${noun} ${numberOf(graph, to)}${description && ` (${description})`}`),
    ...(more ? [`${more} more`] : []),
  ];
  const doubts = ({ id }: GraphNode): string[] => [
    ...edges
      .filter(({ kind, from, to, forgotten }) => kind === "doubt" && !forgotten && (from === id || to === id))
      .map(({ from, to, description }) => `${noun} ${from === id ? to : from} (${description})`),
    ...classes
      .filter(({ members }) => members.includes(id))
      .map(({ agent, members }) => `${noun} ${members.filter((other) => other !== id).join(", ")} (${agent})`),
  ];
  return [
    ["Play", ({ id }) => [laneOf(graph, id)]],
    ["Marks", (node) => [...node.marks, node.status?.text, node.count]],
    [colouring?.text ?? "", (node) => [truthWord(node.truth)]],
    ["Propositions", (node) => node.propositions],
    ["Values", (node) => node.face.map(({ text }) => text)],
    ["Claims", (node) => node.claims.map(claimWords)],
    ["Leads to", steps],
    ["Looks like", doubts],
    ["Seen", ({ id }) => (leaving.get(id) ?? []).map(({ sight }) => sight)],
  ];
}

interface Props {
  graph: Graph;
  selected: number | null;
  onSelect(id: number): void;
}

export function GraphTable({ graph, selected, onSelect }: Props): JSX.Element {
  const nodes = graph.nodes.filter(({ moment }) => graph.moment === undefined || moment === graph.moment);
  const filled = columnsOf(graph)
    .map(([heading, cell]) => ({ heading, cells: nodes.map((node) => cell(node).filter(Boolean).join("\n")) }))
    .filter(({ cells }) => cells.some(Boolean));
  return (
    <div class="v-table-area" tabIndex={0} role="group" aria-label="Table of states">
      <table class="v-table">
        <caption>{graph.title}</caption>
        <thead>
          <tr>
            {[nodes[0]?.count === undefined ? "State" : "Group", ...filled.map(({ heading }) => heading)].map(
              (heading) => (
                <th scope="col" key={heading}>
                  {heading}
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {nodes.map((node, row) => (
            <tr key={node.id} aria-current={node.id === selected || undefined}>
              <th scope="row">
                <Link onClick={() => onSelect(node.id)}>{nameOf(node)}</Link>
              </th>
              {filled.map(({ heading, cells }) => (
                <td key={heading}>
                  <pre>{cells[row]}</pre>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
