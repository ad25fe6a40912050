// A text being edited, and the checking of it: what was last checked, whether that is stale, and when to check again.

import { Editor } from "./editor/editor";
import type { Revision } from "./editor/revision";
import type { Edited } from "./editor/undo";
import { Linter } from "./engine/linter";
import { isError, type Run, Runner } from "./engine/runner";
import type { Diagnostic } from "./engine/types";
import { type CheckOptions, DEFAULT_OPTIONS } from "./options";

export interface SessionEvents {
  /** The user has changed the text. */
  onEdit(edited: Edited): void;
  onRun(): void;
  onProblems(problems: readonly Diagnostic[], revision: Revision): void;
}

/** A model whose check took longer is not checked again unasked. */
const QUICK_MS = 3_000;

export class Session {
  readonly editor: Editor;
  readonly #events: SessionEvents;
  readonly #runner = new Runner(() => this.#ran());
  readonly #linter = new Linter();
  /** Whether a small model is checked again as one types. */
  live = true;
  #options = DEFAULT_OPTIONS;
  /** The text that the runner was last given. */
  #checked: Revision;
  /** The latest text in which the linter found no error. */
  #sound: Revision | undefined;
  #cause: "opened" | "asked" | "typed" = "opened";
  #startedAt: number | null = null;
  #quick = true;
  #replacing = false;
  #problemsShown: readonly Diagnostic[] | undefined;

  constructor(root: Document | ShadowRoot, readOnly: boolean, events: SessionEvents) {
    this.#events = events;
    this.editor = new Editor(
      root,
      readOnly,
      () => this.#options,
      (edited) => this.#edited(edited),
    );
    this.#checked = this.editor.revision;
  }

  get run(): Run {
    return this.#runner.run;
  }

  get checked(): Revision {
    return this.#checked;
  }

  get stale(): boolean {
    return !this.editor.shows(this.#checked);
  }

  /** Whether the run is of a model that was on show before it, rather than one just opened. */
  get rechecking(): boolean {
    return this.#cause !== "opened";
  }

  get options(): CheckOptions {
    return this.#options;
  }

  /** Checks at once, so that no verdict stands beside options that it was not reached with. */
  setOptions(options: CheckOptions): void {
    this.#options = options;
    this.#lint();
    this.check();
  }

  /** Undo cannot lead back to what was on show. */
  open(source: string, options: CheckOptions): void {
    this.editor.open(source);
    this.#opened(options);
  }

  /** Undo leads back to what was on show, and to its options. */
  replace(source: string, options: CheckOptions): void {
    this.#replacing = true;
    this.editor.replace(source, options);
    this.#replacing = false;
    this.#opened(options);
  }

  check(trialText = this.run.trial?.text ?? null): void {
    this.#check("asked", trialText);
  }

  tryFormula(text: string | null): void {
    if (text === null) this.#runner.forgetTrial();
    else if (this.stale) this.check(text);
    else this.#runner.tryFormula(text);
  }

  stop(): void {
    this.#runner.stop();
  }

  rest(): void {
    this.#runner.rest();
  }

  #check(cause: "opened" | "asked" | "typed", trialText: string | null): void {
    this.#cause = cause;
    this.#checked = this.editor.revision;
    this.#startedAt = null;
    this.#runner.check(this.#checked.text, this.#options, trialText);
  }

  #opened(options: CheckOptions): void {
    this.#options = options;
    this.#problemsShown = undefined;
    this.#lint();
    this.#check("opened", null);
  }

  #edited(edited: Edited): void {
    if (this.#replacing) return;
    // The edit may have deleted underlines, which an undo would not bring back.
    this.#problemsShown = undefined;
    this.#options = edited.options ?? this.#options;
    this.#events.onEdit(edited);
    this.#lint();
    if (edited.replaced) this.#check("opened", null);
    else this.#ran();
  }

  #lint(): void {
    const { revision } = this.editor;
    this.#linter.request(
      () => revision.text,
      this.#options,
      (problems, searched) => {
        if (!this.#problemsOfCheck()) this.#showProblems(problems, revision);
        if (searched && !problems.some(isError)) this.#sound = revision;
        this.#recheckIfSmall();
      },
    );
  }

  #recheckIfSmall(): void {
    if (!this.live || !this.stale || this.#sound !== this.editor.revision) return;
    const { status, trial } = this.run;
    // A check that the user asked for is left to finish.
    const free = status === "running" ? this.#cause === "typed" : this.#quick;
    if (free) this.#check("typed", trial?.text ?? null);
  }

  #ran(): void {
    const { status, report } = this.run;
    // From the first report, so that a slow network does not count against the model.
    if (status === "running" && report) this.#startedAt ??= performance.now();
    if (status === "stopped" || status === "failed") this.#quick = false;
    else if (status !== "running" && this.#startedAt !== null) {
      this.#quick = performance.now() - this.#startedAt < QUICK_MS;
      this.#startedAt = null;
    }
    this.#events.onRun();
    const problems = this.#problemsOfCheck();
    if (problems) this.#showProblems(problems, this.#checked);
    if (status !== "running") this.#recheckIfSmall();
  }

  /** A check of the present text finds all that the linter does, and deadlocks and the like besides. */
  #problemsOfCheck(): readonly Diagnostic[] | undefined {
    return this.stale ? undefined : this.run.report?.diagnostics;
  }

  #showProblems(problems: readonly Diagnostic[], revision: Revision): void {
    if (problems === this.#problemsShown) return;
    this.#problemsShown = problems;
    this.editor.underline(problems, revision);
    this.#events.onProblems(problems, revision);
  }
}
