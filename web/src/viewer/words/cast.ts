// The agents and variables of a model as pictures speak of them, given what the user hides.

import type { ModelInfo, State } from "../../engine/types";
import type { Survey } from "../context";
import { varying } from "./states";

export const ENVIRONMENT = "Environment";

/** The agents, with an Environment that has variables last, since its knowledge is seldom asked about. */
export function observers({ agents: [environment, ...others] }: ModelInfo): string[] {
  return [...others, ...(environment?.view.length ? [environment] : [])].map((agent) => agent.name);
}

/** The variables that some of `agents` sees. */
export function viewOf(agents: readonly string[], { agents: all }: ModelInfo): string[] {
  return [...new Set(all.flatMap(({ name, view }) => (agents.includes(name) ? view : [])))];
}

export class Cast {
  readonly model: ModelInfo;
  readonly observers: string[];
  /** Agents with a single action, which is no news unless nobody has more. */
  readonly idle: ReadonlySet<string>;
  /** The variables in which initial states differ. */
  readonly unsettled: readonly string[];
  readonly #pens: string[];
  readonly #hidden: ReadonlySet<string>;

  /** With `plain`, states show their variables whatever the model says. */
  constructor(
    { model, unsettled, knowers }: Survey,
    hidden: readonly string[],
    readonly plain: boolean,
  ) {
    this.model = model;
    this.unsettled = unsettled;
    this.observers = observers(model);
    // There are few pens, so those whose knowledge is asked about come first.
    this.#pens = this.observers.toSorted((a, b) => Number(knowers.includes(b)) - Number(knowers.includes(a)));
    this.#hidden = new Set(hidden);
    const idle = model.agents.filter(({ actions }) => actions.length <= 1).map(({ name }) => name);
    this.idle = new Set(idle.length < model.agents.length ? idle : []);
  }

  /** What the model says of its faces, while they are shown. */
  get caption(): string | undefined {
    return this.plain ? undefined : this.model.caption;
  }

  /** The number of an agent's colour and dash, which is the same in every picture. */
  pen(agent: string): number {
    return Math.max(0, this.#pens.indexOf(agent));
  }

  /** Takes an agent or a variable. */
  shows(name: string): boolean {
    return !this.#hidden.has(name) && !this.#hidden.has(name.split(".")[0] ?? "");
  }

  short(variable: string): string {
    return variable.replace(`${ENVIRONMENT}.`, "");
  }

  /** The variables on show that do not have one value in all of `states`. */
  differing(states: readonly State[]): string[] {
    return varying(states).filter((variable) => this.shows(variable));
  }

  assignment(state: State, variable: string): string {
    return `${this.short(variable)} = ${state[variable]}`;
  }
}
