// The room that each pane gets, on a laptop, in an embed and on a phone.

import { counter, SHORT } from "./support/models";
import { inline, test } from "./support/notes";
import { expect, expectVerdicts } from "./support/playground";

const box = async (page, selector) =>
  (await page.locator(selector).boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };

test("on a laptop the viewer has the right column, beside the editor and eight formulae", async ({
  playground,
  page,
}) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await playground.open(counter({ formulae: ["-- A caption.\n  AG start", ...Array(11).fill("EF done")] }));
  await expect(playground.selected).toContainText("In words");
  await expect(playground.rows.nth(7)).toBeInViewport({ ratio: 1 });
  const viewer = await box(page, ".viewer-box");
  expect(viewer.width).toBeGreaterThanOrEqual(940);
  expect(viewer.height).toBeGreaterThanOrEqual(715);

  await page.mouse.move(viewer.x + 1, 400);
  await page.mouse.down();
  await page.mouse.move(683, 400);
  await page.mouse.up();
  await expect(page.getByRole("separator", { name: "Width of the text" })).toHaveAttribute("aria-valuenow", "50");
});

test("panes collapse and come back, and one always stays", async ({ playground, page }) => {
  await playground.open(SHORT);
  await playground.typeAtEnd("-- mine");
  await playground.button("Viewer").click();
  await expect(page.locator(".viewer")).toBeHidden();
  const [editor, formulae] = [await box(page, ".pane-editor"), await box(page, ".pane-formulae")];
  expect(formulae.y).toBe(editor.y);
  expect(formulae.x).toBeGreaterThan(editor.width);

  for (const name of ["Viewer", "Editor", "Formulae"]) await playground.button(name).click();
  await expect(playground.button("Viewer")).toBeDisabled();
  expect((await box(page, ".viewer-box")).width).toBe(page.viewportSize()?.width);
  await expect(playground.status).toHaveText("2 true, 1 false");
  await expect(playground.states.first()).toBeVisible();
  await expect(playground.selected).toBeAttached();

  await playground.button("Editor").click();
  expect(await playground.text()).toBe(`${SHORT}-- mine`);
});

test("a hidden viewer keeps its run, and a hidden editor comes back for a problem", async ({ playground, page }) => {
  await playground.open(SHORT);
  await page.getByRole("tab", { name: "Simulator" }).click();
  await playground.button("Random step").click();
  await expect(page.locator(".v-foot")).toContainText("1 step taken");
  for (const _ of ["hide", "show"]) await playground.button("Viewer").click();
  await expect(page.locator(".v-foot")).toContainText("1 step taken");

  await playground.typeAtEnd("?");
  await playground.button("Editor").click();
  await page.getByRole("button", { name: /Error/i }).first().click();
  await expect(playground.editor).toBeFocused();
});

test("in notes of a page's width the picture has all of it", async ({ visit, page }) => {
  await expectVerdicts(await visit(inline(SHORT, 'style="width: 720px; height: 640px"')), "TFT");
  const { width, height } = await box(page, ".viewer-box");
  expect(width).toBeGreaterThan(710);
  expect(height).toBeGreaterThan(370);
});

test("on a phone, choosing a formula brings up its picture, and nothing else scrolls the notes", async ({
  visit,
  playground,
  page,
}) => {
  await page.setViewportSize({ width: 375, height: 667 });
  const embed = await visit(`<div style="height: 400px"></div>${inline(SHORT, 'style="height: 600px"')}`);
  await expect(playground.states.first()).toBeAttached();
  expect(await page.evaluate(() => scrollY)).toBe(0);

  await playground.rows.first().click();
  await expect(playground.selected).toContainText(/AF done.*In words/);
  await expect(embed.locator(".viewer-box")).toBeInViewport({ ratio: 0.99 });
  await playground.button("Back to the formulae").click();
  await expect(playground.selected).toBeInViewport({ ratio: 1 });
  await expect(playground.selected).toBeFocused();
});
