// Folds sections. Their places come from the language service, and follow edits until it answers again.

import { foldGutter, foldKeymap, foldService } from "@codemirror/language";
import { type EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import type { Range } from "./revision";

export const setFolds = StateEffect.define<Range[]>();

const folds = StateField.define<Range[]>({
  create: () => [],
  update(known, { effects, changes }) {
    const effect = effects.findLast((candidate) => candidate.is(setFolds));
    if (effect || changes.empty) return effect?.value ?? known;
    return known.map(({ from, to }) => ({ from: changes.mapPos(from, -1), to: changes.mapPos(to, -1) }));
  },
});

function foldable(state: EditorState, lineFrom: number, lineTo: number): Range | null {
  return state.field(folds).find(({ from, to }) => from >= lineFrom && from <= lineTo && to > lineTo) ?? null;
}

export const folding: Extension = [
  folds,
  foldService.of(foldable),
  foldGutter({
    openText: "▾",
    closedText: "▸",
    foldingChanged: ({ state, startState }) => state.field(folds) !== startState.field(folds),
  }),
  keymap.of(foldKeymap),
];
