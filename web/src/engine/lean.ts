// How the lean checker says that it lacks something.

import type { FormulaReport } from "./types";

/** The page never cancels through the checker, so no other formula is left undecided for that reason. */
export function needsWhole({ undecided }: FormulaReport): boolean {
  return undecided?.reason === "cancelled";
}
