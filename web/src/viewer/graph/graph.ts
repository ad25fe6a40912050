// What a picture shows, before it has any geometry. The drawing, the table and every export are made from this.

import type { StateInfo } from "../contract";

export interface Claimed {
  text: string;
  holds: boolean;
}

export interface GraphNode {
  id: number;
  info: StateInfo;
  /** Words such as "initial", so that colour is never the only cue. */
  marks: string[];
  /** `variable = value`, for what sets the state apart. */
  values: string[];
  /** What to know about `values`: how many are left out, and which state they are compared with. */
  note: string;
  claims: Claimed[];
  /** Of the formula that colours the picture; null where formulae do not range. */
  truth?: boolean | null;
  /** How many successors are not drawn. */
  more?: string;
}

export interface GraphEdge {
  from: number;
  to: number;
  /** A skip stands for several steps. */
  kind: "step" | "skip" | "doubt";
  label: string[];
  /** The label, unabridged. */
  description: string;
  colour?: number;
  inLoop?: boolean;
}

/** States that one agent cannot tell apart. */
export interface Hull {
  agent: string;
  colour: number;
  members: number[];
}

export interface Graph {
  title: string;
  nodes: GraphNode[];
  edges: GraphEdge[];
  hulls: Hull[];
  /** Whether only the selected state's steps are labelled. */
  crowded?: boolean;
  /** Whether its doubts are a relation, which has no direction, rather than a chain to be read. */
  symmetric?: boolean;
  /** The formula that `truth` is about. */
  colouredBy?: string;
}

export function truthWord(truth: boolean | null | undefined): string {
  return typeof truth === "boolean" ? String(truth) : "";
}

export function claimWords({ text, holds }: Claimed): string {
  return `${text} ${holds ? "holds" : "fails"}`;
}

export function groupBy<Item, Key>(items: Iterable<Item>, key: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const name = key(item);
    const group = groups.get(name);
    if (group) group.push(item);
    else groups.set(name, [item]);
  }
  return groups;
}
