// The field for trying one more formula on the checked model, with its verdict or its mistakes underneath.

import { element } from "../dom";
import type { Run } from "../engine/runner";
import type { Diagnostic, Report } from "../engine/types";
import { FormulaRow } from "./formula-row";
import { problemRow } from "./problem-row";

export class TrialField {
  readonly element: HTMLFormElement;
  readonly #input = element("input", {
    class: "control",
    placeholder: "For example: AG(p -> K(Ann, q))",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  readonly #row = new FormulaRow(() => this.#input.focus());
  readonly #problems = element("ul", { class: "rows" });
  #shown: Report | null = null;

  /** `onSubmit` gets null when the field is submitted blank. */
  constructor(onSubmit: (text: string | null) => void) {
    this.element = element(
      "form",
      { class: "trial", "aria-label": "Another formula" },
      element(
        "div",
        { class: "trial-entry" },
        element("label", {}, element("span", { class: "heading" }, "Try another formula"), this.#input),
        element("button", { class: "control" }, "Try"),
      ),
      element("div", { "aria-live": "polite" }, this.#row.element, this.#problems),
    );
    this.element.addEventListener("submit", (event) => {
      event.preventDefault();
      onSubmit(this.#input.value.trim() === "" ? null : this.#input.value);
    });
  }

  show({ trial, status, current }: Run, stale: boolean): void {
    const answer = trial?.report ?? null;
    const report = answer?.formulae[0] ?? null;
    const text = report?.text ?? trial?.text ?? "";
    const rejected = answer !== null && report === null;
    this.#row.show({ text, caption: "", report, status, current: current === "trial", stale });
    this.#row.element.hidden = trial === null || rejected;
    this.#input.setAttribute("aria-invalid", String(rejected));
    if (answer === this.#shown) return;
    this.#shown = answer;
    const problems = answer?.diagnostics ?? [];
    this.#problems.replaceChildren(
      ...problems.map((problem) =>
        problemRow(problem, problem.column === null ? "" : `Column ${problem.column}`, () => this.#select(problem)),
      ),
    );
  }

  #select({ column, end_column }: Diagnostic): void {
    // Columns count code points, the field UTF-16 units.
    const offset = (at: number): number => [...this.#input.value].slice(0, at - 1).join("").length;
    this.#input.focus();
    if (column !== null) this.#input.setSelectionRange(offset(column), offset(end_column ?? column));
  }
}
