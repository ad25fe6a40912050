// How states and actions are put into few words, given the model and what the user hides.

import type { Actions, ModelInfo, State, StateInfo } from "./contract";
import { clipped } from "./graph/card";
import { type GraphEdge, type GraphNode, groupBy } from "./graph/graph";

const COLOURS = 6;
const ACTION_LINES = 4;
export const ENVIRONMENT = "Environment";

export function stateKey(state: State): string {
  return JSON.stringify(state);
}

/** The variables that do not have one value in all of `states`. */
export function varying(states: State[]): string[] {
  const [first = {}] = states;
  return Object.keys(first).filter((variable) => states.some((state) => state[variable] !== first[variable]));
}

export function listed(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

/** Counts are exact and unbounded; past the billions only their size is readable. */
export function amount(count: string | number | bigint): string {
  const digits = String(count);
  if (digits.length <= 9) return Number(digits).toLocaleString("en");
  const exponent = String(digits.length - 1).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(Number(digit)));
  return `${digits.charAt(0)}.${digits.charAt(1)}×10${exponent}`;
}

export function plural(count: string | number | bigint, noun: string): string {
  return `${amount(count)} ${noun}${String(count) === "1" ? "" : "s"}`;
}

export function marksOf({ initial, red, deadlock, fair }: StateInfo): string[] {
  const marks = [initial && "initial", deadlock && "deadlock", red.length > 0 && `red: ${red.join(", ")}`];
  return [...marks, !fair && !deadlock && "unfair"].flatMap((mark) => mark || []);
}

export class Vocabulary {
  /** Agents with a single action, which is no news unless nobody has more. */
  readonly idle: ReadonlySet<string>;
  /** `unsettled` are the variables in which initial states differ. */
  constructor(
    readonly model: ModelInfo,
    private readonly unsettled: string[],
    private readonly hidden: () => ReadonlySet<string>,
  ) {
    const idle = model.agents.filter(({ actions }) => actions.length <= 1).map(({ name }) => name);
    this.idle = new Set(idle.length < model.agents.length ? idle : []);
  }

  /** The agents, with an Environment that has variables last, since its knowledge is seldom asked about. */
  get knowers(): string[] {
    const [environment, ...others] = this.model.agents;
    return [...others, ...(environment?.view.length ? [environment] : [])].map((agent) => agent.name);
  }

  colour(agent: string | undefined): number {
    return Math.max(0, this.knowers.indexOf(agent ?? "")) % COLOURS;
  }

  /** Takes an agent or a variable. */
  shows(name: string): boolean {
    return !this.hidden().has(name) && !this.hidden().has(name.split(".")[0] ?? "");
  }

  short(variable: string): string {
    return variable.replace(`${ENVIRONMENT}.`, "");
  }

  changed(before: State, after: State): string[] {
    return varying([before, after]).filter((variable) => this.shows(variable));
  }

  assignments(state: State, variables: string[]): string[] {
    return variables.map((variable) => `${this.short(variable)} = ${state[variable]}`);
  }

  /** What to say of a state that comes from nowhere: how it differs from other starts, or else what will change. */
  opening(state: State, later: State[]): string[] {
    const shown = (variables: string[]): string[] => variables.filter((variable) => this.shows(variable));
    const [unsettled, changing] = [shown(this.unsettled), shown(varying([state, ...later]))];
    const both = shown(Object.keys(state)).filter((name) => unsettled.includes(name) || changing.includes(name));
    if (both.length <= 4) return both.length > 0 ? both : shown(Object.keys(state));
    if (unsettled.length > 0 && unsettled.length <= 6) return unsettled;
    const changes = (name: string): number =>
      later.filter((next, place) => next[name] !== (later[place - 1] ?? state)[name]).length;
    const counts = new Map(changing.map((name) => [name, changes(name)]));
    if (changing.length > 6) changing.sort((a, b) => (counts.get(b) ?? 0) - (counts.get(a) ?? 0));
    return changing.length > 0 ? changing : unsettled;
  }

  /** A card that shows at most `most` of `variables`. */
  node(id: number, info: StateInfo, variables: string[], most: number, comparedWith?: number): GraphNode {
    // The first few of very many say little, so they take less room.
    const room = variables.length > 3 * most ? Math.min(2, most) : most - 1;
    const shown = variables.length > most ? variables.slice(0, Math.max(0, room)) : variables;
    const rest = most > 0 ? variables.length - shown.length : 0;
    const notes = [rest > 0 && `+${rest} more`, comparedWith !== undefined && most > 0 && `else as in ${comparedWith}`];
    const note = notes.filter(Boolean).join(", ");
    return { id, info, marks: marksOf(info), values: this.assignments(info.state, shown), note, claims: [] };
  }

  /** A joint action in full. */
  describe(actions: Actions): string {
    return Object.entries(actions)
      .flatMap(([agent, action]) => (this.shows(agent) ? `${agent}: ${action}` : []))
      .join(", ");
  }

  /** A joint action in a few lines. What most agents do is said once. */
  summarise(actions: Actions): string[] {
    const actors = Object.keys(actions).filter((agent) => this.shows(agent) && !this.idle.has(agent));
    const groups = [...groupBy(actors, (agent) => actions[agent])];
    const [most, second] = groups.sort(([, a], [, b]) => b.length - a.length);
    const crowd = most && actors.length > 2 && most[1].length > (second?.[1].length ?? 1) ? most : undefined;
    const lines = actors
      .filter((agent) => !crowd?.[1].includes(agent))
      .map((agent) => clipped(`${agent === ENVIRONMENT ? "Env" : agent}: ${actions[agent]}`));
    if (lines.length > ACTION_LINES)
      lines.splice(ACTION_LINES - 1, Infinity, `+${lines.length - ACTION_LINES + 1} more`);
    return crowd ? [...lines, clipped(`${lines.length > 0 ? "others" : "all"}: ${crowd[0]}`)] : lines;
  }

  /** One arrow for all the joint actions between two states. `partial` says that there may be others. */
  step(from: number, to: number, joint: Actions[], partial = false): GraphEdge {
    const distinct = [...new Map(joint.map((actions) => [this.describe(actions), actions]))];
    const [first = {}] = joint;
    const agents = Object.keys(first).filter((agent) => this.shows(agent));
    const choices = agents.map((agent) => [...new Set(joint.map((actions) => actions[agent]))]);
    // "a|b" for each agent is true only if every combination is among them.
    const isProduct = choices.reduce((product, each) => product * each.length, 1) === distinct.length;
    const merged = Object.fromEntries(agents.map((agent, place) => [agent, choices[place]?.join("|") ?? ""]));
    const label = this.summarise(isProduct ? merged : first);
    if (partial && joint.length > 0) label.push("perhaps others");
    else if (!isProduct && distinct.length > 1) label.push(`or ${plural(distinct.length - 1, "other")}`);
    const description = isProduct ? this.describe(merged) : distinct.map(([words]) => words).join("; or ");
    return { from, to, kind: "step", label, description };
  }

  doubt(from: number, to: number, agents: string[]): GraphEdge {
    const description = agents.length > 1 ? `${listed(agents)} together` : (agents[0] ?? "elsewhere");
    const label = agents.length > 3 ? [`${agents.length} agents`] : agents.map((agent) => clipped(agent));
    if (agents.length !== 1) label.push(agents.length > 1 ? "together" : description);
    return {
      from,
      to,
      kind: "doubt",
      label,
      description,
      colour: agents[0] === undefined ? undefined : this.colour(agents[0]),
    };
  }
}
