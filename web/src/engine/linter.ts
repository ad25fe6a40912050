// Finds mistakes as one types. It has a worker of its own, so a long check does not hold it up.

import { DEFAULT_OPTIONS } from "../options";
import { Engine } from "./engine";
import type { Diagnostic } from "./types";

const PAUSE_MS = 250;

export class Linter {
  readonly #engine = new Engine();
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Waits for a pause in typing. A request that a later one overtakes is never answered. */
  request(source: () => string, answer: (diagnostics: Diagnostic[]) => void): void {
    clearTimeout(this.#timer);
    const timer = setTimeout(async () => {
      const diagnostics = await this.#lint(source());
      if (timer === this.#timer) answer(diagnostics);
    }, PAUSE_MS);
    this.#timer = timer;
  }

  async #lint(source: string): Promise<Diagnostic[]> {
    try {
      return (await this.#engine.call((api) => api.load(source, DEFAULT_OPTIONS))).diagnostics;
    } catch (error) {
      // An empty list would claim that the text is free of mistakes.
      const help = error instanceof Error ? error.message : null;
      const nowhere = { line: null, column: null, end_line: null, end_column: null, formula: null };
      return [{ severity: "warning", message: "this text could not be searched for mistakes", help, ...nowhere }];
    }
  }
}
