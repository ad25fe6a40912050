// The key to a picture: a sample of each kind of line and mark that it uses, with its meaning.

import { markShape, OUTLINES } from "./card";
import { type Look, strokeOf } from "./figure";
import { straight } from "./geometry";
import { type GraphEdge, hasWords, type Truth } from "./graph";
import type { Stroke } from "./palette";
import type { Scene } from "./scene";
import { arrow, type Shape } from "./shapes";
import { clipped } from "./type";

export interface KeyEntry {
  /** Round the origin, within `SAMPLE`. */
  sample: Shape[];
  words: string;
  /** For an agent's line. */
  pen?: number;
}

export const SAMPLE = { width: 30, height: 16 };
/** In characters. */
const LONGEST_FORMULA = 64;
const MARK_SIZE = 12;
/** With more agents than this, the key says only once what their lines mean. */
const MOST_SPELT_OUT = 5;

export function lineSample(edge: Look): Shape[] {
  const half = SAMPLE.width / 2 - 2;
  const curves = [straight({ x: -half, y: 0 }, { x: half, y: 0 })];
  return edge.kind === "doubt" ? [{ kind: "line", curves, stroke: strokeOf(edge) }] : arrow(curves, strokeOf(edge));
}

function meaning({ kind, pen, inLoop, description, forgotten, deviates }: GraphEdge): string {
  if (deviates) return "the step that deviates";
  if (forgotten) return "seen to differ";
  if (kind === "doubt") return pen === undefined ? "any other state" : description;
  if (inLoop) return "repeats for ever";
  return kind === "skip" ? "several steps" : "one step";
}

function truths({ graph, detail, boxes }: Scene): KeyEntry[] {
  const { colouring, nodes } = graph;
  if (!colouring || (hasWords(detail) && detail !== "tuple" && !colouring.everywhere)) return [];
  const meanings: [Truth, string][] = [
    [true, "holds"],
    ["some", "holds in some"],
    [false, "fails"],
  ];
  const used = meanings.filter(([truth]) => nodes.some((node) => node.truth === truth && boxes.has(node.id)));
  const entries = used.map(([truth, words]): KeyEntry => {
    // A card is paler than a mark, since it has words on it.
    const paler = hasWords(detail) && truth ? { fill: truth === true ? ("goodWash" as const) : ("card" as const) } : {};
    return { sample: [{ ...markShape(truth, MARK_SIZE), ...paler }], words };
  });
  return entries.length > 0 ? [{ sample: [], words: `${clipped(colouring.text, LONGEST_FORMULA)}:` }, ...entries] : [];
}

function outlines({ graph, detail, boxes }: Scene): KeyEntry[] {
  const drawn = graph.nodes.filter(({ id }) => boxes.has(id));
  const entry = (words: string, stroke: Stroke): KeyEntry => ({
    sample: [markShape(undefined, MARK_SIZE, stroke)],
    words,
  });
  return [
    ...(drawn.some(({ red }) => red) ? [entry("red: an agent breaks the rules", OUTLINES.red)] : []),
    ...(drawn.some(({ deadlock }) => deadlock) ? [entry("deadlock", OUTLINES.deadlock)] : []),
    ...(hasWords(detail) && drawn.some(({ more }) => more) ? [{ sample: [], words: "+n: more next states" }] : []),
  ];
}

export function keyTo(scene: Scene): KeyEntry[] {
  const kinds = new Map(scene.edges.map(({ edge }) => [meaning(edge), edge]));
  const lines = [...kinds].map(([words, edge]) => ({
    sample: lineSample(edge),
    words,
    pen: edge.forgotten ? undefined : edge.pen,
  }));
  lines.sort((a, b) => (a.pen ?? -1) - (b.pen ?? -1));
  const doubts = lines.filter(({ pen }) => pen !== undefined);
  for (const doubt of doubts.length > MOST_SPELT_OUT ? doubts.slice(0, 1) : doubts)
    doubt.words = `same to ${doubt.words}`;
  const tuple = scene.detail === "tuple" ? [{ sample: [], words: `Values of ${scene.graph.tuple?.join(", ")}.` }] : [];
  return [...tuple, ...lines, ...truths(scene), ...outlines(scene)];
}
