// Which formula is selected, carried from one check to the next while formulae come, go and change.

import { isError, isPending, type Run } from "../../engine/runner";
import type { FormulaReport } from "../../engine/types";

export type Choice = number | "trial" | null;

export interface Selection {
  choice: Choice;
  /** As its row shows it, so that it names the same formula at another size. */
  text: string | null;
  /** What wrote it, since the text of a loop's copy may depend on the size too. */
  template?: FormulaReport["template"];
}

/** An entry as it is written, but a copy of one as plain ISPL. */
function shownText({ text, template }: FormulaReport): string {
  return template && !template.values ? template.text : text;
}

/** Links and attributes may name a template's formula by its plain text. */
function isNamed(formula: FormulaReport, text: string): boolean {
  return shownText(formula) === text || formula.text === text;
}

/** Asks for a formula of the next check, by text or index. Null leaves it to the verdicts. */
export function wanting(wanted: string | number | null): Selection {
  return {
    choice: typeof wanted === "number" ? wanted : null,
    text: typeof wanted === "string" && wanted.trim() !== "" ? wanted : null,
  };
}

export function choosing(choice: number, formulae: readonly FormulaReport[]): Selection {
  const formula = formulae[choice];
  return { choice, text: formula ? shownText(formula) : null, template: formula?.template };
}

/** The formula that was asked for, if the run lists none with that very text. */
export function unlisted({ choice, text }: Selection, { report }: Run): string | null {
  if (choice !== null || text === null || !report || report.diagnostics.some(isError)) return null;
  return report.formulae.some((formula) => isNamed(formula, text)) ? null : text;
}

/** Where the selected formula is among `formulae`, or -1. A copy that has gone leaves the last of its entry. */
function placeOf({ choice, text, template }: Selection, formulae: readonly FormulaReport[]): number {
  if (text === null) return -1;
  const isOfEntry = (formula: FormulaReport): boolean => !!template && formula.template?.text === template.text;
  const likenesses = [
    (formula: FormulaReport): boolean => isOfEntry(formula) && formula.template?.values === template?.values,
    (formula: FormulaReport): boolean => !template && !formula.template && formula.text === text,
    (formula: FormulaReport): boolean => isNamed(formula, text),
  ];
  for (const isLike of likenesses) {
    if (typeof choice === "number" && formulae[choice] && isLike(formulae[choice])) return choice;
    const index = formulae.findIndex(isLike);
    if (index >= 0) return index;
  }
  return formulae.findLastIndex(isOfEntry);
}

/** Fits a selection to a run. One that is `unlisted` is left as it is. */
export function fitted(selection: Selection, run: Run): Selection {
  if (!run.report || run.report.diagnostics.some(isError)) return selection;
  if (selection.choice === "trial") return run.trial ? selection : fitted(wanting(null), run);
  const { formulae } = run.report;
  const index = placeOf(selection, formulae);
  if (index < 0 && selection.choice === null && selection.text !== null) return selection;
  // A formula that is not found has been edited or removed, and its place stays selected.
  let choice = index < 0 ? selection.choice : index;
  if (choice === null || !formulae[choice]) choice = run.status === "running" ? null : mostTelling(formulae);
  return choice === null ? wanting(null) : choosing(choice, formulae);
}

export function selected(choice: Choice, { report, trial }: Run): FormulaReport | undefined {
  if (choice === null) return undefined;
  return choice === "trial" ? trial?.report?.formulae[0] : report?.formulae[choice];
}

/** The selected formula, if it has a verdict. Evidence for any other would start the very work that was stopped. */
export function decided({ choice }: Selection, run: Run): FormulaReport | null {
  const formula = selected(choice, run);
  return formula && formula.verdict !== null ? formula : null;
}

/** A counterexample says the most to someone who has just arrived. Failing any verdict, the reason for that does. */
function mostTelling(formulae: readonly FormulaReport[]): number | null {
  const firsts = [false, true, null].map((wanted) =>
    formulae.findIndex((formula) => formula.verdict === wanted && !isPending(formula)),
  );
  return firsts.find((index) => index >= 0) ?? null;
}
