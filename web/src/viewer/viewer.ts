// The viewer: evidence for the selected formula.

import { element } from "../dom";
import type { Diagnostic, Queries, ViewerHost, ViewState } from "./contract";
import { renderSentence } from "./text";

export class Viewer {
  readonly element = element("div", { class: "viewer" });
  view: ViewState = { tab: "evidence" };
  private queries: Queries | null = null;

  constructor(private readonly host: ViewerHost) {}

  setModel(queries: Queries | null): void {
    this.queries = queries;
    this.host.highlightLines([]);
  }

  setStale(stale: boolean): void {
    this.element.classList.toggle("viewer-stale", stale);
  }

  showFormula(text: string | null): void {
    this.say([]);
    if (text === null) return;
    this.queries?.evidence(text).then(
      (evidence) => this.say(evidence.explanation),
      (error: Error) => this.say([error.message]),
    );
  }

  showWarning(diagnostic: Diagnostic): void {
    this.say([diagnostic.message]);
  }

  private say(sentences: string[]): void {
    this.element.replaceChildren(...sentences.map((sentence) => element("p", {}, renderSentence(sentence))));
  }
}
