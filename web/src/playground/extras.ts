// What a playground can reach its first verdict without. Nothing else here may import these but as types.

export { assistance } from "../editor/assistance";
export { Viewer } from "../viewer";
export { RoundChoices } from "./abstraction/round-choices";
export { RoundDetails } from "./abstraction/round-details";
export { ConstantControls } from "./constant-controls";
export { Equilibria } from "./equilibria/equilibria";
export { OptionsForm } from "./options-form";
export { Expansion } from "./source/expansion";
export { Outline } from "./source/outline";
export { Reference } from "./source/reference";
