// A worker's stack is far shallower than a native one, so long and deep inputs are tried in the browser itself.

import { counter, FORMULA_LINE } from "./support/models";
import { expect, test } from "./support/playground";

function nest(open: string, inner: string, close: string, depth: number): string {
  return open.repeat(depth) + inner + close.repeat(depth);
}

function chain(term: string, operator: string, last: string): string {
  return `${term} ${operator} `.repeat(9_999) + last;
}

/** Each is equivalent to `C.n = 1`. */
const CONDITIONS = {
  "10,000 terms joined by and": chain("C.n >= 1", "and", "C.n <= 1"),
  "10,000 terms joined by and and or": `${"C.n = 0 and C.n = 2 or ".repeat(5_000)}C.n = 1`,
  "5,000 nested parentheses": nest("(", "C.n = 1", ")", 5_000),
  "490 nested negations": nest("!(", "C.n = 1", ")", 490),
  "490 alternating connectives": nest("C.n >= 1 and (C.n = 1 or (", "C.n = 1", "))", 245),
  "490 nested subtractions": `${nest("1 - (", "C.n", ")", 490)} = 1`,
};

for (const [name, p] of Object.entries(CONDITIONS)) {
  test(`a condition with ${name}`, async ({ playground }) => {
    await playground.open(counter({ p, formulae: ["p", "AX p", "AX AX p"] }));
    await playground.expectVerdicts("FTF");
  });
}

/** Each wraps a proposition so that the whole is true of `done` and false of `p`. */
const FORMULAE: Record<string, (atom: string) => string> = {
  "10,000 terms joined by or": (atom) => `AX AX AX (${chain("start", "or", atom)})`,
  "490 AX": (atom) => nest("AX ", atom, "", 490),
  "490 X in LTL": (atom) => `LTL ${nest("X ", atom, "", 490)}`,
  "490 nested K": (atom) => `AX AX AX ${nest("K(C, ", atom, ")", 490)}`,
  "490 nested untils": (atom) => `AX AX AX ${nest("A(!start U ", atom, ")", 490)}`,
  "490 implications": (atom) => `AX AX AX (${nest("done -> ", atom, "", 490)})`,
};

for (const [name, around] of Object.entries(FORMULAE)) {
  test(`a formula with ${name}`, async ({ playground }) => {
    await playground.open(counter({ formulae: [around("done"), around("p")] }));
    await playground.expectVerdicts("TF");
  });
}

for (const [name, around] of Object.entries({
  "490 X under one strategy": (atom: string) => `<<x>> (C, x) ${nest("X ", atom, "", 490)}`,
  "490 nested strategy quantifiers": (atom: string) => `AX AX AX ${nest("<<x>> [[y]] ", `(C, y) X ${atom}`, "", 245)}`,
  "160 strategies, each chosen a step later": (atom: string) => nest("<<x>> (C, x) X [[x]] (C, x) X ", atom, "", 80),
})) {
  test(`a formula with ${name}`, async ({ playground }) => {
    await playground.open(counter({ formulae: [around("done"), around("p")] }).replaceAll("{tick}", "{tick, tock}"));
    await playground.expectVerdicts("TF");
  });
}

test("nesting beyond the limit is a located error", async ({ playground }) => {
  await playground.open(counter({ formulae: [nest("K(C, ", "p", ")", 5_000)] }));
  await expect(playground.status).toHaveText("Not checked: the model has 1 error");
  await expect(playground.problems).toContainText([`Line ${FORMULA_LINE}`]);
});

for (const [count, engine] of [
  [710, "the kernel's deepest recursion"],
  [1_600, "the other engine"],
]) {
  test(`${count} changing variables, for ${engine}`, async ({ playground }) => {
    const each = (line, separator) => Array.from({ length: count }, (_, n) => line(`v${n}`)).join(separator);
    await playground.open(`Semantics = SA; Agent P Vars: ${each((v) => `${v} : boolean;`, "")} end Vars
      Actions = {go}; Protocol: Other : {go}; end Protocol
      Evolution: ${each((v) => `${v} = ~${v} if Action = go;`, "")} end Evolution end Agent
      Evaluation off if ${each((v) => `P.${v} = false`, " and ")}; end Evaluation
      InitStates ${each((v) => `P.${v} = false`, " and ")}; end InitStates
      Formulae AG AF off; LTL G off; end Formulae`);
    await playground.expectVerdicts("TF");
  });
}
