// The help that the editor can start without: underlines, closing brackets, search, and all that the language service knows.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { type Diagnostic, lintGutter, nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { angles } from "./angles";
import { completion } from "./completion";
import { setFolds } from "./folding";
import { kindColours } from "./kinds";
import { navigation } from "./navigation";
import { renaming } from "./renaming";
import { following, type Surroundings, surroundings } from "./service";

const assistanceTheme = EditorView.theme({
  ".cm-use": { backgroundColor: "var(--match)", borderRadius: "2px" },
  ".cm-use-declares": { boxShadow: "0 1px var(--accent-text)" },
  ".cm-rename input.control": { width: "100%", height: "28px", padding: "0 6px", fontFamily: "var(--font-code)" },
  ".cm-rename.cm-about": { width: "min(44ch, 90vw)" },
  ".cm-rename.cm-about p": { marginTop: "6px" },
  ".cm-rename.cm-about .cm-refusal": { color: "var(--bad)" },
});

export interface Assistance {
  extension: Extension;
  underline(view: EditorView, marks: Diagnostic[]): void;
}

const folds = following(
  () => false,
  async (_, ask) => setFolds.of(await ask("folds")),
);

export function assistance(readOnly: boolean, around: Surroundings): Assistance {
  return {
    extension: [
      lintGutter(),
      assistanceTheme,
      highlightSelectionMatches(),
      closeBrackets(),
      angles,
      keymap.of([...closeBracketsKeymap, ...searchKeymap, { key: "F8", run: nextDiagnostic }]),
      surroundings.of(around),
      kindColours,
      folds,
      navigation,
      readOnly ? [] : [completion, renaming],
    ],
    underline: (view, marks) => view.dispatch(setDiagnostics(view.state, marks)),
  };
}
