// What can be asked of a checked model.

import type {
  Abstraction,
  Actions,
  AgentActions,
  Evidence,
  ModelInfo,
  Moment,
  Partition,
  PartitionQuery,
  Report,
  State,
  StatePage,
  StateSet,
  StepPage,
  StrategyPick,
  Subformula,
  Synthesis,
} from "./types";

/** The checker's queries, on the model as last checked. They reject with an Error whose message can be shown. */
export interface Queries {
  model(): Promise<ModelInfo>;
  subformulae(formula: string): Promise<Subformula[]>;
  states(set: StateSet, offset: string, limit: number): Promise<StatePage>;
  enabledActions(state: State): Promise<AgentActions[]>;
  steps(state: State, actions: Actions, offset: string, limit: number): Promise<StepPage>;
  truth(formula: string, subformula: number, states: State[]): Promise<(boolean | null)[]>;
  explain(formula: string, subformula: number, state: State): Promise<Evidence>;
  enabledActionsAfter(run: State[]): Promise<AgentActions[]>;
  stepsAfter(run: State[], actions: Actions, offset: string, limit: number): Promise<StepPage>;
  possibleAfter(run: State[], agents: string[], offset: string, limit: number): Promise<StatePage>;
  runTo(state: State): Promise<Moment[]>;
  runLike(run: State[], agents: string[], state: State): Promise<Moment[]>;
  truthAlong(formula: string, subformula: number, run: State[]): Promise<(boolean | null)[]>;
  explainAfter(formula: string, subformula: number, run: State[]): Promise<Evidence>;
  synthesis(limit: number): Promise<Synthesis>;
  synthesisedModel(): Promise<string>;
  evidence(formula: string): Promise<Evidence>;
  evidenceWith(formula: string, picks: StrategyPick[]): Promise<Evidence>;
  partition(query: PartitionQuery): Promise<Partition>;
  traceWarnings(): Promise<Report>;
  abstraction(formula: string): Promise<Abstraction>;
  /** Some initial states, where asking for them would mean exploring the whole model. */
  starts?: State[];
}

export type QueryName = Exclude<keyof Queries, "starts">;
