// Folds sections.

import { foldGutter, foldKeymap, foldService } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { analyse } from "./analysis";
import type { Range } from "./revision";

/** Folds up to a section's `end`, which stays in view. */
function foldable({ doc }: EditorState, lineFrom: number, lineTo: number): Range | null {
  const section = analyse(doc).sections.find(
    ({ from, bodyTo, closed }) => closed && from >= lineFrom && from <= lineTo && bodyTo > lineTo,
  );
  return section ? { from: section.bodyFrom, to: section.bodyTo } : null;
}

export const folding: Extension = [
  foldService.of(foldable),
  foldGutter({ openText: "▾", closedText: "▸" }),
  keymap.of(foldKeymap),
];
