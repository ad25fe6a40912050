// What is written on a state: the model's own face for it, or else the few variables that tell it from its neighbours.

import type { Node, State, StateInfo } from "../../engine/types";
import type { GraphNode } from "../picture/graph";
import type { Cast } from "./cast";

/** As many variables as a card shows with room to spare. */
export const FEW = 3;
/** Variables are weighed against one another only up to this many, since each is tried on every state. */
const MOST_WEIGHED = 200;

export function stateKey(state: State): string {
  return JSON.stringify(state);
}

/** The variables that do not have one value in all of `states`. */
export function varying(states: readonly State[]): string[] {
  const [first = {}] = states;
  return Object.keys(first).filter((variable) => states.some((state) => state[variable] !== first[variable]));
}

export function marksOf({ initial, red, deadlock, fair }: StateInfo): string[] {
  const marks = [initial && "initial", deadlock && "deadlock", red.length > 0 && `red: ${red.join(", ")}`];
  return [...marks, !fair && !deadlock && "unfair"].flatMap((mark) => mark || []);
}

/** At most `most` variables, chosen greedily, that between them tell all of `states` apart,
 * or all that are in one of `layers`; nothing if none do. */
export function identifying(
  states: readonly State[],
  variables: readonly string[],
  most: number,
  layers: readonly unknown[] = [],
): string[] | null {
  const kinds = (names: string[]): number =>
    new Set(states.map((state, place) => [layers[place], ...names.map((name) => state[name])].join())).size;
  const wanted = kinds([...variables]);
  const chosen: string[] = [];
  while (kinds(chosen) < wanted) {
    if (chosen.length === most) return null;
    const scores = variables.slice(0, MOST_WEIGHED).map((name) => ({ name, score: kinds([...chosen, name]) }));
    chosen.push(scores.reduce((best, other) => (other.score > best.score ? other : best)).name);
  }
  return variables.filter((name) => chosen.includes(name));
}

/** The variables in which `state` differs from `neighbours`: first those that set it apart from most of the rest. */
export function distinguishing(state: State, neighbours: readonly State[], cast: Cast): string[] {
  const ranked: string[] = [];
  let [candidates, alike] = [cast.differing([state, ...neighbours]), neighbours];
  const differing = (name: string, others: readonly State[]): number =>
    others.filter((other) => other[name] !== state[name]).length;
  while (candidates.length > 0 && ranked.length <= FEW) {
    const scores = candidates.map((name) => ({
      name,
      score: differing(name, alike) * neighbours.length + differing(name, neighbours),
    }));
    const { name } = scores.reduce((best, other) => (other.score > best.score ? other : best));
    ranked.push(name);
    candidates = candidates.filter((other) => other !== name);
    alike = alike.filter((other) => other[name] === state[name]);
  }
  return ranked;
}

/** `variables` are those to show, the most telling first, and `changed` those of them to stress. */
export function stateNode(
  id: number,
  info: StateInfo,
  cast: Cast,
  variables: readonly string[],
  changed: readonly string[] = [],
): GraphNode {
  const { state, initial, deadlock, fair, propositions } = info;
  const all = Object.keys(state).filter((variable) => cast.shows(variable));
  const own = cast.plain ? [] : (info.face ?? []);
  // A state is never just a number.
  const shown =
    variables.length > 0
      ? variables
      : [...new Set([...cast.unsettled.filter((name) => cast.shows(name)), ...all])].slice(0, FEW);
  const face = shown.map((variable) => ({
    text: cast.assignment(state, variable),
    strong: changed.includes(variable),
  }));
  return {
    id,
    face: own.length > 0 ? own.map((text) => ({ text })) : face,
    templated: own.length > 0,
    marks: marksOf(info),
    propositions,
    claims: [],
    values: all.map((variable) => cast.assignment(state, variable)),
    initial,
    deadlock,
    fair,
    red: info.red.length > 0,
  };
}

/** A state that is drawn beside `other`, with what differs stressed. `differing` vary among all that are drawn. */
export function comparedNode(node: Node, other: StateInfo, differing: readonly string[], cast: Cast): GraphNode {
  const apart = cast.differing([node.state, other.state]);
  const variables =
    differing.length <= FEW ? differing : [...new Set([...apart, ...differing])].slice(0, Math.max(FEW, apart.length));
  const plain = stateNode(node.id, node, cast, variables, apart);
  const face = plain.face.map((line, at) => (plain.templated ? { ...line, before: other.face?.[at] ?? "" } : line));
  return { ...plain, face };
}
