import { counter, FORMULA_LINE, SHORT } from "./support/models";
import { expect, test } from "./support/playground";

test("a model with errors has no verdicts, and each error leads to its place", async ({ playground }) => {
  await playground.open(counter({ formulae: ["AF dome", "start", "AG strat"] }));
  await expect(playground.status).toHaveText("Not checked: the model has 2 errors");
  await expect(playground.rows).toHaveCount(0);
  await expect(playground.underlined).toHaveText(["dome", "strat"]);
  await expect(playground.problems).toContainText([`Line ${FORMULA_LINE}`, `Line ${FORMULA_LINE + 2}`]);
  await expect(playground.problems.first().locator("code")).toHaveText(["dome", "done"]);
  await playground.problems.last().click();
  await playground.page.keyboard.type("!");
  await expect(playground.activeLine).toHaveText("AG !strat;");
});

test("underlines fall in the right place after characters outside the basic plane", async ({ playground }) => {
  await playground.open(counter({ formulae: ["AF 😀😀 done; AG strat and ; EF $ p"] }));
  await expect(playground.underlined.first()).toHaveText(/^(😀)+$/u);
  await expect(playground.underlined.last()).toHaveText("$");
});

test("a row leads to its formula, even after lines are added above it", async ({ playground }) => {
  await playground.open(SHORT);
  await playground.expectVerdicts("TFT");
  await playground.editor.press("ControlOrMeta+Home");
  await playground.page.keyboard.type("-- one\n-- two\n");
  await playground.rows.nth(1).click();
  await expect(playground.activeLine).toHaveText("AG start;");
  await expect(playground.selected).toContainText("AG start");
});

test("keywords, operators and comments are told apart", async ({ playground }) => {
  await playground.open(`-- a note\n${SHORT}`);
  const colours = new Set<string>();
  for (const text of ["-- a note", "Protocol", "AF", "3"]) {
    const token = playground.editor.getByText(text, { exact: true }).first();
    colours.add(await token.evaluate((node) => getComputedStyle(node).color));
  }
  expect(colours.size).toBe(4);
});

test("markup in a model stays text", async ({ playground }) => {
  const markup = "<b id=injected>bold</b>";
  await playground.open(counter({ formulae: [`-- ${markup}\n  start`] }));
  await expect(playground.rows).toContainText([markup]);
  await playground.tryFormula(markup);
  await expect(playground.trial.getByRole("listitem").first()).toBeVisible();
  await expect(playground.page.locator("#injected")).toHaveCount(0);
});

test("typed work that a link replaces is offered back, however much is opened after it", async ({ playground }) => {
  await playground.open(SHORT);
  await playground.typeAtEnd("-- mine");
  await playground.open(counter({ formulae: ["done"] }));
  await playground.expectVerdicts("F");
  await playground.picker.selectOption("Card game");
  await playground.notice.getByRole("button", { name: "Bring it back" }).click();
  await playground.expectVerdicts("TFT");
  expect(await playground.text()).toBe(`${SHORT}-- mine`);
});

test("a fix mends every place of its mistake, from the list or from the underline", async ({ playground, page }) => {
  const model = SHORT.replace("Formulae", "Formulae -- 😀\n");
  await playground.open(model.replaceAll(" if ", "\u00a0if ").replace(/;\s+end Formulae/, "\nend Formulae"));
  await expect(playground.problems).toHaveCount(2);
  await playground.problems.filter({ hasText: "no-break space" }).getByRole("button", { name: "Fix" }).click();
  await expect(playground.problems).toHaveCount(1);
  await playground.underlined.hover();
  await page.locator(".cm-diagnosticAction").click();
  await playground.expectVerdicts("TFT");
  expect((await playground.text()).replace(/[ \n]+/g, " ")).toBe(model.replace(/[ \n]+/g, " "));
});
