// Which formula is selected, carried from one check to the next while formulae come, go and change.

import type { Run } from "./engine/runner";
import type { FormulaReport } from "./engine/types";
import { fingerprint } from "./ispl/tokens";

export type Choice = number | "trial" | null;

export class Selection {
  #choice: Choice = null;
  #text: string | null = null;
  /** The formulae that `#choice` was last fitted to. */
  #fitted: readonly FormulaReport[] | undefined;

  get choice(): Choice {
    return this.#choice;
  }

  get text(): string | null {
    return this.#text;
  }

  /** Asks for a formula of the next check, by text or index. Null leaves it to the verdicts. */
  reset(wanted: string | number | null): void {
    this.#choice = typeof wanted === "number" ? wanted : null;
    this.#text = typeof wanted === "string" && wanted.trim() !== "" ? wanted : null;
  }

  choose(choice: number | "trial", run: Run): void {
    this.#choice = choice;
    this.#text = (choice === "trial" ? run.trial?.text : run.report?.formulae[choice]?.text) ?? null;
  }

  /** Fits the selection to a run. Returns a formula that was asked for but is not listed, and so must be tried. */
  follow(run: Run): string | null {
    if (!run.report || run.report.diagnostics.some(({ severity }) => severity === "error")) return null;
    const { formulae } = run.report;
    if (this.#choice === "trial") {
      if (run.trial) return null;
      this.reset(null);
    }
    if (this.#text !== null && formulae !== this.#fitted) {
      const index = this.#find(formulae, this.#text);
      if (index < 0 && this.#choice === null) {
        this.#choice = "trial";
        return this.#text;
      }
      // A formula that is not found has been edited or removed, and its place stays selected.
      if (index >= 0) this.#choice = index;
    }
    this.#fitted = formulae;
    if (typeof this.#choice === "number" && !formulae[this.#choice]) this.reset(null);
    if (this.#choice === null && this.#text === null && run.status !== "running") {
      // A counterexample says the most to someone who has just arrived.
      const telling = [false, true].map((wanted) => formulae.findIndex(({ verdict }) => verdict === wanted));
      this.#choice = telling.find((index) => index >= 0) ?? null;
    }
    if (typeof this.#choice === "number") this.choose(this.#choice, run);
    return null;
  }

  /** The selected formula, if it has a verdict. Evidence for any other would start the very work that was stopped. */
  result({ report, trial }: Run): FormulaReport | null {
    if (this.#choice === null) return null;
    const formula = this.#choice === "trial" ? trial?.report?.formulae[0] : report?.formulae[this.#choice];
    return formula && formula.verdict !== null ? formula : null;
  }

  #find(formulae: readonly FormulaReport[], text: string): number {
    if (typeof this.#choice === "number" && formulae[this.#choice]?.text === text) return this.#choice;
    const wanted = fingerprint(text);
    return formulae.findIndex((formula) => fingerprint(formula.text) === wanted);
  }
}
