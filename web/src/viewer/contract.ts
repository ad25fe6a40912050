// What the viewer asks of the page around it, and the engine's result types that it draws.

import type {
  Abstraction,
  Actions,
  AgentActions,
  Evidence,
  ModelInfo,
  Report,
  State,
  StatePage,
  StateSet,
  StepPage,
  Subformula,
} from "../../pkg/ispl_wasm";

export type * from "../../pkg/ispl_wasm";

/** The checker's queries, on the model as last checked. They reject with an Error whose message can be shown. */
export interface Queries {
  model(): Promise<ModelInfo>;
  subformulae(formula: string): Promise<Subformula[]>;
  states(set: StateSet, offset: string, limit: number): Promise<StatePage>;
  enabledActions(state: State): Promise<AgentActions[]>;
  steps(state: State, actions: Actions, offset: string, limit: number): Promise<StepPage>;
  truth(formula: string, subformula: number, states: State[]): Promise<(boolean | null)[]>;
  explain(formula: string, subformula: number, state: State): Promise<Evidence>;
  evidence(formula: string): Promise<Evidence>;
  traceWarnings(): Promise<Report>;
  abstraction(formula: string): Promise<Abstraction>;
  /** Some initial states, where asking for them would mean exploring the whole model. */
  starts?: State[];
}

export type QueryName = Exclude<keyof Queries, "starts">;

export type ViewerTab = "evidence" | "model" | "simulator";

export interface ViewerHost {
  /** An empty list clears the highlight. */
  highlightLines(ranges: { line: number; end_line: number }[]): void;
  /** The user has changed `Viewer.view`. */
  viewChanged(): void;
}

/** Share links keep this for ever: add only optional fields, and trust none when reading. */
export interface ViewState {
  tab: ViewerTab;
  /** Agents, and variables as `Agent.variable`, left out of labels and tables. */
  hidden?: string[];
  /** Whether graphs are shown as tables. */
  table?: boolean;
  /** Whether the model's steps are drawn; they are by default. */
  time?: boolean;
  /** The agents whose classes are drawn on the model. */
  agents?: string[];
  /** The text of the subformula or proposition that colours the model. */
  colour?: string;
}
