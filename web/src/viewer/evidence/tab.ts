// The state of the evidence tab: a verdict's evidence, and then the answer to each "why?".

import { signal } from "@preact/signals";
import { Stopped } from "../../engine/stopped";
import type { Diagnostic, Evidence, StrategyPick } from "../../engine/types";
import { type Context, findStep, type Place, type Topic } from "../context";
import { explainAt, stateOf } from "../points";
import type { Tab } from "../settings";
import type { LineRange } from "../store";
import { Task } from "../task";
import {
  comparisonShown,
  type Exhibit,
  exhibitOf,
  isUniform,
  type Stated,
  standingAt,
  stopOf,
  withSamples,
} from "./exhibit";

async function warningTrace({ queries }: Context, warning: Diagnostic): Promise<Evidence> {
  const { diagnostics } = await queries.traceWarnings();
  const alike = diagnostics.filter(({ code }) => code === warning.code);
  const same = alike.find(({ line, column }) => line === warning.line && column === warning.column) ?? alike[0];
  if (!same?.evidence) throw new Error("there is no trace for this warning in the model as last checked");
  return same.evidence;
}

export class EvidenceTab {
  readonly trail = signal<readonly Exhibit[]>([]);
  /** The evolution lines of the step that the walk has just taken. */
  readonly lit = signal<LineRange[]>([]);
  /** The picks for which evidence has been asked, and has not come yet. */
  readonly awaited = signal<readonly StrategyPick[]>([]);
  readonly task = new Task();
  /** What the trail is about, or is about to be. */
  #context: Context | null = null;

  present(context: Context): void {
    if (context === this.#context) return;
    this.#context = context;
    this.awaited.value = [];
    const { formula, warning, queries } = context;
    if (!warning && formula === null) {
      this.#show([]);
      return;
    }
    this.task.run(
      async (wait) => {
        const evidence = await wait(warning ? warningTrace(context, warning) : queries.evidence(formula ?? ""));
        this.#show([
          await wait(exhibitOf({ context, evidence, formula: formula ?? "", uniform: isUniform(evidence) })),
        ]);
      },
      () => this.#show([]),
    );
  }

  /** `tab` is where the user met `place`. */
  explain(context: Context, topic: Topic, place: Place, tab: Tab): void {
    const { queries } = context;
    if (context !== this.#context) this.#show([]);
    this.#context = context;
    this.awaited.value = [];
    this.task.run(async (wait) => {
      const evidence = await wait(explainAt(queries, topic.formula, topic.subformula, place.info));
      const uniform = this.trail.value[0]?.uniform ?? isUniform(await wait(queries.evidence(topic.formula)));
      const origin = { tab, state: place.id };
      const answer = await wait(exhibitOf({ context, evidence, formula: topic.formula, origin, uniform }));
      this.#show([...this.trail.value, answer]);
    });
  }

  /** Shows the verdict's evidence again, with another action in a strategy that it tries. */
  pick(pick: StrategyPick): void {
    const [shown] = this.trail.value;
    if (shown?.context !== this.#context) return;
    const { context, formula, uniform, evidence: before } = shown;
    this.awaited.value = [...this.awaited.value, pick];
    const all = [...(shown.picks ?? []), ...this.awaited.value];
    // This pick may change which later strategies are tried, and one pick for a strategy that is not refuses them all.
    // So a refusal is retried with `outer`: the picks for this strategy and for those chosen before it.
    const variables = before.strategies.map(({ variable }) => variable);
    const outer = all.filter(({ variable }) =>
      variables.slice(0, variables.indexOf(pick.variable) + 1).includes(variable),
    );
    const ask = async (picks: StrategyPick[]): Promise<Exhibit> =>
      exhibitOf({ context, formula, uniform, picks, evidence: await context.queries.evidenceWith(formula, picks) });
    const retry = (error: unknown): Promise<Exhibit> =>
      error instanceof Stopped || outer.length === all.length ? Promise.reject(error) : ask(outer);
    this.task.run(
      async (wait) => this.#start(await wait(ask(all).catch(retry))),
      () => this.#start(shown),
    );
  }

  /** Drops the last answer, and gives the tab in which it was asked for. */
  back(): Tab {
    const trail = this.trail.value;
    if (trail.length === 1) this.#context = null;
    this.#show(trail.slice(0, -1));
    return trail.at(-1)?.origin?.tab ?? "evidence";
  }

  select(id: number | null): void {
    this.#update((exhibit) =>
      id !== null && id >= exhibit.trace.nodes.length
        ? { ...exhibit, aside: id, inspecting: true }
        : { ...standingAt(exhibit, id), inspecting: id !== null },
    );
  }

  /** Draws a doubt's runs, from the first if the walk stands elsewhere; or else the trace. */
  compare(comparing: boolean): void {
    this.#update((exhibit) => {
      const asked = { ...exhibit, comparing, aside: null };
      return comparing && !comparisonShown(asked) ? { ...standingAt(asked, null), inspecting: false } : asked;
    });
  }

  closeInspector(): void {
    this.#update((exhibit) => ({ ...exhibit, inspecting: false, aside: null }));
  }

  /** A step back from the first state ends the walk. */
  step(by: number): void {
    this.#update((exhibit) => {
      const position = Math.min((exhibit.position ?? -1) + by, exhibit.stops.length - 1);
      return { ...exhibit, position: position < 0 ? null : position, stepping: position >= 0, aside: null };
    });
  }

  showWhole(whole: boolean): void {
    this.#update((exhibit) => ({ ...exhibit, whole }));
  }

  addSamples(stated: Stated): void {
    const exhibit = this.trail.value.at(-1);
    if (!exhibit) return;
    this.task.run(async (wait) => {
      const grown = await wait(withSamples(exhibit, stated));
      this.#update((current) => (current.evidence === exhibit.evidence ? grown : current));
    });
  }

  #update(change: (exhibit: Exhibit) => Exhibit): void {
    const last = this.trail.value.at(-1);
    if (last) this.#show(this.trail.value.with(-1, change(last)));
  }

  #start(exhibit: Exhibit): void {
    this.awaited.value = [];
    this.#show([exhibit]);
  }

  #show(trail: readonly Exhibit[]): void {
    this.trail.value = trail;
    void this.#light(trail.at(-1));
  }

  async #light(exhibit: Exhibit | undefined): Promise<void> {
    const { edge } = (exhibit && stopOf(exhibit)) ?? {};
    const [from, to] = [edge?.from, edge?.to].map((id) => exhibit?.trace.nodes[id ?? -1]);
    const queries = exhibit?.context.queries;
    // The highlight is a courtesy: the step is shown whether or not its lines are found.
    const step =
      queries &&
      from &&
      to &&
      edge?.actions &&
      (await findStep(queries, stateOf(from), edge.actions, to.state).catch(() => undefined));
    if (exhibit === this.trail.value.at(-1)) this.lit.value = step?.fired ?? [];
  }
}
