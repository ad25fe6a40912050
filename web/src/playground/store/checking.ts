// Transitions of the text and its checking: what was last checked, what is wrong with it, and when to check again.

import type { Revision } from "../../editor/revision";
import type { Edited } from "../../editor/undo";
import { type CheckOptions, withConstants } from "../../engine/options";
import { isError, type Run } from "../../engine/runner";
import type { Diagnostic } from "../../engine/types";
import { followRun } from "./choosing";
import { followConstants, NO_CONSTANTS, renameConstant } from "./constants";
import { fail, RECALLING, REMOVED, REMOVED_COPIES, retract } from "./notices";
import { followRecall } from "./recall";
import { wanting } from "./selection";
import type { Store } from "./store";

/** The text that the runner was last given, and why. */
export interface Check {
  revision: Revision;
  cause: "opened" | "asked" | "typed";
}

/** What decides whether a model is checked again unasked. */
export interface Pace {
  /** Of the check under way. */
  startedAt: number | null;
  quick: boolean;
  /** The latest text in which the linter found no error. */
  sound: Revision | null;
}

export const NO_PACE: Pace = { startedAt: null, quick: true, sound: null };

/** A model whose check took longer is not checked again unasked. */
const QUICK_MS = 3_000;
/** Long enough for the first verdict to be painted before more of the program is fetched and run. */
const PAINT_MS = 100;

export function check(store: Store, trialText: string | null = store.run.value.trial?.text ?? null): void {
  start(store, "asked", trialText);
}

/** The editor has been given another model. */
export function checkAfresh(store: Store): void {
  store.revision.value = store.editor.revision;
  store.constants.value = NO_CONSTANTS;
  store.writtenRecall.value = null;
  retract(store, RECALLING);
  lint(store);
  start(store, "opened", null);
}

/** Checks at once, so that no verdict stands beside options that it was not reached with. */
export function changeOptions(store: Store, options: CheckOptions): void {
  if (options.recall !== store.options.value.recall) retract(store, RECALLING);
  store.options.value = options;
  lint(store);
  check(store);
  store.settings.onChange("edit");
}

export function setLive(store: Store, live: boolean): void {
  store.live.value = live;
}

export function stop(store: Store): void {
  store.runner.stop();
}

/** Frees the workers. The next check or query starts another. */
export function rest(store: Store): void {
  store.runner.rest();
  store.abstractRunner.rest();
}

/** The user has changed the text. It is saved before anything else is done about it. */
export function edited(store: Store, { replaced, options, renamed, step }: Edited): void {
  store.revision.value = store.editor.revision;
  for (const offered of [REMOVED, REMOVED_COPIES]) retract(store, offered);
  if (options) store.options.value = options;
  // A size belongs to the model that it was chosen for.
  else if (replaced) store.options.value = withConstants(store.options.value, []);
  if (renamed) renameConstant(store, renamed);
  if (replaced) {
    store.selection.value = wanting(null);
    store.view.value = store.settings.firstView;
  }
  store.settings.onChange(replaced ? "model" : step);
  if (replaced) {
    checkAfresh(store);
    return;
  }
  lint(store);
  followRun(store);
  // The edit may have deleted underlines, which an undo would not bring back.
  const problems = problemsOfCheck(store);
  if (problems) showProblems(store, problems, store.check.value.revision);
}

/** The runner has more to tell. */
export function ran(store: Store, run: Run): void {
  const { status, report } = run;
  const { revision } = store.check.value;
  const before = store.run.value;
  store.run.value = run;
  store.pace.value = timed(store.pace.value, run);
  const items = report?.formulae ?? (status === "running" ? store.formulae.value.items : []);
  if (items !== store.formulae.value.items) store.formulae.value = { items, revision };
  const news = status !== before.status || report !== before.report;
  if (news && (status !== "running" || report?.formulae.some(({ verdict }) => verdict !== null))) {
    setTimeout(() => store.settings.extras.prefetch(), PAINT_MS);
  }
  if (report && !before.report && !store.stale.value) {
    followConstants(store, report);
    void followRecall(store);
  }
  followRun(store);
  const problems = problemsOfCheck(store);
  if (problems && problems !== store.problems.value.items) showProblems(store, problems, revision);
  if (status !== "running") recheckIfSmall(store);
}

/** An effect: gives the editor the rest of its help once that has arrived. */
export function assistEditor(store: Store): void {
  const { settings, editor, problems } = store;
  const extras = settings.extras.content;
  if (!extras) return;
  const around = { options: () => store.options.peek(), fail: (error: unknown) => fail(store, error) };
  editor.assist(extras.assistance(settings.readOnly, around));
  editor.underline(problems.peek().items, problems.peek().revision);
}

function start(store: Store, cause: Check["cause"], trialText: string | null): void {
  const revision = store.revision.value;
  store.check.value = { revision, cause };
  store.pace.value = { ...store.pace.value, startedAt: null };
  store.runner.check(revision.text, store.options.value, trialText);
}

function timed(pace: Pace, { status, report }: Run): Pace {
  // From the first report, so that a slow network does not count against the model.
  if (status === "running") return report && pace.startedAt === null ? { ...pace, startedAt: performance.now() } : pace;
  if (status === "stopped" || status === "failed") return { ...pace, quick: false };
  if (pace.startedAt === null) return pace;
  return { ...pace, startedAt: null, quick: performance.now() - pace.startedAt < QUICK_MS };
}

export function lint(store: Store): void {
  const revision = store.revision.value;
  store.linter.request(
    () => revision.text,
    store.options.value,
    (problems, report) => {
      if (report) followConstants(store, report);
      if (!problemsOfCheck(store)) showProblems(store, problems, revision);
      if (report && !problems.some(isError)) store.pace.value = { ...store.pace.value, sound: revision };
      recheckIfSmall(store);
    },
  );
}

function recheckIfSmall(store: Store): void {
  const { quick, sound } = store.pace.value;
  if (!store.live.value || !store.stale.value || sound !== store.revision.value) return;
  const { status, trial } = store.run.value;
  // A check that the user asked for is left to finish.
  const free = status === "running" ? store.check.value.cause === "typed" : quick;
  if (free) start(store, "typed", trial?.text ?? null);
}

/** A check of the present text finds all that the linter does, and deadlocks and the like besides. */
function problemsOfCheck({ stale, run }: Store): readonly Diagnostic[] | undefined {
  return stale.value ? undefined : run.value.report?.diagnostics;
}

function showProblems(store: Store, items: readonly Diagnostic[], revision: Revision): void {
  store.problems.value = { items, revision };
  store.editor.underline(items, revision);
}
