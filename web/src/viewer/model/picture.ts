// A region of the model, or its groups of states, as a graph.

import type { Block, State, Value } from "../../engine/types";
import { groupBy } from "../group-by";
import type { Class, Graph, GraphEdge, GraphNode, Truth } from "../picture/graph";
import { remembers } from "../points";
import { doubtEdge, stepEdge } from "../words/actions";
import type { Cast } from "../words/cast";
import { amount, plural } from "../words/phrases";
import { distinguishing, FEW, identifying, stateKey, stateNode } from "../words/states";
import type { Vertex } from "./region";
import type { Groups, States } from "./tab";

/** Beside doubts, steps are drawn unasked only if there are at most so many, or so many for each state. */
const WITH_DOUBTS = { steps: 12, each: 1.3 };
/** With more initial states than this, steps would run through the shape that their doubts make. */
const MOST_STARTS = 3;
/** A model of no more states than this is not divided into moments. */
const FEWEST_TIMED = 4;
/** A longer row of bare values is more than a reader can match to their names. */
const LONGEST_TUPLE = 5;
/** The neighbours that a state is told apart from. */
const MOST_COMPARED = 12;

function stepsOf(vertices: readonly Vertex[], cast: Cast): GraphEdge[] {
  const ids = new Map(vertices.map(({ id, info }) => [stateKey(info.state), id]));
  return vertices.flatMap((vertex) => {
    return [...vertex.successors].flatMap(([key, { joint }]) => {
      const to = ids.get(key);
      return to === undefined ? [] : [stepEdge([vertex.id, to], joint, cast, vertex.enabled, vertex.partial)];
    });
  });
}

/** The fewest steps that lead to each state. */
function momentsOf(vertices: readonly Vertex[], leaving: ReadonlyMap<number, GraphEdge[]>): Map<number, number> {
  const moments = new Map(vertices.filter(({ info }) => info.initial).map(({ id }) => [id, 0]));
  for (const [id, moment] of moments) {
    for (const { to } of leaving.get(id) ?? []) if (!moments.has(to)) moments.set(to, moment + 1);
  }
  return moments;
}

function brief(value: Value | undefined): string {
  return typeof value === "boolean" ? (value ? "T" : "F") : String(value);
}

function tupleOf(states: State[], differing: string[], moments: (number | undefined)[]): string[] | undefined {
  const within = identifying(states, differing, LONGEST_TUPLE, moments) ?? [];
  const names = within.length > 1 ? within : (identifying(states, differing, LONGEST_TUPLE) ?? []);
  // A lone number would pass for the state's own.
  const isBare = names.length === 0 || (names.length === 1 && typeof states[0]?.[names[0] ?? ""] === "number");
  return isBare ? undefined : names;
}

/** `chosen` has the variables for each of `states`. Where two would look the same, what tells them apart comes first. */
function withoutTwins(states: readonly State[], chosen: string[][], differing: string[]): string[][] {
  const looks = (id: number): string => JSON.stringify(chosen[id]?.map((name) => [name, states[id]?.[name]]));
  const result = [...chosen];
  for (const twins of groupBy(chosen.keys(), looks).values()) {
    const apart =
      identifying(
        twins.map((id) => states[id] ?? {}),
        differing,
        FEW,
      ) ?? [];
    for (const id of twins) result[id] = [...new Set([...apart, ...(chosen[id] ?? [])])].slice(0, FEW + apart.length);
  }
  return result;
}

export function statesGraph({ vertices, total, plan, truths, colouring, classes }: States, cast: Cast): Graph {
  const steps = stepsOf(vertices, cast);
  const [leaving, entering] = [groupBy(steps, ({ from }) => from), groupBy(steps, ({ to }) => to)];
  const alike = plan.agents.flatMap((agent) =>
    (classes.get(agent) ?? []).map((members): Class => ({ agent, pen: cast.pen(agent), members })),
  );
  const states = vertices.map(({ info }) => info.state);
  const differing = cast.differing(states);
  const shared = differing.length <= FEW ? differing : identifying(states, differing, FEW);
  const telling = (id: number): string[] => {
    const neighbours = [
      ...(entering.get(id) ?? []).map(({ from }) => from),
      ...alike.flatMap(({ members }) => (members.includes(id) ? members : [])),
      ...(leaving.get(id) ?? []).map(({ to }) => to),
    ];
    const others = [...new Set(neighbours)].slice(0, MOST_COMPARED).map((other) => states[other] ?? {});
    return [...new Set([...distinguishing(states[id] ?? {}, others, cast), ...differing])].slice(0, FEW);
  };
  const moments = total === BigInt(vertices.length) && total > FEWEST_TIMED ? momentsOf(vertices, leaving) : undefined;
  const tuple = tupleOf(
    states,
    differing,
    vertices.map(({ id }) => moments?.get(id)),
  );
  const variables = shared
    ? []
    : withoutTwins(
        states,
        vertices.map(({ id }) => telling(id)),
        differing,
      );
  const nodes = vertices.map(({ id, info, successorCount }): GraphNode => {
    const undrawn = successorCount - BigInt(leaving.get(id)?.length ?? 0);
    return {
      ...stateNode(id, info, cast, info.face && !cast.plain ? [] : (shared ?? variables[id] ?? [])),
      tuple: tuple?.map((name) => brief(info.state[name])).join(" "),
      // Under recall, the runs to a state may disagree.
      truth: truths[id] ?? (colouring && info.fair && remembers(cast.model) ? "some" : undefined),
      more: undrawn > 0n ? amount(undrawn) : undefined,
      moment: moments?.get(id),
    };
  });
  return {
    title: "The model",
    genre: "map",
    nodes,
    edges: steps,
    classes: alike,
    tuple: tuple?.map((name) => cast.short(name)),
    colouring: colouring ? { text: colouring.text, everywhere: colouring.chosen } : undefined,
  };
}

function truthIn({ satisfying, judged }: Block): Truth | undefined {
  if (satisfying === null || judged === "0") return undefined;
  return satisfying === judged || (satisfying !== "0" && "some");
}

/** As in a Kripke structure, a proposition is written where it holds. */
export function blockFace({ values }: Block, keys: readonly string[], cast: Cast): string[] {
  const lines = keys.flatMap((key, place) => {
    if (!cast.model.propositions.includes(key)) return `${cast.short(key)} = ${values[place]}`;
    return values[place] ? key : [];
  });
  return lines.length > 0 ? lines : [keys.length > 1 ? "none of them" : `not ${keys[0]}`];
}

export function groupsGraph({ partition, plan, colouring }: Groups, cast: Cast): Graph {
  const nodes = partition.blocks.map((block, id): GraphNode => {
    const lines = blockFace(block, plan.groups, cast);
    const marks = [
      block.initial !== "0" && `${block.initial === block.states ? "all" : amount(block.initial)} initial`,
      block.deadlocks !== "0" && plural(block.deadlocks, "deadlock"),
    ];
    return {
      id,
      face: lines.map((text) => ({ text, strong: true })),
      templated: false,
      marks: marks.flatMap((mark) => mark || []),
      propositions: [],
      claims: [],
      values: [],
      initial: block.initial !== "0",
      deadlock: block.deadlocks !== "0",
      red: false,
      fair: true,
      count: plural(block.states, "state"),
      truth: truthIn(block),
      more: block.leaves ? "…" : undefined,
    };
  });
  const edges = [
    ...partition.steps.map(({ from, to }): GraphEdge => ({ from, to, kind: "step", labels: [], description: "" })),
    ...partition.doubts.map(({ from, to, agent }) => doubtEdge([from, to], [agent], cast)),
  ];
  const colours = colouring ? { text: colouring.text, everywhere: true } : undefined;
  return { title: "The model in groups", genre: "map", nodes, edges, classes: [], colouring: colours };
}

/** Versions of a map for ever less room. `time` says whether every step is drawn; null leaves that open. */
export function versionsOf(graph: Graph, time: boolean | null): Graph[] {
  const onDemand = { ...graph, stepsOnDemand: true };
  const { nodes, edges, classes } = graph;
  const asked = time === null ? null : [time ? graph : onDemand];
  if (nodes[0]?.count !== undefined) {
    // A group without its words says nothing, so its doubts give way, and then it scrolls.
    const versions = asked ?? [graph, onDemand];
    const doubts = edges.filter(({ kind }) => kind === "doubt");
    const steps = edges.filter(({ kind }) => kind !== "doubt");
    return [...versions, { ...(versions.at(-1) ?? graph), edges: steps, doubtsOnDemand: doubts, scrolls: true }];
  }
  if (asked) return asked;
  if (classes.length === 0 || nodes[0]?.moment === undefined) return [graph];
  const steps = edges.filter(({ from, to }) => from !== to).length;
  const isSparse = steps <= Math.max(WITH_DOUBTS.steps, WITH_DOUBTS.each * nodes.length);
  return isSparse && nodes.filter(({ initial }) => initial).length <= MOST_STARTS ? [graph, onDemand] : [onDemand];
}
