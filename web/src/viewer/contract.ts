// What the viewer asks of the page around it, and the engine's result types that it draws.

export type { Queries } from "../engine/queries";
export type * from "../engine/types";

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
