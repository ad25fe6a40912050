// The model's formulae. Rows are updated in place, so the focus and the scroll survive each new verdict.

import { element, setText } from "../dom";
import type { Revision } from "../editor/revision";
import type { Run } from "../engine/runner";
import type { FormulaEditing } from "../formula-editing";
import type { Choice } from "../selection";
import { FormulaItem } from "./formula-item";
import type { RowView } from "./formula-row";

function whyEmpty({ status }: Run): string {
  if (status === "invalid") return "Verdicts appear here once the errors are fixed.";
  return status === "finished" ? "This model has no formulae." : "";
}

export class FormulaPanel {
  readonly #list = element("ol", { class: "rows", "aria-label": "Formulae" });
  readonly #empty = element("p", { class: "empty" });
  readonly element = element("div", { class: "formula-panel" }, this.#list, this.#empty);
  readonly #items: FormulaItem[] = [];
  readonly #onSelect: (index: number) => void;
  readonly #editing: FormulaEditing | null;
  #views: RowView[] = [];
  #revealed: Choice = null;

  constructor(onSelect: (index: number) => void, editing: FormulaEditing | null) {
    this.#onSelect = onSelect;
    this.#editing = editing;
  }

  /** `checked` is the text that `run` is about. */
  show(run: Run, checked: Revision, stale: boolean, choice: Choice): void {
    const { report, status, current, readings } = run;
    // Until the new text is parsed the old rows stay, without their verdicts, so that typing does not make them flash.
    const kept = status === "running" ? this.#views.map((view) => ({ ...view, report: null, status })) : [];
    this.#views =
      report?.formulae.map((formula, index) => ({
        text: formula.text,
        caption: formula.line === null ? "" : checked.commentAbove(formula.line),
        reading: readings.get(formula.text) ?? null,
        report: formula,
        status,
        current: current === index,
        stale,
        selected: choice === index,
      })) ?? kept;
    for (const item of this.#items.splice(this.#views.length)) {
      if (item.element.matches(":focus-within")) this.#items.at(-1)?.focus();
      item.element.remove();
    }
    for (const [index, view] of this.#views.entries()) (this.#items[index] ?? this.#add(index)).show(view);
    setText(this.#empty, this.#views.length === 0 ? whyEmpty(run) : "");
    if (report && choice !== this.#revealed) this.#reveal(choice);
  }

  /** Scrolls the list alone, where `scrollIntoView` would also move the page around an embed. */
  #reveal(choice: Choice): void {
    this.#revealed = choice;
    const item = typeof choice === "number" ? this.#items[choice]?.element : undefined;
    if (!item) return;
    const { scrollTop, clientHeight } = this.element;
    this.element.scrollTop = Math.min(
      item.offsetTop,
      Math.max(scrollTop, item.offsetTop + item.offsetHeight - clientHeight),
    );
  }

  #add(index: number): FormulaItem {
    const item = new FormulaItem(index, () => this.#onSelect(index), this.#editing);
    this.#items.push(item);
    this.#list.append(item.element);
    return item;
  }
}
