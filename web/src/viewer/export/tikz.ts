// A scene as a TikZ picture, laid out as on the screen. It needs the tikz package and no library.

import type { Card } from "../graph/card";
import type { Box, Point } from "../graph/geometry";
import { type GraphNode, truthWord } from "../graph/graph";
import type { Scene } from "../graph/scene";
import { AGENT_COLOURS } from "./colours";

/** Makes a character of 8 pt typewriter type as wide as one on the screen. */
const POINTS_PER_PIXEL = 0.6;
const SPELLED: Record<string, string> = { "…": "\\ldots{}", "·": "$\\cdot$", "×": "$\\times$" };

/** In typewriter type, `\char` gives every ASCII character, in any font encoding. */
function escaped(text: string): string {
  return text
    .replace(/[\\{}$&#^_%~<>|"`]/g, (character) => `{\\char${character.charCodeAt(0)}}`)
    .replace(/[⁰¹²³⁴-⁹]+/g, (digits) => `$^{${digits.normalize("NFKC")}}$`)
    .replace(/[^ -~]/gu, (character) => SPELLED[character] ?? "?");
}

/** The braces keep a `[` at the start of a line from being read as an option of `\\`. */
function stacked(lines: string[]): string {
  return lines.map((line) => `{${line}}`).join("\\\\");
}

function at({ x, y }: Point): string {
  return `(${(x * POINTS_PER_PIXEL).toFixed(1)},${(-y * POINTS_PER_PIXEL).toFixed(1)})`;
}

function state({ id, info, truth, more }: GraphNode, card: Card, box: Box): string[] {
  const lines = [
    `\\textrm{\\bfseries ${id}} ${escaped([card.marks, truthWord(truth)].filter(Boolean).join(" · "))}`,
    ...card.chips.map((row) => `\\color{agent4}${escaped(row.join(" "))}`),
    ...[...card.values, card.note].filter(Boolean).map(escaped),
    ...card.claims.flatMap(({ lines: words, holds }) =>
      words.map((line, row) => `${row > 0 ? "\\quad" : holds ? "$\\models$" : "$\\not\\models$"} ${escaped(line)}`),
    ),
  ];
  const options = [
    "state",
    `minimum width=${(box.width * POINTS_PER_PIXEL).toFixed(1)}pt`,
    `minimum height=${(box.height * POINTS_PER_PIXEL).toFixed(1)}pt`,
    info.deadlock && "double",
    info.red.length > 0 && "draw=red!70!black",
    typeof truth === "boolean" && `fill=${truth ? "green" : "red"}!10`,
  ];
  return [
    `\\node[${options.filter(Boolean).join(", ")}] (s${id}) at ${at(box)} {${stacked(lines)}};`,
    ...(info.initial ? [`\\draw[move] (s${id}.north west) ++(-12,-10) -- ++(12,0);`] : []),
    ...(more ? [`\\node[note] at (s${id}.south east) {+${escaped(more)}};`] : []),
  ];
}

export function toTikz(scene: Scene): string {
  const label = (lines: string[], box: Box | null, colour?: number): string[] => {
    const tint = colour === undefined ? "" : `, text=agent${colour}`;
    return box ? [`\\node[note${tint}] at ${at(box)} {${stacked(lines.map(escaped))}};`] : [];
  };
  const lines = [
    ...AGENT_COLOURS.map((colour, index) => {
      const channels = colour.match(/../g)?.map((pair) => Number.parseInt(pair, 16));
      return `\\definecolor{agent${index}}{RGB}{${channels}}`;
    }),
    ...scene.hulls.map(({ hull, outline }) => {
      const path = outline.regions.map((region) => `${region.map(at).join(" -- ")} -- cycle`).join(" ");
      return `\\filldraw[agent${hull.colour}, dashed, fill opacity=0.08] ${path};`;
    }),
    ...scene.edges.map(({ edge, curve: [a, b, c, d] }) => {
      const style = { step: "move", skip: "move, dotted", doubt: `dashed, thick, agent${edge.colour ?? 0}` }[edge.kind];
      return `\\draw[${style}${edge.inLoop ? ", very thick" : ""}] ${at(a)} .. controls ${at(b)} and ${at(c)} .. ${at(d)};`;
    }),
    ...scene.graph.nodes.flatMap((node) => state(node, scene.cards.get(node.id) as Card, scene.box(node.id))),
    ...scene.edges.flatMap(({ edge, label: box }) => label(edge.label, box, edge.colour)),
    ...scene.hulls.flatMap(({ hull, label: box }) => label([hull.agent], box, hull.colour)),
  ];
  return `% Needs \\usepackage{tikz}. To fit a page, wrap it in \\resizebox{\\linewidth}{!}{...}.
\\begin{tikzpicture}[x=1pt, y=1pt,
    state/.style={draw, fill=white, rounded corners=5pt, align=left, inner sep=3pt, font=\\fontsize{8}{9.6}\\ttfamily\\frenchspacing},
    note/.style={fill=white, align=center, inner sep=1pt, font=\\fontsize{7}{8.4}\\ttfamily\\frenchspacing},
    move/.style={->, >=stealth, semithick}]
${lines.map((line) => `  ${line}\n`).join("")}\\end{tikzpicture}
`;
}
