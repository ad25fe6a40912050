// What the viewer asks about a subformula's operator.

import type { Subformula, SubformulaKind } from "../../engine/types";
import { groupBy } from "../group-by";

export interface Knowledge {
  agents: string[];
  /** Whether the agents pool their views. */
  pooled: boolean;
  /** Those assumed to be in green states. */
  green: string[];
}

/** For each operator of knowledge, whether its agents pool their views. */
const POOLED: Partial<Record<SubformulaKind, boolean>> = {
  knows: true,
  knows_assuming: true,
  distributed_knowledge: true,
  everybody_knows: false,
  common_knowledge: false,
};

/** Who knows, if the operator is one of knowledge and its group is not empty. */
export function knowledgeOf({ kind, agents, green }: Subformula): Knowledge | null {
  const pooled = POOLED[kind];
  return pooled === undefined || agents.length === 0 ? null : { agents, pooled, green };
}

/** The agents whose knowledge any of `subformulae` is about, the most often first. */
export function knowersIn(subformulae: readonly Subformula[]): string[] {
  const mentions = subformulae.flatMap((subformula) => knowledgeOf(subformula)?.agents ?? []);
  return [...groupBy(mentions, (agent) => agent)].sort(([, a], [, b]) => b.length - a.length).map(([agent]) => agent);
}

export function isAboutRuns({ kind }: Subformula): boolean {
  return kind === "all_paths" || kind === "some_path" || kind === "strategy";
}

/** The temporal operator, if the subformula's operator is one of CTL. */
export function ctlOperator({ kind, temporal }: Subformula): Subformula["temporal"] {
  return kind === "all_paths" || kind === "some_path" ? temporal : null;
}

/** The agent of an obligation. */
export function obligedAgent({ kind, agents }: Subformula): string | undefined {
  return kind === "obliged" ? agents[0] : undefined;
}

/** What a modal operator speaks of all of, in words. */
export function rangeOf(subformula: Subformula): string {
  if (isAboutRuns(subformula)) return "every run from there";
  if (subformula.kind === "common_knowledge") return "every chain of doubts from there";
  return subformula.kind === "obliged" ? "every green state" : "every state that looks the same";
}
