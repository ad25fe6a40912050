// Lights up the evolution lines that fired in the simulator.

import { StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Range } from "./revision";

export const setLit = StateEffect.define<Range[]>();

const fired = Decoration.line({ class: "cm-fired" });

function decorate(doc: Text, ranges: Range[]): DecorationSet {
  const starts = new Set<number>();
  for (const { from, to } of ranges) {
    for (let line = doc.lineAt(from).number; line <= doc.lineAt(to).number; line++) starts.add(doc.line(line).from);
  }
  return Decoration.set(
    [...starts].map((start) => fired.range(start)),
    true,
  );
}

export const litLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(lit, { effects, changes, newDoc }) {
    const effect = effects.findLast((candidate) => candidate.is(setLit));
    return effect ? decorate(newDoc, effect.value) : lit.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
