// The picture by pointer and by keyboard, as a table, and on a phone.

import AxeBuilder from "@axe-core/playwright";
import { coin, expect, test } from "./support/viewer";

const MODEL = coin("AG(seen and heads -> K(Bob, heads))", "<ann>F seen");

test("zooms, pans, drags and fits", async ({ viewer, page }) => {
  await viewer.open(MODEL);
  const pull = async (x, y, dx, dy) => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + dx, y + dy, { steps: 4 });
    await page.mouse.up();
  };
  const [first, second] = [await viewer.box(0), await viewer.box(1)];
  await page.mouse.move(first.x, first.y);
  await page.mouse.wheel(0, -400);
  await expect.poll(async () => (await viewer.box(0)).width).toBeGreaterThan(first.width * 1.2);
  await viewer.button("Fit").click();
  await pull(first.x + 20, first.y - 25, 30, 20);
  expect((await viewer.box(1)).x).toBeCloseTo(second.x + 30, 0);
  await viewer.button("Fit").click();
  await pull(second.x + 40, second.y + 40, 0, 30);
  expect((await viewer.box(1)).y).toBeCloseTo(second.y + 30, 0);
  expect(await viewer.box(0)).toEqual(first);
  await expect(viewer.inspector).toHaveCount(0);
  expect(await viewer.faults()).toEqual([]);
});

test("works by keyboard alone", async ({ viewer, page }) => {
  await viewer.open(MODEL);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await viewer.story.getByRole("button").last().focus();
  await press("Tab", "ArrowRight");
  await expect(viewer.state(1)).toBeFocused();
  const before = await viewer.box(1);
  await press("Shift+ArrowDown");
  expect((await viewer.box(1)).y).toBeGreaterThan(before.y + 5);
  await press("+", "+");
  expect((await viewer.box(1)).width).toBeGreaterThan(before.width * 1.2);
  await press("0", "Enter");
  await expect(viewer.inspector).toContainText("State 1");
  await viewer.button("Close the inspector").press("Enter");
  await expect(viewer.state(1)).toBeFocused();
  await viewer.button("Next").focus();
  await press("Enter");
  await expect(viewer.foot).toContainText("3 of 3");
  await expect(viewer.button("Next")).toBeFocused();
  await viewer.root.getByRole("tab", { name: "Evidence" }).press("ArrowLeft");
  await viewer.button("Random step").press("Enter");
  await expect(viewer.foot).toContainText("1 step taken");
  await press("Enter");
  await expect(viewer.foot).toContainText("2 steps taken");
});

test("has a table in place of each graph", async ({ viewer }) => {
  await viewer.open(MODEL);
  await viewer.button("Table").click();
  const rows = viewer.root.getByRole("group", { name: "Table of states" }).locator("tbody tr");
  await expect(rows).toHaveText([
    /state 1 \(.*Ann: look/,
    /K\(Bob, heads\) fails.*state 2 \(Bob\)/s,
    /state 1 \(Bob\)/,
  ]);
  await expect(viewer.state(0)).toBeHidden();
  await viewer.button("State 2").click();
  await expect(viewer.inspector).toContainText("State 2");
  await viewer.root.getByRole("tab", { name: "Model" }).click();
  await expect(rows).toHaveCount(4);
  await viewer.root.getByRole("tab", { name: "Simulator" }).click();
  await expect(rows).toHaveText([/initial/]);
});

for (const [colorScheme, width] of [
  ["light", 1366],
  ["dark", 375],
] as const) {
  test(`passes axe and fits its box, in ${colorScheme} at ${width} px`, async ({ viewer, page, playground }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await viewer.open(MODEL);
    const audit = async () => {
      await viewer.settled();
      const { violations } = await new AxeBuilder({ page }).include(".viewer").analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`)).toEqual([]);
      const panel = viewer.root.getByRole("tabpanel");
      for (const box of [viewer.root, panel]) expect(await box.evaluate((e) => e.scrollWidth - e.clientWidth)).toBe(0);
    };
    await playground.rows.nth(1).click();
    await expect(viewer.root.getByRole("table")).toBeVisible();
    await viewer.state(0).click();
    await audit();
    await viewer.root.getByRole("tab", { name: "Model" }).click();
    await viewer.button("Bob").click();
    await viewer.root.getByRole("combobox", { name: "Colour by" }).selectOption("heads");
    await viewer.menu("Hide");
    await audit();
    await viewer.root.getByRole("tab", { name: "Simulator" }).click();
    await viewer.button("Table").click();
    await audit();
  });
}
