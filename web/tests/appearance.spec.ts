import { SHORT, SLOW_TO_EXPLORE } from "./support/models";
import { expect, test } from "./support/playground";

test("nothing overflows a screen 375 px wide", async ({ playground, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await playground.open();
  await playground.expectVerdicts("TTFTFF");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  for (const part of [playground.picker, playground.checkButton, playground.stopButton, playground.rows.first()]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  await playground.rows.last().click();
  await expect(playground.activeLine).toContainText("GCK");
  await expect(playground.activeLine).toBeInViewport();
});

test("the page follows the system's theme until it is switched", async ({ playground, page }) => {
  const brightness = (): Promise<number> =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)?.[0]));
  await playground.open();
  expect(await brightness()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await brightness()).toBeLessThan(50);
  await page.getByRole("button", { name: "Switch between light and dark" }).click();
  expect(await brightness()).toBeGreaterThan(200);
});

test("the keyboard leaves the editor for a row, and returns to its formula", async ({ playground, page }) => {
  await playground.open(SHORT);
  await playground.expectVerdicts("TFT");
  await playground.editor.press("Tab");
  await expect(playground.rows.first()).toBeFocused();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(playground.editor).toBeFocused();
  await expect(playground.activeLine).toHaveText("AG start;");
});

test("Stop hands the focus to Check", async ({ playground }) => {
  await playground.open(SLOW_TO_EXPLORE);
  await playground.stopButton.press("Enter");
  await expect(playground.checkButton).toBeFocused();
});
