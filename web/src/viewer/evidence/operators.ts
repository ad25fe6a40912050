// Reads the operator of a modal subformula off its notation.

import type { Subformula } from "../contract";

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

export function isAboutRuns({ notation }: Subformula): boolean {
  return /^[∀∃⟨]/.test(notation);
}

/** The agent of an obligation. */
export function obligedAgent({ notation }: Subformula): string | undefined {
  return /^O_\{([^}]+)\}/.exec(notation)?.[1];
}
