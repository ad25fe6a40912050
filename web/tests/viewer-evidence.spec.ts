// The evidence tab: pictures, sentences, stepping, and going on from claims that have no trace.

import { readdirSync, readFileSync } from "node:fs";
import { counter } from "./support/models";
import { coin, expect, test } from "./support/viewer";

const BOB_LEARNS = "AG(seen and heads -> K(Bob, heads))";

test("draws a counterexample from left to right, with its steps, doubts and marks", async ({ viewer }) => {
  await viewer.open(coin(BOB_LEARNS));
  await expect(viewer.root).toContainText("Counterexample");
  await expect(viewer.story).toContainText("Bob cannot tell state 1 from state 2");
  await expect(viewer.states).toHaveCount(3);
  await expect(viewer.labels).toHaveText(["Ann: look", "Bob"]);
  await expect(viewer.state(0)).toHaveAccessibleName(/^State 0, initial, heads/);
  await expect(viewer.state(1)).toHaveAccessibleName(
    "State 1, red: Bob, heads, seen, looked = true, Ann.said = true, K(Bob, heads) fails",
  );
  await expect(viewer.state(2)).toHaveAccessibleName("State 2, red: Bob, seen, coin = down, heads fails");
  await expect(viewer.root.locator(".v-edge.v-doubt .v-line")).not.toHaveCSS("stroke-dasharray", "none");
  const [a, b, c] = [await viewer.box(0), await viewer.box(1), await viewer.box(2)];
  expect(a.x + a.width).toBeLessThan(b.x);
  expect(b.x + b.width).toBeLessThan(c.x);
});

test("marks the loop of a lasso, and only the loop", async ({ viewer }) => {
  await viewer.open(counter({ top: 2, formulae: ["AF(start and done)"] }));
  await expect(viewer.states.filter({ hasText: "loop" })).toHaveAttribute("data-state-id", "2");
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
  expect(await viewer.clashes()).toEqual([]);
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
  await expect(viewer.root.locator('[data-truth="true"]')).toHaveText([/initial/, /initial/]);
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
  await viewer.open(coin("AG !K(Bob, seen)"));
  await expect(viewer.states).toHaveCount(2);
  await viewer.button("Add states that look the same").click();
  await expect(viewer.state(2)).toHaveAccessibleName(/seen holds/);
  await expect(viewer.root.locator(".v-edge.v-doubt")).toHaveAttribute("data-from", "1");
});

test("shows a strategy without the variables that never differ", async ({ viewer }) => {
  await viewer.open(coin("<ann>F seen"));
  const table = viewer.root.getByRole("table", { name: "Strategy of Ann" });
  await expect(table.getByRole("columnheader")).toHaveText(["State", "Ann plays", "coin"]);
  await expect(table.getByRole("cell", { name: "look" })).toHaveCount(2);
});

test("traces a deadlock from its warning", async ({ viewer, playground }) => {
  await viewer.open(counter({ formulae: ["start"] }).replace("Other : {tick}", "n < 2 : {tick}"));
  await playground.problems.getByRole("button").first().click();
  await expect(viewer.state(2)).toHaveAccessibleName(/^State 2, deadlock/);
  await playground.rows.first().click();
  await expect(viewer.states).toHaveCount(1);
});

const examples = new URL("../../examples/", import.meta.url);
for (const name of readdirSync(examples).filter((file) => file.endsWith(".ispl"))) {
  test(`nothing overlaps in the evidence of ${name}`, async ({ viewer, playground }) => {
    await viewer.open(readFileSync(new URL(name, examples), "utf8"));
    for (const row of await playground.rows.all()) {
      await expect(row).toHaveAttribute("data-verdict");
      await row.click();
      await viewer.settled();
      await expect(viewer.state(0)).toBeVisible();
      expect(await viewer.clashes()).toEqual([]);
    }
  });
}
