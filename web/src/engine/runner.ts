// Takes a model through the engine one step at a time, publishing what is known after each.
// A published `Run` is never changed, and its unchanged parts keep their identity, so views can compare by reference.

import { Engine, Stopped } from "./engine";
import type { Diagnostic, FormulaReport, Progress, Report } from "./types";

/** A formula from outside the model's text. */
export interface Trial {
  text: string;
  /** Null until the engine has answered. */
  report: Report | null;
}

export interface Run {
  status: "running" | "finished" | "invalid" | "stopped" | "failed";
  /** Null until the model has been parsed. */
  report: Report | null;
  trial: Trial | null;
  /** The formula being decided: an index into the report, or the trial. */
  current: number | "trial" | null;
  progress: Progress | null;
  failure: string | null;
}

export function isPending(formula: FormulaReport): boolean {
  return formula.undecided?.reason === "pending";
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

const FRESH: Run = { status: "running", report: null, trial: null, current: null, progress: null, failure: null };

export class Runner {
  readonly #engine = new Engine((progress) => this.#publish({ progress }));
  readonly #onChange: (run: Run) => void;
  #run: Run = { ...FRESH, status: "finished" };
  #source = "";

  constructor(onChange: (run: Run) => void) {
    this.#onChange = onChange;
  }

  get run(): Run {
    return this.#run;
  }

  /** Abandons any work under way, and decides the model's formulae and the trial, if there is one. */
  check(source: string, trialText: string | null): void {
    if (this.#run.status === "running") this.#engine.stop();
    this.#source = source;
    this.#run = { ...FRESH, trial: trialText === null ? null : { text: trialText, report: null } };
    void this.#work(async () => {
      if (await this.#build()) await this.#decideFormulae();
    });
  }

  /** Decides one more formula on the model last checked, as soon as the engine is free. */
  tryFormula(text: string): void {
    const { status } = this.#run;
    this.#publish({ trial: { text, report: null } });
    if (status === "running" || status === "invalid") return;
    void this.#work(async () => {
      // The compiled model went with the worker that was stopped or failed.
      if (status !== "finished") await this.#build();
    });
  }

  forgetTrial(): void {
    this.#publish({ trial: null });
  }

  stop(): void {
    if (this.#run.status !== "running") return;
    this.#engine.stop();
    this.#publish({ status: "stopped", current: null, progress: null });
  }

  async #work(steps: () => Promise<void>): Promise<void> {
    this.#publish({ status: "running", failure: null });
    try {
      await steps();
      const invalid = this.#run.report?.diagnostics.some(isError);
      if (!invalid) await this.#decideTrial();
      this.#publish({ status: invalid ? "invalid" : "finished", current: null, progress: null });
    } catch (error) {
      if (error instanceof Stopped) return;
      const failure = error instanceof Error ? error.message : String(error);
      this.#publish({ status: "failed", current: null, progress: null, failure });
    }
  }

  /** Returns whether the model is free of errors. */
  async #build(): Promise<boolean> {
    // Verdicts that a discarded worker reached still stand.
    const earlier = this.#run.report;
    const parsed = await this.#engine.call((api) => api.load(this.#source));
    this.#publish({ report: earlier ?? parsed });
    if (parsed.diagnostics.some(isError)) return false;
    const explored = await this.#engine.call((api) => api.explore());
    this.#publish({ report: { ...explored, formulae: (earlier ?? explored).formulae }, progress: null });
    return true;
  }

  async #decideFormulae(): Promise<void> {
    for (const [index, formula] of this.#run.report?.formulae.entries() ?? []) {
      if (!isPending(formula)) continue;
      this.#publish({ current: index, progress: null });
      const decided = await this.#engine.call((api) => api.check(index));
      const { report } = this.#run;
      if (report && decided) this.#publish({ report: { ...report, formulae: report.formulae.with(index, decided) } });
    }
    // Deciding a formula can add warnings.
    this.#publish({ report: await this.#engine.call((api) => api.report()) });
  }

  async #decideTrial(): Promise<void> {
    // Another formula may be submitted while this one is being decided.
    for (let trial = this.#run.trial; trial && !trial.report; trial = this.#run.trial) {
      const { text } = trial;
      this.#publish({ current: "trial", progress: null });
      const report = await this.#engine.call((api) => api.tryFormula(text));
      if (trial === this.#run.trial) this.#publish({ trial: { text, report } });
    }
  }

  #publish(changes: Partial<Run>): void {
    this.#run = { ...this.#run, ...changes };
    this.#onChange(this.#run);
  }
}
