// Connects a session to the panels and the viewer. It knows nothing of the document or shadow root that it is in.

import { Stages, type Subject } from "./abstraction/stages";
import { FormulaPanel } from "./components/formula-panel";
import { Notice } from "./components/notice";
import { OptionsPanel } from "./components/options-panel";
import { arrange, type Pane } from "./components/panes";
import { ProblemPanel } from "./components/problem-panel";
import { RunControls } from "./components/run-controls";
import { RunStatus } from "./components/run-status";
import { SourceBar } from "./components/source-bar";
import { TrialField } from "./components/trial-field";
import { element } from "./dom";
import type { Revision } from "./editor/revision";
import { isBusy } from "./engine/runner";
import type { Diagnostic } from "./engine/types";
import { FormulaEditing } from "./formula-editing";
import { DEFAULT_OPTIONS, isRecord } from "./options";
import { Selection } from "./selection";
import { Session } from "./session";
import { type Queries, Viewer, type ViewState } from "./viewer";
import { type Arrival, type Change, plainWork, sameModel, type Work } from "./work";

export interface PlaygroundSettings {
  root: Document | ShadowRoot;
  panes: readonly Pane[];
  readOnly: boolean;
  /** The user has changed `work`. */
  onChange(change: Change): void;
}

/** The warnings for which the engine can show a path. */
function isTraceable({ severity, message }: Diagnostic): boolean {
  return severity === "warning" && /^(a deadlock is reachable|this assignment is blocked)/.test(message);
}

export class Playground {
  readonly element: HTMLElement;
  /** Options, Check and Stop, for the owner to put in its bar. */
  readonly controls: HTMLElement;
  readonly notice = new Notice();
  readonly #settings: PlaygroundSettings;
  readonly #session: Session;
  readonly #selection = new Selection();
  readonly #viewer: Viewer;
  readonly #stages: Stages;
  readonly #options: OptionsPanel;
  readonly #buttons: RunControls;
  readonly #status = new RunStatus();
  readonly #formulae: FormulaPanel;
  readonly #trial: TrialField;
  readonly #problems = new ProblemPanel();
  #opened = plainWork("");
  /** What the viewer was last given. */
  #subject: Subject = { queries: null, formula: null, real: true };
  /** The model and formula that it is to be about. */
  #viewed: { queries: Queries | null; formula: string | null } = { queries: null, formula: null };

  constructor(settings: PlaygroundSettings) {
    const { root, panes, readOnly, onChange } = settings;
    this.#settings = settings;
    const session = new Session(root, readOnly, {
      onEdit: ({ replaced, step }) => {
        if (replaced) this.#selection.reset(null);
        onChange(replaced ? "model" : step);
      },
      onRun: () => this.#showRun(),
      onProblems: (problems, revision) => this.#showProblems(problems, revision),
    });
    this.#session = session;
    const { editor } = session;
    this.#viewer = new Viewer({
      highlightLines: (lines) => editor.light(this.#subject.real ? lines : [], session.checked),
      viewChanged: () => onChange("view"),
    });
    const openAbstractModel = (source: string): void => {
      this.#selection.reset(null);
      session.replace(source, DEFAULT_OPTIONS);
      onChange("model");
    };
    const canEdit = !readOnly && panes.includes("editor");
    this.#stages = new Stages((subject) => this.#view(subject), canEdit ? openAbstractModel : null);
    this.#options = new OptionsPanel(session, () => onChange("edit"));
    this.#buttons = new RunControls(
      () => session.check(),
      () => session.stop(),
    );
    const editing = readOnly ? null : new FormulaEditing(session);
    this.#formulae = new FormulaPanel((index) => this.#select(index), editing);
    this.#trial = new TrialField({
      onTry: (text) => {
        session.tryFormula(text);
        if (text !== null) this.#select("trial");
      },
      onSelect: () => this.#select("trial"),
      onAdd: (text) => {
        this.#selection.reset(text);
        return editing?.add(text) ?? Promise.resolve([]);
      },
    });

    const source = new SourceBar(editor, readOnly, (error) => this.notice.fail(error));
    const problemsIn = (pane: Pane): HTMLElement[] => (panes[0] === pane ? [this.#problems.element] : []);
    const content: Record<Pane, HTMLElement[]> = {
      editor: [source.element, editor.element],
      formulae: [this.#status.element, this.#formulae.element, ...(readOnly ? [] : [this.#trial.element])],
      viewer: [this.#stages.element, element("div", { class: "viewer-box" }, this.#viewer.element)],
    };
    // Without the list of formulae, an error or a long check would otherwise go unmentioned.
    if (!panes.includes("formulae")) content[panes[0] ?? "viewer"].unshift(this.#status.element);
    const laidOut = arrange(panes, (pane) => [...content[pane], ...problemsIn(pane)]);
    this.element = element("div", { class: "workspace" }, this.notice.element, laidOut);
    this.controls = element(
      "div",
      { class: "run-controls" },
      ...(readOnly ? [] : this.#options.elements),
      ...this.#buttons.elements,
    );
  }

  get work(): Work {
    const { editor, options } = this.#session;
    return { source: editor.revision.text, options, formula: this.#selection.text, view: this.#viewer.view };
  }

  /**
   * Shows and checks a model, for an owner that stores nothing: edits that it replaces stay one undo away.
   * `formulaNumber` counts from 1, and stands in for the work's formula.
   */
  open(arrival: Arrival, formulaNumber?: number): void {
    const { source, options, formula } = arrival.work;
    this.#selection.reset(formulaNumber === undefined ? formula : formulaNumber - 1);
    if (sameModel(this.work, this.#opened)) this.#session.open(source, options);
    else this.#session.replace(source, options);
    this.#arrived(arrival);
  }

  /** Shows and checks a model with an undo history of its own, so that undo cannot write another draft over it. */
  openApart(arrival: Arrival): void {
    const { source, options, formula } = arrival.work;
    this.#selection.reset(formula);
    this.#session.open(source, options);
    this.#arrived(arrival);
  }

  /** Ctrl+Enter within `target` checks the model. */
  listenForShortcut(target: EventTarget): void {
    const listener = (event: Event): void => {
      if (!(event instanceof KeyboardEvent && event.key === "Enter" && (event.ctrlKey || event.metaKey))) return;
      event.preventDefault();
      event.stopPropagation();
      this.#session.check();
    };
    // Before the editor, for which these keys insert a line.
    target.addEventListener("keydown", listener, { capture: true });
  }

  /** Frees the worker. The next check or query starts another. */
  rest(): void {
    this.#session.rest();
    this.#stages.stop();
  }

  #arrived({ work, warning, address }: Arrival): void {
    if (warning) this.notice.warn(warning);
    else if (address) this.notice.tell(`This model was loaded from ${address}`);
    else this.notice.clear();
    // The viewer trusts no field of it.
    this.#viewer.view = (isRecord(work.view) ? work.view : { tab: "evidence" }) as unknown as ViewState;
    this.#opened = this.work;
  }

  #select(choice: number | "trial"): void {
    const { run, editor, checked } = this.#session;
    this.#selection.choose(choice, run);
    const line = choice === "trial" ? null : run.report?.formulae[choice]?.line;
    if (line) editor.point(checked.lineStart(line));
    if (this.#viewer.view.tab !== "evidence") this.#viewer.view = { ...this.#viewer.view, tab: "evidence" };
    // Choosing the same formula again leads back to its evidence from wherever the viewer has gone.
    this.#viewed.formula = null;
    this.#showRun();
    this.#settings.onChange("view");
  }

  #showRun(): void {
    const session = this.#session;
    const unlisted = this.#selection.follow(session.run);
    if (unlisted !== null) {
      this.#trial.fill(unlisted);
      session.tryFormula(unlisted);
      return;
    }
    const { run, stale, checked, options } = session;
    const { choice } = this.#selection;
    this.#buttons.showBusy(isBusy(run));
    this.#status.show(run, stale, options);
    this.#formulae.show(run, checked, stale, choice);
    this.#trial.show(run, stale, choice === "trial");
    if (this.#settings.panes.includes("viewer")) this.#showInViewer();
  }

  #showInViewer(): void {
    const { run, stale } = this.#session;
    // While a check is under way the last picture stays, marked stale, so that typing does not make it flash.
    const superseded = run.queries === null && run.status === "running" && this.#session.rechecking;
    this.#viewer.setStale(stale || superseded);
    if (superseded) return;
    const formula = run.queries && (this.#selection.result(run)?.text ?? null);
    const before = this.#viewed;
    // Set first, since a query publishes the run and so leads back here.
    this.#viewed = { queries: run.queries, formula };
    if (run.queries === before.queries && formula === before.formula) return;
    const abstracted = this.#selection.result(run)?.abstraction?.rounds.length;
    // With no verdict to show, the viewer would explore the very model that abstraction avoids.
    const idle = this.#session.options.abstraction && formula === null;
    void this.#stages.show(idle ? null : run.queries, formula, Boolean(abstracted));
  }

  #view(subject: Subject): void {
    const before = this.#subject;
    this.#subject = subject;
    if (subject.queries !== before.queries) this.#viewer.setModel(subject.queries);
    this.#viewer.showFormula(subject.formula);
  }

  #showProblems(problems: readonly Diagnostic[], revision: Revision): void {
    const { editor } = this.#session;
    const select = (problem: Diagnostic): void => {
      const range = revision.range(problem);
      if (range) editor.reveal(range.from);
      if (isTraceable(problem)) this.#viewer.showWarning(problem);
    };
    const mend = this.#settings.readOnly ? null : (problem: Diagnostic): void => editor.mend(problem, revision);
    this.#problems.show(problems, isTraceable, select, mend);
  }
}
