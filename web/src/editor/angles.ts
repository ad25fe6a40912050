// Closes and matches the brackets of `<<x>>`. CodeMirror knows only single ones, and a single `<` is a comparison.

import type { EditorState, Extension } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

const QUANTIFIERS = /<<[^<>;]*>>/g;
const MATCHING = Decoration.mark({ class: "cm-matchingBracket" });

const closing = EditorView.inputHandler.of((view, from, to, typed) => {
  const { state } = view;
  if (from !== to || state.readOnly || state.selection.ranges.length > 1 || view.composing) return false;
  const line = state.doc.lineAt(from);
  const [before, after] = [state.sliceDoc(line.from, from), state.sliceDoc(from, line.to)];
  if (before.includes("--")) return false;
  // As with other brackets, not where it would cut into a word.
  const opens = typed === "<" && /(?<!<)<$/.test(before) && !/^[\w>]/.test(after);
  const passesOver = typed === ">" && after.startsWith(">") && /<<[^<>;]*>?$/.test(before);
  if (!opens && !passesOver) return false;
  const changes = opens ? { from, insert: "<>>" } : [];
  view.dispatch({ changes, selection: { anchor: from + 1 }, userEvent: "input.type", scrollIntoView: true });
  return true;
});

/** Both ends of the quantifier whose brackets the cursor touches. */
function matched({ selection, doc }: EditorState): DecorationSet {
  const { head, empty } = selection.main;
  const line = doc.lineAt(head);
  for (const { index, 0: text } of empty ? line.text.matchAll(QUANTIFIERS) : []) {
    const ends = [line.from + index, line.from + index + text.length - 2];
    if (ends.some((end) => end <= head && head <= end + 2))
      return Decoration.set(ends.map((end) => MATCHING.range(end, end + 2)));
  }
  return Decoration.none;
}

export const angles: Extension = [closing, EditorView.decorations.compute(["doc", "selection"], matched)];
