// The window onto a picture: its size, zoom and pan.
//
// Any change inside an SVG repaints all of it, which is too slow for hundreds of cards. So a gesture only moves the
// painted layer, and what is dragged is lifted onto a second layer.

import { select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";
import { element } from "../../dom";
import { svg } from "../widgets";
import { type Box, overlap, type Point, type Size } from "./geometry";

const LARGEST_FIT = 1.3;
/** Kept free for the zoom buttons. */
const TOOLS_WIDTH = 30;
/** Below this scale a card shows only its number. */
const AFAR = 0.36;

export class Viewport {
  readonly content = svg("g");
  readonly picture = svg("svg", { class: "v-picture", role: "group" }, this.content);
  private readonly lifted = svg("g");
  private readonly overlay = svg("svg", { class: "v-picture v-overlay", "aria-hidden": "true" }, this.lifted);
  readonly element = element("div", { class: "v-viewport" }, this.picture, this.overlay);
  room: Size = { width: 800, height: 400 };
  /** Whether the user has chosen the view since the last fit. */
  steered = false;
  private readonly zoom = zoom<HTMLDivElement, unknown>().scaleExtent([0.02, 4]);
  private painted: ZoomTransform = zoomIdentity;

  constructor() {
    this.zoom
      .extent(() => [
        [0, 0],
        [this.room.width, this.room.height],
      ])
      .filter((event: MouseEvent) => (event.type === "wheel" ? event.ctrlKey || this.ownsWheel() : !event.button))
      .clickDistance(4)
      .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<HTMLDivElement, unknown>) => {
        if (sourceEvent) this.slide(transform);
        else this.paint(transform);
      })
      .on("end", ({ transform }: D3ZoomEvent<HTMLDivElement, unknown>) => this.paint(transform));
    select(this.element).call(this.zoom).on("dblclick.zoom", null);
  }

  get scale(): number {
    return this.painted.k;
  }

  /** Returns whether the size has changed. */
  measure(): boolean {
    const [width, height] = [this.element.clientWidth - TOOLS_WIDTH, this.element.clientHeight];
    if (width <= 0 || height === 0 || (width === this.room.width && height === this.room.height)) return false;
    this.room = { width, height };
    // Paper has another size than the screen, and printing gives no script the time to fit the picture to it.
    for (const layer of [this.picture, this.overlay]) {
      layer.setAttribute("viewBox", `0 0 ${width + TOOLS_WIDTH} ${height}`);
    }
    return true;
  }

  fit(bounds: Box): void {
    this.steered = false;
    this.lookAt(bounds, Math.min(LARGEST_FIT, this.room.width / bounds.width, this.room.height / bounds.height));
  }

  zoomBy(factor: number): void {
    this.steered = true;
    this.zoom.scaleBy(select(this.element), factor);
  }

  /** Brings a box into view, and near enough to read. */
  reveal(box: Box): void {
    const { scale, room } = this;
    const [x, y] = this.painted.invert([room.width / 2, room.height / 2]);
    const inner = { x, y, width: room.width / scale - 2 * box.width, height: room.height / scale - 2 * box.height };
    if (scale < AFAR + 0.1) this.lookAt(box, 0.8);
    else if (!overlap(box, inner, 1)) this.lookAt(box, scale);
  }

  /** Moves `parts` to the second layer, and returns what puts them back. */
  lift(parts: Element[]): () => void {
    const places = parts.map((part) => {
      const place = new Comment();
      part.replaceWith(place);
      this.lifted.append(part);
      return { part, place };
    });
    return () => {
      for (const { part, place } of places) place.replaceWith(part);
    };
  }

  private lookAt({ x, y }: Point, scale: number): void {
    const centred = zoomIdentity.translate(this.room.width / 2, this.room.height / 2);
    this.zoom.transform(select(this.element), centred.scale(scale).translate(-x, -y));
  }

  private slide({ x, y, k }: ZoomTransform): void {
    this.steered = true;
    const ratio = k / this.painted.k;
    const [left, top] = [x - this.painted.x * ratio, y - this.painted.y * ratio];
    this.picture.style.transform = `translate(${left}px,${top}px) scale(${ratio})`;
  }

  private paint(transform: ZoomTransform): void {
    this.painted = transform;
    this.picture.style.transform = "";
    for (const group of [this.content, this.lifted]) group.setAttribute("transform", transform.toString());
    for (const layer of [this.picture, this.overlay]) layer.classList.toggle("v-far", transform.k < AFAR);
  }

  /** In a page that scrolls, such as lecture notes, the wheel is the page's until the picture has the focus. */
  private ownsWheel(): boolean {
    const page = this.element.ownerDocument.documentElement;
    return page.scrollHeight <= page.clientHeight || this.element.matches(":focus-within");
  }
}
