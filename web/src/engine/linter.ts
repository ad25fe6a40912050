// Finds mistakes as one types.

import type { CheckOptions } from "./options";
import { parse } from "./tools";
import type { Diagnostic, Report } from "./types";

const PAUSE_MS = 250;

export function unlocatedProblem(severity: Diagnostic["severity"], message: string, help: string | null): Diagnostic {
  const nowhere = { line: null, column: null, end_line: null, end_column: null, formula: null };
  return { severity, code: "input", message, help, ...nowhere };
}

export class Linter {
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Waits for a pause in typing. A request that a later one overtakes is never answered. */
  request(source: () => string, options: CheckOptions, answer: (found: Diagnostic[], report?: Report) => void): void {
    this.cancel();
    const timer = setTimeout(async () => {
      const outcome = await parse(source(), options).catch((error: Error) => error);
      if (timer !== this.#timer) return;
      if (!(outcome instanceof Error)) answer(outcome.diagnostics, outcome);
      // An empty list would claim that the text is free of mistakes.
      else answer([unlocatedProblem("warning", "the text could not be searched for mistakes", outcome.message)]);
    }, PAUSE_MS);
    this.#timer = timer;
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
