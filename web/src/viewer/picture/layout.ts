// A picture that fits its room, and the two ways in which it grows: into room that is spare, and by zooming.

import { type Arrangement, type Style, stretched, styleOf } from "./arrangement";
import { leastSpread } from "./blocks";
import type { Manner } from "./clusters";
import { around, dot, fitsIn, type Point, type Size } from "./geometry";
import { DETAILS, hasWords } from "./graph";
import { compose, type Scene } from "./scene";

export interface Layout {
  arrangement: Arrangement;
  scene: Scene;
  /** At least 1. */
  magnification: number;
}

/** How far a picture that has room to spare is enlarged, and then how far its states are moved apart. */
const MOST = { magnification: 1.45, across: 1.35, down: 1.5, rows: 1.2 };
/** A map is spread further, since its edges cross less for it. */
const MOST_ON_MAP = { across: 2.2, down: 3, marks: 6 };
/** The shares of the spare room that are tried. */
const SHARES = [0.98, 0.7, 0.35];
/** A cube may be drawn this much taller than it is wide, or the other way. */
const MOST_SKEW = 1.35;

/** Uses the room that is left: first for larger type, then for longer edges. */
export function enlarged(layout: Layout, room: Size, manner: Manner): Layout {
  const { arrangement, scene } = layout;
  const { graph, bounds, detail } = scene;
  const magnification = Math.min(MOST.magnification, room.width / bounds.width, room.height / bounds.height);
  const inner = { width: room.width / magnification, height: room.height / magnification };
  const span = around([...arrangement.places.values()].map(dot));
  const isMap = graph.genre === "map";
  const spare = (side: keyof Size, most: number): number =>
    Math.min(isMap ? MOST_ON_MAP.marks : most, 1 + (inner[side] - bounds[side]) / Math.max(1, span[side]));
  let [across, down] = [
    spare("width", MOST.across),
    spare("height", arrangement.flow === "row" ? MOST.down : MOST.rows),
  ];
  if (isMap && hasWords(detail))
    [across, down] = [Math.min(across, MOST_ON_MAP.across), Math.min(down, MOST_ON_MAP.down)];
  if (graph.classes.length > 0 && (manner === "upright" || manner === "flat")) {
    [across, down] = [Math.min(across, down * MOST_SKEW), Math.min(down, across * MOST_SKEW)];
  }
  // Arcs and labels move out with the states, by an amount that only drawing them tells.
  for (const share of SHARES) {
    const wider = stretched(arrangement, 1 + (across - 1) * share, 1 + (down - 1) * share);
    const roomier = compose(graph, wider, scene);
    if (fitsIn(roomier.bounds, inner)) return { arrangement: wider, scene: roomier, magnification };
  }
  return { ...layout, magnification };
}

/** Between any two cards, at the least, before zooming gives them more detail. */
const ZOOM_GAP: Size = { width: 22, height: 14 };

/**
 * The layout at `zoom` times its size, with some states `moved`. Zooming moves the states apart and gives them all the
 * detail that then fits; only past the fullest does the type grow. The result's scene is to be drawn at `magnification`.
 */
export function zoomed(layout: Layout, zoom: number, moved: ReadonlyMap<number, Point>): Omit<Layout, "arrangement"> {
  const { arrangement, scene } = layout;
  if (zoom === 1 && moved.size === 0) return layout;
  const { graph } = scene;
  const scale = zoom * layout.magnification;
  let magnification = Math.max(1, Math.min(scale, layout.magnification));
  const fitted = DETAILS.indexOf(scene.detail);
  const need = (style: Style): number => {
    const boxes = [...arrangement.places].map(([id, place]) => ({ ...dot(place), ...style.cards.get(id) }));
    const least = leastSpread(boxes, hasWords(style.detail) ? ZOOM_GAP : { width: 2, height: 2 });
    return DETAILS.indexOf(style.detail) >= fitted ? Math.min(1, least) : Math.max(1.01, least);
  };
  let style: Style = scene;
  for (const detail of DETAILS.filter((detail) => detail !== "tuple" || (graph.tuple && !graph.nodes[0]?.templated))) {
    style = styleOf(graph, detail, zoom > 1 ? 0 : scene.wording);
    const spread = need(style);
    if (spread > scale / magnification + 1e-9) continue;
    if (detail === "full") magnification = Math.max(magnification, scale / Math.max(spread, Math.sqrt(zoom)));
    break;
  }
  const places = new Map([...arrangement.places, ...moved]);
  const spread = scale / magnification;
  return { scene: compose(graph, stretched({ ...arrangement, places }, spread, spread), style), magnification };
}
