// An embed stores nothing, so a reader's edits must not go without a word.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { FrameLocator, Page } from "@playwright/test";
import { GUESS, SHORT } from "./support/models";
import { framed, inline, test } from "./support/notes";
import { expect, expectVerdicts, PlaygroundPage } from "./support/playground";

/** Turns the verdicts of `SHORT` to FFT. */
async function edit(within: Page | FrameLocator): Promise<void> {
  await expectVerdicts(within, "TFT");
  await within.locator("button.formula").first().click();
  await within.getByRole("textbox", { name: "ISPL model" }).press("!");
  await expectVerdicts(within, "FFT");
}

/** Starts to leave, and stays when asked. */
async function expectQuestion(page: Page): Promise<void> {
  const asked = page.waitForEvent("dialog").then(async (dialog) => {
    await dialog.dismiss();
    return dialog.type();
  });
  await page.evaluate(() => void setTimeout(() => location.reload()));
  expect(await asked).toBe("beforeunload");
}

async function expectHandOver(page: Page, within: Page | FrameLocator): Promise<void> {
  await edit(within);
  await expectQuestion(page);
  const [tab] = await Promise.all([
    page.context().waitForEvent("page"),
    within.getByRole("button", { name: "Open them in the full page" }).click(),
  ]);
  const opened = new PlaygroundPage(tab);
  await opened.expectVerdicts("FFT");
  // The full page has saved them, so the embed need not ask any more.
  await opened.open();
  await opened.expectVerdicts("FFT");
  page.on("dialog", () => {
    throw new Error("asked again");
  });
  await page.reload();
  await expectVerdicts(within, "TFT");
}

test("an edited element asks before it is left, and offers the full page", async ({ visit, page }) => {
  await visit(inline(SHORT));
  await expectHandOver(page, page);
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});

test("so does an iframe", async ({ visit, page, baseURL }) => {
  await visit(framed(baseURL, SHORT), false);
  await expectHandOver(page, page.frameLocator("iframe"));
});

test("so does the downloaded file", async ({ playground, page }, info) => {
  await playground.open(SHORT);
  await playground.button("Share").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    playground.button("Download as one HTML file").click(),
  ]);
  await download.saveAs(info.outputPath("model.html"));
  await page.goto(pathToFileURL(info.outputPath("model.html")).href);
  await expectHandOver(page, page);
});

test("the npm package's element, which has no full page, offers a file", async ({ visit, page, elsewhere }) => {
  for (const name of [
    "lib/element.js",
    "lib/engine.js",
    "lib/language.js",
    "lib/extras.js",
    "dist/embed.js",
    "dist/playground.js",
  ]) {
    elsewhere.files.set(name, readFileSync(new URL(`../${name}`, import.meta.url)));
  }
  await visit(`<script type="module" src="lib/element.js"></script>${inline(SHORT)}`, false);
  await expect(page.locator("[data-state-id]").first()).toBeVisible();
  await expect(page.locator(".cm-kind-action").first()).toBeVisible();
  await edit(page);
  await expectQuestion(page);
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Save them as a file").click()]);
  expect(readFileSync(await download.path(), "utf8")).toContain("!AF done;");
});

test("it asks only while there are edits that are nowhere else", async ({ visit, playground, page, context }) => {
  await visit(inline(SHORT));
  await playground.rows.last().click();
  expect(await playground.guardsUnload()).toBe(false);
  await playground.setOption("Only what each agent sees");
  expect(await playground.guardsUnload()).toBe(true);
  await Promise.all([context.waitForEvent("page"), page.getByRole("link").click()]);
  await expect.poll(() => playground.guardsUnload()).toBe(false);
  await playground.typeAtEnd("-- more");
  expect(await playground.guardsUnload()).toBe(true);

  await playground.button("Reset").click();
  expect(await playground.guardsUnload()).toBe(false);
  await expect(page.getByText("Your edits are not saved here")).toBeHidden();
  await playground.button("Bring them back").click();
  expect(await playground.text()).toBe(`${SHORT}-- more`);
  expect(await playground.guardsUnload()).toBe(true);
});

test("a tab that the browser refuses is not taken for a hand-over", async ({ visit, playground, page }) => {
  await visit(inline(SHORT));
  await edit(page);
  await page.evaluate("window.open = () => null; 0");
  await playground.button("Open them in the full page").click();
  await expect(playground.notice).toContainText("would not open a new tab");
  expect(await playground.guardsUnload()).toBe(true);
});

test("edits outlast a host that removes the element, and puts it or a copy back", async ({
  visit,
  playground,
  page,
}) => {
  const element = await (await visit(`<main>${inline(SHORT)}</main>`)).elementHandle();
  const main = page.locator("main");
  await edit(page);
  await element?.evaluate((element) => element.remove());
  expect(await playground.guardsUnload()).toBe(true);
  await element?.evaluate((element) => document.querySelector("main")?.append(element));
  await playground.expectVerdicts("FFT");
  expect(await playground.guardsUnload()).toBe(true);

  const render = (html: string): Promise<void> => main.evaluate((main, html) => main.setHTMLUnsafe(html), html);
  await render(inline(GUESS));
  await playground.expectVerdicts("TT");
  await render(inline(SHORT, "readonly"));
  await playground.expectVerdicts("TFT");
  await render(inline(SHORT));
  await playground.expectVerdicts("FFT");
  await playground.button("Reset").click();
  await playground.expectVerdicts("TFT");
  expect(await playground.guardsUnload()).toBe(false);
});

test("edits outlast a change of the iframe's model", async ({ playground, page }) => {
  await page.goto(`embed.html#code=${encodeURIComponent(SHORT)}`);
  await edit(page);
  await page.evaluate((hash) => location.assign(hash), `#code=${encodeURIComponent(GUESS)}`);
  await playground.expectVerdicts("TT");
  expect(await playground.guardsUnload()).toBe(true);
  await playground.button("Bring them back").click();
  await playground.expectVerdicts("FFT");
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);
});
