// Chooses what to draw in the room that there is. Nothing is ever drawn smaller than its size: a picture that does not
// fit shows less of each state, or fewer states, or scrolls.

import { type Arrangement, arrange, type Flow, type Style, styleOf } from "./arrangement";
import { BAND_MARGIN, HEADING_HEIGHT } from "./bands";
import { hasTwins } from "./card";
import { type Manner, type Skeleton, skeleton } from "./clusters";
import { fitsIn, type Size } from "./geometry";
import { type Detail, type Graph, hasWords } from "./graph";
import { arrangeInGrid } from "./grid";
import { arrangeInLanes } from "./lanes";
import { enlarged, type Layout } from "./layout";
import { compose } from "./scene";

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
];
const SCROLLING: Choice[] = [
  ["brief", 1],
  ["face", 1],
];
const BARE: Choice = ["face", null];
const TUPLE: Choice = ["tuple", null];
const MARK: Choice = ["mark", null];
const DOT: Choice = ["dot", null];

function mannersOf({ genre, edges, classes, nodes, moment, grid }: Graph, detail: Detail): Manner[] {
  const doubts = edges.filter(({ kind }) => kind === "doubt").length;
  if (grid || doubts + classes.length === 0) return ["upright"];
  if (genre === "map") {
    // Where agents cannot tell the time, most doubts join two layers, and a shape within each would only be in the way.
    const moments = new Map(nodes.map((node) => [node.id, node.moment]));
    const timeless = classes.filter(({ members }) => new Set(members.map((id) => moments.get(id))).size > 1);
    if (moment === undefined && timeless.length > classes.length / 2) return ["column", "folded", "upright"];
    // A column is worth having for its words; among marks, the shape is all that there is to see.
    const isCube = new Set(classes.map(({ agent }) => agent)).size > 2;
    return hasWords(detail) && !isCube ? ["upright", "flat", "column", "folded"] : ["upright", "flat"];
  }
  return doubts === edges.length ? ["flat", "upright", "onward"] : ["upright", "onward"];
}

function flowsOf({ genre, edges, classes, grid, lanes }: Graph): Flow[] {
  if (lanes) return ["down", "row"];
  if (grid) return ["row"];
  const steps = edges.filter(({ kind, from, to }) => kind !== "doubt" && from < to);
  const forks = new Set(steps.map(({ from }) => from)).size < steps.length;
  if (genre === "story") return forks ? ["row", "down", "rows"] : ["row", "rows"];
  // On a map, rows would hide which doubts are of one moment.
  return classes.length > 0 || edges.some(({ kind }) => kind === "doubt") ? ["row"] : ["row", "rows"];
}

/** The ways to draw one graph. */
class Fitter {
  readonly #skeletons = new Map<Manner, Skeleton>();
  readonly #styles = new Map<Detail, Style>();

  constructor(
    readonly graph: Graph,
    readonly room: Size,
  ) {}

  /**
   * The first of `choices` that fits. With `asLoop`, it gives only a picture that returns to an earlier state and is
   * not broken into rows, since the way back would cross the way from one row to the next.
   */
  first(choices: readonly Choice[], asLoop = false): Layout | undefined {
    const { genre, edges, grid, lanes } = this.graph;
    const returns = edges.some(({ kind, from, to }) => kind !== "doubt" && to < from);
    if (asLoop && (genre === "map" || grid || lanes || !returns)) return undefined;
    const flows: Flow[] = asLoop ? ["row", "down"] : flowsOf(this.graph);
    for (const choice of choices.filter((choice) => this.#suits(choice))) {
      const style = this.#style(choice);
      for (const flow of flows) {
        for (const manner of mannersOf(this.graph, style.detail)) {
          const layout = this.#attempt(manner, style, flow);
          if (layout) return layout;
        }
      }
    }
    return undefined;
  }

  /** In one row of any width, or in lanes of any length, and at the richest of `choices` that is low enough. */
  overflowing(choices: readonly Choice[]): Layout {
    const layouts = choices.map((choice): Layout => {
      const style = this.#style(choice);
      const arrangement = this.#arrange(
        mannersOf(this.graph, style.detail).at(this.graph.genre === "map" ? 0 : -1) ?? "upright",
        style,
        this.graph.lanes ? "down" : "row",
      );
      return { arrangement, scene: compose(this.graph, arrangement, style), magnification: 1 };
    });
    return layouts.find(({ scene }) => scene.bounds.height <= this.room.height) ?? (layouts.at(-1) as Layout);
  }

  /** The cards depend on the detail alone. */
  #style([detail, wording]: Choice): Style {
    const style = this.#styles.get(detail) ?? styleOf(this.graph, detail, wording);
    this.#styles.set(detail, style);
    return { ...style, wording };
  }

  #suits([detail, wording]: Choice): boolean {
    const { genre, nodes, edges, classes, stepsOnDemand, moment, tuple } = this.graph;
    if (detail === "mark" || detail === "dot") return true;
    const ids = new Set(nodes.filter((node) => moment === undefined || node.moment === moment).map(({ id }) => id));
    const steps = edges.filter(({ kind, from }) => ids.has(from) && (kind === "doubt" || !stepsOnDemand)).length;
    const links = classes.reduce(
      (sum, { members }) => sum + Math.max(0, members.filter((id) => ids.has(id)).length - 1),
      0,
    );
    if (ids.size > MOST_WORDED || steps + links - ids.size > MOST_AMONG_WORDS - ids.size / 2) return false;
    if (genre === "story") return true;
    if (wording !== null && steps > MOST_LABELLED) return false;
    // The model's own face says all that a map needs to.
    if (nodes[0]?.templated) return detail === "face";
    if (detail === "tuple") return tuple !== undefined;
    // A few lines might not tell states apart where values alone do.
    return tuple === undefined || !hasTwins(this.graph, detail);
  }

  #arrange(manner: Manner, style: Style, flow: Flow): Arrangement {
    if (this.graph.grid) return arrangeInGrid(this.graph, this.graph.grid, style);
    if (this.graph.lanes) return arrangeInLanes(this.graph, this.graph.lanes, style, flow);
    const shape = this.#skeletons.get(manner) ?? skeleton(this.graph, manner);
    this.#skeletons.set(manner, shape);
    const { width, height } = this.room;
    const isBanded = flow === "row" && this.graph.nodes[0]?.moment !== undefined;
    const frame = isBanded
      ? { width: 2 * BAND_MARGIN + 6, height: HEADING_HEIGHT + 2 * BAND_MARGIN + 6 }
      : { width: 30, height: 8 };
    const within = (share: number): Arrangement =>
      arrange(this.graph, shape, style, { width: width - frame.width, height: (height - frame.height) * share }, flow);
    if (hasWords(style.detail) || flow !== "row" || !this.graph.stepsOnDemand) return within(1);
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

/** `graphs` are versions of one picture, each of which shows less than the last. There must be one at least. */
export function fit(graphs: readonly Graph[], room: Size): Layout {
  const fitters = graphs.map((graph) => new Fitter(graph, room));
  for (const fitter of fitters) {
    // In a story, an action's name is worth more than another state.
    const mayBeBare = fitter === fitters.at(-1) || fitter.graph.genre === "map";
    const layout = fitter.first(RICH, true) ?? fitter.first([...RICH, ...TERSE, ...(mayBeBare ? [BARE] : [])]);
    if (layout) return layout;
  }
  const [first, last] = [fitters[0], fitters.at(-1)] as [Fitter, Fitter];
  if (last.graph.scrolls) return last.overflowing(SCROLLING);
  return first.first([TUPLE]) ?? last.first([TUPLE]) ?? first.first([MARK, DOT]) ?? first.overflowing([DOT]);
}
