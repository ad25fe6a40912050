// A one-line field for a formula, with its mistakes listed underneath.

import { element } from "../dom";
import { isError } from "../engine/runner";
import type { Diagnostic } from "../engine/types";
import { problemRow } from "./problem-row";

export class FormulaInput {
  readonly field: HTMLInputElement;
  readonly problems = element("ul", { class: "rows" });

  constructor(label: string, placeholder = "") {
    const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
    this.field = element("input", { class: "control", "aria-label": label, placeholder, ...plain });
  }

  showProblems(problems: readonly Diagnostic[]): void {
    this.field.setAttribute("aria-invalid", String(problems.some(isError)));
    this.problems.replaceChildren(
      ...problems.map((problem) =>
        problemRow(problem, problem.column === null ? "" : `Column ${problem.column}`, () => this.#select(problem)),
      ),
    );
  }

  #select({ column, end_column }: Diagnostic): void {
    // Columns count code points, the field UTF-16 units.
    const offset = (at: number): number => [...this.field.value].slice(0, at - 1).join("").length;
    this.field.focus();
    if (column !== null) this.field.setSelectionRange(offset(column), offset(end_column ?? column));
  }
}
