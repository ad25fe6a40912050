// Reads the operator of a modal subformula off its notation.

import type { Subformula } from "../../engine/types";
import { groupBy } from "../group-by";

export interface Knowledge {
  agents: string[];
  /** Whether the agents pool their views. */
  pooled: boolean;
  /** Those assumed to be in green states. */
  green: string[];
}

/** Who knows, if the operator of a modal subformula is one of knowledge. */
export function knowledgeOf({ notation }: Subformula): Knowledge | null {
  const [, operator, agents, green] = /^(K\u0302|[KDEC])_\{([^}]+)\}(?:\^\{([^}]*)\})?/.exec(notation) ?? [];
  if (!agents) return null;
  return { agents: agents.split(","), pooled: operator !== "E" && operator !== "C", green: green?.split(",") ?? [] };
}

/** The agents whose knowledge any of `formulae` speaks of, the most often first. */
export function knowersIn(formulae: readonly Subformula[]): string[] {
  const mentions = formulae.flatMap(({ notation }) =>
    [...notation.matchAll(/(?:K\u0302|[KDEC])_\{([^}]+)\}/g)].flatMap(([, agents = ""]) => agents.split(",")),
  );
  return [...groupBy(mentions, (agent) => agent)].sort(([, a], [, b]) => b.length - a.length).map(([agent]) => agent);
}

/** For a subformula about a group's ability, the sign of its temporal operator: `(` stands for until. */
export function abilityOf({ notation }: Subformula): string | undefined {
  return /^⟨⟨[^⟩]*⟩⟩(.)/.exec(notation)?.[1];
}

export function isAboutRuns({ notation }: Subformula): boolean {
  return /^[∀∃⟨]/.test(notation);
}

/** The agent of an obligation. */
export function obligedAgent({ notation }: Subformula): string | undefined {
  return /^O_\{([^}]+)\}/.exec(notation)?.[1];
}
