// Decides which model the viewer is given for a formula: the real one, or that of a round of its abstraction.

import { Runner } from "../engine/runner";
import type { Round } from "../engine/types";
import { DEFAULT_OPTIONS } from "../options";
import type { Queries } from "../viewer";
import { RoundsPanel, type Stage } from "./rounds-panel";

export interface Subject {
  queries: Queries | null;
  formula: string | null;
  /** Whether it is the model in the editor. */
  real: boolean;
}

const NOTHING: Subject = { queries: null, formula: null, real: false };

export class Stages {
  readonly #panel: RoundsPanel;
  readonly #onSubject: (subject: Subject) => void;
  /** An abstract model is a model like any other, with a worker of its own. */
  readonly #runner = new Runner(({ queries, report }) => {
    if (!queries || queries === this.#given || this.#stage === "real") return;
    this.#given = queries;
    this.#onSubject({ queries, formula: report?.formulae[0]?.text ?? null, real: false });
  });
  #real = NOTHING;
  #rounds: readonly Round[] = [];
  #stage: Stage = "real";
  #given: Queries | null = null;
  /** Counts requests, so that a late answer to an old one is dropped. */
  #turn = 0;

  constructor(onSubject: (subject: Subject) => void, onOpen: ((source: string) => void) | null) {
    this.#onSubject = onSubject;
    this.#panel = new RoundsPanel((stage) => this.#choose(stage), onOpen);
  }

  get element(): HTMLElement {
    return this.#panel.element;
  }

  /** `abstracted` says that the formula was decided in rounds. */
  async show(queries: Queries | null, formula: string | null, abstracted: boolean): Promise<void> {
    const turn = ++this.#turn;
    this.#real = { queries, formula, real: true };
    this.#rounds = [];
    if (!abstracted || !queries || formula === null) return this.#choose("real");
    const { rounds } = await queries.abstraction(formula).catch(() => ({ rounds: [] }));
    const last = rounds.at(-1);
    const replayed = last?.outcome === "real" ? await queries.evidence(formula).catch(() => undefined) : undefined;
    if (turn !== this.#turn) return;
    this.#rounds = rounds;
    const starts = replayed?.nodes.filter(({ initial }) => initial).map(({ state }) => state);
    this.#real = { queries: starts ? { ...queries, starts } : queries, formula, real: true };
    this.#choose(last?.outcome === "holds" && last.model !== null ? rounds.length - 1 : "real");
  }

  stop(): void {
    this.#runner.rest();
  }

  #choose(stage: Stage): void {
    this.#stage = stage;
    this.#panel.show(this.#rounds, stage);
    const model = stage === "real" ? null : this.#rounds[stage]?.model;
    if (model) {
      this.#onSubject(NOTHING);
      this.#runner.check(model, DEFAULT_OPTIONS, null);
    } else {
      this.#runner.rest();
      this.#onSubject(this.#real);
    }
  }
}
