// Colours each name by what the language service says that it is, over the colours of the tokenizer.

import { type Extension, Prec, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Token, TokenKind } from "../engine/language";
import { following } from "./service";

/** In characters on either side of what is drawn, so that scrolling seldom reaches text without its colours. */
const MARGIN = 5_000;

const plain = (color: string): Record<string, string> => ({ color, fontWeight: "normal" });

/** The tokenizer is sure of the other kinds. A name may be spelt like a reserved word, and then loses its weight. */
const STYLES: Partial<Record<TokenKind, Record<string, string>>> = {
  agent: plain("var(--syntax-agent)"),
  group: plain("var(--syntax-agent)"),
  variable: plain("var(--text)"),
  value: plain("var(--syntax-literal)"),
  action: plain("var(--syntax-action)"),
  proposition: plain("var(--syntax-proposition)"),
  fixpoint_variable: { ...plain("var(--syntax-proposition)"), fontStyle: "italic" },
  strategy_variable: { ...plain("var(--syntax-action)"), fontStyle: "italic" },
  constant: { color: "var(--syntax-literal)", fontWeight: "600" },
  loop_variable: { ...plain("var(--syntax-literal)"), fontStyle: "italic" },
  modality: { color: "var(--syntax-modality)", fontWeight: "600" },
};

const MARKS = new Map(Object.keys(STYLES).map((kind) => [kind, Decoration.mark({ class: `cm-kind-${kind}` })]));

const setTokens = StateEffect.define<Token[]>();

const kinds = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes }) {
    const tokens = effects.findLast((effect) => effect.is(setTokens))?.value;
    if (!tokens) return marks.map(changes);
    return Decoration.set(tokens.flatMap(({ from, to, kind }) => MARKS.get(kind)?.range(from, to) ?? []));
  },
  // The highest precedence makes these the innermost elements, whose colour wins.
  provide: (field) => Prec.highest(EditorView.decorations.from(field)),
});

export const kindColours: Extension = [
  kinds,
  following(
    ({ viewportMoved }) => viewportMoved,
    async ({ viewport: { from, to } }, ask) =>
      setTokens.of(await ask("tokens", Math.max(0, from - MARGIN), to + MARGIN)),
  ),
  EditorView.theme(Object.fromEntries(Object.entries(STYLES).map(([kind, style]) => [`.cm-kind-${kind}`, style]))),
];
