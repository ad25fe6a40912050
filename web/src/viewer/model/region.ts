// The part of a model that is drawn: all of a small one, or a neighbourhood that grows.

import type { Queries } from "../../engine/queries";
import type { Actions, AgentActions, ModelInfo, StateInfo, StateSet } from "../../engine/types";
import { groupBy } from "../group-by";
import { remembers } from "../points";
import { stateKey } from "../words/states";
import { cliques, sameViews } from "./doubts";

/** Up to this size a model is drawn whole unasked. */
export const SMALL = 128;
export const MOST_STATES = 500;
/** The steps from a state that are fetched with their actions. */
const STEPS = 64;
/** The states that one click adds. */
const GROWTH = 8;

export interface Vertex {
  id: number;
  info: StateInfo;
  /** By the key of the successor. */
  successors: Map<string, { info: StateInfo; joint: Actions[] }>;
  successorCount: bigint;
  /** What the protocols allow, even if it leads nowhere. */
  enabled: AgentActions[];
  /** Whether some joint actions were not fetched. */
  partial: boolean;
}

async function describe(queries: Queries, info: StateInfo): Promise<Omit<Vertex, "id">> {
  const [{ steps, total }, enabled] = await Promise.all([
    queries.steps(info.state, {}, "0", STEPS),
    queries.enabledActions(info.state),
  ]);
  const successors: Vertex["successors"] = new Map();
  for (const [key, same] of groupBy(steps, (step) => stateKey(step.to.state))) {
    successors.set(key, { info: same[0]?.to ?? info, joint: same.map((step) => step.actions) });
  }
  if (total === String(steps.length))
    return { info, enabled, successors, successorCount: BigInt(successors.size), partial: false };
  const page = await queries.states({ kind: "successors", state: info.state, actions: {} }, "0", MOST_STATES);
  for (const other of page.states) {
    if (!successors.has(stateKey(other.state))) successors.set(stateKey(other.state), { info: other, joint: [] });
  }
  return { info, enabled, successors, successorCount: BigInt(page.total), partial: true };
}

/** A state keeps its number for as long as the region lasts. */
export class Region {
  readonly vertices: Vertex[] = [];
  private readonly byKey = new Map<string, Vertex>();

  /** Under recall, by agent and state number, the keys of the states that can look the same. */
  private readonly doubts = new Map<string, Set<string>>();

  private constructor(
    private readonly queries: Queries,
    readonly total: bigint,
    readonly initialCount: bigint,
  ) {}

  /** The whole model if it is small; otherwise the surroundings of `centre`, or of an initial state. */
  static async open(queries: Queries, time: boolean, centre?: StateInfo): Promise<Region> {
    const [reachable, initial] = await Promise.all([
      queries.states({ kind: "reachable" }, "0", 0),
      queries.states({ kind: "initial" }, "0", 1),
    ]);
    const region = new Region(queries, BigInt(reachable.total), BigInt(initial.total));
    if (region.total <= SMALL) {
      await region.addAll();
      return region;
    }
    await region.add(centre ? [centre] : initial.states);
    for (const vertex of region.vertices) {
      if (!time || region.vertices.length >= GROWTH) break;
      await region.grow(vertex, true, []);
    }
    return region;
  }

  get isWhole(): boolean {
    return BigInt(this.vertices.length) === this.total;
  }

  find(key: string): Vertex | undefined {
    return this.byKey.get(key);
  }

  /** Sets of the drawn states that look the same to `agent`; under recall, after some runs to them. */
  async classes(agent: string, model: ModelInfo): Promise<number[][]> {
    let groups = sameViews(this.vertices, agent, model);
    if (remembers(model)) {
      const doubts = new Map(
        await Promise.all(groups.flat().map(async (vertex) => [vertex, await this.doubtsAt(vertex, agent)] as const)),
      );
      const keys = new Map(groups.flat().map((vertex) => [vertex, stateKey(vertex.info.state)]));
      const doubtsOf = (one: Vertex, other: Vertex): boolean => doubts.get(one)?.has(keys.get(other) ?? "") ?? false;
      groups = groups.flatMap((group) => cliques(group, (one, other) => doubtsOf(one, other) || doubtsOf(other, one)));
    }
    return groups.map((group) => group.map(({ id }) => id).sort((a, b) => a - b));
  }

  private async doubtsAt({ id, info: { state } }: Vertex, agent: string): Promise<Set<string>> {
    let keys = this.doubts.get(`${agent} ${id}`);
    if (!keys) {
      const { states } = await this.queries.states(
        { kind: "indistinguishable", state, agents: [agent] },
        "0",
        MOST_STATES,
      );
      keys = new Set(states.map((info) => stateKey(info.state)));
      this.doubts.set(`${agent} ${id}`, keys);
    }
    return keys;
  }

  async add(states: StateInfo[]): Promise<void> {
    const fresh = states.filter((info) => !this.byKey.has(stateKey(info.state)));
    for (const described of await Promise.all(fresh.map((info) => describe(this.queries, info)))) {
      const key = stateKey(described.info.state);
      if (this.byKey.has(key) || this.vertices.length >= MOST_STATES) continue;
      const vertex = { ...described, id: this.vertices.length };
      this.vertices.push(vertex);
      this.byKey.set(key, vertex);
    }
  }

  /** Breadth first, so that numbers rise along runs. */
  async addAll(): Promise<void> {
    await this.add((await this.queries.states({ kind: "initial" }, "0", MOST_STATES)).states);
    for (let done = 0; done < this.vertices.length; ) {
      const frontier = this.vertices.slice(done).flatMap((vertex) => [...vertex.successors]);
      done = this.vertices.length;
      await this.add([...new Map(frontier).values()].map(({ info }) => info));
    }
  }

  /** Adds a few states of `set` that are not drawn yet. */
  async addSome(set: StateSet, count = GROWTH): Promise<void> {
    const { states } = await this.queries.states(set, "0", this.vertices.length + count);
    await this.add(states.filter((info) => !this.byKey.has(stateKey(info.state))).slice(0, count));
  }

  /** Adds some successors, if `time`, and some states that each of `agents` cannot tell from `vertex`. */
  async grow({ info: { state } }: Vertex, time: boolean, agents: readonly string[]): Promise<void> {
    if (this.isWhole) return;
    if (time) await this.addSome({ kind: "successors", state, actions: {} });
    const each = Math.ceil(GROWTH / agents.length);
    for (const agent of agents) await this.addSome({ kind: "indistinguishable", state, agents: [agent] }, each);
  }
}
