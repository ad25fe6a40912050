// The state of the model tab: a region of the model or its groups of states, and their truth under one subformula.

import { signal } from "@preact/signals";
import type { Partition, State, StateInfo, StateSet } from "../../engine/types";
import type { Context, Survey } from "../context";
import type { Settings } from "../settings";
import type { LineRange } from "../store";
import { Task, type Wait } from "../task";
import { stateKey } from "../words/states";
import { type Plan, planOf } from "./plan";
import { Region, type Vertex } from "./region";

export interface Colouring {
  text: string;
  /** Whether the user chose it. The viewer's own choice colours only marks, which have nothing else to show. */
  chosen: boolean;
}

interface Drawn {
  context: Context;
  plan: Plan;
  colouring: Colouring | null;
}

export interface States extends Drawn {
  kind: "states";
  vertices: readonly Vertex[];
  /** By state number. */
  truths: readonly (boolean | null)[];
  /** For each agent of the plan, sets of states that look the same to it. */
  classes: ReadonlyMap<string, number[][]>;
  total: bigint;
  initialCount: bigint;
}

export interface Groups extends Drawn {
  kind: "groups";
  partition: Partition;
}

/** More groups than this lose their words. */
const MOST_GROUPS = 40;
/** The viewer groups by no more than gives this many. */
const USUAL_GROUPS = 8;
/** The subformulae that are tried for one that tells states apart. */
const MOST_TRIED = 6;

/** The user's choice; else the first subformula, from the outside in, that is not the same everywhere. */
async function coloured(
  { topics, queries }: Context,
  settings: Settings,
  states: State[],
): Promise<Pick<States, "colouring" | "truths">> {
  const chosen = topics.find(({ text }) => text === settings.colour);
  let first: Pick<States, "colouring" | "truths"> | undefined;
  for (const { formula, subformula, text } of chosen ? [chosen] : topics.slice(0, MOST_TRIED)) {
    const truths = await queries.truth(formula, subformula, states);
    const tried = { colouring: { text, chosen: Boolean(chosen) }, truths };
    if (truths.includes(true) && truths.includes(false)) return tried;
    first ??= tried;
  }
  return first ?? { colouring: null, truths: [] };
}

export async function readGroups(context: Context, settings: Settings, plan: Plan): Promise<Groups> {
  // A group has its words whatever the room, so only the user's choice colours it.
  const topic = context.topics.find(({ text }) => text === settings.colour);
  const about = topic && { formula: topic.formula, subformula: topic.subformula };
  let { groups } = plan;
  const count = async (): Promise<number> =>
    (await context.queries.partition({ by: groups, agents: [], limit: USUAL_GROUPS + 1 })).blocks.length;
  while (settings.groups === null && groups.length > 1 && (await count()) > USUAL_GROUPS) groups = groups.slice(0, -1);
  const partition = await context.queries.partition({ by: groups, agents: plan.agents, limit: MOST_GROUPS, ...about });
  return {
    kind: "groups",
    context,
    plan: { ...plan, groups },
    colouring: topic ? { text: topic.text, chosen: true } : null,
    partition,
  };
}

export async function readStates(context: Context, settings: Settings, plan: Plan, region: Region): Promise<States> {
  const { total, initialCount } = region;
  const vertices = [...region.vertices];
  const states = vertices.map(({ info }) => info.state);
  const classes = new Map<string, number[][]>();
  for (const agent of plan.agents) classes.set(agent, await region.classes(agent, context.model));
  return {
    kind: "states",
    classes,
    context,
    plan,
    vertices,
    total,
    initialCount,
    ...(await coloured(context, settings, states)),
  };
}

export class ModelTab {
  readonly state = signal<States | Groups | null>(null);
  /** The number of a state, or of a group. */
  readonly selected = signal<number | null>(null);
  readonly lit = signal<LineRange[]>([]);
  readonly task = new Task();
  #given: { context: Context; settings: Settings; key: string } | undefined;
  /** With the agents whose classes have been fetched around its centre. */
  #explored: { survey: Survey; region: Region; fetched: Set<string> } | undefined;
  /** The state to open at, and whether to select it. */
  #destination: { info: StateInfo; select: boolean } | undefined;

  /** Makes the next presentation centre on a state. */
  aimAt(info: StateInfo, select: boolean): void {
    this.#destination = { info, select };
  }

  present(context: Context, settings: Settings): void {
    const before = this.#given;
    const key = JSON.stringify([planOf(context, settings), settings.colour, settings.groups]);
    this.#given = { context, settings, key };
    if (context !== before?.context || key !== before.key || this.#destination) this.#update();
  }

  /** In a neighbourhood, this also adds the state's own. */
  select(id: number | null): void {
    this.selected.value = id;
    const [state, time] = [this.state.value, this.#given?.settings.time ?? true];
    const vertex =
      state?.kind === "states" && state.total > state.vertices.length ? state.vertices[id ?? -1] : undefined;
    if (state && vertex) this.#update((region) => region.grow(vertex, time, state.plan.agents));
  }

  addSome(set: StateSet): void {
    this.#update((region) => region.addSome(set));
  }

  addAll(): void {
    this.selected.value = null;
    this.#update((region) => region.addAll());
  }

  #update(change?: (region: Region) => Promise<void>): void {
    if (!this.#given) return;
    const { context, settings } = this.#given;
    const plan = planOf(context, settings);
    const work = async (wait: Wait): Promise<void> => {
      const before = this.state.value;
      if (plan.groups.length > 0) {
        this.state.value = await wait(readGroups(context, settings, plan));
        if (before?.context.survey !== context.survey || `${before.plan.groups}` !== `${this.state.value.plan.groups}`)
          this.selected.value = null;
        return;
      }
      if (before?.kind === "groups") this.selected.value = null;
      const region = await this.#region(context, settings, plan, wait);
      if (change) await wait(change(region));
      this.state.value = await wait(readStates(context, settings, plan, region));
    };
    this.task.run(work, () => {
      if (this.state.value?.context.survey !== context.survey) this.state.value = null;
    });
  }

  async #region({ queries, survey }: Context, settings: Settings, plan: Plan, wait: Wait): Promise<Region> {
    const destination = this.#destination;
    if (this.#explored?.survey !== survey || (destination && !this.#explored.region.isWhole)) {
      const region = await wait(Region.open(queries, settings.time ?? true, destination?.info));
      this.#explored = { survey, region, fetched: new Set() };
      this.selected.value = null;
    }
    const { region, fetched } = this.#explored;
    if (destination)
      this.selected.value = destination.select ? (region.find(stateKey(destination.info.state))?.id ?? null) : null;
    this.#destination = undefined;
    // A relation just switched on would show nothing in a neighbourhood that was grown along time.
    const centre = region.vertices[this.selected.value ?? 0];
    const fresh = plan.agents.filter((agent) => !fetched.has(agent));
    if (centre) await wait(region.grow(centre, false, fresh));
    for (const agent of fresh) fetched.add(agent);
    return region;
  }
}
