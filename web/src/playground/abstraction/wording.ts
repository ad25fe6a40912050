// What came of abstraction, in a few words.

import type { Abstraction, Round } from "../../engine/types";
import { counted } from "../../ui/wording";

export const OUTCOMES: Record<Round["outcome"], string> = {
  holds: "holds",
  real: "real counterexample",
  spurious: "spurious counterexample",
  unconfirmed: "unconfirmed counterexample",
};

export function abstractStates(digits: string): string {
  return counted(BigInt(digits), "abstract state");
}

/** Empty for a formula that was checked without abstraction, whose note says so. */
export function summary({ method, rounds, abstract_states }: Abstraction): string {
  if (abstract_states === null) return "";
  const taken = counted(rounds.length, "round");
  if (method === "exact") return `${taken}, ending with every variable kept`;
  return `${method === "data" ? "data" : "variable"} abstraction, ${taken}, ${abstractStates(abstract_states)}`;
}
