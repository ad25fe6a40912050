// One formula and its verdict. `data-verdict` is there only while the verdict holds for the text in the editor.

import { button, element, setText } from "../dom";
import { isPending, type Run } from "../engine/runner";
import type { FormulaReport } from "../engine/types";
import { type IconName, icon } from "./icons";

const OUTCOMES = {
  true: ["tick", "True"],
  false: ["cross", "False"],
  undecided: ["dash", "Undecided"],
  waiting: ["dots", "Waiting"],
  checking: ["spinner", "Checking"],
  stopped: ["stop", "Stopped"],
  unchecked: ["dash", "Unchecked"],
} satisfies Record<string, [IconName, string]>;

type Outcome = keyof typeof OUTCOMES;

export interface RowView {
  text: string;
  caption: string;
  /** Null if the engine has yet to see the formula. */
  report: FormulaReport | null;
  status: Run["status"];
  current: boolean;
  stale: boolean;
}

function outcomeOf({ report, status, current }: RowView): Outcome {
  if (report && report.verdict !== null) return report.verdict ? "true" : "false";
  if (report && !isPending(report)) return "undecided";
  if (status === "running") return current ? "checking" : "waiting";
  return status === "stopped" ? "stopped" : "unchecked";
}

export class FormulaRow {
  readonly element: HTMLButtonElement;
  readonly #badge = element("span", { class: "badge" });
  readonly #text = element("code", { class: "formula-text" });
  readonly #caption = element("span", { class: "formula-caption" });
  readonly #reason = element("span", { class: "formula-reason" });
  #outcome: Outcome | undefined;

  constructor(onClick: () => void) {
    const body = element("span", { class: "formula-body" }, this.#text, this.#caption, this.#reason);
    this.element = button({ class: "row formula" }, onClick, this.#badge, body);
  }

  show(view: RowView): void {
    const outcome = outcomeOf(view);
    if (outcome !== this.#outcome) {
      const [iconName, label] = OUTCOMES[outcome];
      this.#badge.replaceChildren(icon(iconName), label);
      this.#badge.dataset.outcome = outcome;
      this.#outcome = outcome;
    }
    setText(this.#text, view.text);
    setText(this.#caption, view.caption);
    setText(this.#reason, outcome === "undecided" ? (view.report?.undecided?.message ?? "") : "");
    this.element.classList.toggle("stale", view.stale);
    if (!view.stale && (outcome === "true" || outcome === "false")) this.element.dataset.verdict = outcome;
    else delete this.element.dataset.verdict;
  }
}
