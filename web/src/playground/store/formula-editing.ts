// Transitions that change formulae from the panel. Each is one undoable edit of the text, and none may break the
// model: it gives the reasons why the text was left alone, or none if it was changed.

import * as edits from "../../editor/ispl/formula-edits";
import { unlocatedProblem } from "../../engine/linter";
import { isError } from "../../engine/runner";
import { parse } from "../../engine/tools";
import type { Diagnostic } from "../../engine/types";
import { check } from "./checking";
import { offer, REMOVED } from "./notices";
import { wanting } from "./selection";
import type { Store } from "./store";

/** Adds what is in the field for another formula, and empties it. */
export async function addTrial(store: Store): Promise<Diagnostic[]> {
  const formula = store.trialText.value;
  if (formula.trim() === "") return [];
  const mistakes = await mistakesIn(store, formula);
  if (mistakes.length > 0) return mistakes;
  store.editor.change(edits.addFormula(store.work.source, formula));
  check(store, null);
  store.selection.value = wanting(formula);
  store.trialText.value = "";
  store.settings.onChange("view");
  return [];
}

export async function replaceFormula(store: Store, listed: edits.Listed, formula: string): Promise<Diagnostic[]> {
  const mistakes = await mistakesIn(store, formula);
  return mistakes.length > 0 ? mistakes : apply(store, edits.replaceFormula(store.work.source, listed, formula));
}

export function removeFormula(store: Store, listed: edits.Listed): Diagnostic[] {
  const refusals = apply(store, edits.removeFormula(store.work.source, listed, captionOf(store, listed.index)));
  // A phone has no Ctrl+Z.
  if (refusals.length === 0) offer(store, REMOVED, "Undo", () => store.editor.undo());
  return refusals;
}

/** The comment that is shown with a listed formula, and removed with it. */
export function captionOf(store: Store, index: number): string {
  const { items, revision } = store.formulae.value;
  const line = items[index]?.line;
  return line ? revision.commentAbove(line) : "";
}

function refusal(message: string): Diagnostic[] {
  return [unlocatedProblem("error", message, null)];
}

async function mistakesIn({ work }: Store, formula: string): Promise<Diagnostic[]> {
  try {
    const { diagnostics } = await parse(work.source, { ...work.options, formulae: [formula] });
    const errors = diagnostics.filter(isError);
    return errors.every((error) => error.formula !== null) ? errors : refusal("the model has errors: fix those first");
  } catch (error) {
    return refusal((error as Error).message);
  }
}

function apply(store: Store, edit: edits.Edit | undefined): Diagnostic[] {
  if (!edit) return refusal("this formula has been changed in the editor since it was checked");
  store.editor.change(edit);
  check(store);
  return [];
}
