// The picture on the screen: fitted to its room, at the camera's zoom.
// biome-ignore-all lint/a11y/useSemanticElements: SVG has no such elements

import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { fit } from "../picture/fit";
import { type Box, type Point, type Size, scaled, shifted } from "../picture/geometry";
import type { Graph } from "../picture/graph";
import { type Layout, zoomed } from "../picture/layout";
import type { Scene } from "../picture/scene";
import { SVG_DEFAULTS } from "../picture/svg";
import type { Camera } from "./camera";
import { Dragged, Drawing, Highlights } from "./drawing";
import { pressKey } from "./keys";
import { type Pointer, usePointer } from "./pointer";
import { numberAt, type Pointing } from "./pointing";
import { Tip } from "./tip";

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
/** A presentation is enlarged as if its screen were this size. */
const SLIDE = { width: 1100, height: 480 };
const UNMOVED: ReadonlyMap<number, Point> = new Map();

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
  const scale = presenting ? Math.max(1, Math.min(width / SLIDE.width, height / SLIDE.height)) : 1;
  const layout = fit(graphs, { width: width / scale - 2 * MARGIN, height: height / scale - 2 * MARGIN });
  return { ...layout, magnification: layout.magnification * scale };
}

interface FloatingProps extends Pick<Picture, "selected" | "arrival" | "pointing"> {
  scene: Scene;
  drag: Pointer["drag"];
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

function Fitted({ room, ...props }: Props & { room: Size }): JSX.Element {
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
  const onDrop = (id: number, at: Point): void => {
    const place = scaled(at, magnification / (view.k * layout.magnification));
    setDropped({ shape, places: new Map([...moved, [id, place]]) });
  };

  const { drag, lifted, edge, handlers } = usePointer({ scene, magnification, room, pointing, onSelect, onDrop });
  const [focused, setFocused] = useState<number | null>(null);
  const onFocusIn = ({ target }: FocusEvent): void => {
    const id = numberAt(target, "data-state-id");
    setFocused(id);
    if (!(target as Element).matches(":focus-visible")) return;
    pointing.state.value = id;
    reveal(id);
  };
  const onFocusOut = (): void => {
    pointing.state.value = null;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!presenting) pressKey(event, { scene, camera, onScreen, onSelect, onDrop });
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
        // Chrome would make it a stop for Tab, since it listens for the focus.
        tabindex={-1}
        aria-label={`${scene.graph.title}. Arrow keys move between states.`}
        {...frame}
        {...handlers}
        {...{ onFocusIn, onFocusOut, onKeyDown }}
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
      <Tip scene={scene} room={room} edge={edge} pointing={pointing} selected={selected} onScreen={onScreen} />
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
          {room && <Fitted {...props} room={room} />}
        </div>
      </div>
    </div>
  );
}
