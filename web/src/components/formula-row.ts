// One formula and its verdict. `data-verdict` is there only while the verdict holds for the text in the editor.

import { summary } from "../abstraction/wording";
import { button, element, setText } from "../dom";
import { isPending, type Run } from "../engine/runner";
import type { FormulaReport } from "../engine/types";
import type { Reading } from "../engine/worker";
import { renderNotation, renderSentence } from "../viewer";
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
  reading: Reading | null;
  /** Null if the engine has yet to see the formula. */
  report: FormulaReport | null;
  status: Run["status"];
  current: boolean;
  stale: boolean;
  selected: boolean;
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
  readonly #notation = element("span", { class: "formula-notation", "aria-hidden": "true" });
  readonly #english = element("span", { class: "formula-english" });
  readonly #note = element("span", { class: "formula-note" });
  #outcome: Outcome | undefined;
  #reading: Reading | null = null;
  #noted = "";

  constructor(onClick: () => void) {
    const body = element(
      "span",
      { class: "formula-body" },
      element("span", { class: "formula-forms" }, this.#text, this.#notation),
      element("span", { class: "formula-words" }, this.#caption, " ", this.#english),
      this.#reason,
      this.#note,
    );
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
    if (view.reading !== this.#reading) {
      this.#reading = view.reading;
      this.#notation.replaceChildren(renderNotation(view.reading?.notation ?? ""));
      const english = view.reading?.english.replace(/^[a-z]/, (first) => first.toUpperCase()).replace(/[^.]$/, "$&.");
      this.#english.replaceChildren(renderSentence(english ?? ""));
    }
    const abstraction = view.report?.abstraction;
    const note = [view.report?.note, abstraction && summary(abstraction)].filter(Boolean).join("; ");
    if (note !== this.#noted) this.#note.replaceChildren(renderSentence(note));
    this.#noted = note;
    this.element.setAttribute("aria-current", String(view.selected));
    this.element.classList.toggle("stale", view.stale);
    if (!view.stale && (outcome === "true" || outcome === "false")) this.element.dataset.verdict = outcome;
    else delete this.element.dataset.verdict;
  }
}
