import { readFile } from "node:fs/promises";
import { SHORT } from "./support/models";
import { expect, test } from "./support/playground";
import { LAMPS } from "./support/template";

const LOOP = "for (i in 1..n) AG lit[i]";

test("rows show an entry as written, or each copy with its values and one caption", async ({ playground }) => {
  await playground.open(LAMPS);
  await playground.expectVerdicts("TFFFT");
  const texts = ["AX all (i in 1..n) lit[i]", "AG lit_1", "AG lit_2", "AG lit_3", "EF lit[n]"];
  await expect(playground.rows.locator(".formula-text")).toHaveText(texts);
  await expect(playground.rows.locator(".formula-values")).toHaveText(["i = 1", "i = 2", "i = 3"]);
  await expect(playground.selected.locator(".formula-caption")).toHaveText("Each is lit from the start.");
  await playground.rows.nth(2).click();
  await expect(playground.selected).toContainText(`From ${LOOP}`);
  await expect(playground.selected).toContainText("In words");
  await expect(playground.selected.locator(".formula-caption")).toHaveCount(0);
});

test("editing a copy edits its entry, and a mistake in it is placed", async ({ playground, page }) => {
  await playground.open(LAMPS);
  await playground.button("Edit formula 3 and all its copies").press("Enter");
  const field = page.getByRole("textbox", { name: "Formula 3" });
  await expect(field).toHaveValue(LOOP);
  await expect(page.getByText("This one entry writes 3 formulae.")).toBeVisible();
  await field.fill("for (i in 2..n) AF lot[i]");
  await field.press("Enter");
  await expect(page.locator(".rewriting")).toContainText(/lot.*Column 20/);
  await field.fill("for (i in 2..n) AF lit[i]");
  await field.press("Enter");
  await playground.expectVerdicts("TTTT");
  await playground.button("Edit formula 4").press("Enter");
  await expect(page.getByRole("textbox", { name: "Formula 4" })).toHaveValue("EF lit[n]");
  expect(await playground.text()).toBe(LAMPS.replace(LOOP, "for (i in 2..n) AF lit[i]"));
});

test("removing a copy removes them all and says so, and a loop can be added", async ({ playground }) => {
  await playground.open(LAMPS);
  await playground.button("Remove formula 4 and all its copies").press("Enter");
  await playground.expectVerdicts("TT");
  await expect(playground.notice).toContainText("with all the copies");
  await playground.trial.getByRole("textbox").fill(LOOP);
  await playground.button("Add").click();
  await playground.expectVerdicts("TTFFF");
  await expect(playground.selected).toContainText("AG lit_1");
  await expect(playground.button("Undo")).toHaveCount(0);
  expect(await playground.text()).toContain(`lit[i];\n  EF lit[n];\n  ${LOOP};\nend Formulae`);
});

test("the selected formula stays as the loop before it grows and shrinks, and after a reload", async ({
  playground,
  page,
}) => {
  const selected = playground.selected.locator(".formula-text");
  await playground.open(LAMPS.replace(LOOP, "for (i in 1..n) AG (lit[i] and lit[n])"));
  await playground.expectVerdicts("TFFFT");
  await playground.rows.nth(4).click();
  await playground.button("Increase n").click();
  await playground.expectVerdicts("TFFFFT");
  await expect(selected).toHaveText("EF lit[n]");
  expect(await playground.share("Copy element code")).toContain('formula="EF lit[n]"');
  await playground.rows.nth(4).click();
  await playground.button("Decrease n").click();
  await expect(selected).toHaveText("AG (lit_3 and lit_3)");
  await playground.button("Increase n").click();
  await expect(selected).toHaveText("AG (lit_3 and lit_4)");
  await page.reload();
  await expect(playground.rows.nth(3)).toHaveAttribute("aria-current", "true");
  await expect(playground.trial.getByRole("textbox")).toHaveValue("");
});

test("a formula that is being rewritten outlasts a change of size", async ({ playground, page }) => {
  await playground.open(LAMPS);
  await playground.button("Edit formula 5").press("Enter");
  const field = page.locator(".rewriting").getByRole("textbox");
  await field.fill("AG lit[n]");
  await playground.button("Decrease n").click();
  await playground.expectVerdicts("TFFT");
  await expect(page.locator(".rewriting .formula-text")).toHaveText("EF lit[n]");
  await field.press("Enter");
  await playground.expectVerdicts("TFFF");
  expect(await playground.text()).toBe(LAMPS.replace("EF lit[n]", "AG lit[n]"));
});

test("a rewrite outlasts its copy, its entry's last row and a size with errors", async ({ playground, page }) => {
  const loop = "for (i in 2..n) AG lit[i]";
  await playground.open(LAMPS.replace(LOOP, loop));
  await playground.button("Edit formula 3 and all its copies").press("Enter");
  const field = page.locator(".rewriting").getByRole("textbox");
  await field.fill("for (i in 2..n) AF lit[i]");
  for (const [size, verdicts, hidden] of [
    ["2", "TFT", ["AG lit_2"]],
    ["1", "TT", []],
    ["0", "", []],
    ["4", "TFFFT", ["AG lit_3"]],
  ] as const) {
    await playground.setConstant("n", size);
    await playground.expectVerdicts(verdicts);
    await expect(field).toHaveValue("for (i in 2..n) AF lit[i]");
    await expect(page.locator(".rewriting .formula-text")).toHaveText([...hidden]);
    await expect(playground.constant("n")).toBeFocused();
  }
  await expect(page.getByText("This one entry writes 3 formulae.")).toBeVisible();
  await playground.setConstant("n", "1");
  await playground.expectVerdicts("TT");
  await field.press("Enter");
  await expect(field).toHaveCount(0);
  await expect(playground.rows.last()).toBeFocused();
  expect(await playground.text()).toBe(LAMPS.replace(LOOP, "for (i in 2..n) AF lit[i]"));
});

test("a rewrite stays with its formula when an earlier one is removed", async ({ playground, page }) => {
  await playground.open(SHORT);
  await playground.button("Edit formula 3").press("Enter");
  const field = page.locator(".rewriting").getByRole("textbox");
  await field.fill("AG p");
  await playground.button("Remove formula 1").press("Enter");
  await playground.expectVerdicts("FT");
  await field.press("Enter");
  await playground.expectVerdicts("FF");
  await expect(playground.rows.nth(1)).toBeFocused();
});

test("a loop is told by the language's own reading, typeset or as the first formula", async ({ playground }) => {
  await playground.open(LAMPS.slice(0, LAMPS.indexOf("Formulae")));
  await expect(playground.stateCount).toHaveText("2 reachable states");
  const field = playground.trial.getByRole("textbox");
  await field.fill("  for (i in 1..n) AF lot[i]");
  await playground.button("Add").click();
  await expect(playground.trial).toContainText(/lot.*Column 22/);
  await field.fill("for（i in 1..n）AF lit[i]");
  await playground.button("Add").click();
  await playground.expectVerdicts("TTT");
});

test("a row that is clicked as a check begins leads to its formula, wherever that then is", async ({
  playground,
  page,
}) => {
  await playground.open(LAMPS);
  await playground.expectVerdicts("TFFFT");
  // Until it is called, no worker hears of the new size, and the rows on show are those of the old.
  const release = await page.evaluateHandle(() => {
    const post = Worker.prototype.postMessage;
    const held: (() => void)[] = [];
    Worker.prototype.postMessage = function (...message: unknown[]) {
      held.push(() => Reflect.apply(post, this, message));
    };
    return () => {
      Worker.prototype.postMessage = post;
      for (const send of held) send();
    };
  });
  await playground.button("Increase n").click();
  await playground.expectVerdicts("-----");
  await playground.rows.nth(4).click();
  await expect(playground.activeLine).toHaveText("EF lit[n];");
  await release.evaluate((send) => send());
  await playground.expectVerdicts("TFFFFT");
  await expect(playground.selected.locator(".formula-text")).toHaveText("EF lit[n]");
});

test("a template's expansion is copied and downloaded, and the text stays", async ({ playground, page }) => {
  await playground.open(LAMPS);
  await playground.button("Expand").click();
  await expect(page.getByRole("textbox", { name: "Plain ISPL" })).toContainText("Agent Lamp_2");
  await playground.button("Copy").click();
  await expect(page.getByRole("dialog")).toContainText("Copied");
  const plain = await page.evaluate(() => navigator.clipboard.readText());
  const [saved] = await Promise.all([page.waitForEvent("download"), playground.button("Download").click()]);
  expect(saved.suggestedFilename()).toBe("lamps.expanded.ispl");
  expect(await readFile(await saved.path(), "utf8")).toBe(plain);
  await page.keyboard.press("Escape");
  expect(await playground.text()).toBe(LAMPS);

  await playground.paste(`${plain}Formulae`);
  await expect(playground.button("Expand")).toHaveCount(0);
  await playground.paste(plain);
  await playground.expectVerdicts("TFFFT");
  await playground.paste(LAMPS.replace("EF lit[n]", "EF lit[m]"));
  await playground.button("Expand").click();
  await expect(page.getByRole("dialog")).toContainText(/has errors.*Line 30/);
  await page.keyboard.press("Escape");
  await playground.paste(SHORT);
  await expect(playground.button("Expand")).toHaveCount(0);
});

test("completion, definitions, the outline and the options know a template's names", async ({ playground, page }) => {
  await playground.open(LAMPS);
  await playground.expectVerdicts("TFFFT");
  await playground.setOption("Uniform for alone_2");
  await playground.button("Outline").click();
  await playground.button("Evolution of Lamp[i]").click();
  await expect(playground.activeLine).toHaveText("Evolution:");
  await playground.goToFormula(4);
  await page.keyboard.type("Lamp[2].");
  await expect(page.getByRole("listbox").locator(".cm-completionLabel").first()).toHaveText("on");
  await page.keyboard.type("on");
  await page.keyboard.insertText(" = true and ");
  for (let step = 0; step < "EF l".length; step++) await page.keyboard.press("ArrowRight");
  await page.keyboard.press("F12");
  await expect(playground.activeLine).toContainText("lit[i] if");
});
