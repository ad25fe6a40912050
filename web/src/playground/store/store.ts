// All that one playground knows, as signals of plain values. Views read them; only the transitions in this folder,
// which are functions of the store, write them. It knows nothing of the document or shadow root that it is in.

import { action, computed, effect, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { Editor } from "../../editor/editor";
import type { Revision } from "../../editor/revision";
import { Linter } from "../../engine/linter";
import { type CheckOptions, DEFAULT_OPTIONS } from "../../engine/options";
import { type Run, Runner } from "../../engine/runner";
import type { Diagnostic, FormulaReport, Recall } from "../../engine/types";
import type { Reading } from "../../engine/worker";
import type { Later } from "../../ui/later";
import type { Subject } from "../../viewer";
import { type Change, plainWork, type Work } from "../../work/work";
import { assistEditor, type Check, edited, NO_PACE, type Pace, ran } from "./checking";
import { readSelected, seekUnlisted } from "./choosing";
import { type Constants, NO_CONSTANTS } from "./constants";
import { captionSelected } from "./entries";
import { abstractModelRan, NO_SHOWING, type Showing } from "./evidence";
import { type Arrangement, arrange, FIRST_LAYOUT, type Layout, type Pane } from "./layout";
import type { Notice } from "./notices";
import { type Choice, type Selection, selected, unlisted, wanting } from "./selection";

export type Extras = typeof import("../extras");

export interface Settings {
  root: Document | ShadowRoot;
  panes: readonly Pane[];
  readOnly: boolean;
  /** The view of work that has none. */
  firstView: unknown;
  extras: Later<Extras>;
  /** The user has changed `work`. It is called before the edit's own event is over, so that saving cannot lag. */
  onChange(change: Change): void;
}

/** Things that the engine found, and the text that their positions refer to. */
export interface Found<Item> {
  items: readonly Item[];
  revision: Revision;
}

export class Store {
  readonly settings: Settings;
  readonly editor: Editor;
  readonly linter = new Linter();
  readonly runner = new Runner(action((run) => ran(this, run)));
  /** An abstract model is a model like any other, with a worker of its own. */
  readonly abstractRunner = new Runner(action((run) => abstractModelRan(this, run)));

  /** The text in the editor. */
  readonly revision: Signal<Revision>;
  readonly options: Signal<CheckOptions> = signal(DEFAULT_OPTIONS);
  readonly constants: Signal<Constants> = signal(NO_CONSTANTS);
  /** What the text said of recall when last read, while the option overrides it. */
  readonly writtenRecall: Signal<Recall | null> = signal(null);
  /** The work as it was last opened. */
  readonly opened: Signal<Work> = signal(plainWork(""));
  /** Whether a small model is checked again as one types. */
  readonly live: Signal<boolean> = signal(true);
  readonly check: Signal<Check>;
  readonly pace: Signal<Pace> = signal(NO_PACE);
  readonly run: Signal<Run> = signal(this.runner.run);
  /** They outlast their report until the next is in, so that typing does not make the rows flash. */
  readonly formulae: Signal<Found<FormulaReport>>;
  readonly problems: Signal<Found<Diagnostic>>;
  readonly selection: Signal<Selection> = signal(wanting(null));
  readonly reading: Signal<(Reading & { text: string }) | null> = signal(null);
  /** The comment above a listed formula. */
  readonly caption: Signal<{ index: number; text: string } | null> = signal(null);
  /** What is in the field for another formula. */
  readonly trialText: Signal<string> = signal("");
  readonly showing: Signal<Showing> = signal(NO_SHOWING);
  /** Only the viewer reads it. */
  readonly view: Signal<unknown> = signal(null);
  readonly layout: Signal<Layout> = signal(FIRST_LAYOUT);
  readonly notice: Signal<Notice | null> = signal(null);

  readonly source: ReadonlySignal<string> = computed(() => this.revision.value.text);
  /** Whether the text has changed since it was checked. */
  readonly stale: ReadonlySignal<boolean> = computed(() => !this.revision.value.doc.eq(this.check.value.revision.doc));
  readonly choice: ReadonlySignal<Choice> = computed(() => this.selection.value.choice);
  /** The selected formula's text, as the engine writes it. */
  readonly selectedText: ReadonlySignal<string | null> = computed(
    () => selected(this.choice.value, this.run.value)?.text ?? null,
  );
  readonly unlisted: ReadonlySignal<string | null> = computed(() => unlisted(this.selection.value, this.run.value));
  /** Whether a model that was on show is being checked again. Its picture stays meanwhile. */
  readonly superseded: ReadonlySignal<boolean> = computed(() => {
    const { queries, status } = this.run.value;
    return queries === null && status === "running" && this.check.value.cause !== "opened";
  });
  readonly subject: ReadonlySignal<Subject | null> = computed(() => {
    const { stage, real, abstract } = this.showing.value;
    return stage === "real" ? real : abstract;
  });
  /** Each on its own, so that a batch of verdicts does not arrange the panes again. */
  readonly #rows: ReadonlySignal<number> = computed(() => this.formulae.value.items.length);
  readonly #hasRounds: ReadonlySignal<boolean> = computed(() => this.showing.value.rounds.length > 0);
  readonly hasConstants: ReadonlySignal<boolean> = computed(() => this.constants.value.items.length > 0);
  readonly arrangement: ReadonlySignal<Arrangement> = computed(() =>
    arrange(this.layout.value, this.settings.panes, this.#rows.value, this.#hasRounds.value, this.hasConstants.value),
  );

  constructor(settings: Settings) {
    const { root, readOnly } = settings;
    this.settings = settings;
    this.editor = new Editor(
      root,
      readOnly,
      () => this.options.peek(),
      action((edit) => edited(this, edit)),
    );
    const { revision } = this.editor;
    this.revision = signal(revision);
    this.check = signal({ revision, cause: "opened" });
    this.formulae = signal({ items: [], revision });
    this.problems = signal({ items: [], revision });
    effect(() => readSelected(this));
    effect(() => captionSelected(this));
    effect(() => seekUnlisted(this));
    effect(() => assistEditor(this));
  }

  get work(): Work {
    const source = this.source.value;
    return { source, options: this.options.value, formula: this.selection.value.text, view: this.view.value };
  }
}
