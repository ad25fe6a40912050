// A run that the user builds a step at a time, and what can be asked at its end.

import type { Queries } from "../../engine/queries";
import type { Actions, AgentActions, FiredLine, ModelInfo, StatePage } from "../../engine/types";
import { findStep } from "../context";
import {
  enabledAt,
  type Point,
  possibleAt,
  remembers,
  runOf,
  type StepsOnward,
  startingAt,
  stepsFrom,
  twinOf,
} from "../points";
import { observers } from "../words/cast";
import { stateKey } from "../words/states";

export interface Visit {
  to: Point;
  /** Nothing at the start. */
  actions?: Actions;
  fired?: FiredLine[];
  /** What each agent could have done instead, where that was asked. */
  enabled?: AgentActions[];
}

export interface Prospects {
  enabled: AgentActions[];
  /** The steps that agree with the actions chosen so far. */
  steps: StepsOnward;
  /** For some agents, the states that each considers possible. */
  possible: Map<string, Possible>;
  /** A few other points that the watched agent considers possible. */
  doubted: Point[];
}

export interface Possible extends StatePage {
  /** Under recall, how many there were at the last few moments before. */
  earlier: string[];
}

const OUTCOMES = 12;
const FEW = 6;
const POSSIBLE = 256;
/** The states drawn that the watched agent considers possible. */
const DRAWN = 4;
/** As many counts as fit beside an agent's name. */
const EARLIER = 4;

/** Uniform but for a bias below 2⁻³², however large `bound` is. */
export function randomBelow(bound: string): string {
  const words = crypto.getRandomValues(new Uint32Array(Math.ceil(bound.length / 9) + 1));
  return String(words.reduce((sum, word) => (sum << 32n) + BigInt(word), 0n) % BigInt(bound));
}

/** Nothing at a deadlock. */
export async function randomStep(queries: Queries, here: Point, chosen: Actions): Promise<Visit | undefined> {
  const [{ total }, enabled] = await Promise.all([stepsFrom(queries, here, chosen, "0", 0), enabledAt(queries, here)]);
  const [step] = total === "0" ? [] : (await stepsFrom(queries, here, chosen, randomBelow(total), 1)).steps;
  return step && { ...step, enabled };
}

export async function prospects(
  queries: Queries,
  here: Point,
  chosen: Actions,
  agents: string[],
  watched: string | null,
): Promise<Prospects> {
  const considered = async (agent: string): Promise<[string, Possible]> => {
    const page = (limit: number, at = here): Promise<StatePage> => possibleAt(queries, at, [agent], limit);
    const earlier = await Promise.all(
      runOf(here)
        .slice(-EARLIER - 1, -1)
        .map(async (point) => (await page(0, point)).total),
    );
    // All of a small set shows what the agent knows; of a large one, only a few are ever drawn.
    const few = await page(FEW);
    const now = Number(few.total) > FEW && Number(few.total) <= POSSIBLE ? await page(POSSIBLE) : few;
    return [agent, { ...now, earlier }];
  };
  const [enabled, steps, possible] = await Promise.all([
    enabledAt(queries, here),
    stepsFrom(queries, here, chosen, "0", OUTCOMES),
    Promise.all(agents.map(considered)),
  ]);
  const others = ((here.fair && new Map(possible).get(watched ?? "")?.states) || [])
    .filter(({ state }) => stateKey(state) !== stateKey(here.state))
    .slice(0, DRAWN);
  const doubted = await Promise.all(
    others.map(async (info) => (here.history && (await twinOf(queries, here, [watched ?? ""], info))) ?? info),
  );
  return { enabled, steps, possible: new Map(possible), doubted };
}

/** As much of `run` as is still a run, now that the model has changed. */
export async function replay(queries: Queries, model: ModelInfo, [start, ...rest]: readonly Visit[]): Promise<Visit[]> {
  const kept: Visit[] = [];
  if (!start) return kept;
  try {
    // All agents together see every variable, so this finds the state itself, as the new model describes it.
    const agents = observers(model);
    const [same] = (await queries.states({ kind: "indistinguishable", state: start.to.state, agents }, "0", 1)).states;
    // Under recall, a run must be known from its very start.
    const mayStart = same?.initial === start.to.initial && (same.initial || !remembers(model));
    let visit: Visit | undefined = same && mayStart ? { to: startingAt(same, model) } : undefined;
    for (const { actions = {}, to } of rest) {
      if (!visit) break;
      kept.push(visit);
      const from: Point = visit.to;
      visit = await findStep(queries, from, actions, to.state);
    }
    if (visit) kept.push(visit);
  } catch {
    // The engine rejects a state or an action that the new model lacks, and the run ends there.
  }
  return kept;
}
