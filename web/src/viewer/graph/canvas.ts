// The picture on the screen: selection and dragging, by pointer and by keyboard.

import { drag } from "d3-drag";
import { select } from "d3-selection";
import { element } from "../../dom";
import { iconButton } from "../widgets";
import { Drawing } from "./drawing";
import { distance, type Point, shifted } from "./geometry";
import type { Graph } from "./graph";
import { Scene } from "./scene";
import { Viewport } from "./viewport";

/** What stands out. */
export interface Emphasis {
  selected: number | null;
  /** The state from which the selected one was just reached. */
  from?: number;
  /** States that a walk has not come to yet. */
  ahead?: Set<number>;
}

/** A pointer that moves less than this clicks rather than drags. */
const SLIP = 4;
const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

function stateAt(target: EventTarget | null): number | null {
  const id = (target as Element | null)?.closest("[data-state-id]")?.getAttribute("data-state-id");
  return id ? Number(id) : null;
}

export class Canvas {
  readonly element: HTMLElement;
  private readonly viewport = new Viewport();
  private readonly picture = this.viewport.picture;
  private drawing: Drawing | null = null;
  /** The graph that is drawn, as JSON. */
  private content = "";
  private emphasis: Emphasis = { selected: null };
  /** Once the user has moved a card, a change of size leaves the layout alone. */
  private dragged = false;

  constructor(private readonly onSelect: (id: number | null) => void) {
    const tools = element(
      "div",
      { class: "v-zoom" },
      iconButton("plus", "Zoom in", () => this.viewport.zoomBy(1.4)),
      iconButton("minus", "Zoom out", () => this.viewport.zoomBy(1 / 1.4)),
      iconButton("fit", "Fit", () => this.fit()),
    );
    this.element = element("div", { class: "v-canvas" }, this.viewport.element, tools);
    this.viewport.element.addEventListener("click", (event) => onSelect(stateAt(event.target)));
    this.picture.addEventListener("keydown", (event) => this.onKey(event));
    new ResizeObserver(() => this.onResize()).observe(this.element);
  }

  get scene(): Scene | null {
    return this.drawing?.scene ?? null;
  }

  show(graph: Graph, emphasis: Emphasis): void {
    const before = this.emphasis.selected;
    this.emphasis = emphasis;
    const content = JSON.stringify(graph);
    const redrawn = content !== this.content;
    this.content = content;
    if (redrawn) this.redraw(graph, this.scene ?? undefined);
    else this.mark();
    if (emphasis.selected !== null && (redrawn || emphasis.selected !== before)) this.reveal(emphasis.selected);
  }

  clear(): void {
    this.drawing = null;
    this.content = "";
    this.viewport.content.replaceChildren();
  }

  /** Without `id`, goes back to the state that last had the focus. */
  focus(id?: number): void {
    if (id !== undefined) this.makeTabStop(id);
    this.picture.querySelector<SVGElement>('[tabindex="0"]')?.focus({ preventScroll: true });
  }

  private redraw(graph: Graph, before?: Scene): void {
    this.viewport.measure();
    const focused = stateAt(this.picture.querySelector(":focus"));
    const scene = new Scene(graph, this.viewport.room, before);
    this.drawing = new Drawing(scene);
    this.picture.setAttribute("aria-label", `${graph.title}. Arrow keys move between states.`);
    this.viewport.content.replaceChildren(this.drawing.element);
    for (const [id, node] of this.drawing.nodes) {
      node.setAttribute("role", "button");
      this.makeDraggable(id, node);
    }
    if (scene.boxes !== before?.boxes) {
      this.dragged = false;
      this.fit();
    }
    this.mark();
    if (focused !== null) this.focus(scene.boxes.has(focused) ? focused : undefined);
  }

  private mark(): void {
    if (!this.drawing) return;
    const { scene, nodes, edges } = this.drawing;
    const { selected, from, ahead } = this.emphasis;
    for (const [id, node] of nodes) {
      node.setAttribute("aria-pressed", String(id === selected));
      node.classList.toggle("v-ahead", ahead?.has(id) ?? false);
    }
    for (const [{ edge }, drawn] of edges) {
      const current = scene.graph.crowded
        ? edge.from === selected && edge.kind !== "doubt"
        : edge.from === from && edge.to === selected;
      for (const part of [drawn.shape, drawn.label]) {
        part.classList.toggle("v-current", current);
        part.classList.toggle("v-ahead", Boolean(ahead?.has(edge.to) || ahead?.has(edge.from)));
      }
    }
    this.makeTabStop(selected !== null && nodes.has(selected) ? selected : scene.graph.nodes[0]?.id);
    if (!scene.graph.crowded) return;
    scene.placeLabels(selected);
    this.drawing.updateLabels();
  }

  private makeTabStop(stop: number | undefined): void {
    for (const [id, node] of this.drawing?.nodes ?? []) node.setAttribute("tabindex", id === stop ? "0" : "-1");
  }

  private makeDraggable(id: number, node: SVGElement): void {
    let putBack: (() => void) | undefined;
    const behaviour = drag<SVGElement, unknown>()
      .container(() => this.viewport.content as SVGGElement)
      .subject(() => ({ ...this.scene?.box(id) }))
      .clickDistance(SLIP)
      .on("drag", (to: Point & { subject: Point }) => {
        if (!putBack && distance(to, to.subject) * this.viewport.scale <= SLIP) return;
        putBack ??= this.viewport.lift(this.drawing?.attachedTo(id) ?? []);
        this.move(id, to);
      })
      .on("end", () => {
        if (!putBack) return;
        putBack();
        putBack = undefined;
        this.tidy();
      });
    select(node).call(behaviour);
  }

  private move(id: number, to: Point): void {
    this.dragged = true;
    this.drawing?.update([id], this.drawing.scene.move(id, to));
  }

  private tidy(): void {
    this.scene?.tidy();
    this.scene?.placeLabels(this.emphasis.selected);
    this.drawing?.update();
  }

  private onResize(): void {
    const { scene } = this;
    if (!this.viewport.measure() || !scene) return;
    if (!this.viewport.steered) {
      // Rows are not broken anew under a selection, or a card would jump away as its inspector opens.
      if (scene.inColumns && !this.dragged && this.emphasis.selected === null) this.redraw(scene.graph);
      else this.fit();
    }
    if (this.emphasis.selected !== null) this.reveal(this.emphasis.selected);
  }

  private fit(): void {
    if (this.scene) this.viewport.fit(this.scene.bounds());
  }

  private reveal(id: number): void {
    const box = this.scene?.boxes.get(id);
    if (box) this.viewport.reveal(box);
  }

  /** The nearest card in a direction, where straying to the side counts double. */
  private neighbour(id: number, direction: Point): number | undefined {
    const here = this.scene?.box(id) ?? direction;
    const costs = [...(this.scene?.boxes ?? [])].flatMap(([other, { x, y }]) => {
      const ahead = (x - here.x) * direction.x + (y - here.y) * direction.y;
      const astray = Math.abs((x - here.x) * direction.y + (y - here.y) * direction.x);
      return ahead > 1 ? [{ other, cost: ahead + 2 * astray }] : [];
    });
    return costs.sort((a, b) => a.cost - b.cost)[0]?.other;
  }

  private onKey(event: KeyboardEvent): void {
    const [id, direction] = [stateAt(event.target), DIRECTIONS[event.key]];
    if (id === null || !this.scene || event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction && event.shiftKey) {
      this.move(id, shifted(this.scene.box(id), direction.x * 20, direction.y * 20));
      this.tidy();
    } else if (direction) {
      const next = this.neighbour(id, direction) ?? id;
      this.focus(next);
      this.reveal(next);
    } else if (event.key === "Enter" || event.key === " ") this.onSelect(id);
    else if (event.key === "Escape") this.onSelect(null);
    else if (event.key === "+" || event.key === "=") this.viewport.zoomBy(1.4);
    else if (event.key === "-") this.viewport.zoomBy(1 / 1.4);
    else if (event.key === "0") this.fit();
    else return;
    event.preventDefault();
  }
}
