// Connects the editor, the engine and the panels. It knows nothing of the tab that it is in: that is main.ts.

import { FormulaPanel } from "./components/formula-panel";
import { Notice } from "./components/notice";
import { ProblemPanel } from "./components/problem-panel";
import { RunStatus } from "./components/run-status";
import { Toolbar } from "./components/toolbar";
import { TrialField } from "./components/trial-field";
import { element } from "./dom";
import { Editor } from "./editor/editor";
import type { Revision } from "./editor/revision";
import { Linter } from "./engine/linter";
import { isBusy, isError, Runner } from "./engine/runner";
import type { Diagnostic, FormulaReport } from "./engine/types";
import { examples } from "./examples";
import { DEFAULT_OPTIONS } from "./options";
import { type Queries, Viewer } from "./viewer";

export interface PlaygroundEvents {
  onExampleChosen(): void;
}

export class Playground {
  readonly element: HTMLElement;
  readonly notice = new Notice();
  readonly #editor = new Editor({ onEdit: (pastedWhole) => this.#edited(pastedWhole) });
  readonly #runner = new Runner(() => this.#showRun());
  readonly #linter = new Linter();
  readonly #toolbar: Toolbar;
  readonly #status = new RunStatus();
  readonly #formulae = new FormulaPanel((formula) => this.#revealFormula(formula));
  readonly #trial = new TrialField((text) => this.#tryFormula(text));
  readonly #problems = new ProblemPanel();
  readonly #viewer = new Viewer({
    highlightLines: (lines) => this.#editor.light(lines, this.#checked),
    viewChanged() {},
  });
  #queries: Queries | null = null;

  /** The text that the runner was last given. */
  #checked: Revision = this.#editor.revision;
  /** The text that was last opened, which the user can get again from where it came. */
  #opened: Revision = this.#editor.revision;
  #typedWorkInHistory = false;
  #problemsShown: readonly Diagnostic[] | undefined;

  constructor(events: PlaygroundEvents) {
    this.#toolbar = new Toolbar({
      onExample: ({ source }) => {
        this.open(source);
        events.onExampleChosen();
      },
      onCheck: () => this.check(),
      onStop: () => this.#runner.stop(),
    });
    const results = element(
      "div",
      { class: "results" },
      this.#status.element,
      this.#formulae.element,
      this.#trial.element,
      this.#problems.element,
    );
    this.element = element(
      "div",
      { class: "playground" },
      this.#toolbar.element,
      this.notice.element,
      element(
        "main",
        { class: "panes" },
        this.#editor.element,
        results,
        element("section", { class: "viewer-pane", "aria-label": "Viewer" }, this.#viewer.element),
      ),
    );
  }

  /** Whether closing the page would lose something that the user wrote. */
  get holdsTypedWork(): boolean {
    return this.#typedWorkInHistory || !this.#editor.shows(this.#opened);
  }

  /** Shows and checks a model. If that displaces typed work, the way back is offered. */
  open(source: string): void {
    if (!this.#editor.shows(this.#opened)) {
      const { text } = this.#editor.revision;
      this.#typedWorkInHistory = true;
      this.notice.offer("Your text was replaced.", "Bring it back", () => this.#restore(text));
    } else if (!this.#typedWorkInHistory) {
      this.notice.clear();
    }
    this.#editor.replace(source);
    this.#opened = this.#editor.revision;
    this.#check(null);
  }

  check(): void {
    this.#check(this.#runner.run.trial?.text ?? null);
  }

  #check(trialText: string | null): void {
    this.#checked = this.#editor.revision;
    this.#runner.check(this.#checked.text, DEFAULT_OPTIONS, trialText);
  }

  #restore(text: string): void {
    this.notice.clear();
    this.#editor.replace(text);
    this.#editor.reveal(0);
    this.#check(null);
  }

  #tryFormula(text: string | null): void {
    if (text === null) this.#runner.forgetTrial();
    else if (this.#editor.shows(this.#checked)) this.#runner.tryFormula(text);
    else this.#check(text);
  }

  #edited(pastedWhole: boolean): void {
    const { revision } = this.#editor;
    const { length } = revision.doc;
    this.#toolbar.showExample(examples.find(({ source }) => source.length === length && source === revision.text));
    // The edit may have deleted underlines, which an undo would not bring back.
    this.#problemsShown = undefined;
    this.#linter.request(
      () => revision.text,
      (problems) => {
        if (!this.#problemsOfCheck()) this.#showProblems(problems, revision);
      },
    );
    if (pastedWhole) this.#check(null);
    else this.#showRun();
  }

  /** A check of the present text finds all that the linter does, and deadlocks and the like besides. */
  #problemsOfCheck(): readonly Diagnostic[] | undefined {
    return this.#editor.shows(this.#checked) ? this.#runner.run.report?.diagnostics : undefined;
  }

  #showRun(): void {
    const { run } = this.#runner;
    const stale = !this.#editor.shows(this.#checked);
    this.#toolbar.showRunning(isBusy(run));
    this.#viewer.setStale(stale);
    this.#status.show(run, stale);
    this.#formulae.show(run, this.#checked, stale);
    this.#trial.show(run, stale);
    const problems = this.#problemsOfCheck();
    if (problems) this.#showProblems(problems, this.#checked);
    if (run.queries === this.#queries) return;
    this.#queries = run.queries;
    this.#viewer.setModel(run.queries);
    const decided = run.report?.formulae.filter(({ verdict }) => verdict !== null) ?? [];
    this.#viewer.showFormula((decided.find(({ verdict }) => !verdict) ?? decided[0])?.text ?? null);
  }

  #showProblems(problems: readonly Diagnostic[], revision: Revision): void {
    if (problems === this.#problemsShown) return;
    this.#problemsShown = problems;
    this.#editor.underline(problems, revision);
    this.#problems.show(problems, (problem) => {
      const range = revision.range(problem);
      if (range) this.#editor.reveal(range.from);
      if (!isError(problem) && /deadlock|blocked/.test(problem.message)) this.#viewer.showWarning(problem);
    });
  }

  #revealFormula({ line, text, verdict }: FormulaReport): void {
    this.#viewer.showFormula(verdict === null ? null : text);
    if (line !== null) this.#editor.reveal(this.#checked.lineStart(line));
  }
}
