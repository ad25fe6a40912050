// What the editor works out from tokens, without a browser. `|` marks the cursor.

import { expect, test } from "@playwright/test";
import { addFormula, type Edit, removeFormula, replaceFormula } from "../src/editor/ispl/formula-edits";
import { declarationOf, scopeAt } from "../src/editor/ispl/scope";
import { structureOf } from "../src/editor/ispl/structure";
import { spacingEdits } from "../src/editor/spacing";

/** Broken on purpose: a semicolon and two ends are missing, and there is a stray sign. */
const MODEL = `Agent Environment
  Obsvars: bell : boolean; end Obsvars
  Vars: coin : {heads, tails} secret : 0..3; end Vars
  Actions = {toss};
end Agent
Agent Ann
  Lobsvars = {coin LOBSVARS};
  Vars: mood : {calm, tense}; $
  Actions = {look, wait};
  Protocol: PROTOCOL end Protocol
  Evolution: EVOLUTION end Evolution
Agent Bob Vars: mood : {glad}; end Vars Actions = {call}; end Agent
Evaluation won if Ann.mood = calm; EVALUATION end Evaluation
Groups all = {Ann, Bob}; end Groups
Formulae Ann.RedStates; FORMULAE`;

function place(slot: string, text: string) {
  const marked = MODEL.replace(slot, text).replace(/[A-Z]{8,}/g, "");
  return { structure: structureOf(marked.replace("|", "")), offset: marked.indexOf("|") };
}

for (const [slot, text, names] of [
  ["LOBSVARS", ", |", "coin secret"],
  ["PROTOCOL", "|", "mood Environment"],
  ["PROTOCOL", "Environment.|", "bell coin"],
  ["PROTOCOL", "Other : {look, |", "look wait"],
  ["PROTOCOL", "Environment.coin = |", "heads tails mood Environment"],
  ["EVOLUTION", "mood = calm if Bob.|", ""],
  ["EVOLUTION", "mood = calm if Bob.Action = |", "call"],
  ["EVOLUTION", "mood = calm if Action <> |", "look wait"],
  ["EVALUATION", "p if Environment.|", "bell coin secret"],
  ["EVALUATION", "p if Bob.mood = |", "glad Environment Ann Bob"],
  ["FORMULAE", "AG |", "won Environment Ann Bob"],
  ["FORMULAE", "K(|", "Environment Ann Bob"],
  ["FORMULAE", "GCK(|", "all"],
  ["FORMULAE", "won -> <|", "all"],
  ["FORMULAE", "Environment.secret < |", "won Environment Ann Bob"],
] as const) {
  test(`in scope at ${text} in ${slot.toLowerCase()}`, () => {
    const { structure, offset } = place(slot, text);
    expect(
      scopeAt(structure, offset)
        .names.map(({ name }) => name.text)
        .join(" "),
    ).toBe(names);
  });
}

test("a name that two agents declare leads to the right one", () => {
  for (const [slot, text, agent] of [
    ["PROTOCOL", "|mood", "Ann"],
    ["EVALUATION", "p if Bob.|mood", "Bob"],
  ] as const) {
    const { structure, offset } = place(slot, text);
    const word = structure.tokens.find(({ from }) => from === offset);
    expect(word && declarationOf(structure, word)?.section.agent).toBe(agent);
  }
});

function apply(source: string, ...edits: (Edit | undefined)[]): string {
  return edits.reduceRight(
    (text, edit) => (edit ? text.slice(0, edit.from) + edit.insert + text.slice(edit.to) : text),
    source,
  );
}

test("formulae are added, replaced and removed in any layout", () => {
  const add = (source: string, formula: string) => apply(source, addFormula(source, formula));
  expect(add("x -- no end of line", "p")).toBe("x -- no end of line\nFormulae\n  p;\nend Formulae\n");
  expect(add("Formulae p; end Formulae", "q -- why")).toBe("Formulae p;\n  q; -- why\n end Formulae");

  const line = "Formulae p; p; q; end Formulae";
  expect(apply(line, replaceFormula(line, { text: "p", index: 1 }, "r; -- why"))).toBe(
    "Formulae p; r; -- why\n q; end Formulae",
  );
  expect(apply(line, removeFormula(line, { text: "q", index: 0 }, ""))).toBe("Formulae p; p;  end Formulae");
  expect(removeFormula(line, { text: "gone", index: 0 }, "")).toBeUndefined();

  const spread = "Formulae\n  p;\n\n  -- Caption\n  AG( -- within\n q);\nend Formulae";
  expect(apply(spread, removeFormula(spread, { text: "AG( q)", index: 1 }, "Caption"))).toBe(
    "Formulae\n  p;\nend Formulae",
  );
});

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
