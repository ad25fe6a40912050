// The model editor: CodeMirror, and the few things that the rest of the page asks of it.

import { defaultKeymap, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { Annotation, Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  gutter,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import type { CheckOptions } from "../engine/options";
import type { Diagnostic } from "../engine/types";
import type { Assistance } from "./assistance";
import { folding } from "./folding";
import { indentation, ispl } from "./language";
import { litLines, setLit } from "./lit-lines";
import { type Edit, Revision } from "./revision";
import { spacingEdits } from "./spacing";
import { theme } from "./theme";
import { describeEdit, type Edited, otherModel, undoing } from "./undo";

const editing: Extension = [
  lineNumbers(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  drawSelection(),
  bracketMatching(),
  // Tab is left unbound so that it moves the focus on.
  keymap.of([...defaultKeymap, ...historyKeymap]),
  placeholder("Paste, drop or type an ISPL model. Ctrl+Space offers an agent to start from."),
  indentation,
  // A snippet renames a field everywhere at once.
  EditorState.allowMultipleSelections.of(true),
  EditorState.tabSize.of(4),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "ISPL model", tabindex: "0" }),
];

/** Marks a change that the user did not make. */
const opening = Annotation.define<true>();
const assisting = new Compartment();
/** Keeps the place of the marks on mistakes, so that the text does not move when they arrive. */
const unassisted = gutter({ class: "cm-gutter-lint" });

export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;
  #assistance: Assistance | undefined;
  #revision: Revision;

  /** `options` gives those of the model on show, which undo brings back with its text. */
  constructor(
    root: Document | ShadowRoot,
    readOnly: boolean,
    options: () => CheckOptions,
    onEdit: (edited: Edited) => void,
  ) {
    const onUpdate = (update: ViewUpdate): void => {
      if (!update.docChanged) return;
      this.#revision = this.#revision.advance(update.changes.desc, update.state.doc);
      if (!update.transactions.some((step) => step.annotation(opening))) onEdit(describeEdit(update.transactions));
    };
    this.#extensions = [
      editing,
      undoing(options),
      folding,
      EditorState.readOnly.of(readOnly),
      litLines,
      ispl(),
      theme,
      EditorView.updateListener.of(onUpdate),
    ];
    this.#view = new EditorView({ root, extensions: this.#allExtensions });
    this.#revision = new Revision(this.#view.state.doc);
  }

  get element(): HTMLElement {
    return this.#view.dom;
  }

  get revision(): Revision {
    return this.#revision;
  }

  /** The assistance comes first, so that its keys do. */
  get #allExtensions(): Extension {
    return [assisting.of(this.#assistance?.extension ?? unassisted), this.#extensions];
  }

  /** Takes on the help that the editor starts without. */
  assist(assistance: Assistance): void {
    this.#assistance = assistance;
    this.#view.dispatch({ effects: assisting.reconfigure(assistance.extension) });
  }

  /** Whether the text now is that of `revision`. */
  shows(revision: Revision): boolean {
    return this.#revision.doc.eq(revision.doc);
  }

  /** Shows another text, which is no edit. Its undo history starts afresh. */
  open(text: string): void {
    const { state } = this.#view;
    const doc = state.toText(text);
    const changes = state.changes({ from: 0, to: state.doc.length, insert: doc });
    this.#revision = this.#revision.advance(changes.desc, doc);
    this.#view.setState(EditorState.create({ doc, extensions: this.#allExtensions }));
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** Puts another model in place of this one, as one step of the undo history. */
  replace(text: string, options: CheckOptions, annotations: Annotation<true>[] = []): void {
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      effects: otherModel.of(options),
      annotations,
    });
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** As `replace`, but it is no edit. */
  openUndoably(text: string, options: CheckOptions): void {
    this.replace(text, options, [opening.of(true)]);
  }

  /** Makes a change that the user asked for outside the editor, as one step of the undo history. */
  change(changes: Edit | Edit[]): void {
    this.#view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  undo(): void {
    undo(this.#view);
  }

  /** Takes on another layout of the same text, keeping the cursor and the folds where they are. */
  respace(formatted: string): void {
    this.change(spacingEdits(this.#revision.text, formatted));
  }

  /** Brings a place into view and puts the cursor there, leaving the focus where it is. */
  point(offset: number): void {
    this.#view.dispatch({ selection: { anchor: offset } });
    this.#scrollTo(offset);
  }

  /** Does nothing until the editor is assisted. */
  underline(diagnostics: readonly Diagnostic[], revision: Revision): void {
    const { readOnly } = this.#view.state;
    const marks = diagnostics.flatMap((diagnostic) => {
      const range = revision.range(diagnostic);
      const message = diagnostic.help ? `${diagnostic.message}\n${diagnostic.help}` : diagnostic.message;
      const actions = diagnostic.fix ? [{ name: "Fix", apply: () => this.mend(diagnostic, revision) }] : [];
      return range ? [{ ...range, severity: diagnostic.severity, message, actions: readOnly ? [] : actions }] : [];
    });
    this.#assistance?.underline(this.#view, marks);
  }

  /** Applies a diagnostic's fix, unless the text has changed since `revision`, which is about to be searched again. */
  mend({ fix }: Diagnostic, revision: Revision): void {
    if (!fix || !this.shows(revision)) return;
    this.change(
      fix.flatMap((edit) => [revision.range(edit) ?? []].flat().map((range) => ({ ...range, insert: edit.text }))),
    );
    this.#view.focus();
  }

  /** Lights up lines of `revision`, and scrolls the first into view. */
  light(ranges: readonly { line: number; end_line: number }[], revision: Revision): void {
    const spans = ranges.map(({ line, end_line }) => ({
      from: revision.lineStart(line),
      to: revision.lineStart(end_line),
    }));
    this.#view.dispatch({ effects: setLit.of(spans) });
    if (spans[0]) this.#scrollTo(spans[0].from);
  }

  /** Scrolls the editor alone, where CodeMirror would also scroll the page around it. */
  #scrollTo(offset: number): void {
    const { scrollDOM } = this.#view;
    const { top, bottom } = this.#view.lineBlockAt(offset);
    const inView = top >= scrollDOM.scrollTop && bottom + 24 <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!inView) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
  }

  /** Moves the cursor without selecting, so that a stray key cannot replace what was revealed. */
  reveal(offset: number): void {
    this.#view.dispatch({ selection: { anchor: offset }, effects: EditorView.scrollIntoView(offset, { y: "center" }) });
    this.#view.focus();
    this.element.scrollIntoView({ block: "nearest" });
  }
}
