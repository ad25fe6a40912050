// A run that the user builds a step at a time, and what can be asked at its end.

import type { Queries } from "../../engine/queries";
import type { Actions, AgentActions, FiredLine, StateInfo, StatePage, StepPage } from "../../engine/types";
import { findStep } from "../context";

export interface Visit {
  to: StateInfo;
  /** Nothing at the start. */
  actions?: Actions;
  fired?: FiredLine[];
  /** What each agent could have done instead, where that was asked. */
  enabled?: AgentActions[];
}

export interface Prospects {
  enabled: AgentActions[];
  /** The steps that agree with the actions chosen so far. */
  steps: StepPage;
  /** For some agents, the states that each considers possible. */
  possible: Map<string, StatePage>;
}

const OUTCOMES = 12;
const FEW = 6;
const POSSIBLE = 256;

/** Uniform but for a bias below 2⁻³², however large `bound` is. */
export function randomBelow(bound: string): string {
  const words = crypto.getRandomValues(new Uint32Array(Math.ceil(bound.length / 9) + 1));
  return String(words.reduce((sum, word) => (sum << 32n) + BigInt(word), 0n) % BigInt(bound));
}

/** Nothing at a deadlock. */
export async function randomStep(queries: Queries, { state }: StateInfo, chosen: Actions): Promise<Visit | undefined> {
  const [{ total }, enabled] = await Promise.all([queries.steps(state, chosen, "0", 0), queries.enabledActions(state)]);
  const [step] = total === "0" ? [] : (await queries.steps(state, chosen, randomBelow(total), 1)).steps;
  return step && { ...step, enabled };
}

export async function prospects(
  queries: Queries,
  info: StateInfo,
  chosen: Actions,
  agents: string[],
): Promise<Prospects> {
  const { state } = info;
  const considered = async (agent: string): Promise<[string, StatePage]> => {
    const page = (limit: number): Promise<StatePage> =>
      queries.states({ kind: "indistinguishable", state, agents: [agent] }, "0", limit);
    // All of a small set shows what the agent knows; of a large one, only a few are ever drawn.
    const few = await page(FEW);
    return [agent, Number(few.total) > FEW && Number(few.total) <= POSSIBLE ? await page(POSSIBLE) : few];
  };
  const [enabled, steps, possible] = await Promise.all([
    queries.enabledActions(state),
    queries.steps(state, chosen, "0", OUTCOMES),
    Promise.all(agents.map(considered)),
  ]);
  return { enabled, steps, possible: new Map(possible) };
}

/** As much of `run` as is still a run, now that the model has changed. */
export async function replay(queries: Queries, agents: string[], [start, ...rest]: readonly Visit[]): Promise<Visit[]> {
  const kept: Visit[] = [];
  if (!start) return kept;
  try {
    // All agents together see every variable, so this finds the state itself, as the new model describes it.
    const [same] = (await queries.states({ kind: "indistinguishable", state: start.to.state, agents }, "0", 1)).states;
    let visit: Visit | undefined = same && same.initial === start.to.initial ? { to: same } : undefined;
    for (const { actions = {}, to } of rest) {
      if (!visit) break;
      kept.push(visit);
      const from: StateInfo = visit.to;
      visit = await findStep(queries, from.state, actions, to.state);
    }
    if (visit) kept.push(visit);
  } catch {
    // The engine rejects a state or an action that the new model lacks, and the run ends there.
  }
  return kept;
}
