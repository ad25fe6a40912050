// The pointer over a picture: it points at states and edges, clicks a state, or drags it. Panning is the camera's.

import { type Signal, useSignal } from "@preact/signals";
import { useRef, useState } from "preact/hooks";
import { distance, ORIGIN, type Point, type Size, scaled, shifted } from "../picture/geometry";
import type { Scene } from "../picture/scene";
import { SLIP } from "./camera";
import { numberAt, type Pointing } from "./pointing";

interface Pointed {
  scene: Scene;
  magnification: number;
  room: Size;
  pointing: Pointing;
  onSelect(id: number | null): void;
  onDrop(id: number, at: Point): void;
}

export interface Pointer {
  /** The state being dragged, and where in the scene it is. */
  drag: Signal<{ id: number; at: Point } | null>;
  /** Its number alone, which changes far less often. */
  lifted: number | undefined;
  /** The edge under the pointer, and where on the screen that is. */
  edge: Signal<{ place: number; at: Point } | null>;
  handlers: Record<`onPointer${"Down" | "Move" | "Up" | "Cancel" | "Leave"}`, (event: PointerEvent) => void> & {
    onClick(event: MouseEvent): void;
  };
}

export function usePointer({ scene, magnification, room, pointing, onSelect, onDrop }: Pointed): Pointer {
  const [drag, edge]: [Pointer["drag"], Pointer["edge"]] = [useSignal(null), useSignal(null)];
  const press = useRef<{ id: number; from: Point; dragged: boolean } | null>(null);
  const [lifted, setLifted] = useState<number>();

  const onPointerDown = ({ target, button, clientX: x, clientY: y }: PointerEvent): void => {
    const id = numberAt(target, "data-state-id");
    edge.value = null;
    press.current = id === null || button !== 0 ? null : { id, from: { x, y }, dragged: false };
  };
  const onPointerMove = (event: PointerEvent): void => {
    const { target, buttons, clientX: x, clientY: y } = event;
    const [picture, held] = [event.currentTarget as Element, buttons > 0 ? press.current : null];
    // The camera is panning, and measuring would hold it up.
    if (buttons > 0 && !held) return;
    const frame = picture.getBoundingClientRect();
    // A slide show may have scaled the whole playground.
    const scale = frame.width / room.width;
    if (held && (held.dragged || distance(held.from, { x, y }) > SLIP)) {
      if (!held.dragged) picture.setPointerCapture(event.pointerId);
      held.dragged = true;
      setLifted(held.id);
      pointing.state.value = null;
      const by = scaled({ x: x - held.from.x, y: y - held.from.y }, 1 / (magnification * scale));
      drag.value = { id: held.id, at: shifted(scene.boxes.get(held.id) ?? ORIGIN, by.x, by.y) };
    } else if (event.pointerType !== "touch") {
      const place = numberAt(target, "data-edge");
      pointing.state.value = numberAt(target, "data-state-id");
      edge.value = place === null ? null : { place, at: scaled({ x: x - frame.left, y: y - frame.top }, 1 / scale) };
    }
  };
  const onPointerUp = (): void => {
    if (drag.value) onDrop(drag.value.id, drag.value.at);
    drag.value = null;
    setLifted(undefined);
  };
  const onPointerLeave = (): void => {
    pointing.state.value = null;
    edge.value = null;
  };
  const onClick = ({ target }: MouseEvent): void => {
    if (!press.current?.dragged) onSelect(numberAt(target, "data-state-id"));
    press.current = null;
  };
  const handlers = { onPointerDown, onPointerMove, onPointerUp, onPointerCancel: onPointerUp, onPointerLeave, onClick };
  return { drag, lifted, edge, handlers };
}
