// A scene as shapes.

import { HEADING_HEIGHT } from "./bands";
import { labelShapes } from "./card";
import { shifted, straight } from "./geometry";
import { type GraphEdge, hasWords } from "./graph";
import { stripShapes } from "./lanes";
import { doubtStroke, type Stroke } from "./palette";
import type { PlacedEdge, Scene } from "./scene";
import { ARROW_LENGTH, arrow, arrowhead, type Shape } from "./shapes";
import { bold, SMALL, textWidth } from "./type";

/** With more edges than this among marks, steps recede so that the marks stand out. */
const CROWDED = 60;

/** What decides how an edge is drawn. */
export type Look = Pick<GraphEdge, "kind" | "pen" | "inLoop" | "forgotten" | "deviates">;

export function strokeOf({ kind, pen, inLoop, forgotten, deviates }: Look): Stroke {
  if (deviates) return { ink: "deviation", width: 3 };
  if (forgotten) return { ink: "muted", width: 1 };
  if (kind === "doubt") return doubtStroke(pen);
  const ink = inLoop ? "accent" : "line";
  return kind === "skip" ? { ink, width: 2.2, dash: [0.1, 5] } : { ink, width: inLoop ? 2.2 : 1.4 };
}

/** With `lit`, as it is drawn while it is the edge in question. */
export function edgeShapes({ edge, route }: PlacedEdge, { detail, edges }: Scene, lit = false): Shape[] {
  let stroke = strokeOf(edge);
  const recedes = !lit && !hasWords(detail) && edges.length > CROWDED;
  if (lit) stroke = { ...stroke, ink: edge.kind === "doubt" ? stroke.ink : "accent", width: stroke.width + 0.8 };
  if (edge.kind === "doubt") {
    return [
      { kind: "line", curves: route.curves, stroke: recedes ? { ...stroke, width: stroke.width * 0.7 } : stroke },
    ];
  }
  if (recedes) return arrow(route.curves, { ink: "faint", width: 1 }, ARROW_LENGTH * 0.65);
  return arrow(route.curves, stroke);
}

export function labelOf({ edge, label }: PlacedEdge, { bands, strips }: Scene): Shape[] {
  if (!label) return [];
  const isStrong = edge.kind === "doubt" || edge.deviates === true;
  const words = labelShapes(label.lines, label.box, isStrong || edge.inLoop ? strokeOf(edge).ink : "text", isStrong);
  const fill = bands.length + strips.length > 0 ? "band" : "paper";
  const backing: Shape = { kind: "box", box: label.box, radius: 3, fill };
  return label.onEdge ? [backing, ...words] : words;
}

/** What lies behind the edges: the moments or the plays, what a cube has lost, and the arrows at initial states. */
export function backdrop({ bands, strips, flow, outline, starts }: Scene): Shape[] {
  const moments = bands.map(({ box }): Shape => ({ kind: "box", box, radius: 8, fill: "band" }));
  const headings = bands.flatMap(({ box, heading }, place): Shape[] => {
    const at = shifted(box, 0, (HEADING_HEIGHT - box.height) / 2 + 2);
    const seam = shifted(at, -box.width / 2 + 2, 0);
    // Time's arrow, where a heading leaves room for it.
    const onward =
      place > 0 && box.width > textWidth(heading, bold(SMALL)) + 2 * ARROW_LENGTH
        ? [arrowhead(shifted(seam, -9, 0), seam, "muted")]
        : [];
    return heading
      ? [...onward, { kind: "text", at, centred: true, text: heading, font: bold(SMALL), ink: "muted" }]
      : [];
  });
  return [
    ...strips.flatMap((strip) => stripShapes(strip, flow)),
    ...moments,
    ...headings,
    ...outline.map(([a, b]): Shape => ({ kind: "line", curves: [straight(a, b)], stroke: { ink: "faint", width: 1 } })),
    ...starts.flatMap(({ curves }) => arrow(curves, { ink: "text", width: 1.6 })),
  ];
}
