// Times what a page shows from inside it, where no round trip to the browser adds to the figure.

import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import type { Host } from "./host";

/** Opens `address`. Gives when it began, and when each selector first matched, in milliseconds since 1970. */
export async function timeVisit(page: Page, address: string, selectors: string[]): Promise<number[]> {
  await page.addInitScript(`
    window.seen = Promise.all(${JSON.stringify(selectors)}.map((selector) => new Promise((resolve) => {
      new MutationObserver((_, observer) => {
        if (!document.querySelector(selector)) return;
        observer.disconnect();
        resolve(Date.now());
      }).observe(document, { subtree: true, childList: true, attributes: true });
    })));`);
  await page.goto(address);
  return page.evaluate("seen.then((times) => [performance.timeOrigin, ...times])");
}

/** Of the site that `host` publishes: all that it was asked for by the first verdict, and how long that took. */
export async function firstVisit(page: Page, host: Host): Promise<{ paths: string[]; bytes: number; ms: number }> {
  const [start = 0, verdict = 0] = await timeVisit(page, `${host.url}site/`, ["[data-verdict]"]);
  const paths = host.requests.filter(({ time }) => time <= verdict).map(({ path }) => path);
  const bytes = paths.reduce((sum, path) => sum + gzipSync(host.files.get(path) ?? "").length, 0);
  return { paths, bytes, ms: verdict - start };
}
