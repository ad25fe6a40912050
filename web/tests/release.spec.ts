// What is left open while the site is replaced, with no service worker and nothing in the browser's cache.

import { readFileSync } from "node:fs";
import type { FrameLocator, Page } from "@playwright/test";
import { type Host, publish } from "./support/host";
import { SHORT, SLOW_TO_DECIDE } from "./support/models";
import { framed, inline, test } from "./support/notes";
import { expect, expectVerdicts } from "./support/playground";

test.beforeEach(({ elsewhere }) => publish(elsewhere));

async function release(page: Page, host: Host): Promise<void> {
  publish(host, true);
  await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
}

/** Stop discards the worker, so the next check has to start another. */
async function expectNewWorker(within: Page | FrameLocator, released: () => Promise<void>): Promise<void> {
  await expectVerdicts(within, "T--");
  await expect(within.locator(".viewer")).toBeAttached();
  await released();
  await within.getByRole("button", { name: "Stop" }).click();
  const field = within.getByRole("form", { name: "Another formula" }).getByRole("textbox");
  await field.fill("done or !done");
  await field.press("Enter");
  await expect(within.locator(".formula[aria-current=true]")).toContainText(/True.*done or !done/);
}

test("an iframe still checks", async ({ visit, page, elsewhere }) => {
  await visit(framed("site/", SLOW_TO_DECIDE), false);
  await expectNewWorker(page.frameLocator("iframe"), () => release(page, elsewhere));
});

test("an element still checks", async ({ visit, page, elsewhere }) => {
  await visit(`<script src="site/embed.js"></script>${inline(SLOW_TO_DECIDE)}`, false);
  await expectNewWorker(page, () => release(page, elsewhere));
});

test("an element first seen after the release starts, whether or not another has", async ({
  visit,
  page,
  elsewhere,
}) => {
  for (const first of ["", "<ispl-playground></ispl-playground>", inline(SHORT)]) {
    publish(elsewhere);
    const html = `<script src="site/embed.js"></script>${first}<div style="height: 3000px"></div>${inline(SHORT)}`;
    const last = (await visit(html, false)).last();
    await page.waitForLoadState("networkidle");
    await release(page, elsewhere);
    await last.scrollIntoViewIfNeeded();
    await expectVerdicts(last, "TFT");
  }
});

test("the page still checks, and packs the files of its own release", async ({ playground, page, elsewhere }) => {
  await page.goto(`${elsewhere.url}site/#code=${encodeURIComponent(SLOW_TO_DECIDE)}`);
  await expectNewWorker(page, async () => {
    await page.waitForLoadState("networkidle");
    await release(page, elsewhere);
  });
  await playground.button("Share").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    playground.button("Download as one HTML file").click(),
  ]);
  expect(readFileSync(await download.path(), "utf8").includes("Later Playground")).toBe(false);
});
