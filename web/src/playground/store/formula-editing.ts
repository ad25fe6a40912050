// Transitions that change formulae from the panel. Each is one undoable edit of the text, and none may break the
// model: it gives the reasons why the text was left alone, or none if it was changed.

import { type Ask, about, type TextEdit } from "../../engine/language";
import { unlocatedProblem } from "../../engine/linter";
import { isError } from "../../engine/runner";
import { parse } from "../../engine/tools";
import type { Diagnostic } from "../../engine/types";
import { messageOf } from "../../ui/wording";
import type { Work } from "../../work/work";
import { check } from "./checking";
import { copiesOf, entryOf, type Listed, writtenText } from "./entries";
import { offer, REMOVED, REMOVED_COPIES } from "./notices";
import { wanting } from "./selection";
import type { Store } from "./store";

/** Adds what is in the field for another formula, and empties it. */
export async function addTrial(store: Store): Promise<Diagnostic[]> {
  const formula = store.trialText.value;
  if (formula.trim() === "") return [];
  const refusals = await addFormula(store, formula);
  if (refusals.length === 0 && store.trialText.value === formula) store.trialText.value = "";
  return refusals;
}

/** Adds a formula after the last, checks it and selects it. `entry` is its text with any comment and line breaks. */
export async function addFormula(store: Store, formula: string, entry: string = formula): Promise<Diagnostic[]> {
  const { refusals, isLoop } = await change(store, formula, (ask) => ask("addFormula", entry));
  if (refusals.length > 0) return refusals;
  const rows = store.formulae.value.items.length;
  check(store, null);
  store.selection.value = wanting(isLoop ? rows : formula);
  store.settings.onChange("view");
  return [];
}

/** `written` is the entry's text now, which differs from the row's once it has been replaced. */
export async function replaceFormula(
  store: Store,
  listed: Listed,
  written: string,
  formula: string,
): Promise<Diagnostic[]> {
  const { refusals } = await change(store, formula, async (ask) => {
    const index = await indexNow(store, listed, written, ask);
    return index === undefined ? undefined : ask("replaceFormula", index, formula);
  });
  if (refusals.length === 0) check(store);
  return refusals;
}

export async function removeFormula(store: Store, listed: Listed): Promise<Diagnostic[]> {
  const { refusals } = await change(store, null, async (ask) => {
    const index = await indexNow(store, listed, writtenText(listed), ask);
    return index === undefined ? undefined : ask("removeFormula", index);
  });
  if (refusals.length > 0) return refusals;
  check(store);
  // A phone has no Ctrl+Z.
  offer(store, copiesOf(listed) > 1 ? REMOVED_COPIES : REMOVED, "Undo", () => store.editor.undo());
  return [];
}

function refusal(message: string): Diagnostic[] {
  return [unlocatedProblem("error", message, null)];
}

async function indexNow(store: Store, listed: Listed, written: string, ask: Ask): Promise<number | undefined> {
  const [, near = listed.index] = (await entryOf(listed, store.options.value)) ?? [];
  return ask("findFormula", written, near);
}

interface Outcome {
  refusals: Diagnostic[];
  /** Whether the formula begins with a `for`. */
  isLoop?: boolean;
}

/** Makes the edit that `plan` gives, which writes `formula`. If the user types meanwhile, it is planned again. */
async function change(
  store: Store,
  formula: string | null,
  plan: (ask: Ask) => Promise<TextEdit | undefined>,
): Promise<Outcome> {
  const opened = store.opened.value;
  try {
    while (store.opened.value === opened) {
      const { work } = store;
      const revision = store.revision.value;
      const edit = await plan(about(work.source, work.options));
      if (!edit) return { refusals: refusal("this formula has been changed in the editor since it was checked") };
      const outcome = formula === null ? { refusals: [] } : await examine(work, formula, edit);
      if (!store.editor.shows(revision)) continue;
      if (outcome.refusals.length === 0) store.editor.change(edit);
      return outcome;
    }
    return { refusals: refusal("another model has been opened") };
  } catch (error) {
    return { refusals: refusal(messageOf(error)) };
  }
}

/** Finds the mistakes in `formula`, with its own columns. A `for` may begin an entry, but not a formula given apart. */
async function examine(work: Work, formula: string, edit: TextEdit): Promise<Outcome> {
  const source = work.source.slice(0, edit.from) + edit.insert + work.source.slice(edit.to);
  const tokens = await about(source, work.options)("tokens", edit.from, edit.from + edit.insert.length);
  // The edit may bring the section's heading too.
  const first = tokens.find(({ from, kind }) => from >= edit.from && kind !== "section");
  const isLoop = first?.kind === "keyword" && source.slice(first.from, first.to) === "for";
  const errors = await (isLoop ? errorsInPlace({ ...work, source }, formula, first.from) : errorsApart(work, formula));
  const isOwn = errors.every((error) => error.formula !== null);
  return { refusals: isOwn ? errors : refusal("the model has errors: fix those first"), isLoop };
}

async function errorsApart({ source, options }: Work, formula: string): Promise<Diagnostic[]> {
  return (await parse(source, { ...options, formulae: [formula] })).diagnostics.filter(isError);
}

/** The errors of a text that has `formula` at `start`, with those in it as if it had been read apart. */
async function errorsInPlace({ source, options }: Work, formula: string, start: number): Promise<Diagnostic[]> {
  const lines = source.slice(0, start).split("\n");
  const shift = [...(lines.at(-1) ?? "")].length - (formula.length - formula.trimStart().length);
  return (await parse(source, options)).diagnostics.filter(isError).map((error) => {
    const { line, column, end_line, end_column } = error;
    if (line !== lines.length || column === null || column <= shift) return error;
    const end = end_line === line && end_column !== null ? end_column - shift : null;
    return { ...error, formula: 0, column: column - shift, end_column: end, fix: undefined };
  });
}
