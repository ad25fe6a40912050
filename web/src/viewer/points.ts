// Where a question is asked: at a state, which under recall comes with the run that led to it.

import type { Queries } from "../engine/queries";
import type {
  Actions,
  AgentActions,
  Evidence,
  ModelInfo,
  Moment,
  State,
  StateInfo,
  StatePage,
  Step,
  StepPage,
} from "../engine/types";

export interface History {
  /** The number of steps in the run. */
  time: number;
  /** Nothing at the start. */
  before?: Point;
  actions?: Actions;
}

/** Without a history, the engine takes all the runs to the state together. */
export interface Point extends StateInfo {
  history?: History;
}

export interface StepOnward extends Step {
  to: Point;
}

export interface StepsOnward extends StepPage {
  steps: StepOnward[];
}

export function remembers({ recall }: ModelInfo): boolean {
  return recall !== "none";
}

export function stateOf({ state, propositions, initial, fair, deadlock, red, face }: StateInfo): StateInfo {
  return { state, propositions, initial, fair, deadlock, red, face };
}

export function startingAt(info: StateInfo, model: ModelInfo): Point {
  return remembers(model) ? { ...info, history: { time: 0 } } : info;
}

/** One for each of `moments`. */
export function pointsOf(moments: readonly Moment[]): Point[] {
  const points: Point[] = [];
  for (const moment of moments) {
    const history = { time: moment.time, before: points[moment.previous ?? -1], actions: moment.actions ?? undefined };
    points.push({ ...stateOf(moment), history });
  }
  return points;
}

/** From the start to `end`. */
export function runOf(end: Point): Point[] {
  const run: Point[] = [];
  for (let point: Point | undefined = end; point; point = point.history?.before) run.push(point);
  return run.reverse();
}

function statesTo(end: Point): State[] {
  return runOf(end).map(({ state }) => state);
}

/** The end of a shortest run to `info`. */
export async function reached(queries: Queries, { state }: StateInfo): Promise<Point | undefined> {
  return pointsOf(await queries.runTo(state)).at(-1);
}

/** The end of a run to `info` that `agents` cannot tell from the one to `point`. */
export async function twinOf(
  queries: Queries,
  point: Point,
  agents: string[],
  { state }: StateInfo,
): Promise<Point | undefined> {
  return pointsOf(await queries.runLike(statesTo(point), agents, state)).at(-1);
}

export function enabledAt(queries: Queries, point: Point): Promise<AgentActions[]> {
  return point.history ? queries.enabledActionsAfter(statesTo(point)) : queries.enabledActions(point.state);
}

export async function stepsFrom(
  queries: Queries,
  point: Point,
  chosen: Actions,
  offset: string,
  limit: number,
): Promise<StepsOnward> {
  if (!point.history) return queries.steps(point.state, chosen, offset, limit);
  const page = await queries.stepsAfter(statesTo(point), chosen, offset, limit);
  const time = point.history.time + 1;
  const steps = page.steps.map((step) => ({
    ...step,
    to: { ...step.to, history: { time, before: point, actions: step.actions } },
  }));
  return { ...page, steps };
}

/** The first `limit` of the states that `agents`, pooling their views, consider possible. */
export function possibleAt(queries: Queries, point: Point, agents: string[], limit: number): Promise<StatePage> {
  return point.history
    ? queries.possibleAfter(statesTo(point), agents, "0", limit)
    : queries.states({ kind: "indistinguishable", state: point.state, agents }, "0", limit);
}

/** Null where formulae do not range, or where the runs to a state disagree. */
export async function truthAt(
  queries: Queries,
  formula: string,
  subformula: number,
  point: Point,
): Promise<boolean | null> {
  const truths = point.history
    ? await queries.truthAlong(formula, subformula, statesTo(point))
    : await queries.truth(formula, subformula, [point.state]);
  return truths[point.history?.time ?? 0] ?? null;
}

export function explainAt(queries: Queries, formula: string, subformula: number, point: Point): Promise<Evidence> {
  return point.history
    ? queries.explainAfter(formula, subformula, statesTo(point))
    : queries.explain(formula, subformula, point.state);
}
