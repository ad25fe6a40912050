// All of a state or an edge, beside the pointer or the focus, for what the picture leaves out.

import type { JSX } from "preact";
import { type Box, dot, type Size } from "../picture/geometry";
import { claimWords, type Graph, type GraphEdge, type GraphNode, nameOf, truthWord } from "../picture/graph";
import type { Scene } from "../picture/scene";
import type { Pointer } from "./pointer";
import type { Pointing } from "./pointing";

/** The inspector has the rest. */
const MOST_VALUES = 14;
const GAP = 10;

interface BubbleProps {
  /** What it is about, on the screen. */
  at: Box;
  room: Size;
  graph: Graph;
  subject: GraphNode | GraphEdge;
}

function StateTip({ node, graph: { colouring } }: { node: GraphNode; graph: Graph }): JSX.Element {
  const { marks, status, count, face, templated, values, propositions, claims, truth } = node;
  const lines = count === undefined ? values : face.map(({ text }) => text);
  return (
    <>
      <div>
        <b>{nameOf(node)}</b> {[count, ...marks, status?.text].filter(Boolean).join(" · ")}
      </div>
      {templated && <pre>{face.map(({ text }) => text).join("\n")}</pre>}
      <code>
        {lines
          .slice(0, MOST_VALUES)
          .map((line) => line.replaceAll(" ", "\u00a0"))
          .join(", ")}
        {lines.length > MOST_VALUES && ` and ${lines.length - MOST_VALUES} more`}
      </code>
      {propositions.length > 0 && <div class="v-holding">{propositions.slice(0, MOST_VALUES).join(", ")}</div>}
      {claims.map((claim) => (
        <div key={claim.text}>{claimWords(claim)}</div>
      ))}
      {colouring && truth !== undefined && <div>{`${colouring.text}: ${truthWord(truth)}`}</div>}
    </>
  );
}

function edgeWords({ kind, description, pen, sight }: GraphEdge): string {
  if (sight) return sight;
  if (kind !== "doubt") return description.replaceAll("; or ", "\nor ") || "One step";
  return pen === undefined ? "Any other state" : `The same to ${description}`;
}

function Bubble({ at, room, graph, subject }: BubbleProps): JSX.Element {
  // Towards the middle, where there is most room.
  const across =
    at.x < room.width / 2
      ? { left: `${at.x + at.width / 2 + GAP}px` }
      : { right: `${room.width - at.x + at.width / 2 + GAP}px` };
  const down =
    at.y < room.height / 2
      ? { top: `${at.y + at.height / 2 + GAP}px` }
      : { bottom: `${room.height - at.y + at.height / 2 + GAP}px` };
  return (
    <div class="v-tip" role="tooltip" style={{ ...across, ...down }}>
      {"kind" in subject ? <code>{edgeWords(subject)}</code> : <StateTip node={subject} graph={graph} />}
    </div>
  );
}

interface Props {
  selected: number | null;
  pointing: Pointing;
  scene: Scene;
  room: Size;
  edge: Pointer["edge"];
  onScreen(box: Box): Box;
}

/** A selected state has the inspector instead. */
export function Tip({ scene, room, edge, pointing, selected, onScreen }: Props): JSX.Element | null {
  const [id, placed] = [pointing.state.value, scene.edges[edge.value?.place ?? -1]];
  const [node, box] = [scene.graph.nodes.find((node) => node.id === id), scene.boxes.get(id ?? -1)];
  if (node && box)
    return id === selected ? null : <Bubble at={onScreen(box)} room={room} graph={scene.graph} subject={node} />;
  return placed && edge.value ? (
    <Bubble at={dot(edge.value.at)} room={room} graph={scene.graph} subject={placed.edge} />
  ) : null;
}
