// A graph in Graphviz's DOT language.

import { claimWords, type Graph, type GraphNode, truthWord } from "../graph/graph";
import { AGENT_COLOURS } from "./colours";

function quoted(lines: string[]): string {
  return `"${lines.map((line) => line.replace(/[\\"]/g, "\\$&").replaceAll("&", "&amp;")).join("\\n")}"`;
}

function node({ id, marks, truth, info, values, note, claims, more }: GraphNode): string {
  const heading = [String(id), ...marks, truthWord(truth)].filter(Boolean).join(" · ");
  const lines = [heading, info.propositions.join(", "), ...values, note, ...claims.map(claimWords)];
  const attributes = [
    `label=${quoted([...lines, more ? `+${more} successors` : ""].filter(Boolean))}`,
    info.initial && "penwidth=2",
    info.deadlock && "peripheries=2",
    info.red.length > 0 && 'color="#b0222c"',
    typeof truth === "boolean" && `fillcolor="${truth ? "#dbf4e5" : "#fde5e6"}"`,
  ];
  return `s${id} [${attributes.filter(Boolean).join(", ")}];`;
}

export function toDot({ title, nodes, edges, hulls }: Graph): string {
  const doubt = (colour = 0): string =>
    `style=dashed, dir=none, color="#${AGENT_COLOURS[colour]}", fontcolor="#${AGENT_COLOURS[colour]}"`;
  const lines = [
    "rankdir=LR;",
    'node [shape=box, style="rounded,filled", fillcolor=white, fontname=monospace, fontsize=11];',
    "edge [fontname=monospace, fontsize=10];",
    ...nodes.map(node),
    ...edges.map(({ from, to, kind, label, colour, inLoop }) => {
      const style = [kind === "doubt" && doubt(colour), kind === "skip" && "style=dotted", inLoop && "penwidth=2"];
      return `s${from} -> s${to} [${[`label=${quoted(label)}`, ...style].filter(Boolean).join(", ")}];`;
    }),
    // Clusters cannot overlap as classes do, so each class is a chain.
    ...hulls.map(({ agent, colour, members }) => {
      const chain = members.map((id) => `s${id}`).join(" -> ");
      return `${chain} [label=${quoted([agent])}, ${doubt(colour)}, constraint=false];`;
    }),
  ];
  return `digraph ${quoted([title])} {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}
