// The picture on the screen: zoom, pan, drag, fit and selection, by pointer and by keyboard.

import { drag } from "d3-drag";
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { element } from "../../dom";
import { iconButton, svg } from "../widgets";
import { Drawing } from "./drawing";
import { type Box, overlap, type Point, padded, type Size, shifted } from "./geometry";
import type { Graph } from "./graph";
import { Scene } from "./scene";

/** What stands out. */
export interface Emphasis {
  selected: number | null;
  /** The state from which the selected one was just reached. */
  from?: number;
  /** States that a walk has not come to yet. */
  ahead?: Set<number>;
}

const LARGEST_FIT = 1.3;
/** Kept free for the zoom buttons. */
const TOOLS_WIDTH = 30;
/** Below this scale a card shows only its number. */
const AFAR = 0.36;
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
  private readonly viewport = svg("g");
  private readonly picture = svg("svg", { class: "v-picture", role: "group" }, this.viewport);
  private readonly zoom = zoom<SVGElement, unknown>().scaleExtent([0.02, 4]);
  private drawing: Drawing | null = null;
  /** The graph that is drawn, as JSON. */
  private content = "";
  private emphasis: Emphasis = { selected: null };
  private room: Size = { width: 800, height: 400 };
  /** Once the user has chosen a view, or moved a card, a change of size leaves it alone. */
  private steered = false;
  private dragged = false;

  constructor(private readonly onSelect: (id: number | null) => void) {
    const tools = element(
      "div",
      { class: "v-zoom" },
      iconButton("plus", "Zoom in", () => this.zoomBy(1.4)),
      iconButton("minus", "Zoom out", () => this.zoomBy(1 / 1.4)),
      iconButton("fit", "Fit", () => this.fit()),
    );
    this.element = element("div", { class: "v-canvas" }, this.picture, tools);
    this.zoom
      .extent(() => [
        [0, 0],
        [this.room.width, this.room.height],
      ])
      .filter((event: MouseEvent) => (event.type === "wheel" ? event.ctrlKey || this.ownsWheel() : !event.button))
      .clickDistance(4)
      .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGElement, unknown>) => {
        if (sourceEvent) this.steered = true;
        this.viewport.setAttribute("transform", transform.toString());
        this.picture.classList.toggle("v-far", transform.k < AFAR);
      });
    select(this.picture).call(this.zoom).on("dblclick.zoom", null);
    this.picture.addEventListener("click", (event) => onSelect(stateAt(event.target)));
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
    this.viewport.replaceChildren();
  }

  /** Without `id`, goes back to the state that last had the focus. */
  focus(id?: number): void {
    if (id !== undefined) this.makeTabStop(id);
    this.picture.querySelector<SVGElement>('[tabindex="0"]')?.focus({ preventScroll: true });
  }

  private redraw(graph: Graph, before?: Scene): void {
    this.measure();
    const focused = stateAt(this.picture.querySelector(":focus"));
    const scene = new Scene(graph, this.room, before);
    this.drawing = new Drawing(scene);
    this.picture.setAttribute("aria-label", `${graph.title}. Arrow keys move between states.`);
    this.viewport.replaceChildren(this.drawing.element);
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
    let moved = false;
    const behaviour = drag<SVGElement, unknown>()
      .container(() => this.viewport as SVGGElement)
      .subject(() => ({ ...this.scene?.box(id) }))
      .clickDistance(4)
      .on("drag", (to: Point) => {
        moved = true;
        this.move(id, to);
      })
      .on("end", () => {
        if (moved) this.tidy();
        moved = false;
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

  /** In a page that scrolls, such as lecture notes, the wheel is the page's until the picture has the focus. */
  private ownsWheel(): boolean {
    const page = this.element.ownerDocument.documentElement;
    return page.scrollHeight <= page.clientHeight || this.element.matches(":focus-within");
  }

  /** Returns whether the size has changed. */
  private measure(): boolean {
    const [width, height] = [this.element.clientWidth - TOOLS_WIDTH, this.element.clientHeight];
    if (width <= 0 || height === 0 || (width === this.room.width && height === this.room.height)) return false;
    this.room = { width, height };
    return true;
  }

  private onResize(): void {
    const { scene } = this;
    if (!this.measure() || !scene) return;
    if (!this.steered) {
      // Rows are not broken anew under a selection, or a card would jump away as its inspector opens.
      if (scene.inColumns && !this.dragged && this.emphasis.selected === null) this.redraw(scene.graph);
      else this.fit();
    }
    if (this.emphasis.selected !== null) this.reveal(this.emphasis.selected);
  }

  private lookAt({ x, y }: Point, scale: number): void {
    const centred = zoomIdentity.translate(this.room.width / 2, this.room.height / 2);
    this.zoom.transform(select(this.picture), centred.scale(scale).translate(-x, -y));
  }

  private fit(): void {
    const bounds = this.scene?.bounds();
    if (!bounds) return;
    this.steered = false;
    this.lookAt(bounds, Math.min(LARGEST_FIT, this.room.width / bounds.width, this.room.height / bounds.height));
  }

  private zoomBy(factor: number): void {
    this.steered = true;
    this.zoom.scaleBy(select(this.picture), factor);
  }

  /** Brings a card into view, and near enough to read. */
  private reveal(id: number): void {
    const box = this.scene?.boxes.get(id);
    if (!box) return;
    const transform = zoomTransform(this.picture);
    const [x, y] = transform.invert([this.room.width / 2, this.room.height / 2]);
    const width = this.room.width / transform.k - 2 * box.width;
    const centres: Box = { x, y, width, height: this.room.height / transform.k - 2 * box.height };
    if (transform.k < AFAR + 0.1) this.lookAt(box, 0.8);
    else if (!overlap(box, padded(centres, 1))) this.lookAt(box, transform.k);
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
    else if (event.key === "+" || event.key === "=") this.zoomBy(1.4);
    else if (event.key === "-") this.zoomBy(1 / 1.4);
    else if (event.key === "0") this.fit();
    else return;
    event.preventDefault();
  }
}
