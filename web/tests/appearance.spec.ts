import AxeBuilder from "@axe-core/playwright";
import { FIRST_VERDICTS, SHORT, SLOW_TO_EXPLORE } from "./support/models";
import { expect, test } from "./support/playground";

test("nothing overflows a screen 375 px wide", async ({ playground, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await playground.open();
  await playground.expectVerdicts(FIRST_VERDICTS);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  for (const part of [playground.picker, playground.checkButton, playground.stopButton, playground.status]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  await playground.rows.nth(2).click();
  await expect(playground.activeLine).toContainText("GCK");
  await expect(page.locator(".v-subject")).toContainText("GCK");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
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

test("the chosen theme is remembered, from the first paint and in other tabs", async ({
  playground,
  page,
  context,
}) => {
  const other = await context.newPage();
  await other.goto("./");
  await playground.open();
  await playground.button("Switch between light and dark").click();
  await page.reload();
  for (const tab of [page, other]) await expect(tab.locator("body")).toHaveCSS("background-color", "rgb(21, 23, 30)");

  // Without the program, what is left is the window as it is painted while that loads.
  await page.route("**/playground.js*", (route) => route.abort());
  await page.reload();
  await page.evaluate(() => document.body.style.setProperty("background", "Canvas"));
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(18, 18, 18)");
});

test("the theme switches where storage is turned off", async ({ playground, page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    }),
  );
  await playground.open();
  await playground.button("Switch between light and dark").click();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(21, 23, 30)");
});

test("the keyboard alone goes from the editor to a formula's evidence, and moves a divider", async ({
  playground,
  page,
}) => {
  await playground.open(SHORT);
  await expect(playground.selected).toContainText("AG start");
  const height = async (): Promise<number> => (await page.locator(".editor").boundingBox())?.height ?? 0;
  const before = await height();
  await playground.editor.press("Tab");
  await page.keyboard.press("ArrowDown");
  await expect.poll(height).toBeGreaterThan(before);
  await page.keyboard.press("Tab");
  await expect(playground.rows.first()).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(playground.selected).toContainText("AF done");
  await expect(playground.activeLine).toHaveText("AF done;");
  await expect(playground.rows.first()).toBeFocused();
});

// Each theme and each layout once: colours do not depend on the width, nor roles on the theme.
for (const [colorScheme, width] of [
  ["dark", 1280],
  ["light", 375],
] as const) {
  test(`axe finds nothing serious in ${colorScheme} at ${width} px`, async ({ playground, page }) => {
    const expectSound = async (where: string, part = "html"): Promise<void> => {
      const { violations } = await new AxeBuilder({ page }).include(part).analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(
        serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
        where,
      ).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), where).toBe(width);
    };
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await playground.open();
    await expect(playground.states.first()).toBeAttached();
    await expectSound("the page");
    for (const name of ["Gallery", "Share", "Options", "Syntax", "Outline"]) {
      await playground.button(name).press("Enter");
      await expect(page.locator("dialog, :popover-open")).toBeInViewport({ ratio: 1 });
      await expect(page.locator(".awaited")).toHaveCount(0);
      await expectSound(name, "dialog, :popover-open");
      await page.keyboard.press("Escape");
      await expect(playground.button(name)).toBeFocused();
    }
    await page.goto("lecture.html");
    await page.locator("ispl-playground").first().scrollIntoViewIfNeeded();
    await expect(playground.states.first()).toBeAttached();
    await expectSound("the lecture");
  });
}

test("Stop hands the focus to Check", async ({ playground }) => {
  await playground.open(SLOW_TO_EXPLORE);
  await playground.stopButton.press("Enter");
  await expect(playground.checkButton).toBeFocused();
});
