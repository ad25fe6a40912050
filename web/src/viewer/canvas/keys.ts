// The keys of a state that has the focus.

import { type Box, ORIGIN, type Point, shifted } from "../picture/geometry";
import type { Scene } from "../picture/scene";
import { type Camera, ZOOM_STEP } from "./camera";
import { numberAt } from "./pointing";

/** How far Shift and an arrow key move a state, in pixels. */
const NUDGE = 20;
const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** The nearest state in a direction, where straying to the side counts double. */
function neighbour({ boxes }: Scene, id: number, direction: Point): number {
  const here = boxes.get(id) ?? ORIGIN;
  const costs = [...boxes].flatMap(([other, { x, y }]) => {
    const ahead = (x - here.x) * direction.x + (y - here.y) * direction.y;
    const astray = Math.abs((x - here.x) * direction.y + (y - here.y) * direction.x);
    return ahead > 1 ? [{ other, cost: ahead + 2 * astray }] : [];
  });
  return costs.sort((a, b) => a.cost - b.cost)[0]?.other ?? id;
}

interface Keyed {
  scene: Scene;
  camera: Camera;
  onScreen(box: Box): Box;
  onSelect(id: number | null): void;
  onDrop(id: number, at: Point): void;
}

export function pressKey(event: KeyboardEvent, { scene, camera, onScreen, onSelect, onDrop }: Keyed): void {
  const [id, direction] = [numberAt(event.target, "data-state-id"), DIRECTIONS[event.key]];
  const box = scene.boxes.get(id ?? -1);
  if (id === null || !box || event.ctrlKey || event.metaKey || event.altKey) return;
  const focus = (other: number): void =>
    (event.currentTarget as Element)
      .querySelector<SVGElement>(`[data-state-id="${other}"]`)
      ?.focus({ preventScroll: true });
  if (direction && event.shiftKey) onDrop(id, shifted(box, direction.x * NUDGE, direction.y * NUDGE));
  else if (direction) focus(neighbour(scene, id, direction));
  else if (event.key === "Enter" || event.key === " ") onSelect(id);
  else if (event.key === "Escape") onSelect(null);
  else if (event.key === "+" || event.key === "=") camera.zoomBy(ZOOM_STEP, onScreen(box));
  else if (event.key === "-") camera.zoomBy(1 / ZOOM_STEP, onScreen(box));
  else if (event.key === "0") camera.fit();
  else return;
  event.preventDefault();
}
