// The model editor: CodeMirror, and the few things that the rest of the page asks of it.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import { element } from "../dom";
import type { Diagnostic } from "../engine/types";
import type { Edit } from "../ispl/formula-edits";
import type { CheckOptions } from "../options";
import { completion } from "./completion";
import { indentation, ispl } from "./language";
import { litLines, setLit } from "./lit-lines";
import { navigation } from "./navigation";
import { Revision } from "./revision";
import { spacingEdits } from "./spacing";
import { theme } from "./theme";
import { describeEdit, type Edited, otherModel, undoing } from "./undo";

const editing: Extension = [
  lintGutter(),
  lineNumbers(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  highlightSelectionMatches(),
  drawSelection(),
  bracketMatching(),
  closeBrackets(),
  // Tab is left unbound so that it moves the focus on.
  keymap.of([
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...searchKeymap,
    ...historyKeymap,
    { key: "F8", run: nextDiagnostic },
  ]),
  placeholder("Paste, drop or type an ISPL model. Ctrl+Space offers an agent to start from."),
  indentation,
  // A snippet renames a field everywhere at once.
  EditorState.allowMultipleSelections.of(true),
  EditorState.tabSize.of(4),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "ISPL model", tabindex: "0" }),
];

export class Editor {
  readonly element = element("div", { class: "editor" });
  readonly #view: EditorView;
  readonly #extensions: Extension;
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
      onEdit(describeEdit(update.transactions));
    };
    this.#extensions = [
      editing,
      undoing(options),
      navigation,
      readOnly ? EditorState.readOnly.of(true) : completion,
      litLines,
      ispl(),
      theme,
      EditorView.updateListener.of(onUpdate),
    ];
    this.#view = new EditorView({ root, parent: this.element, extensions: this.#extensions });
    this.#revision = new Revision(this.#view.state.doc);
  }

  get revision(): Revision {
    return this.#revision;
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
    this.#view.setState(EditorState.create({ doc, extensions: this.#extensions }));
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** Puts another model in place of this one, as one step of the undo history. */
  replace(text: string, options: CheckOptions): void {
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      effects: otherModel.of(options),
    });
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** Makes a change that the user asked for outside the editor, as one step of the undo history. */
  change(changes: Edit | Edit[]): void {
    this.#view.dispatch({ changes, annotations: isolateHistory.of("full") });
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

  underline(diagnostics: readonly Diagnostic[], revision: Revision): void {
    const { readOnly } = this.#view.state;
    const marks = diagnostics.flatMap((diagnostic) => {
      const range = revision.range(diagnostic);
      const message = diagnostic.help ? `${diagnostic.message}\n${diagnostic.help}` : diagnostic.message;
      const actions = diagnostic.fix ? [{ name: "Fix", apply: () => this.mend(diagnostic, revision) }] : [];
      return range ? [{ ...range, severity: diagnostic.severity, message, actions: readOnly ? [] : actions }] : [];
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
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
