// The model's errors and warnings, errors first. With none it takes no room, and only a screen reader is told.

import type { JSX } from "preact";
import { isError } from "../../engine/runner";
import { counted } from "../../ui/wording";
import { chooseProblem, isTraceable } from "../store/choosing";
import type { Store } from "../store/store";
import { ProblemRow } from "./problem-row";

/** A file that is not ISPL at all can yield thousands, and nobody reads that far. */
const MOST_SHOWN = 100;

export function ProblemPanel({ store }: { store: Store }): JSX.Element {
  const { items, revision } = store.problems.value;
  const errors = items.filter(isError);
  const warnings = items.filter((problem) => !isError(problem));
  const summary = [
    errors.length > 0 && counted(errors.length, "error"),
    warnings.length > 0 && counted(warnings.length, "warning"),
    items.length > MOST_SHOWN && `the first ${MOST_SHOWN} shown`,
  ];
  return (
    <section class={items.length > 0 ? "problem-panel" : "visually-hidden"} aria-label="Problems">
      <div class="panel-header">
        <h2 class="heading">Problems</h2>
        <span class="summary" aria-live="polite">
          {summary.filter(Boolean).join(", ") || "None"}
        </span>
      </div>
      <ul class="rows">
        {[...errors, ...warnings].slice(0, MOST_SHOWN).map((problem, index) => (
          <ProblemRow
            key={index}
            problem={problem}
            place={problem.line === null ? "" : `${isTraceable(problem) ? "Show how · " : ""}Line ${problem.line}`}
            onClick={() => chooseProblem(store, problem)}
            onFix={problem.fix && !store.settings.readOnly ? () => store.editor.mend(problem, revision) : undefined}
          />
        ))}
      </ul>
    </section>
  );
}
