// Transitions of what the viewer is given: the real model, or that of a round of the selected formula's abstraction.

import { DEFAULT_OPTIONS } from "../../engine/options";
import type { Run } from "../../engine/runner";
import type { Diagnostic, Round } from "../../engine/types";
import type { LineRange, Subject } from "../../viewer";
import { decided } from "./selection";
import type { Store } from "./store";

/** A round's index, or the real model. */
export type Stage = number | "real";

export interface Showing {
  /** What the viewer is to be about. The rest lags behind it while an abstraction's rounds are fetched. */
  aim: Subject | null;
  real: Subject | null;
  rounds: readonly Round[];
  stage: Stage;
  /** Null until the stage's abstract model has been checked. */
  abstract: Subject | null;
}

export const NO_SHOWING: Showing = { aim: null, real: null, rounds: [], stage: "real", abstract: null };

/** Leaves the viewer alone unless the checked model or the selected formula is another. */
export function aimViewer(store: Store): void {
  const { aim } = store.showing.value;
  const wanted = target(store, null);
  const same = wanted?.queries === aim?.queries && wanted?.formula === aim?.formula;
  if (!same) showAfresh(store, null);
}

/** `warning` is shown in place of the formula's evidence. */
export function showAfresh(store: Store, warning: Diagnostic | null): void {
  if (store.superseded.value || !store.settings.panes.includes("viewer")) return;
  const wanted = target(store, warning);
  const aim = wanted && { ...wanted, formulae: textsOf(store.run.value) };
  const abstracted = decided(store.selection.value, store.run.value)?.abstraction?.rounds.length;
  if (aim?.formula && abstracted && !warning) {
    store.showing.value = { ...store.showing.value, aim };
    void showRounds(store, aim, aim.formula);
  } else {
    store.showing.value = { ...NO_SHOWING, aim, real: aim };
    store.abstractRunner.rest();
  }
}

export function chooseStage(store: Store, stage: Stage): void {
  const showing = store.showing.value;
  store.showing.value = { ...showing, stage, real: showing.real && { ...showing.real }, abstract: null };
  const model = stage === "real" ? null : showing.rounds[stage]?.model;
  if (model) store.abstractRunner.check(model, DEFAULT_OPTIONS, null);
  else store.abstractRunner.rest();
}

export function abstractModelRan(store: Store, run: Run): void {
  const showing = store.showing.value;
  const { queries } = run;
  if (!queries || queries === showing.abstract?.queries || showing.stage === "real") return;
  const formulae = textsOf(run);
  store.showing.value = { ...showing, abstract: { queries, formula: formulae[0] ?? null, warning: null, formulae } };
}

export function changeView(store: Store, view: unknown): void {
  store.view.value = view;
  store.settings.onChange("view");
}

/** An abstract model's lines are not the editor's. */
export function lightLines(store: Store, ranges: readonly LineRange[]): void {
  store.editor.light(store.showing.value.stage === "real" ? ranges : [], store.check.value.revision);
}

function textsOf({ report }: Run): string[] {
  return report?.formulae.map(({ text }) => text) ?? [];
}

function target(store: Store, warning: Diagnostic | null): Omit<Subject, "formulae"> | null {
  const run = store.run.value;
  const formula = decided(store.selection.value, run)?.text ?? null;
  // With no verdict to show, the viewer would explore the very model that abstraction avoids.
  if (!run.queries || (store.options.value.abstraction && formula === null)) return null;
  return { queries: run.queries, formula, warning };
}

async function showRounds(store: Store, aim: Subject, formula: string): Promise<void> {
  const { queries } = aim;
  const { rounds } = await queries.abstraction(formula).catch(() => ({ rounds: [] }));
  const last = rounds.at(-1);
  const replayed = last?.outcome === "real" ? await queries.evidence(formula).catch(() => undefined) : undefined;
  if (aim !== store.showing.value.aim) return;
  const starts = replayed?.nodes.filter(({ initial }) => initial).map(({ state }) => state);
  const real = starts ? { ...aim, queries: { ...queries, starts } } : aim;
  store.showing.value = { ...NO_SHOWING, aim, real, rounds };
  chooseStage(store, last?.outcome === "holds" && last.model !== null ? rounds.length - 1 : "real");
}
