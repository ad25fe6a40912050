// What the editor works out by itself, without a browser or the language service.

import { ensureSyntaxTree, getIndentation } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { expect, test } from "@playwright/test";
import { indentation, ispl } from "../src/editor/language";
import type { Edit } from "../src/editor/revision";
import { spacingEdits } from "../src/editor/spacing";

/** The stretches of `doc` that the tokenizer gives a style. */
function styled(doc: string, style: string): string[] {
  const found: string[] = [];
  ensureSyntaxTree(EditorState.create({ doc, extensions: ispl() }), doc.length, 60_000)?.iterate({
    enter: ({ name, from, to }) => void (name === style && found.push(doc.slice(from, to))),
  });
  return found;
}

for (const [doc, style, expected] of [
  ["for (i in 1..(n) where i < 2) all (j in 0..1) p[i];", "keyword", ["for", "in", "where", "all", "in"]],
  ["all = {sum, any}; for if in = where;", "keyword", ["if"]],
  ["Constants n = 3; end Constants", "definitionKeyword", ["Constants", "end", "Constants"]],
  ["p; Constants = 3;", "definitionKeyword", []],
  [
    "Constants Recall = 1; end Constants Recall = None;",
    "definitionKeyword",
    ["Constants", "end", "Constants", "Recall"],
  ],
  ["Recall = Clock; Agent P Recall = Perfect;", "definitionKeyword", ["Recall", "Agent"]],
  ["Recall = Clock; Agent P Recall = Perfect;", "keyword", ["Clock"]],
  ["Child[i + 1].mud[i] = 0; x : n..3;", "className", ["Child"]],
  ["<<x>> [[y[1]]] <g>F p[q[1]] and n > 1;", "operatorKeyword", ["<<", ">>", "[[", "]]", "F"]],
  ["end Agent\nfor (i in 1..n) Agent Child[i]", "className", ["Child"]],
  [
    "– one\nFormulae — two\np; –three\nn – m –– four\nn; –1; p —> q",
    "comment",
    ["– one", "— two", "–three", "–– four"],
  ],
] as const) {
  test(`the tokenizer finds each ${style} of ${JSON.stringify(doc)}`, () => {
    expect(styled(doc, style)).toEqual(expected);
  });
}

test("a line after a heading is indented, in a template too", () => {
  const after = (line: string): number | null =>
    getIndentation(EditorState.create({ doc: `${line}\n`, extensions: indentation }), line.length + 1);
  const lines = ["Agent Ann", "Constants – sizes", "for (i in 1..n) Agent Child[i]", "for (i in 1..n) p[i];"];
  expect(lines.map(after)).toEqual([2, 2, 2, 0]);
});

test("a formula that opens with a quantifier hangs from its first line until it ends", () => {
  const lines = ["Formulae", "  -- Is there one?", "  <<x>> (Ann, x)", "    (F p and", "    F q);", "  [[y]] p;"];
  const after = (count: number): number | null => {
    const doc = `${lines.slice(0, count).join("\n")}\n`;
    return getIndentation(EditorState.create({ doc, extensions: indentation }), doc.length);
  };
  expect([3, 4, 5, 6].map(after)).toEqual([4, 4, 2, 2]);
});

function apply(source: string, ...edits: Edit[]): string {
  return edits.reduceRight((text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to), source);
}

test("respacing gives exactly the formatted text", () => {
  for (const [before, after] of [
    ["a=b ;", "a = b;\n"],
    [" a", "a"],
    ["a b", "a c"],
    ["a", "a b"],
    ["a b", "a"],
    ["", ""],
  ] as const) {
    expect(apply(before, ...spacingEdits(before, after))).toBe(after);
  }
  expect(spacingEdits("a  b c", "a b c")).toEqual([{ from: 1, to: 3, insert: " " }]);
});
