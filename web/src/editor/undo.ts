// The undo history. Pasting over the whole text, or clearing it, puts another model in the editor: that is a step of
// its own, and undoing or redoing it brings back a model together with its options.

import { history, invertedEffects, isolateHistory } from "@codemirror/commands";
import { EditorState, type Extension, StateEffect, type Text, type Transaction } from "@codemirror/state";
import type { CheckOptions } from "../engine/options";
import type { Step } from "../work/work";

/** Marks a change of model, with the options of the model that it puts in the editor. */
export const otherModel = StateEffect.define<CheckOptions>();

/** Pairs of an old name and a new one, in the plain spelling. A family has a pair for each member. */
export type Renaming = readonly (readonly [string, string])[];

/** Marks the renaming of a constant, whose value among the options must follow it. */
export const constantRenamed = StateEffect.define<Renaming>();

/** Steps are small, so a whole day's work can stay within reach. */
const STEPS_KEPT = 10_000;

export interface Edited {
  /** Whether another model has taken the place of the whole text. */
  replaced: boolean;
  /** That model's options, if it has its own. */
  options: CheckOptions | undefined;
  renamed: Renaming | undefined;
  step: Step;
}

function isBlank(doc: Text): boolean {
  for (const piece of doc) if (piece.trim() !== "") return false;
  return true;
}

/** Whether it is that kind of user event, made with the whole text selected. */
function isOverAll(transaction: Transaction, event: string): boolean {
  if (!transaction.isUserEvent(event)) return false;
  const { doc, selection } = transaction.startState;
  return selection.main.to - selection.main.from === doc.length;
}

function stepOf(transactions: readonly Transaction[]): Step {
  if (transactions.some((step) => step.isUserEvent("undo") || step.isUserEvent("redo"))) return "undo";
  return transactions.some((step) => isOverAll(step, "input")) ? "overtype" : "edit";
}

export function describeEdit(transactions: readonly Transaction[]): Edited {
  const effects = transactions.flatMap((transaction) => transaction.effects);
  const options = effects.findLast((effect) => effect.is(otherModel))?.value;
  return {
    replaced: options !== undefined || transactions.some((transaction) => isOverAll(transaction, "input.paste")),
    options,
    renamed: effects.findLast((effect) => effect.is(constantRenamed))?.value,
    step: stepOf(transactions),
  };
}

function leavesModel(transaction: Transaction): boolean {
  if (!transaction.docChanged) return false;
  return describeEdit([transaction]).replaced || (isBlank(transaction.newDoc) && !isBlank(transaction.startState.doc));
}

/** `options` gives those of the model now in the editor. */
export function undoing(options: () => CheckOptions): Extension {
  return [
    history({ minDepth: STEPS_KEPT }),
    EditorState.transactionExtender.of((step) =>
      leavesModel(step) ? { annotations: isolateHistory.of("full") } : null,
    ),
    invertedEffects.of((step) => (leavesModel(step) ? [otherModel.of(options())] : [])),
    invertedEffects.of((step) => {
      const { renamed } = describeEdit([step]);
      return renamed ? [constantRenamed.of(renamed.map(([from, to]) => [to, from]))] : [];
    }),
  ];
}
