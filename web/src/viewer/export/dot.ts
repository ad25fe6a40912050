// A scene in Graphviz's DOT language, in the colours of the light theme. Graphviz does the layout.

import { claimWords, type GraphEdge, type GraphNode, type Lane } from "../picture/graph";
import { doubtStroke, INKS } from "../picture/palette";
import type { Scene } from "../picture/scene";

/** Graphviz has no dashes of one's own choosing. */
const DASHES = ["dashed", "dotted"];

/** `ending` is `\n` to centre the lines and `\l` to set them flush left. */
function quoted(lines: readonly string[], ending = "\\n"): string {
  const escaped = lines.map((line) => line.replace(/[\\"]/g, "\\$&").replaceAll("&", "&amp;"));
  return `"${escaped.join(ending)}${ending === "\\l" ? ending : ""}"`;
}

function attributes(...all: (string | false | undefined)[]): string {
  return `[${all.filter(Boolean).join(", ")}];`;
}

function state(node: GraphNode, { graph }: Scene): string {
  const { id, marks, truth, face, templated, propositions, claims, status, count, more } = node;
  const lines = [
    [graph.genre === "story" && String(node.number ?? id), ...marks].filter(Boolean).join(" · "),
    ...face.map(({ text }) => text || " "),
    templated ? "" : propositions.join(", "),
    count,
    status?.text,
    ...claims.map(claimWords),
    more && `+${more}`,
  ];
  const isGood = node.tone === "good" || (truth === true && graph.colouring?.everywhere);
  return `s${id} ${attributes(
    `label=${quoted(
      lines.flatMap((line) => line || []),
      templated ? "\\l" : "\\n",
    )}`,
    templated && "fontname=monospace",
    node.initial && "penwidth=2",
    node.deadlock && "peripheries=2",
    node.red && `color="${INKS.bad[0]}"`,
    isGood && `fillcolor="${INKS.goodWash[0]}"`,
    node.tone === "bad" && `fillcolor="${INKS.badWash[0]}"`,
  )}`;
}

function link({ from, to, kind, labels, pen, inLoop, forgotten, deviates }: GraphEdge): string {
  const [colour] = INKS[doubtStroke(forgotten ? undefined : pen).ink];
  return `s${from} -> s${to} ${attributes(
    `label=${quoted(labels[0] ?? [])}`,
    kind === "doubt" &&
      `style=${forgotten ? "solid" : DASHES[(pen ?? 0) % DASHES.length]}, dir=none, color="${colour}", fontcolor="${colour}", constraint=false`,
    kind === "skip" && "style=dotted",
    deviates ? `penwidth=3, color="${INKS.deviation[0]}"` : inLoop && "penwidth=2",
  )}`;
}

function cluster({ heading, members }: Lane, place: number): string {
  const label = quoted(heading.map(({ text }) => text));
  const states = members.map((id) => `s${id};`).join(" ");
  return `subgraph cluster_${place} { label=${label}; fontname=Helvetica; fontsize=11; style=rounded; ${states} }`;
}

export function toDot(scene: Scene): string {
  const { graph, boxes, edges } = scene;
  // Steps that the screen shows only on demand still say which states come first.
  const unseen = graph.edges.filter(
    ({ kind, from, to }) => graph.stepsOnDemand && kind !== "doubt" && from !== to && boxes.has(from) && boxes.has(to),
  );
  const lines = [
    "rankdir=LR;",
    'node [shape=box, style="rounded,filled", fillcolor=white, fontname=Helvetica, fontsize=11];',
    "edge [fontname=Helvetica, fontsize=10];",
    ...graph.nodes.filter(({ id }) => boxes.has(id)).map((node) => state(node, scene)),
    ...edges.map(({ edge }) => link(edge)),
    ...(graph.grid?.[0] ?? []).map(
      (_, column) => `{ rank=same; ${graph.grid?.map((row) => `s${row[column]};`).join(" ")} }`,
    ),
    ...(graph.lanes ?? []).map(cluster),
    ...unseen.map(({ from, to }) => `s${from} -> s${to} [color="${INKS.faint[0]}"];`),
  ];
  return `digraph ${quoted([graph.title])} {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}
