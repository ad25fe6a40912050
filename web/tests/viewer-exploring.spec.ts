// The model tab and the simulator.

import { counter } from "./support/models";
import { coin, expect, test } from "./support/viewer";

test("draws a small model whole, with time and classes to toggle", async ({ viewer }) => {
  await viewer.open(coin("EF K(Ann, heads)"), "Model");
  await expect(viewer.foot).toContainText("All 4 states");
  await expect(viewer.root.locator(".v-edge")).toHaveCount(6);
  await viewer.button("Bob").click();
  await expect(viewer.root.locator('.v-hull[data-agent="Bob"]')).toHaveCount(2);
  await viewer.button("Time").click();
  await expect(viewer.root.locator(".v-edge")).toHaveCount(0);
  expect(await viewer.clashes()).toEqual([]);
  await viewer.button("Bob").click();
  await viewer.button("Ann").click();
  await expect(viewer.foot).toContainText("Ann can tell all of them apart");
  await expect(viewer.root.locator(".v-hull")).toHaveCount(0);
});

test("colours by a subformula, and says why at a state", async ({ viewer }) => {
  await viewer.open(coin("EF K(Ann, heads)"), "Model");
  await viewer.root.getByRole("combobox", { name: "Colour by" }).selectOption("K(Ann, heads)");
  await expect(viewer.root.locator('[data-truth="true"]')).toHaveText([/true.*heads/, /true.*heads/]);
  await expect(viewer.root.locator('[data-truth="false"]')).toHaveText([/false/, /false/]);
  await viewer.root.locator('[data-truth="false"]').first().click();
  await expect(viewer.inspector).toContainText("fails here");
  await viewer.button("Why?").click();
  await expect(viewer.story).toContainText("heads fails");
  await viewer.button("Back").click();
  await expect(viewer.root.getByRole("tab", { name: "Model" })).toHaveAttribute("aria-selected", "true");
});

test("grows a neighbourhood on a click, and counts what is left out", async ({ viewer }) => {
  await viewer.open(counter({ top: 99, formulae: ["start"] }), "Model");
  await expect(viewer.foot).toContainText("8 states drawn. 92 left out");
  await expect(viewer.state(7)).toHaveAccessibleName(/1 more successor/);
  await viewer.state(7).click();
  await expect(viewer.foot).toContainText("9 states drawn. 91 left out");
  await viewer.button("Show all").click();
  await expect(viewer.states).toHaveCount(100);
  expect(await viewer.clashes()).toEqual([]);
});

test("settles to the same picture each time", async ({ viewer, page }) => {
  const picture = async () => {
    await page.goto("about:blank");
    await viewer.open(coin("heads"), "Model");
    await viewer.button("Bob").click();
    await expect(viewer.root.locator(".v-hull")).toHaveCount(2);
    return viewer.states.evaluateAll((states) => states.map((state) => state.getAttribute("transform")));
  };
  const first = await picture();
  expect(new Set(first).size).toBe(4);
  expect(await picture()).toEqual(first);
});

test("simulates by chosen actions, with what each agent considers possible", async ({ viewer }) => {
  await viewer.open(coin("heads"), "Simulator");
  const heads = viewer.state(0).locator(".v-proposition");
  const before = await heads.count();
  await viewer.button("Next start").click();
  await expect(heads).toHaveCount(1 - before);
  await expect(viewer.root.locator(".v-outcome")).toHaveCount(2);
  await viewer.button("look").click();
  await expect(viewer.root.locator(".v-outcome")).toHaveCount(1);
  await viewer.button(/^Ann: look/).click();
  await expect(viewer.state(1)).toHaveAccessibleName(/now.*seen/);
  await expect(viewer.litLines).toHaveText([/looked = true if/, /said = true if/]);
  await expect(viewer.root.locator(".v-belief")).toHaveText([/^Ann1 state/, /^Bob2 statesKnows seenUnsure of heads$/]);
  await viewer.button("Bob").click();
  await expect(viewer.state(2)).toHaveAccessibleName(/coin = /);
  await viewer.button("Back").click();
  await expect(viewer.foot).toContainText("0 steps taken");
  await expect(viewer.litLines).toHaveCount(0);
});

test("runs at random until a deadlock", async ({ viewer }) => {
  await viewer.open(
    counter({ top: 20, formulae: ["start"] }).replace("Other : {tick}", "n < 13 : {tick}"),
    "Simulator",
  );
  await viewer.button("Run 10 steps").click();
  await expect(viewer.foot).toContainText("10 steps taken");
  await viewer.button("Run 10 steps").click();
  await expect(viewer.state(13)).toHaveAccessibleName(/deadlock/);
  await expect(viewer.button("Random step")).toBeDisabled();
});

test("keeps as much of a run as an edit leaves possible", async ({ viewer, playground }) => {
  await viewer.open(counter({ top: 20, formulae: ["start"] }), "Simulator");
  await viewer.button("Run 10 steps").click();
  await expect(viewer.foot).toContainText("10 steps taken");
  await playground.editor.getByText("n = n + 1 if n < 20").click();
  for (const key of ["End", "ArrowLeft", "Backspace"]) await playground.page.keyboard.press(key);
  await playground.checkButton.click();
  await expect(viewer.foot).toContainText("2 steps taken");
});
