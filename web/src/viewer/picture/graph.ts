// What a picture shows, before it has any geometry. The drawing, the table and every export are made from this.

import { groupBy } from "../group-by";
import type { Ink } from "./palette";

/** How much of a state is drawn, richest first. The last two have no words. */
export const DETAILS = ["full", "brief", "face", "tuple", "mark", "dot"] as const;
export type Detail = (typeof DETAILS)[number];

export function hasWords(detail: Detail): boolean {
  return detail !== "mark" && detail !== "dot";
}

/** `bad` is kept for what went wrong. */
export type Tone = "good" | "bad" | "plain";

export interface Claimed {
  text: string;
  holds: boolean;
  tone: Tone;
}

export interface FaceLine {
  text: string;
  /** Whether it has just changed. */
  strong?: boolean;
  /** For the model's own face, this line as it was in the state before. */
  before?: string;
}

/** Of a formula. `some` is for a group of states that differ in it. */
export type Truth = boolean | "some";

export interface GraphNode {
  id: number;
  /** Where a state may have several cards, that state's number. */
  number?: number;
  /** What it looks like, the most telling line first. */
  face: FaceLine[];
  /** Whether the face is the model's own, which is drawn whole and with its spacing. */
  templated: boolean;
  /** The bare values of the graph's `tuple`. */
  tuple?: string;
  /** Words such as "deadlock", so that colour is never the only cue. */
  marks: string[];
  propositions: string[];
  claims: Claimed[];
  /** Every variable that is not hidden, with its value. */
  values: string[];
  initial: boolean;
  deadlock: boolean;
  red: boolean;
  fair: boolean;
  /** Whether it is where a goal is reached, or where things go wrong. */
  tone?: Tone;
  /** Where a play stands. */
  status?: { text: string; tone: Tone };
  /** For a group, how many states it has, in words. */
  count?: string;
  /** Of the formula that colours the picture; absent where formulae do not range. */
  truth?: Truth;
  /** How many successors are not drawn. */
  more?: string;
  /** In a whole model, the fewest steps that lead here; in a grid, the steps of its run so far. */
  moment?: number;
}

export interface GraphEdge {
  from: number;
  to: number;
  /** A skip stands for several steps. */
  kind: "step" | "skip" | "doubt";
  /** Ways to label it, each in lines, the fullest first. */
  labels: string[][];
  /** The label, unabridged. */
  description: string;
  /** Which agent's colour and dash a doubt has. */
  pen?: number;
  inLoop?: boolean;
  /** Whether it is the first step in which a deviation differs from the play that it leaves. */
  deviates?: boolean;
  /** Between two runs, what the agents see at that moment. */
  sight?: string;
  /** Whether they see a difference there, which they will forget. */
  forgotten?: boolean;
}

/** States that one agent cannot tell apart. */
export interface Class {
  agent: string;
  pen: number;
  members: number[];
}

export interface HeadingLine {
  text: string;
  ink: Ink;
}

/** One of several plays that are drawn side by side. */
export interface Lane {
  /** Its name comes first. */
  heading: HeadingLine[];
  /** In order of time. */
  members: number[];
}

export interface Graph {
  title: string;
  /** A story is read in order and its states are numbered; a map is looked over. */
  genre: "story" | "map";
  nodes: GraphNode[];
  edges: GraphEdge[];
  classes: Class[];
  /** For runs drawn one above another, the states of each. */
  grid?: number[][];
  lanes?: Lane[];
  /** A few variables that tell apart all the states of any one moment. */
  tuple?: string[];
  /** Whether steps are drawn only for the state that is pointed at. */
  stepsOnDemand?: boolean;
  /** Doubts that are not among `edges`, and are likewise drawn only for that state. */
  doubtsOnDemand?: GraphEdge[];
  /** The one moment to draw. */
  moment?: number;
  /** Whether it may run off the side rather than lose its words. */
  scrolls?: boolean;
  /** The formula that `truth` is about, and whether it colours cards as well as marks. */
  colouring?: { text: string; everywhere: boolean };
}

export function nameOf({ id, number = id, count }: GraphNode): string {
  return `${count === undefined ? "State" : "Group"} ${number}`;
}

/** The number of the state that a card shows. */
export function numberOf({ nodes, lanes }: Graph, id: number): number {
  return (lanes && nodes.find((node) => node.id === id)?.number) ?? id;
}

export function laneOf({ lanes }: Graph, id: number): string | undefined {
  return lanes?.find(({ members }) => members.includes(id))?.heading[0]?.text;
}

export function truthWord(truth: Truth | undefined): string {
  return truth === "some" ? "true in some" : String(truth ?? "");
}

export function claimWords({ text, holds }: Claimed): string {
  return `${text} ${holds ? "holds" : "fails"}`;
}

/** The sets of `ids` that `links` join, each in the order of `ids`. A link may join any number. */
export function components(ids: readonly number[], links: readonly (readonly number[])[]): number[][] {
  const leaders = new Map<number, number>();
  const leaderOf = (id: number): number => {
    let leader = id;
    for (let next = leaders.get(leader); next !== undefined; next = leaders.get(leader)) leader = next;
    return leader;
  };
  for (const [first = 0, ...others] of links) {
    for (const other of others) if (leaderOf(other) !== leaderOf(first)) leaders.set(leaderOf(other), leaderOf(first));
  }
  return [...groupBy(ids, leaderOf).values()];
}
