// Takes a model through the engine one step at a time, publishing what is known after each.
// A published `Run` is never changed, and its unchanged parts keep their identity, so views can compare by reference.

import type { Remote } from "comlink";
import { messageOf } from "../ui/wording";
import type { Answer } from "./answer";
import { checker, Engine } from "./engine";
import { hasCancelled, isRefusedByLean, isUnexploredByLean } from "./lean";
import { type CheckOptions, DEFAULT_OPTIONS } from "./options";
import type { Queries, QueryName } from "./queries";
import { Stopped } from "./stopped";
import type { Diagnostic, FormulaReport, Progress, Report } from "./types";
import type { Decided, News, WorkerApi } from "./worker";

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
  /** There once the model has been explored and the check is over. */
  queries: Queries | null;
  /** How many queries await an answer. */
  asking: number;
}

export function isPending(formula: FormulaReport): boolean {
  return formula.undecided?.reason === "pending";
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

export function isBusy({ status, asking }: Run): boolean {
  return status === "running" || asking > 0;
}

/** Verdicts are published in batches, since a report for each would make many formulae cost their square. */
const GATHER_MS = 50;

const IDLE = { current: null, progress: null };

const FRESH: Run = {
  ...IDLE,
  status: "running",
  report: null,
  trial: null,
  failure: null,
  queries: null,
  asking: 0,
};

export class Runner {
  readonly #engine = new Engine(
    checker(() => this.#isWhole),
    (news) => this.#hear(news),
  );
  readonly #onChange: (run: Run) => void;
  #run: Run = { ...FRESH, status: "finished" };
  #model = { source: "", options: DEFAULT_OPTIONS };
  /** Whether something has needed more than the lean checker. */
  #isWhole = false;
  /** Reached, and not yet published. */
  readonly #verdicts: Decided[] = [];
  #gathering: ReturnType<typeof setTimeout> | undefined;

  constructor(onChange: (run: Run) => void) {
    this.#onChange = onChange;
  }

  get run(): Run {
    return this.#run;
  }

  /** Abandons any work under way, and decides the model's formulae and the trial, if there is one. */
  check(source: string, options: CheckOptions, trialText: string | null): void {
    if (isBusy(this.#run)) this.#engine.stop();
    if (options.abstraction || options.uniform || options.atlk === 2) this.#turnToWhole();
    this.#takeVerdicts();
    this.#model = { source, options };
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
      if (!this.#engine.alive) await this.#build();
    });
  }

  forgetTrial(): void {
    this.#publish({ trial: null });
  }

  stop(): void {
    if (!isBusy(this.#run)) return;
    this.#engine.stop();
    if (this.#run.status === "running") this.#conclude({ status: "stopped" });
  }

  /** Stops, and frees the worker even if it is idle. */
  rest(): void {
    this.stop();
    this.#engine.stop();
  }

  #turnToWhole(): void {
    if (!this.#isWhole) this.#engine.stop();
    this.#isWhole = true;
  }

  #conclude(changes: Partial<Run>): void {
    this.#publishVerdicts();
    const { report } = this.#run;
    const explored = this.#model.options.abstraction
      ? report?.diagnostics.some(isError) === false
      : report?.reachable_states;
    this.#publish({ ...IDLE, queries: this.#run.queries ?? (explored ? this.#queries() : null), ...changes });
  }

  #queries(): Queries {
    const model = this.#model;
    const query =
      <Result>(name: QueryName) =>
      async (...parameters: unknown[]): Promise<Result> => {
        // An answer from a later model must never pass for this one's.
        if (model !== this.#model) throw new Error("The model has changed since it was checked.");
        this.#publish({ asking: this.#run.asking + 1 });
        try {
          return (await this.#ask(name, parameters)) as Result;
        } finally {
          if (model === this.#model) this.#publish({ asking: this.#run.asking - 1, progress: null });
        }
      };
    return {
      model: query("model"),
      subformulae: query("subformulae"),
      states: query("states"),
      enabledActions: query("enabledActions"),
      steps: query("steps"),
      truth: query("truth"),
      explain: query("explain"),
      enabledActionsAfter: query("enabledActionsAfter"),
      stepsAfter: query("stepsAfter"),
      possibleAfter: query("possibleAfter"),
      runTo: query("runTo"),
      runLike: query("runLike"),
      truthAlong: query("truthAlong"),
      explainAfter: query("explainAfter"),
      synthesis: query("synthesis"),
      synthesisedModel: query("synthesisedModel"),
      evidence: query("evidence"),
      evidenceWith: query("evidenceWith"),
      partition: query("partition"),
      traceWarnings: query("traceWarnings"),
      abstraction: query("abstraction"),
    };
  }

  async #ask(name: QueryName, parameters: unknown[]): Promise<unknown> {
    const answer = await this.#call<Answer>((api) => api.query(name, parameters), isRefusedByLean);
    if ("refusal" in answer) throw new Error(answer.refusal);
    return answer.value;
  }

  /** Makes an attempt, and again with the whole checker if the lean one lacks the answer or is ended meanwhile. */
  async #attempt<Result>(attempt: () => Promise<Result>, isLacking: (result: Result) => boolean): Promise<Result> {
    const [model, wasWhole] = [this.#model, this.#isWhole];
    try {
      const result = await attempt();
      if (wasWhole || !isLacking(result)) return result;
      this.#turnToWhole();
    } catch (error) {
      const hasTurned = error instanceof Stopped && this.#isWhole !== wasWhole && model === this.#model;
      if (!hasTurned) throw error;
    }
    return attempt();
  }

  /** Asks about the model. */
  #call<Result>(
    request: (api: Remote<WorkerApi>) => Promise<Result>,
    isLacking: (result: Result) => boolean,
  ): Promise<Result> {
    return this.#attempt(async () => {
      // A worker answers in the order asked, so the model is back in place before the request.
      const reloaded = this.#engine.alive ? null : this.#load();
      const [result] = await Promise.all([this.#engine.call(request), reloaded]);
      return result;
    }, isLacking);
  }

  #load(): Promise<Report> {
    const { source, options } = this.#model;
    return this.#engine.call((api) => api.load(source, options));
  }

  async #work(steps: () => Promise<void>): Promise<void> {
    this.#publish({ status: "running", failure: null });
    try {
      await steps();
      const invalid = this.#run.report?.diagnostics.some(isError);
      if (!invalid) await this.#decideTrial();
      this.#conclude({ status: invalid ? "invalid" : "finished" });
    } catch (error) {
      if (error instanceof Stopped) return;
      const failure = messageOf(error);
      this.#conclude({ status: "failed", failure });
    }
  }

  /** Returns whether the model is free of errors. */
  async #build(): Promise<boolean> {
    // Verdicts that a discarded worker reached still stand.
    const earlier = this.#run.report;
    const explore = async (): Promise<Report | null> => {
      const parsed = await this.#load();
      this.#publish({ report: earlier ?? parsed });
      return parsed.diagnostics.some(isError) ? null : this.#engine.call((api) => api.explore());
    };
    const explored = await this.#attempt(explore, (report) => report !== null && isUnexploredByLean(report));
    if (!explored) return false;
    this.#publish({ report: { ...explored, formulae: (earlier ?? explored).formulae }, progress: null });
    return true;
  }

  async #decideFormulae(): Promise<void> {
    const pending = (this.#run.report?.formulae ?? []).flatMap((formula, index) => (isPending(formula) ? [index] : []));
    this.#publish({ current: pending[0] ?? null, progress: null });
    // The whole report, since deciding a formula can add warnings.
    const report = await this.#call((api) => api.decide(pending), hasCancelled);
    this.#takeVerdicts();
    this.#publish({ report });
  }

  #hear({ progress, decided }: News): void {
    if (progress) this.#publish({ progress });
    if (!decided) return;
    this.#verdicts.push(decided);
    this.#gathering ??= setTimeout(() => this.#publishVerdicts(), GATHER_MS);
  }

  #takeVerdicts(): Decided[] {
    clearTimeout(this.#gathering);
    this.#gathering = undefined;
    return this.#verdicts.splice(0);
  }

  #publishVerdicts(): void {
    const verdicts = this.#takeVerdicts();
    const { report } = this.#run;
    if (!report || verdicts.length === 0) return;
    const formulae = [...report.formulae];
    for (const { index, formula } of verdicts) formulae[index] = formula;
    const next = formulae.findIndex(isPending);
    this.#publish({ report: { ...report, formulae }, current: next < 0 ? null : next, progress: null });
  }

  async #decideTrial(): Promise<void> {
    // Another formula may be submitted while this one is being decided.
    for (let trial = this.#run.trial; trial && !trial.report; trial = this.#run.trial) {
      const { text } = trial;
      this.#publish({ current: "trial", progress: null });
      const report = await this.#call((api) => api.tryFormula(text), hasCancelled);
      if (trial === this.#run.trial) this.#publish({ trial: { text, report } });
    }
  }

  #publish(changes: Partial<Run>): void {
    this.#run = { ...this.#run, ...changes };
    this.#onChange(this.#run);
  }
}
