// An item of the formula list: its row, and the means to rewrite or remove that formula.

import { button, element } from "../dom";
import type { FormulaEditing } from "../formula-editing";
import type { Listed } from "../ispl/formula-edits";
import { FormulaInput } from "./formula-input";
import { FormulaRow, type RowView } from "./formula-row";
import { icon } from "./icons";

export class FormulaItem {
  readonly element = element("li", { class: "formula-item" });
  readonly #row: FormulaRow;
  readonly #index: number;
  #view: RowView | undefined;
  #form: HTMLElement | undefined;

  /** Without `editing`, the formula can only be selected. */
  constructor(index: number, onSelect: () => void, editing: FormulaEditing | null) {
    this.#index = index;
    this.#row = new FormulaRow(onSelect);
    this.element.append(this.#row.element);
    if (!editing) return;
    const named = (verb: string): Record<string, string> => ({
      class: "control quiet small",
      title: verb,
      "aria-label": `${verb} formula ${index + 1}`,
    });
    const remove = (): void => {
      const refusals = editing.remove(this.#listed, this.#view?.caption ?? "");
      if (refusals.length > 0) this.#edit(editing).showProblems(refusals);
    };
    const edit = button(named("Edit"), () => this.#edit(editing), icon("pencil"));
    this.element.append(
      element("span", { class: "formula-actions" }, edit, button(named("Remove"), remove, icon("bin"))),
    );
  }

  get #listed(): Listed {
    return { text: this.#view?.text ?? "", index: this.#index };
  }

  show(view: RowView): void {
    this.#view = view;
    this.#row.show(view);
  }

  focus(): void {
    this.#row.element.focus();
  }

  #edit(editing: FormulaEditing): FormulaInput {
    const listed = this.#listed;
    const input = new FormulaInput(`Formula ${this.#index + 1}`);
    const close = (): void => {
      this.#form?.remove();
      this.focus();
    };
    const save = async (): Promise<void> => {
      const refusals = await editing.replace(listed, input.field.value);
      if (refusals.length > 0) input.showProblems(refusals);
      else close();
    };
    input.field.value = listed.text;
    input.field.addEventListener("keydown", (event) => {
      if (event.key === "Enter") void save();
      if (event.key === "Escape") close();
    });
    const small = { class: "control small" };
    const entry = element(
      "div",
      { class: "formula-entry" },
      input.field,
      button(small, save, "Save"),
      button(small, close, "Cancel"),
    );
    this.#form?.remove();
    this.#form = element(
      "div",
      { class: "formula-form" },
      entry,
      element("div", { "aria-live": "polite" }, input.problems),
    );
    this.element.append(this.#form);
    input.field.focus();
    return input;
  }
}
