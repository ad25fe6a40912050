// Measures the built page on loopback: its first visit, and a model with 2,000 formulae. Each time is the median of
// several visits with an empty cache. Run it in web/, as `npx tsx bench/page.ts`.

import { chromium, type Page } from "@playwright/test";
import { firstVisit, timeVisit } from "../tests/support/first-visit";
import { publish, startHost } from "../tests/support/host";
import { counter } from "../tests/support/models";

const VISITS = 5;
const FORMULAE = 2_000;

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM || undefined });
const host = await startHost();
publish(host);

async function visits<Result>(visit: (page: Page) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  while (results.length < VISITS) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    host.requests.length = 0;
    results.push(await visit(page));
    await page.close();
  }
  return results;
}

function median(figures: number[]): number {
  return Math.round(figures.toSorted((one, other) => one - other)[Math.floor(figures.length / 2)] ?? 0);
}

const first = await visits((page) => firstVisit(page, host));
console.log(`bytes with gzip before the first verdict: ${Math.max(...first.map(({ bytes }) => bytes))}`);
console.log(`ms to the first verdict: ${median(first.map(({ ms }) => ms))}`);

const formulae = Array.from({ length: FORMULAE }, (_, index) => `${"AX ".repeat(index % 5)}K(C, p or done)`);
const address = `${host.url}site/#code=${encodeURIComponent(counter({ formulae }))}`;
const last = `.formula-item:nth-child(${FORMULAE})`;
const many = await visits((page) => timeVisit(page, address, [last, `${last} [data-verdict]`]));
console.log(`ms to list ${FORMULAE} formulae: ${median(many.map(([start = 0, listed = 0]) => listed - start))}`);
console.log(`ms to decide them: ${median(many.map(([start = 0, , decided = 0]) => decided - start))}`);

await browser.close();
await host.close();
