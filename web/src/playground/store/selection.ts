// Which formula is selected, carried from one check to the next while formulae come, go and change.

import { isError, isPending, type Run } from "../../engine/runner";
import type { FormulaReport } from "../../engine/types";

export type Choice = number | "trial" | null;

export interface Selection {
  choice: Choice;
  text: string | null;
}

/** Asks for a formula of the next check, by text or index. Null leaves it to the verdicts. */
export function wanting(wanted: string | number | null): Selection {
  return {
    choice: typeof wanted === "number" ? wanted : null,
    text: typeof wanted === "string" && wanted.trim() !== "" ? wanted : null,
  };
}

export function choosing(choice: number | "trial", run: Run): Selection {
  return { choice, text: (choice === "trial" ? run.trial?.text : run.report?.formulae[choice]?.text) ?? null };
}

/** The formula that was asked for, if the run lists none with that very text. */
export function unlisted({ choice, text }: Selection, { report }: Run): string | null {
  if (choice !== null || text === null || !report || report.diagnostics.some(isError)) return null;
  return report.formulae.some((formula) => formula.text === text) ? null : text;
}

/** Fits a selection to a run. One that is `unlisted` is left as it is. */
export function fitted(selection: Selection, run: Run): Selection {
  if (!run.report || run.report.diagnostics.some(isError)) return selection;
  if (selection.choice === "trial") return run.trial ? selection : fitted(wanting(null), run);
  const { formulae } = run.report;
  let { choice, text } = selection;
  if (text !== null && (choice === null || formulae[choice]?.text !== text)) {
    const index = formulae.findIndex((formula) => formula.text === text);
    if (index < 0 && choice === null) return selection;
    // A formula that is not found has been edited or removed, and its place stays selected.
    if (index >= 0) choice = index;
  }
  if (choice === null || !formulae[choice]) choice = run.status === "running" ? null : mostTelling(formulae);
  return choice === null ? wanting(null) : choosing(choice, run);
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
