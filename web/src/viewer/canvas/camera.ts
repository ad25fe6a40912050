// The window onto a picture: its pan and zoom, by pointer, wheel and finger.
//
// Any change inside an SVG repaints all of it, and a new zoom may mean new cards. So a gesture only moves the painted
// layer, and the picture is drawn anew when it ends.

import { signal } from "@preact/signals";
import { select } from "d3-selection";
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from "d3-zoom";
import { type Box, ORIGIN, type Point, type Size } from "../picture/geometry";

/** A pointer that moves less than this clicks rather than drags. */
export const SLIP = 4;
export const ZOOM_STEP = 1.5;
/** Enough to give words to the densest picture of marks. */
const ZOOMS: [number, number] = [0.3, 30];
/** Kept in view round a state that is revealed, so that its edges show. */
const SURROUNDINGS = 90;

export class Camera {
  /** As it is drawn; `k` is 1 where the picture is fitted. */
  readonly view = signal<ZoomTransform>(zoomIdentity);
  readonly #zoom = zoom<HTMLElement, unknown>().scaleExtent(ZOOMS).clickDistance(SLIP);
  #element: HTMLElement | undefined;
  #home = ORIGIN;

  /** `layer` is what a gesture moves. */
  attach(element: HTMLElement, layer: HTMLElement): void {
    this.#element = element;
    const slide = ({ x, y, k }: ZoomTransform): void => {
      const painted = this.view.peek();
      const ratio = k / painted.k;
      layer.style.transform = `translate(${x - painted.x * ratio}px,${y - painted.y * ratio}px) scale(${ratio})`;
    };
    // In a page that scrolls, such as lecture notes, the wheel is the page's until the picture has the focus.
    const ownsWheel = (): boolean => {
      const page = element.ownerDocument.documentElement;
      return page.scrollHeight <= page.clientHeight || element.matches(":focus-within");
    };
    this.#zoom
      .filter((event: MouseEvent) => {
        if (event.type === "wheel") return event.ctrlKey || ownsWheel();
        return !event.button && !(event.target as Element).closest("[data-state-id]");
      })
      .on("zoom", ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => slide(transform))
      .on("end", ({ transform }: D3ZoomEvent<HTMLElement, unknown>) => {
        layer.style.transform = "";
        this.view.value = transform;
      });
    select(element).call(this.#zoom).on("dblclick.zoom", null);
  }

  /** Takes `home` as where the fitted picture's origin is, and goes there. */
  settle(home: Point): void {
    this.#home = home;
    this.fit();
  }

  fit(): void {
    this.#moveTo(this.#home, 1);
  }

  #moveTo({ x, y }: Point, k: number): void {
    if (this.#element) this.#zoom.transform(select(this.#element), zoomIdentity.translate(x, y).scale(k));
  }

  /** Keeps `centre`, on the screen, where it is. */
  zoomBy(factor: number, centre?: Point): void {
    if (this.#element) this.#zoom.scaleBy(select(this.#element), factor, centre && [centre.x, centre.y]);
  }

  /** Pans as little as brings `box` and what it can of `all` into `room`. Both are as they are on the screen. */
  reveal(box: Box, all: Box, room: Size): void {
    const shift = (axis: "x" | "y", side: keyof Size): number => {
      const margin = Math.min(SURROUNDINGS, (room[side] - box[side]) / 2);
      const low = Math.max(box[axis] - box[side] / 2 - margin, all[axis] - all[side] / 2);
      const high = Math.min(box[axis] + box[side] / 2 + margin, all[axis] + all[side] / 2);
      return low < 0 ? -low : Math.min(0, room[side] - high);
    };
    const [{ x, y, k }, across, down] = [this.view.peek(), shift("x", "width"), shift("y", "height")];
    if (across !== 0 || down !== 0) this.#moveTo({ x: x + across, y: y + down }, k);
  }
}
