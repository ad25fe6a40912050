// An example's picture for the gallery: of all that the viewer can draw of it, the one that shows most in a small room.
// It needs no document, since the build calls it.

import type { Queries } from "../engine/queries";
import { type Context, readContext, readSurvey } from "./context";
import { exhibitOf, isUniform } from "./evidence/exhibit";
import { exhibitGraphs } from "./evidence/picture";
import { toSvg } from "./export/image";
import { sheetOf } from "./export/sheet";
import { groupsGraph, statesGraph, versionsOf } from "./model/picture";
import { planOf } from "./model/plan";
import { Region } from "./model/region";
import { readGroups, readStates } from "./model/tab";
import { fit } from "./picture/fit";
import { fitsIn, ORIGIN, type Size } from "./picture/geometry";
import { type Graph, hasWords } from "./picture/graph";
import type { Layout } from "./picture/layout";
import { readSettings } from "./settings";
import { Cast } from "./words/cast";

/** About the size of a card's picture in the gallery, so that its words can be read there. */
const FRAME: Size = { width: 384, height: 216 };
const ROOM: Size = { width: FRAME.width - 12, height: FRAME.height - 12 };

/** How many states to try of a story that does not fit whole. */
const OPENINGS = [2, 3, 4];

function closed(graph: Graph): Graph {
  const isDrawn = (end: number): boolean => graph.nodes.some(({ id }) => id === end);
  return { ...graph, edges: graph.edges.filter(({ from, to }) => isDrawn(from) && isDrawn(to)) };
}

/** Of plays side by side, their names and the one step in which they part. */
function parting(graph: Graph): Graph[] {
  const { lanes = [], edges, nodes } = graph;
  const start = edges.find(({ deviates }) => deviates)?.from ?? -1;
  const time = lanes.find(({ members }) => members.includes(start))?.members.indexOf(start);
  if (time === undefined) return [];
  const short = lanes.map(({ heading, members }) => ({
    heading: heading.slice(0, 1),
    members: members.slice(time, time + 2),
  }));
  const kept = nodes
    .filter(({ id }) => short.some(({ members }) => members.includes(id)))
    .map((node) => ({ ...node, status: undefined }));
  return [closed({ ...graph, lanes: short, nodes: kept, edges: edges.filter(({ inLoop }) => !inLoop) })];
}

async function modelPictures(context: Context, cast: Cast): Promise<Graph[][]> {
  const settings = readSettings(null);
  const plan = planOf(context, settings);
  if (plan.groups.length > 0) return [[groupsGraph(await readGroups(context, settings, plan), cast)]];
  const whole = statesGraph(await readStates(context, settings, plan, await Region.open(context.queries, true)), cast);
  const start = {
    ...whole,
    nodes: whole.nodes.filter(({ moment }) => moment === 0).map((node) => ({ ...node, moment: undefined })),
  };
  return [versionsOf(whole, null), ...(start.nodes.length > 1 ? [[{ ...start, edges: [], stepsOnDemand: true }]] : [])];
}

/** States count, and the first few doubts. A picture without words is worth nothing. */
function worth({ scene }: Layout): number {
  const { bounds, boxes, detail, edges } = scene;
  if (!fitsIn(bounds, ROOM) || edges.length === 0 || !hasWords(detail)) return 0;
  const doubts = edges.filter(({ edge }) => edge.kind === "doubt").length;
  return boxes.size + Math.min(doubts, 2);
}

/** An SVG file that follows the theme of the page that shows it. */
export async function thumbnail(queries: Queries, formulae: readonly string[]): Promise<string> {
  const survey = await readSurvey(queries, formulae);
  const cast = new Cast(survey, [], false);
  const pictures = await modelPictures(await readContext(survey, formulae[0] ?? null, null), cast);
  const openings: Graph[][] = [];
  for (const formula of formulae) {
    const [context, evidence] = [await readContext(survey, formula, null), await queries.evidence(formula)];
    const graphs = exhibitGraphs(await exhibitOf({ context, evidence, formula, uniform: isUniform(evidence) }), cast);
    pictures.push([...graphs, ...graphs.slice(0, 1).flatMap(parting)]);
    for (const count of OPENINGS) {
      openings.push(graphs.slice(0, 1).map((graph) => ({ ...graph, nodes: graph.nodes.slice(0, count) })));
    }
  }
  const whole = pictures.map((graphs) => fit(graphs, ROOM)).filter((layout) => worth(layout) > 0);
  const layouts = whole.length > 0 ? whole : openings.map((graphs) => fit(graphs.map(closed), ROOM));
  const { scene, magnification } = layouts.reduce((best, other) => (worth(other) > worth(best) ? other : best));
  const { title, parts } = sheetOf(scene, false);
  const frame = {
    ...ORIGIN,
    ...scene.bounds,
    width: FRAME.width / magnification,
    height: FRAME.height / magnification,
  };
  // Only the states of a picture proper are numbered in the document.
  return toSvg({ title, frame, parts: parts.map(({ at, shapes }) => ({ at, shapes })) }, "either");
}
