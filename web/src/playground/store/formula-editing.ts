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

/** Only an entry of the text may begin so, and not a formula that is given apart. */
const LOOP = /\bfor\s*\(/;

/** Adds what is in the field for another formula, and empties it. */
export async function addTrial(store: Store): Promise<Diagnostic[]> {
  const formula = store.trialText.value;
  if (formula.trim() === "") return [];
  const refusals = await change(store, formula, (ask) => ask("addFormula", formula));
  if (refusals.length > 0) return refusals;
  const rows = store.formulae.value.items.length;
  check(store, null);
  store.selection.value = wanting(isLoop(formula) ? rows : formula);
  if (store.trialText.value === formula) store.trialText.value = "";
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
  const refusals = await change(store, formula, async (ask) => {
    const index = await indexNow(store, listed, written, ask);
    return index === undefined ? undefined : ask("replaceFormula", index, formula);
  });
  if (refusals.length === 0) check(store);
  return refusals;
}

export async function removeFormula(store: Store, listed: Listed): Promise<Diagnostic[]> {
  const refusals = await change(store, null, async (ask) => {
    const index = await indexNow(store, listed, writtenText(listed), ask);
    return index === undefined ? undefined : ask("removeFormula", index);
  });
  if (refusals.length > 0) return refusals;
  check(store);
  // A phone has no Ctrl+Z.
  offer(store, copiesOf(listed) > 1 ? REMOVED_COPIES : REMOVED, "Undo", () => store.editor.undo());
  return [];
}

function isLoop(formula: string): boolean {
  return formula.trimStart().search(LOOP) === 0;
}

function refusal(message: string): Diagnostic[] {
  return [unlocatedProblem("error", message, null)];
}

async function indexNow(store: Store, listed: Listed, written: string, ask: Ask): Promise<number | undefined> {
  const [, near = listed.index] = (await entryOf(listed, store.options.value)) ?? [];
  return ask("findFormula", written, near);
}

/** Makes the edit that `plan` gives, which writes `formula`. If the user types meanwhile, it is planned again. */
async function change(
  store: Store,
  formula: string | null,
  plan: (ask: Ask) => Promise<TextEdit | undefined>,
): Promise<Diagnostic[]> {
  const opened = store.opened.value;
  try {
    while (store.opened.value === opened) {
      const { work } = store;
      const revision = store.revision.value;
      const edit = await plan(about(work.source, work.options));
      if (!edit) return refusal("this formula has been changed in the editor since it was checked");
      const mistakes = formula === null ? [] : await mistakesIn(work, formula, edit);
      if (!store.editor.shows(revision)) continue;
      if (mistakes.length === 0) store.editor.change(edit);
      return mistakes;
    }
    return refusal("another model has been opened");
  } catch (error) {
    return refusal(messageOf(error));
  }
}

/** With the columns of `formula`. */
async function mistakesIn(work: Work, formula: string, edit: TextEdit): Promise<Diagnostic[]> {
  const errors = await (isLoop(formula) ? errorsInPlace(work, formula, edit) : errorsApart(work, formula));
  return errors.every((error) => error.formula !== null) ? errors : refusal("the model has errors: fix those first");
}

async function errorsApart({ source, options }: Work, formula: string): Promise<Diagnostic[]> {
  return (await parse(source, { ...options, formulae: [formula] })).diagnostics.filter(isError);
}

/** Reads the text as the edit would leave it, and gives the errors in `formula` as if it had been read apart. */
async function errorsInPlace({ source, options }: Work, formula: string, edit: TextEdit): Promise<Diagnostic[]> {
  const edited = source.slice(0, edit.from) + edit.insert + source.slice(edit.to);
  const lines = edited.slice(0, edit.from + edit.insert.search(LOOP)).split("\n");
  const shift = [...(lines.at(-1) ?? "")].length - formula.search(LOOP);
  return (await parse(edited, options)).diagnostics.filter(isError).map((error) => {
    const { line, column, end_line, end_column } = error;
    if (line !== lines.length || column === null || column <= shift) return error;
    const end = end_line === line && end_column !== null ? end_column - shift : null;
    return { ...error, formula: 0, column: column - shift, end_column: end, fix: undefined };
  });
}
