import type { Page } from "@playwright/test";
import { publish } from "./support/host";
import { FIRST_VERDICTS } from "./support/models";
import { expect, expectVerdicts, test } from "./support/playground";

test.use({ serviceWorkers: "allow" });

function controlled(page: Page): Promise<boolean> {
  return page.evaluate(() => navigator.serviceWorker.controller !== null);
}

test("after one visit the site works with its host gone", async ({ playground, page, elsewhere }) => {
  publish(elsewhere);
  await page.goto(`${elsewhere.url}site/`);
  await expect.poll(() => controlled(page)).toBe(true);
  await elsewhere.close();
  await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");

  await page.reload();
  await playground.expectVerdicts(FIRST_VERDICTS);
  await expect(page.locator(".cm-kind-variable").first()).toBeVisible();
  await playground.button("Share").click();
  await Promise.all([page.waitForEvent("download"), playground.button("Download as one HTML file").click()]);
  await page.goto(`${elsewhere.url}site/lecture.html`);
  await page.locator("ispl-playground").first().scrollIntoViewIfNeeded();
  await expectVerdicts(page.locator("ispl-playground").first(), "TFT");
});

test("a new release shows at the next visit, and is then the one kept", async ({ playground, page, elsewhere }) => {
  const heading = page.getByRole("heading", { level: 1 });
  publish(elsewhere);
  await page.goto(`${elsewhere.url}site/`);
  await expect.poll(() => controlled(page)).toBe(true);
  await playground.typeAtEnd("-- mine");

  publish(elsewhere, true);
  await page.goto("about:blank");
  await page.goto(`${elsewhere.url}site/`);
  await expect(heading).toHaveText("Later Playground");
  const settled = async (): Promise<boolean> => {
    const { installing, waiting } = await navigator.serviceWorker.ready;
    return (await caches.keys()).length === 2 && !installing && !waiting;
  };
  await expect.poll(() => page.evaluate(settled)).toBe(true);

  await elsewhere.close();
  await page.reload();
  await expect(heading).toHaveText("Later Playground");
  await playground.expectVerdicts(FIRST_VERDICTS);
  expect(await playground.text()).toMatch(/-- mine$/);
});
