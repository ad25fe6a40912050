// The evidence tab: pictures, sentences, stepping, and going on from claims that have no trace.

import { counter } from "./support/models";
import { coin, example, expect, test } from "./support/viewer";

const BOB_LEARNS = "AG(seen and heads -> K(Bob, heads))";

test("draws a counterexample from left to right, with its steps, doubts and marks", async ({ viewer }) => {
  await viewer.open(coin(BOB_LEARNS));
  await expect(viewer.root).toContainText("Counterexample");
  await expect(viewer.story).toContainText("Bob cannot tell state 1 from state 2");
  await expect(viewer.states).toHaveCount(3);
  await expect(viewer.labels).toHaveText(["Ann: look", "Bob"]);
  await expect(viewer.state(0)).toHaveAccessibleName(/^State 0, initial, heads/);
  await expect(viewer.state(1)).toHaveAccessibleName(
    "State 1, red: Bob, heads, seen, looked = true, coin = up, Ann.said = true, K(Bob, heads) fails, seen holds, heads holds",
  );
  await expect(viewer.state(2)).toHaveAccessibleName(
    "State 2, red: Bob, seen, looked = true, coin = down, Ann.said = true, heads fails",
  );
  await expect(viewer.root.locator(".v-edge.v-doubt > path:first-child")).not.toHaveCSS("stroke-dasharray", "none");
  const [a, b, c] = [await viewer.box(0), await viewer.box(1), await viewer.box(2)];
  expect(a.x + a.width).toBeLessThan(b.x);
  // A doubt takes no time.
  expect(c.x + c.width / 2).toBeCloseTo(b.x + b.width / 2, 0);
});

test("marks the loop of a lasso, and only the loop", async ({ viewer }) => {
  await viewer.open(counter({ top: 2, formulae: ["AF(start and done)"] }));
  await expect(viewer.root.getByRole("button", { name: /^State \d+, loop/ })).toHaveAttribute("data-state-id", "2");
  await expect(viewer.root.locator(".v-edge.v-in-loop")).toHaveAttribute("data-from", "2");
  await expect(viewer.labels.filter({ hasText: "for ever" })).toHaveCount(1);
});

test("steps through, lighting the lines that fired", async ({ viewer }) => {
  await viewer.open(coin(BOB_LEARNS));
  await viewer.button("Step through").click();
  await expect(viewer.foot).toContainText("Start in state 0");
  await viewer.button("Next").click();
  await expect(viewer.foot).toContainText("From state 0 to state 1 by Ann: look");
  await expect(viewer.state(1)).toHaveAttribute("aria-pressed", "true");
  await expect(viewer.litLines).toHaveText([/looked = true if/, /said = true if/]);
  await viewer.button("Next").click();
  await expect(viewer.story.locator("[aria-current]")).toContainText("Bob cannot tell");
  await expect(viewer.litLines).toHaveCount(0);
  await expect(viewer.button("Next")).toBeDisabled();
  await viewer.button("Previous").click();
  await expect(viewer.foot).toContainText("2 of 3");
});

test("folds a long run, and unfolds it where the user looks", async ({ viewer }) => {
  await viewer.open(counter({ top: 41, formulae: ["AG !done"] }));
  await expect(viewer.states).toHaveCount(3);
  await expect(viewer.labels).toContainText(["40 steps"]);
  await viewer.button("Step through").click();
  for (let step = 0; step < 5; step++) await viewer.button("Next").click();
  await expect(viewer.state(5)).toHaveAccessibleName("State 5, C.n = 5");
  await expect(viewer.labels).toContainText(["36 steps"]);
  await viewer.button("Show all 42 states").click();
  await expect(viewer.states).toHaveCount(42);
  expect(await viewer.faults()).toEqual([]);
});

test("inspects a state, and hides variables and agents", async ({ viewer }) => {
  await viewer.open(coin(BOB_LEARNS));
  await viewer.story.getByRole("button", { name: "state 1" }).first().click();
  await expect(viewer.inspector.getByRole("row", { name: /^said/ })).toContainText("false → true");
  await expect(viewer.inspector.getByRole("row", { name: /^bored/ })).toContainText("false");
  await viewer.button("Hide Environment.looked").click();
  await expect(viewer.state(1)).not.toContainText("looked");
  await viewer.menu("1 hidden");
  await viewer.root.getByRole("checkbox", { name: "Ann", exact: true }).uncheck();
  await expect(viewer.state(1)).not.toContainText("said");
  await expect(viewer.labels).toHaveText(["Bob"]);
  await viewer.page.keyboard.press("Escape");
  await viewer.button("Show 2 hidden").click();
  await expect(viewer.state(1)).toContainText("looked = true");
});

test("shows what knowledge ranges over, and leads into the model", async ({ viewer }) => {
  await viewer.open(coin("K(Bob, !seen)"));
  await expect(viewer.story).toContainText("the only other state that Bob cannot tell from state 0");
  await expect(viewer.state(1)).toHaveAccessibleName(/!seen holds/);
  await viewer.button("See it in the model").click();
  await expect(viewer.button("Bob")).toHaveAttribute("aria-pressed", "true");
  await expect(viewer.root.locator('[data-truth="true"]')).toHaveText([/looked = false/, /looked = false/]);
  await expect(viewer.root.locator('[data-truth="false"]')).toHaveText([/seen/, /seen/]);
});

test("shows a true implication where its premise holds, and says why, and goes back", async ({ viewer }) => {
  await viewer.open(coin("AG(seen and heads -> !K(Bob, heads))"));
  await expect(viewer.state(1)).toHaveAccessibleName(/heads, seen.*!K\(Bob, heads\) holds/);
  await viewer.story.getByRole("button", { name: "Why?" }).click();
  await expect(viewer.story).toContainText("Bob cannot tell state 0 from state 1");
  await viewer.button("Back").click();
  await expect(viewer.story).toContainText("The picture adds one run");
});

test("shows a run that keeps a promise, and the states that an obligation is about", async ({ viewer, playground }) => {
  await viewer.open(counter({ formulae: ["AF done", "O(C, !(start and done))"] }));
  await expect(viewer.story).toContainText("one run to state 3, where done holds");
  await playground.rows.nth(1).click();
  await expect(viewer.story).toContainText("C is green in 4 states; the picture adds 3");
  await expect(viewer.states).toHaveText(Array(4).fill(/!\(start and done\)/));
});

test("goes on from an open claim in the middle of a trace", async ({ viewer }) => {
  await viewer.open(coin("EF(K(Bob, seen) and AX seen)"));
  await expect(viewer.states).toHaveCount(2);
  await viewer.button("Add states that look the same").click();
  await expect(viewer.state(2)).toHaveAccessibleName(/seen holds/);
  await expect(viewer.root.locator(".v-edge.v-doubt")).toHaveAttribute("data-from", "1");
});

test("draws what a knower considers possible, wherever a run ends in knowledge", async ({ viewer, playground }) => {
  await viewer.open(coin("AG !K(Bob, seen)", "AG(seen -> K(Bob, heads) or K(Bob, seen))"));
  await expect(viewer.state(2)).toHaveAccessibleName(/seen holds/);
  await playground.rows.nth(1).click();
  await expect(viewer.state(1)).toHaveAccessibleName(/, K\(Bob, seen\) holds/);
  await expect(viewer.root.locator(".v-doubt")).toHaveCount(1);
});

test("shows a strategy without the variables that never differ", async ({ viewer }) => {
  await viewer.open(coin("<ann>F seen"));
  const table = viewer.root.getByRole("table", { name: "Strategy of Ann" });
  await expect(table.getByRole("columnheader")).toHaveText(["State", "coin", "Ann plays"]);
  await expect(table.getByRole("cell", { name: "look" })).toHaveCount(2);
});

test("traces a deadlock from its warning", async ({ viewer, playground }) => {
  await viewer.open(counter({ formulae: ["start"] }).replace("Other : {tick}", "n < 2 : {tick}"));
  await playground.problems.getByRole("button").first().click();
  await expect(viewer.state(2)).toHaveAccessibleName(/^State 2, deadlock/);
  await playground.rows.first().click();
  await expect(viewer.states).toHaveCount(1);
});

test("says whether a picture is a proof, a counterexample or an example", async ({ viewer, playground }) => {
  const names = {
    "EF done": "Proof",
    "AG start": "Counterexample",
    "AF done": "Example",
    "EF(start and done)": "Example",
  };
  await viewer.open(counter({ formulae: Object.keys(names) }));
  for (const [place, [formula, name]] of Object.entries(names).entries()) {
    await playground.rows.nth(place).click();
    await expect(viewer.root.locator(".v-subject")).toHaveText(formula);
    await expect(viewer.root.locator(".v-heading .v-tag")).toHaveText(name);
  }
  // A run from one of two initial states proves nothing of the other.
  await viewer.open(coin("EF seen"));
  await expect(viewer.root.locator(".v-heading")).toHaveText(/^Example.*from one of the initial states$/);
});

test("a strategy's table and its plays light each other up, and nothing in it is red", async ({
  viewer,
  playground,
}) => {
  await viewer.open(example("tic-tac-toe"));
  await playground.rows.nth(4).click();
  await expect(viewer.states.filter({ hasText: "goal reached" })).not.toHaveCount(0);
  await expect(viewer.states.filter({ hasText: "not yet" })).not.toHaveCount(0);
  const paints = await viewer.picture.locator("*").evaluateAll((all) => all.map((part) => getComputedStyle(part).fill));
  expect(paints).toContain("rgb(16, 107, 57)");
  expect(paints).not.toContain("rgb(176, 34, 44)");
  const table = viewer.root.getByRole("table", { name: "Strategy of Cross" });
  await expect(table.locator("caption")).toBeInViewport({ ratio: 1 });
  await viewer.state(5).hover();
  await expect(table.locator("[aria-current] th")).toHaveText("5");
  await table.getByRole("button", { name: "6", exact: true }).hover();
  const [halo, card] = [await viewer.root.locator(".v-overlay rect").boundingBox(), await viewer.box(6)];
  expect(halo.x + halo.width / 2).toBeCloseTo(card.x + card.width / 2, 0);
  expect(halo.y + halo.height / 2).toBeCloseTo(card.y + card.height / 2, 0);
});

test("opens a large strategy where the reader looks", async ({ viewer, playground }) => {
  await viewer.open(example("tic-tac-toe"));
  await playground.rows.nth(2).click();
  await expect(viewer.state(10)).toHaveAccessibleName(/6 more successors/);
  await viewer.state(10).click();
  await expect(viewer.state(10)).not.toHaveAccessibleName(/6 more successors/);
  await expect(viewer.state(10)).toBeInViewport({ ratio: 1 });
  expect(await viewer.faults()).toEqual([]);
  await viewer.button("Show all 215 states").click();
  await expect(viewer.states).toHaveCount(215);
  expect(await viewer.faults()).toEqual([]);
});

test("labels an edge by the choices that matter, and gives the joint actions in full on hover", async ({
  viewer,
  page,
}) => {
  await viewer.open(example("first-model"), "Model");
  await expect(viewer.labels).toHaveText(["Lamp: press", "Lamp: wait", "any action"]);
  await viewer.open(coin(BOB_LEARNS));
  const { x, y, width, height } = await viewer.root.locator(".v-step > path").first().boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await expect(page.getByRole("tooltip")).toHaveText("Environment: none, Ann: look, Bob: sit");
});

test("presents a picture on the whole screen, stepped by the arrow keys", async ({ viewer, page }) => {
  await viewer.open(coin(BOB_LEARNS));
  await viewer.button("Present").click();
  const slide = page.getByRole("dialog", { name: "Presentation" });
  await expect(slide).toContainText("Bob cannot tell state 1 from state 2");
  expect(await viewer.faults(0.65)).toEqual([]);
  for (const key of ["ArrowRight", "PageDown", "ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(slide).toContainText("2 of 3 · From state 0 to state 1");
  await expect(viewer.state(1)).toHaveAttribute("aria-pressed", "true");
  await page.keyboard.press("Escape");
  await expect(slide).toHaveCount(0);
  await expect(viewer.button("Present")).toBeFocused();
  await expect(viewer.foot).toContainText("2 of 3");
  await expect.poll(() => page.evaluate(() => document.fullscreenElement)).toBeNull();
});

test("says once that a formula without a trace holds, and what it depends on", async ({ viewer }) => {
  for (const [formula, range] of [
    ["AG (heads or !heads)", "every run from there"],
    ["K(Bob, !seen)", "every state that looks the same"],
    ["GCK(ann, !seen)", "every chain of doubts from there"],
  ] as const) {
    await viewer.open(coin(formula));
    await expect(viewer.story.getByRole("listitem").nth(1)).toHaveText(
      `That depends on ${range}, so no single trace can show it.`,
    );
  }
});
