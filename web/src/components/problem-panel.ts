// The model's errors and warnings, errors first.

import { element, setText } from "../dom";
import { isError } from "../engine/runner";
import type { Diagnostic } from "../engine/types";
import { counted } from "../ui/wording";
import { problemRow } from "./problem-row";

/** A file that is not ISPL at all can yield thousands, and nobody reads that far. */
const MOST_SHOWN = 100;

export class ProblemPanel {
  readonly #summary = element("span", { class: "summary", "aria-live": "polite" });
  readonly #list = element("ul", { class: "rows" });
  readonly element = element(
    "section",
    { class: "problem-panel", "aria-label": "Problems" },
    element("div", { class: "panel-header" }, element("h2", { class: "heading" }, "Problems"), this.#summary),
    this.#list,
  );

  /** `traceable` picks the problems whose row also leads to a path in the viewer. */
  show(
    problems: readonly Diagnostic[],
    traceable: (problem: Diagnostic) => boolean,
    onSelect: (problem: Diagnostic) => void,
    onFix: ((problem: Diagnostic) => void) | null,
  ): void {
    const errors = problems.filter(isError);
    const warnings = problems.filter((problem) => !isError(problem));
    const summary = [
      errors.length > 0 && counted(errors.length, "error"),
      warnings.length > 0 && counted(warnings.length, "warning"),
      problems.length > MOST_SHOWN && `the first ${MOST_SHOWN} shown`,
    ];
    setText(this.#summary, summary.filter(Boolean).join(", ") || "None");
    this.#list.replaceChildren(
      ...[...errors, ...warnings]
        .slice(0, MOST_SHOWN)
        .map((problem) =>
          problemRow(
            problem,
            problem.line === null ? "" : `${traceable(problem) ? "Show how · " : ""}Line ${problem.line}`,
            () => onSelect(problem),
            onFix && problem.fix ? () => onFix(problem) : undefined,
          ),
        ),
    );
  }
}
