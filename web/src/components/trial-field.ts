// The field for one more formula, to try on the checked model or to add to its text.

import { button, element } from "../dom";
import type { Run } from "../engine/runner";
import type { Diagnostic, Report } from "../engine/types";
import { FormulaInput } from "./formula-input";
import { FormulaRow } from "./formula-row";

export interface TrialEvents {
  /** Gets null when the field is submitted blank. */
  onTry(text: string | null): void;
  onSelect(): void;
  /** Answers with the reasons why the formula was not added. */
  onAdd(text: string): Promise<Diagnostic[]>;
}

export class TrialField {
  readonly element: HTMLFormElement;
  readonly #input = new FormulaInput("Try another formula", "Another formula, such as AG(p -> K(Ann, q))");
  readonly #row: FormulaRow;
  #shown: Report | null = null;

  constructor(events: TrialEvents) {
    const { field, problems } = this.#input;
    this.#row = new FormulaRow(events.onSelect);
    this.#row.element.hidden = true;
    const attempt = (): void => events.onTry(field.value.trim() === "" ? null : field.value);
    const add = async (): Promise<void> => {
      const refusals = field.value.trim() === "" ? [] : await events.onAdd(field.value);
      if (refusals.length === 0) field.value = "";
      this.#input.showProblems(refusals);
      field.focus();
    };
    const small = { class: "control small" };
    this.element = element(
      "form",
      { class: "trial", "aria-label": "Another formula" },
      element(
        "div",
        { class: "formula-entry" },
        field,
        button(small, attempt, "Try"),
        button({ ...small, title: "Add it to the model's Formulae" }, add, "Add"),
      ),
      element("div", { "aria-live": "polite" }, this.#row.element, problems),
    );
    // Not by submitting the form, which a sandboxed frame may forbid.
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      attempt();
    });
  }

  fill(text: string): void {
    this.#input.field.value = text;
  }

  show({ trial, status, current, readings }: Run, stale: boolean, selected: boolean): void {
    const answer = trial?.report ?? null;
    const report = answer?.formulae[0] ?? null;
    const text = report?.text ?? trial?.text ?? "";
    const reading = readings.get(text) ?? null;
    this.#row.show({ text, caption: "", reading, report, status, current: current === "trial", stale, selected });
    this.#row.element.hidden = trial === null || (answer !== null && report === null);
    if (answer === this.#shown) return;
    this.#shown = answer;
    this.#input.showProblems(answer?.diagnostics ?? []);
  }
}
