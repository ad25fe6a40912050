// Plays side by side: each in a headed strip of its own, with the states of one moment abreast.

import { type Arrangement, type Flow, LOOP_HEIGHT, labelAt, type Style } from "./arrangement";
import { labelSize } from "./card";
import { around, type Box, dot, ORIGIN, type Point, type Size, transposed, turned } from "./geometry";
import type { Graph, GraphEdge, Lane } from "./graph";
import { centres, largest } from "./grid";
import type { PlacedEdge } from "./scene";
import type { Shape } from "./shapes";
import { BODY, bold, type Font, lineHeight, SMALL, textWidth } from "./type";

export interface Strip {
  lane: Lane;
  box: Box;
}

/** Between a strip's edge and what is in it. */
const MARGIN = 9;
/** Between two strips. */
const SEAM = 8;
/** The least room for a step's arrow, and round its label. */
const GAPS = { arrow: 38, label: 22 };
/** How far a step back to an earlier state swings out. */
const SWING = 44;

function fontOf(line: number): Font {
  return line === 0 ? bold(BODY) : SMALL;
}

function headingSize({ heading }: Lane): Size {
  return {
    width: Math.max(...heading.map(({ text }, line) => textWidth(text, fontOf(line)))),
    height: heading.reduce((sum, _, line) => sum + lineHeight(fontOf(line)), MARGIN),
  };
}

/** What runs down is arranged on its side, and then turned. */
export function arrangeInLanes({ edges }: Graph, lanes: readonly Lane[], style: Style, flow: Flow): Arrangement {
  const isDown = flow === "down";
  const upright = (size: Size): Size => (isDown ? turned(size) : size);
  const cardsOf = (ids: readonly number[]): Size => upright(largest(ids.flatMap((id) => style.cards.get(id) ?? [])));
  const labelsOf = (some: readonly GraphEdge[]): Size =>
    upright(largest(some.map((edge) => labelSize(labelAt(edge, style.wording)))));
  const isOnward = ({ from, to }: GraphEdge): boolean =>
    lanes.some(({ members }) => members.includes(from) && members.indexOf(from) < members.indexOf(to));

  const length = Math.max(...lanes.map(({ members }) => members.length));
  const moments = Array.from({ length }, (_, place) => lanes.flatMap(({ members }) => members[place] ?? []));
  const widths = moments.map((ids) => cardsOf(ids).width);
  const steps = moments.map((ids) => labelsOf(edges.filter((edge) => ids.includes(edge.to) && isOnward(edge))).width);
  const xs = centres(
    widths,
    steps.map((label) => Math.max(GAPS.arrow, label + GAPS.label)),
  );

  // On either side of a lane's line of states. A step back swings under it, and a label takes the right of a step down.
  const sides = lanes.map((lane) => {
    const own = edges.filter(({ from }) => lane.members.includes(from));
    const loops = own.filter(({ from, to }) => from === to);
    const returns = own.filter((edge) => edge.from !== edge.to && !isOnward(edge));
    const [half, label] = [cardsOf(lane.members).height / 2, labelsOf(own.filter(isOnward)).height + MARGIN / 2];
    const after = half + (returns.length > 0 ? SWING + labelsOf(returns).height : 0);
    if (isDown) return { before: half, after: Math.max(after, label) };
    const loop = loops.length > 0 ? LOOP_HEIGHT + labelsOf(loops).height : 0;
    return { before: headingSize(lane).height + Math.max(half + loop, label), after };
  });
  const reach = (side: "before" | "after"): number => Math.max(...sides.map((lane) => lane[side]));
  const breadth = Math.max(reach("before") + reach("after"), isDown ? largest(lanes.map(headingSize)).width : 0);
  const ys = lanes.map((_, row) => row * (breadth + 2 * MARGIN + SEAM));

  const places = new Map<number, Point>();
  for (const [row, { members }] of lanes.entries()) {
    for (const [column, id] of members.entries()) {
      const place = { x: xs[column] ?? 0, y: ys[row] ?? 0 };
      places.set(id, isDown ? transposed(place) : place);
    }
  }
  return { places, outline: [], flow, columns: null, size: upright({ width: xs.at(-1) ?? 0, height: ys.at(-1) ?? 0 }) };
}

/** All that is drawn of a lane's states and steps. */
function contentOf({ members }: Lane, boxes: ReadonlyMap<number, Box>, edges: readonly PlacedEdge[]): Box {
  const own = edges.filter(({ edge }) => members.includes(edge.from));
  return around([
    ...members.flatMap((id) => boxes.get(id) ?? []),
    ...own.flatMap(({ route, label }) => [...route.segments.flat().map(dot), ...(label ? [label.box] : [])]),
  ]);
}

/** Strips of one length. Those that run down are also of one width. */
export function strips(
  lanes: readonly Lane[],
  boxes: ReadonlyMap<number, Box>,
  edges: readonly PlacedEdge[],
  flow: Flow,
): Strip[] {
  const contents = lanes.map((lane) => contentOf(lane, boxes, edges));
  const [all, headings] = [around(contents), largest(lanes.map(headingSize))];
  const axes = lanes.map(({ members: [start = 0] }) => (boxes.get(start) ?? ORIGIN).x);
  const pitch = Math.min(...axes.slice(1).map((x, place) => x - (axes[place] ?? 0)));
  // What the lanes cover together, were they drawn on top of one another.
  const overlaid = around(contents.map((content, place) => ({ ...content, x: content.x - (axes[place] ?? 0) })));
  return lanes.map((lane, place) => {
    if (flow === "down") {
      const width = Math.max(headings.width + 2 * MARGIN, pitch - SEAM);
      const [x, y] = [(axes[place] ?? 0) + overlaid.x, all.y - headings.height / 2];
      return { lane, box: { x, y, width, height: all.height + headings.height + 2 * MARGIN } };
    }
    const { y, height } = contents[place] as Box;
    const [inner, above] = [Math.max(all.width, headings.width), headingSize(lane).height];
    const size = { width: inner + 2 * MARGIN, height: height + above + 2 * MARGIN };
    return { lane, box: { x: all.x + (inner - all.width) / 2, y: y - above / 2, ...size } };
  });
}

export function stripShapes({ lane, box }: Strip, flow: Flow): Shape[] {
  const centred = flow === "down";
  const x = centred ? box.x : box.x - box.width / 2 + MARGIN;
  let bottom = box.y - box.height / 2 + MARGIN;
  const lines = lane.heading.map(({ text, ink }, line): Shape => {
    const font = fontOf(line);
    bottom += lineHeight(font);
    return { kind: "text", at: { x, y: bottom - lineHeight(font) / 2 }, centred, text, font, ink };
  });
  return [{ kind: "box", box, radius: 8, fill: "band" }, ...lines];
}
