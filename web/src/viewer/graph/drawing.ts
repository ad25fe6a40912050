// A scene as SVG elements. Arrowheads are paths, since markers would need ids that clash between viewers.

import { SIGNS, svg } from "../widgets";
import {
  type Card,
  CHIP_PADDING,
  CHIP_ROW,
  CLAIM_INDENT,
  CLAIM_ROW,
  chipWidth,
  HEADER,
  LABEL_ROW,
  labelSize,
  PADDING,
  ROW,
  SMALL_CHARACTER,
} from "./card";
import { aside, type Box, between, coordinates, distance, type Point } from "./geometry";
import { claimWords, type GraphNode, truthWord } from "./graph";
import { polygonPath } from "./hulls";
import type { PlacedEdge, PlacedHull, Scene } from "./scene";

function arrowhead(from: Point, tip: Point): string {
  const base = between(tip, from, 9 / (distance(from, tip) || 1));
  return polygonPath([tip, aside(base, from, tip, 4), aside(base, from, tip, -4)]);
}

function text(className: string, x: number, y: number, content: string): SVGElement {
  return svg("text", { class: className, x, y }, content);
}

function verdict(holds: boolean, x: number, y: number, ...words: SVGElement[]): SVGElement {
  const sign = svg("path", { d: SIGNS[holds ? "tick" : "cross"], transform: `translate(${x - 2},${y - 11})scale(.9)` });
  return svg("g", { class: holds ? "v-holds" : "v-fails" }, sign, ...words);
}

function face(node: GraphNode, card: Card): SVGElement[] {
  const parts = [
    svg("rect", { class: "v-badge", x: PADDING - 2, y: 7, width: card.badgeWidth, height: 19, rx: 9.5 }),
    text("v-number", PADDING - 2 + card.badgeWidth / 2, 20.7, String(node.id)),
  ];
  if (card.marks) parts.push(text("v-marks", PADDING + card.badgeWidth + 4, 20.5, card.marks));
  if (typeof node.truth === "boolean") {
    const x = card.width - PADDING - truthWord(node.truth).length * SMALL_CHARACTER;
    parts.push(verdict(node.truth, x - CLAIM_INDENT, 20.5, text("v-small", x, 20.5, truthWord(node.truth))));
  }
  let y = HEADER;
  for (const row of card.chips) {
    let x = PADDING;
    for (const chip of row) {
      parts.push(svg("rect", { class: "v-chip", x, y: y + 1, width: chipWidth(chip), height: 17, rx: 4 }));
      parts.push(text("v-proposition", x + CHIP_PADDING, y + 13.5, chip));
      x += chipWidth(chip) + 4;
    }
    y += CHIP_ROW;
  }
  for (const line of [...card.values, card.note].filter(Boolean)) {
    parts.push(text(line === card.note ? "v-marks" : "v-value", PADDING, y + 12, line));
    y += ROW;
  }
  if (card.claims.length > 0) parts.push(svg("path", { class: "v-rule", d: `M1,${y + 5}H${card.width - 1}` }));
  for (const { lines, holds } of card.claims) {
    const baseline = y + CLAIM_ROW + 4;
    const words = lines.map((line, row) => text("", PADDING + CLAIM_INDENT, baseline + row * CLAIM_ROW, line));
    parts.push(verdict(holds, PADDING, baseline, ...words));
    y += lines.length * CLAIM_ROW;
  }
  return parts;
}

function describe({ id, marks, truth, info, values, claims, more }: GraphNode): string {
  const facts = [...marks, truthWord(truth), ...info.propositions, ...values, ...claims.map(claimWords)];
  return [`State ${id}`, ...facts, more ? `${more} more successor${more === "1" ? "" : "s"}` : ""]
    .filter(Boolean)
    .join(", ");
}

function drawNode(node: GraphNode, card: Card, isEntered: boolean): SVGElement {
  const { width, height } = card;
  const { initial, deadlock, red, fair } = node.info;
  const flags = { "v-red": red.length > 0, "v-deadlock": deadlock, "v-unfair": !fair };
  const group = svg("g", { class: "v-state", "data-state-id": node.id, "aria-label": describe(node) });
  for (const [name, on] of Object.entries(flags)) group.classList.toggle(name, on);
  if (typeof node.truth === "boolean") group.setAttribute("data-truth", String(node.truth));
  group.append(
    svg("rect", { class: "v-halo", x: -4, y: -4, width: width + 8, height: height + 8, rx: 13 }),
    svg("rect", { class: "v-card", width, height, rx: 9 }),
    svg("g", { class: "v-face" }, ...face(node, card)),
  );
  // What is left to read from afar.
  const summary = `${node.id}${typeof node.truth === "boolean" ? (node.truth ? "✓" : "✗") : ""}`;
  const size = Math.min(44, height * 0.8, (width * 1.45) / summary.length);
  group.append(svg("text", { class: "v-afar", x: width / 2, y: height / 2 + size * 0.36, "font-size": size }, summary));
  // The word remains where the arrow would be lost among others.
  if (initial && !isEntered) {
    const d = `M-20,15.7h11v1.6h-11Z${arrowhead({ x: -20, y: 16.5 }, { x: -1, y: 16.5 })}`;
    group.append(svg("path", { class: "v-start", d }));
  }
  if (node.more) {
    const pill = labelSize([`+${node.more}`]).width + 4;
    const shape = svg("rect", { x: width + 16 - pill, y: height - 5, width: pill, height: 17, rx: 8.5 });
    group.append(svg("g", { class: "v-more" }, shape, text("", width + 16 - pill / 2, height + 7.5, `+${node.more}`)));
  }
  return group;
}

function drawLabel(lines: string[], { x, y, width, height }: Box, className: string): SVGElement {
  const rows = lines.map((line, row) => text("", x, y - height / 2 + 12.5 + row * LABEL_ROW, line));
  const backing = svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 4 });
  return svg("g", { class: `v-label ${className}` }, backing, ...rows);
}

interface Drawn {
  shape: SVGElement;
  label: SVGElement;
}

export class Drawing {
  readonly element: SVGElement;
  readonly nodes = new Map<number, SVGElement>();
  readonly edges = new Map<PlacedEdge, Drawn>();
  private readonly hulls = new Map<PlacedHull, Drawn>();

  constructor(readonly scene: Scene) {
    for (const placed of scene.hulls) {
      const attributes = { class: `v-hull v-agent-${placed.hull.colour}`, "data-agent": placed.hull.agent };
      this.hulls.set(placed, { shape: svg("g", attributes), label: svg("g") });
    }
    for (const placed of scene.edges) {
      const { kind, colour, inLoop, from, to } = placed.edge;
      const tone = colour !== undefined ? `v-agent-${colour}` : inLoop ? "v-in-loop" : "";
      const shape = svg("g", { class: `v-edge v-${kind} ${tone}`, "data-from": from, "data-to": to });
      this.edges.set(placed, { shape, label: svg("g", { class: tone }) });
    }
    const entered = new Set(scene.graph.edges.flatMap(({ from, to }) => (from < to ? to : [])));
    for (const node of scene.graph.nodes) {
      this.nodes.set(node.id, drawNode(node, scene.cards.get(node.id) as Card, entered.has(node.id)));
    }
    const links = [...this.hulls.values(), ...this.edges.values()];
    this.element = svg(
      "g",
      { class: scene.graph.crowded ? "v-crowded" : "" },
      svg("g", { "aria-hidden": "true" }, ...links.map(({ shape }) => shape), ...links.map(({ label }) => label)),
      svg("g", {}, ...this.nodes.values()),
    );
    this.update();
  }

  /** All that moves with a card, bottom first. */
  attachedTo(id: number): SVGElement[] {
    const hulls = [...this.hulls].filter(([{ hull }]) => hull.members.includes(id));
    const edges = [...this.edges].filter(([{ edge }]) => edge.from === id || edge.to === id);
    const links = [...hulls, ...edges].map(([, drawn]) => drawn);
    return [...links.map(({ shape }) => shape), ...links.map(({ label }) => label), this.nodes.get(id) as SVGElement];
  }

  /** Redraws the given parts where the scene now has them. */
  update(
    ids: Iterable<number> = this.nodes.keys(),
    { edges, hulls }: { edges: PlacedEdge[]; hulls: PlacedHull[] } = this.scene,
  ): void {
    for (const id of ids) {
      const { x, y, width, height } = this.scene.box(id);
      const corner = coordinates({ x: x - width / 2, y: y - height / 2 });
      this.nodes.get(id)?.setAttribute("transform", `translate(${corner})`);
    }
    for (const placed of edges) {
      const { edge, curve } = placed;
      const [start, first, second, tip] = curve;
      // The line stops inside the arrowhead, or its width would blunt the tip.
      const end = edge.kind === "doubt" ? tip : between(tip, second, 6 / (distance(tip, second) || 1));
      const d = `M${coordinates(start)}C${[first, second, end].map(coordinates).join(" ")}`;
      const head = edge.kind === "doubt" ? [] : [svg("path", { class: "v-head", d: arrowhead(second, tip) })];
      const title = svg("title", {}, edge.description);
      this.edges.get(placed)?.shape.replaceChildren(title, svg("path", { class: "v-line", d }), ...head);
    }
    for (const placed of hulls) {
      const region = svg("path", { class: "v-region", d: placed.outline.regions.map(polygonPath).join("") });
      this.hulls.get(placed)?.shape.replaceChildren(region, svg("path", { class: "v-line", d: placed.outline.stroke }));
    }
    this.updateLabels({ edges, hulls });
  }

  updateLabels({ edges, hulls }: { edges: PlacedEdge[]; hulls: PlacedHull[] } = this.scene): void {
    for (const placed of edges) {
      const label = placed.label ? [drawLabel(placed.edge.label, placed.label, "")] : [];
      this.edges.get(placed)?.label.replaceChildren(...label);
    }
    for (const placed of hulls) {
      const { agent, colour } = placed.hull;
      const label = placed.label ? [drawLabel([agent], placed.label, `v-agent-${colour}`)] : [];
      this.hulls.get(placed)?.label.replaceChildren(...label);
    }
  }
}
