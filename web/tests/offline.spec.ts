import { readdirSync, readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import type { Host } from "./support/host";
import { expect, expectVerdicts, test } from "./support/playground";

test.use({ serviceWorkers: "allow" });

/** Puts the built site on a host. A `later` release has another name in its heading, and other hashes. */
function publish({ files }: Host, later = false): void {
  const dist = new URL("../dist/", import.meta.url);
  for (const name of readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((name) => name.includes("."))) {
    const bytes = readFileSync(new URL(name, dist));
    const changed = (): string =>
      bytes
        .toString()
        .replaceAll("ISPL Playground", "Later Playground")
        .replaceAll(".js?v=", ".js?v=2")
        .replace(/\bid:(["`])/, name === "service-worker.js" ? "id:$12" : "$&");
    files.set(`site/${name}`, later && !name.startsWith("assets") ? changed() : bytes);
  }
}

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
  await playground.expectVerdicts("TTFTFF");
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
  await playground.expectVerdicts("TTFTFF");
  expect(await playground.text()).toMatch(/-- mine$/);
});
