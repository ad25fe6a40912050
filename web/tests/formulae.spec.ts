import { counter, GUESS, SHORT, SLOW_TO_DECIDE } from "./support/models";
import { expect, test } from "./support/playground";

test("the first false formula is selected on opening, and a click shows another's evidence", async ({
  playground,
  page,
}) => {
  const viewer = page.locator(".viewer");
  await playground.open(counter({ formulae: ["EF done", "AG start", "AG p"] }));
  await expect(playground.selected).toContainText("AG start");
  await expect(viewer).toContainText("Counterexample");
  await expect(playground.states).toHaveCount(2);
  await playground.rows.first().click();
  await expect(viewer).toContainText("Proof");
  await expect(playground.states).toHaveCount(4);
});

test("the selected formula is also shown in notation and in English", async ({ playground }) => {
  await playground.open(SHORT);
  await playground.rows.last().click();
  await expect(playground.rows.last().locator("sub")).toHaveText("C");
  await expect(playground.rows.last()).toContainText("C knows that p");
});

test("a row is one line until selected, and then has its comment, with names as they were written", async ({
  playground,
}) => {
  const long = `-- A caption.\n  ${"start and ".repeat(20)}start`;
  const formulae = ["AG start", long, "-- @note for the viewer\n  K(xplayer, start)"];
  await playground.open(counter({ formulae }).replace(/\bC\b/g, "xplayer"));
  await playground.expectVerdicts("FTT");
  const height = async (): Promise<number> => (await playground.rows.nth(1).boundingBox())?.height ?? 0;
  expect(await height()).toBeLessThan(30);
  await playground.rows.nth(1).click();
  await expect(playground.selected.locator(".formula-caption")).toHaveText("A caption.");
  expect(await height()).toBeGreaterThan(100);
  await playground.rows.last().click();
  await expect(playground.selected.locator(".formula-english")).toContainText("xplayer knows that");
  await expect(playground.selected.locator(".formula-caption")).toHaveCount(0);
});

test("2,000 formulae each get a row and a verdict", async ({ playground }) => {
  const formulae = Array.from({ length: 2_000 }, (_, index) => (index % 2 === 0 ? "EF done" : "AG start"));
  await playground.open(counter({ formulae }));
  await playground.expectVerdicts("TF".repeat(1_000));
  const last = playground.page.locator(".formula").last();
  await last.click();
  await expect(last).toContainText("In words");
  await expect(last).toBeInViewport();
});

test("formulae are added, edited and removed in step with the text", async ({ playground, page }) => {
  await playground.open(SHORT);
  await playground.expectVerdicts("TFT");
  await playground.trial.getByRole("textbox").fill("EF dome");
  await playground.button("Add").click();
  await expect(playground.trial).toContainText(/dome.*Column 4/);
  await playground.trial.getByRole("textbox").fill("AG p");
  await playground.button("Add").click();
  await playground.expectVerdicts("TFTF");
  await expect(playground.selected).toContainText("AG p");

  await playground.button("Edit formula 2").press("Enter");
  const field = page.getByRole("textbox", { name: "Formula 2" });
  await field.fill("EF start; AG p");
  await field.press("Enter");
  await expect(field).toHaveAttribute("aria-invalid", "true");
  await field.fill("EF start");
  await field.press("Enter");
  await playground.expectVerdicts("TTTF");
  await expect(playground.rows.nth(1)).toBeFocused();

  await playground.button("Remove formula 1").press("Enter");
  await playground.expectVerdicts("TTF");
  await expect(playground.selected).toContainText("AG p");
  expect(await playground.text()).toBe(counter({ formulae: ["EF start", "AX K(C, p)", "AG p"] }));
  await playground.editor.press("ControlOrMeta+z");
  await playground.expectVerdicts("TTTF");
});

test("a small model is rechecked as one types, and is stale while it has a mistake", async ({ playground, page }) => {
  await playground.open(SHORT);
  await playground.expectVerdicts("TFT");
  await playground.goToFormula(1);
  await page.keyboard.type("$");
  await expect(playground.problems.first()).toBeVisible();
  await playground.expectVerdicts("---");
  await expect(page.locator(".viewer")).toContainText("Out of date");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("start or ");
  await playground.expectVerdicts("TTT");
  await expect(playground.selected).toContainText("start or AG start");
});

test("a model that had to be stopped is not rechecked unasked", async ({ playground }) => {
  await playground.open(SLOW_TO_DECIDE);
  await expect(playground.rows).toContainText(["True", "Checking", "Waiting"]);
  await playground.stopButton.click();
  await playground.typeAtEnd("$");
  await expect(playground.underlined).toHaveText(["$"]);
  await playground.editor.press("Backspace");
  await playground.typeAtEnd("-- mine");
  await expect(playground.problems).toHaveCount(0);
  await expect(playground.status).toContainText("Out of date");
});

test("Stop ends a waiting query, and the next one is answered", async ({ playground, page }) => {
  // The query for evidence waits behind a formula that never ends.
  await playground.open(SLOW_TO_DECIDE.replace("EF done;", "EX done -> done;"));
  await playground.expectVerdicts("TFF");
  await playground.tryFormula("EF done");
  await expect(playground.trial).toContainText("Checking");
  await playground.rows.last().click();
  await playground.stopButton.click();
  await expect(playground.stopButton).toBeDisabled();
  await playground.rows.nth(1).click();
  await expect(page.locator(".viewer")).toContainText("Counterexample");
  await expect(playground.states.first()).toBeVisible();
});

test("what strategies may depend on is chosen in the page", async ({ playground, page }) => {
  await playground.open(GUESS);
  await playground.expectVerdicts("TT");
  await playground.setOption("Only what each agent sees");
  await playground.expectVerdicts("FT");
  await expect(page.locator(".run-status")).toContainText("Strategies on what agents see");
  await playground.setOption("unaided by fairness");
  await playground.expectVerdicts("TT");
  await playground.setOption("Uniform for everyone");
  await playground.expectVerdicts("FF");
  await playground.setOption("Uniform for table");
  await playground.expectVerdicts("TT");
  await playground.setOption("Uniform for ann");
  await playground.expectVerdicts("FF");
});

test("Strict refuses what MCMAS would", async ({ playground }) => {
  await playground.open(counter({ formulae: ["start <-> !done"] }));
  await playground.expectVerdicts("T");
  await playground.setOption("Strict");
  await expect(playground.status).toHaveText("Not checked: the model has 1 error");
  await expect(playground.problems).toContainText(["MCMAS"]);
});

test("a verdict's note is shown with it", async ({ playground }) => {
  await playground.open(`Agent Guard
    Lstate = {awake, asleep}; Lgreen = {awake}; Action = {doze};
    Protocol: awake: {doze}; asleep: {doze}; end Protocol
    Ev: asleep if Action = doze; end Ev
  end Agent
  Evaluation awake if Guard.Lstate = awake; end Evaluation
  InitStates Guard.Lstate = awake; end InitStates
  Formulae awake; end Formulae`);
  await playground.expectVerdicts("F");
  await expect(playground.rows.locator(".formula-note")).toContainText("must hold in all reachable states");
});

test("a deadlock warning leads to a path to it", async ({ playground }) => {
  await playground.open(SHORT.replace("Other : {tick}", "n < 3 : {tick}"));
  await playground.selected.click();
  await expect(playground.states).toHaveCount(2);
  await playground.problems.getByText("Show how").click();
  await expect(playground.states).toHaveCount(4);
});

test("a click at the end of a row selects it, and a removal can be undone without a keyboard", async ({
  playground,
}) => {
  await playground.open(SHORT);
  await playground.expectVerdicts("TFT");
  const row = playground.rows.nth(2);
  await row.click({ position: { x: ((await row.boundingBox())?.width ?? 0) - 18, y: 13 } });
  await expect(row).toHaveAttribute("aria-current", "true");
  expect(await playground.text()).toBe(SHORT);

  await playground.button("Remove formula 3").click();
  await playground.expectVerdicts("TF");
  await playground.button("Undo").click();
  await playground.expectVerdicts("TFT");
  expect(await playground.text()).toBe(SHORT);
  await expect(playground.button("Undo")).toHaveCount(0);
});
