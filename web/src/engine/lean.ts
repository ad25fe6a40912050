// How the lean checker says that it lacks something: as if the work had been cancelled, which the page never asks of it.

import type { Answer } from "./answer";
import type { FormulaReport, Report } from "./types";

export function isCancelled({ undecided }: FormulaReport): boolean {
  return undecided?.reason === "cancelled";
}

export function hasCancelled({ formulae }: Report): boolean {
  return formulae.some(isCancelled);
}

export function isUnexploredByLean({ diagnostics, formulae }: Report): boolean {
  return diagnostics.some(({ code }) => code === "unexplored") && formulae.every(isCancelled);
}

/** A query's error has only its message. */
export function isRefusedByLean(answer: Answer): boolean {
  return "refusal" in answer && answer.refusal === "the check was stopped";
}
