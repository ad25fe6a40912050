// The state of the simulator tab: a run, the actions chosen for its next step, and what lies ahead of it.

import { computed, signal } from "@preact/signals";
import type { Actions } from "../../engine/types";
import type { Context, Survey } from "../context";
import { type Point, reached, remembers, runOf, type StepOnward, startingAt } from "../points";
import type { Settings } from "../settings";
import { Task, type Wait } from "../task";
import { ENVIRONMENT, observers } from "../words/cast";
import { type Prospects, prospects, randomStep, replay, type Visit } from "./run";

interface Run {
  /** The model that it was last found to be a run of. */
  survey: Survey | null;
  visits: readonly Visit[];
  /** Which initial state it starts from, if that was picked here. */
  start: bigint | null;
  chosen: Actions;
  /** The agent whose doubts are drawn. */
  watched: string | null;
  inspected: number | null;
  /** Whether every step is to be drawn. */
  whole: boolean;
}

export interface Simulation extends Run {
  startCount: bigint;
  /** The agents whose beliefs can be shown. */
  believers: string[];
  /** Nothing where there is no initial state. */
  ahead: Prospects | null;
}

type Change = (run: Run, context: Context) => Promise<Run>;

/** The agents whose beliefs are shown unasked. */
const AGENTS_LISTED = 5;

function along(run: Run, visits: readonly Visit[]): Run {
  return { ...run, visits, chosen: {}, inspected: null };
}

async function begun(run: Run, { queries, model }: Context, start: bigint): Promise<Run> {
  const { states } = await queries.states({ kind: "initial" }, String(start), 1);
  return {
    ...along(
      run,
      states.map((info) => ({ to: startingAt(info, model) })),
    ),
    start,
  };
}

export class SimulatorTab {
  readonly state = signal<Simulation | null>(null);
  /** The evolution lines that led to the state on show. */
  readonly lit = computed(() => {
    const state = this.state.value;
    return state?.visits[state.inspected ?? state.visits.length - 1]?.fired ?? [];
  });
  readonly task = new Task();
  #given: { context: Context; settings: Settings } | undefined;
  /** Ahead of `state` while the engine is being asked, so that quick clicks build on one another. */
  #run: Run = { survey: null, visits: [], start: 0n, chosen: {}, watched: null, inspected: null, whole: false };

  /** Those that have yet to reach `#run`. Work that replaces earlier work takes them over. */
  #changes: Change[] = [];

  present(context: Context, settings: Settings): void {
    // They may hold states of the last model.
    if (context.survey !== this.#given?.context.survey && context.survey !== this.#run.survey) this.#changes = [];
    this.#given = { context, settings };
    this.#update();
  }

  /** Under recall the run begins with the point's own history, or else with a shortest. */
  startAt({ survey, queries, model }: Context, point: Point): void {
    this.#run = { ...this.#run, survey, start: null };
    const start: Change = async (run) => {
      const end = remembers(model) && !point.history ? await reached(queries, point) : point;
      return along(
        run,
        runOf(end ?? point).map((to) => ({ to, actions: to.history?.actions })),
      );
    };
    this.#changes = [start];
  }

  begin(start: bigint): void {
    this.#update((run, context) => begun(run, context, start));
  }

  adjust(changes: Partial<Pick<Run, "chosen" | "watched" | "inspected" | "whole">>): void {
    this.#update(async (run) => ({ ...run, ...changes }));
  }

  /** Takes one of the steps that are on show. */
  take(step: StepOnward): void {
    const state = this.state.value;
    if (state) this.#update(async (run) => along(run, [...state.visits, { ...step, enabled: state.ahead?.enabled }]));
  }

  stepAtRandom(count: number): void {
    this.#update(async (before, { queries }) => {
      let run = before;
      for (let left = count; left > 0; left--) {
        const here = run.visits.at(-1)?.to;
        const visit = here && (await randomStep(queries, here, run.chosen));
        if (!visit) break;
        run = along(run, [...run.visits, visit]);
      }
      return run;
    });
  }

  /** Keeps the first `length` states. */
  cut(length: number): void {
    this.#update(async (run) => along(run, run.visits.slice(0, Math.max(1, length))));
  }

  #update(change?: Change): void {
    if (!this.#given) return;
    if (change) this.#changes.push(change);
    const { context, settings } = this.#given;
    const { queries, survey, model } = context;
    const believers = observers(model).filter((agent) => agent !== ENVIRONMENT && !settings.hidden.includes(agent));
    const work = async (wait: Wait): Promise<void> => {
      const startCount =
        context.counts?.initial ?? BigInt((await wait(queries.states({ kind: "initial" }, "0", 0))).total);
      if (this.#run.survey !== survey) {
        const kept = {
          ...along(this.#run, await wait(replay(queries, model, this.#run.visits))),
          survey,
          start: null,
          // What an agent learns along the run is what recall is about.
          ...(!this.#run.survey && remembers(model) && { watched: believers[0] ?? null }),
        };
        this.#run = kept.visits.length > 0 ? kept : await wait(begun(kept, context, 0n));
      }
      for (let next = this.#changes[0]; next; next = this.#changes[0]) {
        this.#run = await wait(next(this.#run, context));
        this.#changes.shift();
      }
      const run = this.#run;
      const here = run.visits.at(-1)?.to;
      const listed = believers.filter((agent, place) => place < AGENTS_LISTED || agent === run.watched);
      const ahead = here ? await wait(prospects(queries, here, run.chosen, listed, run.watched)) : null;
      this.state.value = { ...run, startCount, believers, ahead };
    };
    this.task.run(work, () => {
      this.#changes = [];
      if (this.state.value?.survey !== survey) this.state.value = null;
    });
  }
}
