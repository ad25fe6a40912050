// A scene on the screen, in two layers: all of it, which seldom changes, and over it what follows the pointer.
// biome-ignore-all lint/a11y/useSemanticElements: SVG has no such elements
// biome-ignore-all lint/a11y/noAriaHiddenOnFocusable: only states take the focus

import type { ComponentClass, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { memo } from "../../ui/memo";
import { backdrop, edgeShapes, labelOf } from "../picture/figure";
import { type Box, ORIGIN, type Point, padded } from "../picture/geometry";
import { type GraphEdge, numberOf } from "../picture/graph";
import { direct } from "../picture/routes";
import { type PlacedEdge, type Scene, stepsAt } from "../picture/scene";
import type { Shape } from "../picture/shapes";
import { coordinates, pathData } from "../picture/svg";
import { describeState } from "./describe";
import { drawn } from "./shapes";

/** Edges can be pointed at up to this many; among more, the pointer would always be on one. */
const MOST_POINTABLE = 150;

interface DrawingProps {
  scene: Scene;
  selected: number | null;
  /** The state that Tab leads to. */
  tabStop: number | undefined;
  /** States that a walk has not come to yet. */
  ahead?: ReadonlySet<number>;
  /** The state that is on the upper layer, being dragged. */
  lifted: number | undefined;
}

function WholeScene({ scene, selected, tabStop, ahead, lifted }: DrawingProps): JSX.Element {
  const { graph, boxes, cards, edges } = scene;
  // Preact passes over elements that it has seen before.
  const parts = useMemo(
    () => ({
      behind: <g>{drawn(backdrop(scene))}</g>,
      edges: edges.map((placed) => ({
        edge: placed.edge,
        line: drawn(edgeShapes(placed, scene)),
        target: edges.length <= MOST_POINTABLE && <path class="v-target" d={pathData(placed.route.curves)} />,
        label: placed.label && drawn(labelOf(placed, scene)),
      })),
      states: graph.nodes
        .filter(({ id }) => boxes.has(id))
        .map((node) => ({ node, name: describeState(node, graph), shapes: drawn(cards.get(node.id)?.shapes ?? []) })),
    }),
    [scene],
  );
  const standing = (...ids: number[]): string => {
    if (lifted !== undefined && ids.includes(lifted)) return " v-lifted";
    return ids.some((id) => ahead?.has(id)) ? " v-ahead" : "";
  };
  const classOf = ({ kind, inLoop, from, to }: GraphEdge): string =>
    `v-edge v-${kind}${inLoop ? " v-in-loop" : ""}${standing(from, to)}`;
  return (
    <>
      <g aria-hidden="true">
        {parts.behind}
        {parts.edges.map(({ edge, line, target, label }, place) => (
          <g key={place} class={classOf(edge)} data-edge={place} data-from={edge.from} data-to={edge.to}>
            {line}
            {target}
            {label && <g class="v-label">{label}</g>}
          </g>
        ))}
      </g>
      {parts.states.map(({ node: { id, truth }, name, shapes }) => (
        <g
          key={id}
          class={`v-state${standing(id)}`}
          data-state-id={id}
          data-truth={truth === undefined ? undefined : String(truth)}
          transform={`translate(${coordinates(boxes.get(id) ?? ORIGIN)})`}
          role="button"
          aria-label={name}
          aria-pressed={id === selected}
          tabindex={id === tabStop ? 0 : -1}
        >
          {shapes}
        </g>
      ))}
    </>
  );
}

function halo(box: Box | undefined, dashed = false): Shape[] {
  if (!box) return [];
  const radius = Math.min(10, box.height / 2 + 3);
  return [
    {
      kind: "box",
      box: padded(box, 3),
      radius,
      stroke: { ink: "accent", width: 2.2, ...(dashed && { dash: [4, 4] }) },
    },
  ];
}

export const Drawing: ComponentClass<DrawingProps> = memo(WholeScene);

interface HighlightsProps {
  scene: Scene;
  selected: number | null;
  /** The edge by which the selected state was just reached. */
  arrival?: { from: number; to: number };
  /** The state under the pointer or with the focus. */
  pointed: number | null;
  /** States that something outside the picture points at. */
  lit: readonly number[];
}

export function Highlights({ scene, selected, arrival, pointed, lit }: HighlightsProps): JSX.Element {
  const { boxes, edges, graph } = scene;
  const focus = pointed ?? selected;
  const steps = useMemo(() => (focus === null ? [] : stepsAt(scene, focus)), [scene, focus]);
  const isLit = ({ edge: { from, to, kind } }: PlacedEdge): boolean => {
    if (graph.genre === "map") return from === focus && kind !== "doubt";
    const [source, target] = [numberOf(graph, from), numberOf(graph, to)];
    if (kind === "doubt") return target === arrival?.to;
    return lit.includes(source) || (target === arrival?.to && source === arrival.from);
  };
  const shapes = [
    // A label on its edge would be struck through.
    ...edges.filter(isLit).flatMap((placed) => (placed.label?.onEdge ? [] : edgeShapes(placed, scene, true))),
    ...steps.flatMap((placed) => [...edgeShapes(placed, scene, true), ...labelOf(placed, scene)]),
    ...[...boxes].flatMap(([id, box]) => ([selected, ...lit].includes(numberOf(graph, id)) ? halo(box) : [])),
    ...(pointed === selected ? [] : halo(boxes.get(pointed ?? -1), true)),
  ];
  return <>{drawn(shapes)}</>;
}

/** A state on its way to `at`, with straight edges. They find their way round the others once it is dropped. */
export function Dragged({ scene, id, at }: { scene: Scene; id: number; at: Point }): JSX.Element {
  const card = useMemo(() => drawn(scene.cards.get(id)?.shapes ?? []), [scene, id]);
  const own = useMemo(() => scene.edges.filter(({ edge: { from, to } }) => (from === id) !== (to === id)), [scene, id]);
  const boxOf = (end: number): Box => ({
    width: 0,
    height: 0,
    ...ORIGIN,
    ...scene.boxes.get(end),
    ...(end === id && at),
  });
  const lines = own.flatMap(({ edge }) => {
    const route = direct(boxOf(edge.from), boxOf(edge.to), { isDoubt: edge.kind === "doubt", offset: 0 });
    return edgeShapes({ edge, route, label: null }, scene, true);
  });
  return (
    <>
      {drawn(lines)}
      <g transform={`translate(${coordinates(at)})`}>{card}</g>
    </>
  );
}
