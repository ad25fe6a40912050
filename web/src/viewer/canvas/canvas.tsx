// The picture on the screen: fitted to its room, and worked by pointer and by keyboard.
// biome-ignore-all lint/a11y/useSemanticElements: SVG has no such elements
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the keys are handled with the pointer

import { type Signal, useSignal } from "@preact/signals";
import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { fit, type Layout, zoomed } from "../picture/fit";
import { type Box, distance, dot, ORIGIN, type Point, type Size, scaled, shifted } from "../picture/geometry";
import type { Graph } from "../picture/graph";
import type { Scene } from "../picture/scene";
import { SVG_DEFAULTS } from "../picture/svg";
import { type Camera, SLIP, ZOOM_STEP } from "./camera";
import { Dragged, Drawing, Highlights } from "./drawing";
import { Tip } from "./tip";

/** How the picture and what stands beside it light each other up. */
export interface Pointing {
  /** The state under the pointer or with the focus. */
  state: Signal<number | null>;
  /** The states that something beside the picture points at. */
  lit: Signal<readonly number[]>;
}

export function usePointing(): Pointing {
  const [state, lit] = [useSignal<number | null>(null), useSignal<readonly number[]>([])];
  return useMemo(() => ({ state, lit }), [state, lit]);
}

export interface Picture {
  /** Versions for ever less room. */
  graphs: readonly Graph[];
  selected: number | null;
  /** The edge by which the selected state was just reached. */
  arrival?: { from: number; to: number };
  /** States that a walk has not come to yet. */
  ahead?: ReadonlySet<number>;
  pointing: Pointing;
  onSelect(id: number | null): void;
}

interface Props extends Picture {
  /** Whether it is for an audience: larger, and the arrow keys are not its own. */
  presenting: boolean;
  /** The width at the right that the inspector covers. */
  covered: number;
  camera: Camera;
  onScene(scene: Scene | null): void;
}

/** Kept free round the picture, in pixels. */
const MARGIN = 10;
/** A presentation is enlarged as if its screen were this size, and by no less than `least`. */
const SLIDE = { width: 1100, height: 480, least: 1 };
/** How far Shift and an arrow key move a state, in pixels. */
const NUDGE = 20;
const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const UNMOVED: ReadonlyMap<number, Point> = new Map();

function numberAt(target: EventTarget | null, attribute: string): number | null {
  const value = (target as Element | null)?.closest(`[${attribute}]`)?.getAttribute(attribute);
  return value ? Number(value) : null;
}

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

/** The last size that it had while on show. */
function useRoom(element: RefObject<HTMLElement | null>): Size | null {
  const [room, setRoom] = useState<Size | null>(null);
  useLayoutEffect(() => {
    const measure = (): void => {
      const { clientWidth: width = 0, clientHeight: height = 0 } = element.current ?? {};
      if (width > 0 && height > 0)
        setRoom((last) => (last?.width === width && last.height === height ? last : { width, height }));
    };
    measure();
    const observer = new ResizeObserver(measure);
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return room;
}

function layOut(graphs: readonly Graph[], { width, height }: Size, presenting: boolean): Layout {
  const scale = presenting ? Math.max(SLIDE.least, Math.min(width / SLIDE.width, height / SLIDE.height)) : 1;
  const layout = fit(graphs, { width: width / scale - 2 * MARGIN, height: height / scale - 2 * MARGIN });
  return { ...layout, magnification: layout.magnification * scale };
}

interface FloatingProps extends Pick<Picture, "selected" | "arrival" | "pointing"> {
  scene: Scene;
  drag: Signal<{ id: number; at: Point } | null>;
}

/** Apart from the canvas, so that the pointer's every move redraws only this. */
function Floating({ scene, drag, pointing, selected, arrival }: FloatingProps): JSX.Element {
  if (drag.value) return <Dragged scene={scene} {...drag.value} />;
  return (
    <Highlights
      scene={scene}
      selected={selected}
      arrival={arrival}
      pointed={pointing.state.value}
      lit={pointing.lit.value}
    />
  );
}

interface TipsProps extends Pick<Picture, "selected" | "pointing"> {
  scene: Scene;
  room: Size;
  edge: Signal<{ place: number; at: Point } | null>;
  onScreen(box: Box): Box;
}

function Tips({ scene, room, edge, pointing, selected, onScreen }: TipsProps): JSX.Element | null {
  const [id, placed] = [pointing.state.value, scene.edges[edge.value?.place ?? -1]];
  const [node, box] = [scene.graph.nodes.find((node) => node.id === id), scene.boxes.get(id ?? -1)];
  if (node && box)
    return id === selected ? null : <Tip at={onScreen(box)} room={room} graph={scene.graph} subject={node} />;
  return placed && edge.value ? (
    <Tip at={dot(edge.value.at)} room={room} graph={scene.graph} subject={placed.edge} />
  ) : null;
}

function Fitted({
  room,
  viewport,
  ...props
}: Props & { room: Size; viewport: RefObject<HTMLElement | null> }): JSX.Element {
  const { graphs, selected, pointing, onSelect, onScene, presenting, covered, camera } = props;
  const layout = useMemo(() => layOut(graphs, room, presenting), [graphs, room, presenting]);
  // A picture that only changes its colours keeps its zoom, and what was dragged.
  const shape = useMemo(() => JSON.stringify([room, [...layout.arrangement.places]]), [layout]);
  const [dropped, setDropped] = useState({ shape, places: UNMOVED });
  const moved = dropped.shape === shape ? dropped.places : UNMOVED;
  const goHome = (): void => {
    const { x, y, width, height } = layout.scene.bounds;
    const start = (centre: number, size: number, side: number): number =>
      Math.max(side / 2, MARGIN + (size * layout.magnification) / 2) - centre * layout.magnification;
    camera.settle({ x: start(x, width, room.width), y: start(y, height, room.height) });
  };
  // While rendering, or the new picture would be drawn once at the old zoom.
  useMemo(goHome, [shape]);
  const view = camera.view.value;
  const { scene, magnification } = useMemo(() => zoomed(layout, view.k, moved), [layout, view.k, moved]);
  useLayoutEffect(() => {
    onScene(scene);
    return () => onScene(null);
  }, [scene]);

  const onScreen = (box: Box): Box => ({
    ...shifted(scaled(box, magnification), view.x, view.y),
    width: box.width * magnification,
    height: box.height * magnification,
  });
  const reveal = (id: number | null): void => {
    const box = scene.boxes.get(id ?? -1);
    if (box) camera.reveal(onScreen(box), onScreen(scene.bounds), { ...room, width: room.width - covered });
  };
  useLayoutEffect(() => reveal(selected), [selected, shape, covered]);
  const drop = (id: number, at: Point): void => {
    const place = scaled(at, magnification / (view.k * layout.magnification));
    setDropped({ shape, places: new Map([...moved, [id, place]]) });
  };

  const drag = useSignal<{ id: number; at: Point } | null>(null);
  const edge = useSignal<{ place: number; at: Point } | null>(null);
  const press = useRef<{ id: number; from: Point; dragged: boolean } | null>(null);
  const [lifted, setLifted] = useState<number>();
  const [focused, setFocused] = useState<number | null>(null);
  const point = (id: number | null): void => {
    pointing.state.value = id;
  };
  const onPointerDown = ({ target, button, clientX, clientY }: PointerEvent): void => {
    const id = numberAt(target, "data-state-id");
    press.current = id === null || button !== 0 ? null : { id, from: { x: clientX, y: clientY }, dragged: false };
  };
  const onPointerMove = ({
    target,
    currentTarget,
    buttons,
    pointerId,
    pointerType,
    clientX: x,
    clientY: y,
  }: PointerEvent): void => {
    const held = buttons > 0 ? press.current : null;
    const frame = (currentTarget as Element).getBoundingClientRect();
    // A slide show may have scaled the whole playground.
    const scale = frame.width / room.width;
    if (held && (held.dragged || distance(held.from, { x, y }) > SLIP)) {
      if (!held.dragged) (currentTarget as Element).setPointerCapture(pointerId);
      held.dragged = true;
      setLifted(held.id);
      point(null);
      const by = scaled({ x: x - held.from.x, y: y - held.from.y }, 1 / (magnification * scale));
      drag.value = { id: held.id, at: shifted(scene.boxes.get(held.id) ?? ORIGIN, by.x, by.y) };
    } else if (pointerType !== "touch") {
      const place = buttons > 0 ? null : numberAt(target, "data-edge");
      point(buttons > 0 ? null : numberAt(target, "data-state-id"));
      edge.value = place === null ? null : { place, at: scaled({ x: x - frame.left, y: y - frame.top }, 1 / scale) };
    }
  };
  const onPointerUp = (): void => {
    if (drag.value) drop(drag.value.id, drag.value.at);
    drag.value = null;
    setLifted(undefined);
  };
  const onPointerLeave = (): void => {
    point(null);
    edge.value = null;
  };
  const onFocusIn = ({ target }: FocusEvent): void => {
    const id = numberAt(target, "data-state-id");
    setFocused(id);
    if (!(target as Element).matches(":focus-visible")) return;
    point(id);
    reveal(id);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [id, direction] = [numberAt(event.target, "data-state-id"), DIRECTIONS[event.key]];
    const box = scene.boxes.get(id ?? -1);
    if (id === null || !box || presenting || event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction && event.shiftKey) drop(id, shifted(box, direction.x * NUDGE, direction.y * NUDGE));
    else if (direction)
      viewport.current
        ?.querySelector<SVGElement>(`[data-state-id="${neighbour(scene, id, direction)}"]`)
        ?.focus({ preventScroll: true });
    else if (event.key === "Enter" || event.key === " ") onSelect(id);
    else if (event.key === "Escape") onSelect(null);
    else if (event.key === "+" || event.key === "=") camera.zoomBy(ZOOM_STEP, onScreen(box));
    else if (event.key === "-") camera.zoomBy(1 / ZOOM_STEP, onScreen(box));
    else if (event.key === "0") camera.fit();
    else return;
    event.preventDefault();
  };

  const tabStop =
    [focused, selected, scene.boxes.keys().next().value].find((id) => scene.boxes.has(id ?? -1)) ?? undefined;
  // Paper has another size than the screen, and printing gives no script the time to fit the picture to it.
  const frame = { viewBox: `0 0 ${room.width} ${room.height}`, ...SVG_DEFAULTS };
  const transform = `translate(${view.x},${view.y}) scale(${magnification})`;
  return (
    <>
      <svg
        class="v-picture"
        role="group"
        aria-label={`${scene.graph.title}. Arrow keys move between states.`}
        {...frame}
        {...{ onPointerDown, onPointerMove, onPointerUp, onPointerLeave, onFocusIn, onKeyDown }}
        onPointerCancel={onPointerUp}
        onFocusOut={() => point(null)}
        onClick={({ target }) => !press.current?.dragged && onSelect(numberAt(target, "data-state-id"))}
      >
        <g transform={transform}>
          <Drawing scene={scene} selected={selected} tabStop={tabStop} ahead={props.ahead} lifted={lifted} />
        </g>
      </svg>
      <svg class="v-picture v-overlay" aria-hidden="true" {...frame}>
        <g transform={transform}>
          <Floating scene={scene} drag={drag} pointing={pointing} selected={selected} arrival={props.arrival} />
        </g>
      </svg>
      <Tips scene={scene} room={room} edge={edge} pointing={pointing} selected={selected} onScreen={onScreen} />
    </>
  );
}

export function Canvas(props: Props): JSX.Element {
  const [viewport, layer] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  const { camera } = props;
  useLayoutEffect(() => {
    if (viewport.current && layer.current) camera.attach(viewport.current, layer.current);
  }, [camera]);
  const room = useRoom(viewport);
  return (
    <div class="v-canvas">
      <div class="v-viewport" ref={viewport}>
        <div class="v-layer" ref={layer}>
          {room && <Fitted {...props} room={room} viewport={viewport} />}
        </div>
      </div>
    </div>
  );
}
