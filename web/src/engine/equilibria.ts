// Writes the formulae about Nash equilibria. That takes the whole checker, in a worker that no long check holds up.

import type { Answer } from "./answer";
import { checker, Engine } from "./engine";
import type { CheckOptions } from "./options";
import { isError } from "./runner";
import type { AgentGoal, ModelInfo } from "./types";

export class EquilibriumWriter {
  readonly #engine = new Engine(checker(() => true));

  /** Reads the model that the formulae are to be about. Null if it has errors outside its own formulae. */
  async read(source: string, options: CheckOptions): Promise<ModelInfo | null> {
    const { diagnostics } = await this.#engine.call((api) => api.load(source, { ...options, formulae: [] }));
    if (diagnostics.some(isError)) return null;
    const answer = await this.#engine.call<Answer>((api) => api.query("model", []));
    return "value" in answer ? (answer.value as ModelInfo) : null;
  }

  /** Whether there is an equilibrium; or with a `property`, whether every one satisfies it. */
  write(goals: AgentGoal[], property?: string): Promise<Answer<string>> {
    return this.#engine.call((api) => api.query("equilibriumFormula", [goals, property]) as Promise<Answer<string>>);
  }

  rest(): void {
    this.#engine.stop();
  }
}
