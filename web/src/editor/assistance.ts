// The help that the editor can start without: underlines, completion, closing brackets, search, and what a name means.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { type Diagnostic, lintGutter, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { completion } from "./completion";
import { navigation } from "./navigation";

export interface Assistance {
  extension: Extension;
  underline(view: EditorView, marks: Diagnostic[]): void;
}

export function assistance(readOnly: boolean): Assistance {
  return {
    extension: [
      lintGutter(),
      highlightSelectionMatches(),
      closeBrackets(),
      keymap.of([...closeBracketsKeymap, ...searchKeymap, { key: "F8", run: nextDiagnostic }]),
      navigation,
      readOnly ? [] : completion,
    ],
    underline: (view, marks) => view.dispatch(setDiagnostics(view.state, marks)),
  };
}
