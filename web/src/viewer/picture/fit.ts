// Chooses what to draw in the room that there is. Nothing is ever drawn smaller than its size: a picture that does not
// fit shows less of each state, or fewer states, or scrolls.

import { type Arrangement, arrange, type Flow, type Style, stretched } from "./arrangement";
import { BAND_MARGIN, HEADING_HEIGHT } from "./bands";
import { leastSpread } from "./blocks";
import { card } from "./card";
import { type Manner, type Skeleton, skeleton } from "./clusters";
import { around, dot, fitsIn, type Point, type Size } from "./geometry";
import { DETAILS, type Detail, type Graph, hasWords } from "./graph";
import { compose, type Scene } from "./scene";

export interface Layout {
  arrangement: Arrangement;
  scene: Scene;
  /** At least 1. */
  magnification: number;
}

/** How far a picture that has room to spare is enlarged, and then how far its states are moved apart. */
const MOST = { magnification: 1.45, across: 1.35, down: 1.5, rows: 1.2, marks: 6 };
/** A cube may be drawn this much taller than it is wide, or the other way. */
const MOST_SKEW = 1.35;
/** More states than this never fit with words. */
const MOST_WORDED = 160;
/** Edges that must find their way among cards make a tangle beyond this many. */
const MOST_AMONG_WORDS = 110;
/** The steps of a map are labelled only up to this many. */
const MOST_LABELLED = 24;

/** The shares of the height to which layers of marks are tried. */
const PACKINGS = [1, 0.75, 0.55];

type Choice = [Detail, wording: number | null];

const RICH: Choice[] = [
  ["full", 0],
  ["full", 1],
  ["brief", 0],
  ["brief", 1],
];
const TERSE: Choice[] = [
  ["face", 0],
  ["face", 1],
  ["face", null],
];

export function styleOf(graph: Graph, [detail, wording]: Choice): Style {
  return { detail, wording, cards: new Map(graph.nodes.map((node) => [node.id, card(node, graph, detail)])) };
}

function mannersOf({ genre, edges, classes, nodes, moment }: Graph): Manner[] {
  const doubts = edges.filter(({ kind }) => kind === "doubt").length;
  if (doubts + classes.length === 0) return ["upright"];
  if (genre === "map") {
    // Where agents cannot tell the time, most doubts join two layers, and a shape within each would only be in the way.
    const moments = new Map(nodes.map((node) => [node.id, node.moment]));
    const timeless = classes.filter(({ members }) => new Set(members.map((id) => moments.get(id))).size > 1);
    return moment === undefined && timeless.length > classes.length / 2
      ? ["column", "folded", "upright"]
      : ["upright", "flat", "column", "folded"];
  }
  return doubts === edges.length ? ["flat", "upright", "onward"] : ["upright", "onward"];
}

function flowsOf({ genre, edges, classes }: Graph): Flow[] {
  const steps = edges.filter(({ kind, from, to }) => kind !== "doubt" && from < to);
  const forks = new Set(steps.map(({ from }) => from)).size < steps.length;
  if (genre === "story") return forks ? ["row", "down", "rows"] : ["row", "rows"];
  // On a map, rows would hide which doubts are of one moment.
  return classes.length > 0 || edges.some(({ kind }) => kind === "doubt") ? ["row"] : ["row", "rows"];
}

/** The ways to draw one graph. */
class Fitter {
  readonly #skeletons = new Map<Manner, Skeleton>();

  constructor(
    readonly graph: Graph,
    readonly room: Size,
  ) {}

  /** The first of `choices` that fits. */
  first(choices: readonly Choice[]): Layout | undefined {
    for (const choice of choices.filter((choice) => this.#suits(choice))) {
      const style = styleOf(this.graph, choice);
      for (const flow of flowsOf(this.graph)) {
        for (const manner of mannersOf(this.graph)) {
          const layout = this.#attempt(manner, style, flow);
          if (layout) return layout;
        }
      }
    }
    return undefined;
  }

  /** In one row of any width, and at the richest of `choices` that is low enough. */
  overflowing(choices: readonly Choice[]): Layout {
    const layouts = choices.map((choice): Layout => {
      const style = styleOf(this.graph, choice);
      const arrangement = this.#arrange(mannersOf(this.graph).at(-1) ?? "upright", style, "row");
      return { arrangement, scene: compose(this.graph, arrangement, style), magnification: 1 };
    });
    return layouts.find(({ scene }) => scene.bounds.height <= this.room.height) ?? (layouts.at(-1) as Layout);
  }

  #suits([detail, wording]: Choice): boolean {
    const { genre, nodes, edges, classes, stepsOnDemand, moment } = this.graph;
    if (!hasWords(detail)) return true;
    const ids = new Set(nodes.filter((node) => moment === undefined || node.moment === moment).map(({ id }) => id));
    const steps = edges.filter(({ kind, from }) => ids.has(from) && (kind === "doubt" || !stepsOnDemand)).length;
    const links = classes.reduce(
      (sum, { members }) => sum + Math.max(0, members.filter((id) => ids.has(id)).length - 1),
      0,
    );
    if (ids.size > MOST_WORDED || steps + links - ids.size > MOST_AMONG_WORDS - ids.size / 2) return false;
    if (genre === "story") return true;
    // The model's own face says all that a map needs to.
    return (detail === "face" || !nodes[0]?.templated) && (wording === null || steps <= MOST_LABELLED);
  }

  #arrange(manner: Manner, style: Style, flow: Flow): Arrangement {
    const shape = this.#skeletons.get(manner) ?? skeleton(this.graph, manner);
    this.#skeletons.set(manner, shape);
    const { width, height } = this.room;
    const isBanded = flow === "row" && this.graph.nodes[0]?.moment !== undefined;
    const frame = isBanded
      ? { width: 2 * BAND_MARGIN + 6, height: HEADING_HEIGHT + 2 * BAND_MARGIN + 6 }
      : { width: 30, height: 8 };
    const within = (share: number): Arrangement =>
      arrange(this.graph, shape, style, { width: width - frame.width, height: (height - frame.height) * share }, flow);
    if (hasWords(style.detail) || flow !== "row") return within(1);
    // Marks can be moved far apart, most of all where their picture has the shape of the room.
    const spare = ({ size }: Arrangement): number => Math.min(width / size.width, height / size.height);
    return PACKINGS.map(within).reduce((best, other) => (spare(other) > 1.1 * spare(best) ? other : best));
  }

  #attempt(manner: Manner, style: Style, flow: Flow): Layout | undefined {
    const { graph, room } = this;
    const arrangement = this.#arrange(manner, style, flow);
    if (!fitsIn(arrangement.size, room) || arrangement.flow !== flow) return undefined;
    const scene = compose(graph, arrangement, style);
    return fitsIn(scene.bounds, room) ? enlarged({ arrangement, scene, magnification: 1 }, room, manner) : undefined;
  }
}

/** Uses the room that is left: first for larger type, then for longer edges. */
function enlarged(layout: Layout, room: Size, manner: Manner): Layout {
  const { arrangement, scene } = layout;
  const { graph, bounds, detail } = scene;
  const magnification = Math.min(MOST.magnification, room.width / bounds.width, room.height / bounds.height);
  const inner = { width: room.width / magnification, height: room.height / magnification };
  const span = around([...arrangement.places.values()].map(dot));
  const isMap = graph.genre === "map";
  const spare = (side: keyof Size, most: number): number =>
    Math.min(isMap ? MOST.marks : most, 1 + (inner[side] - bounds[side]) / Math.max(1, span[side]));
  let [across, down] = [
    spare("width", MOST.across),
    spare("height", arrangement.flow === "row" ? MOST.down : MOST.rows),
  ];
  if (isMap && hasWords(detail)) [across, down] = [Math.min(across, 2.2), Math.min(down, 3)];
  if (graph.classes.length > 0 && (manner === "upright" || manner === "flat")) {
    [across, down] = [Math.min(across, down * MOST_SKEW), Math.min(down, across * MOST_SKEW)];
  }
  // Arcs and labels move out with the states, by an amount that only drawing them tells.
  for (const share of [0.98, 0.7, 0.35]) {
    const wider = stretched(arrangement, 1 + (across - 1) * share, 1 + (down - 1) * share);
    const roomier = compose(graph, wider, scene);
    if (fitsIn(roomier.bounds, inner)) return { arrangement: wider, scene: roomier, magnification };
  }
  return { ...layout, magnification };
}

/** `graphs` are versions of one picture, each with fewer states than the last. There must be one at least. */
export function fit(graphs: readonly Graph[], room: Size): Layout {
  const fitters = graphs.map((graph) => new Fitter(graph, room));
  for (const fitter of fitters) {
    // An action's name is worth more than another state.
    const layout = fitter.first(
      fitter === fitters.at(-1) || fitter.graph.genre === "map"
        ? [...RICH, ...TERSE]
        : [...RICH, ...TERSE.slice(0, -1)],
    );
    if (layout) return layout;
  }
  const last = fitters.at(-1) as Fitter;
  if (last.graph.scrolls)
    return last.overflowing([
      ["brief", 1],
      ["face", 1],
    ]);
  return (
    last.first([
      ["mark", null],
      ["dot", null],
    ]) ?? last.overflowing([["dot", null]])
  );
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
  for (const detail of DETAILS) {
    style = styleOf(graph, [detail, zoom > 1 ? 0 : scene.wording]);
    const spread = need(style);
    if (spread > scale / magnification + 1e-9) continue;
    if (detail === "full") magnification = Math.max(magnification, scale / Math.max(spread, Math.sqrt(zoom)));
    break;
  }
  const places = new Map([...arrangement.places, ...moved]);
  const spread = scale / magnification;
  return { scene: compose(graph, stretched({ ...arrangement, places }, spread, spread), style), magnification };
}
