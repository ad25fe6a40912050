// The model's formulae. Rows are updated in place, so the focus and the scroll survive each new verdict.

import { element, setText } from "../dom";
import type { Revision } from "../editor/revision";
import type { Run } from "../engine/runner";
import type { FormulaReport } from "../engine/types";
import { FormulaRow } from "./formula-row";

function whyEmpty({ status }: Run): string {
  if (status === "invalid") return "Verdicts appear here once the errors are fixed and the model is checked.";
  if (status === "finished") return "This model has no formulae. Add some to its Formulae section, or try one below.";
  return "";
}

export class FormulaPanel {
  readonly #list = element("ol", { class: "rows", "aria-label": "Formulae" });
  readonly #empty = element("p", { class: "empty" });
  readonly element = element("div", { class: "formula-panel" }, this.#list, this.#empty);
  readonly #rows: FormulaRow[] = [];
  readonly #onSelect: (formula: FormulaReport) => void;
  #formulae: readonly FormulaReport[] = [];

  constructor(onSelect: (formula: FormulaReport) => void) {
    this.#onSelect = onSelect;
  }

  /** `checked` is the text that `run` is about. */
  show(run: Run, checked: Revision, stale: boolean): void {
    this.#formulae = run.report?.formulae ?? [];
    for (const row of this.#rows.splice(this.#formulae.length)) row.element.parentElement?.remove();
    for (const [index, report] of this.#formulae.entries()) {
      const row = this.#rows[index] ?? this.#addRow(index);
      const caption = report.line === null ? "" : checked.commentAbove(report.line);
      row.show({ text: report.text, caption, report, status: run.status, current: run.current === index, stale });
    }
    setText(this.#empty, this.#formulae.length === 0 ? whyEmpty(run) : "");
  }

  #addRow(index: number): FormulaRow {
    const row = new FormulaRow(() => {
      const formula = this.#formulae[index];
      if (formula) this.#onSelect(formula);
    });
    this.#rows.push(row);
    this.#list.append(element("li", {}, row.element));
    return row;
  }
}
