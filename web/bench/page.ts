// Measures the built page on loopback: its first visit, a model with 2,000 formulae, and dragging among 300 states.
// Each time is the median of several visits with an empty cache. Run it in web/, as `npx tsx bench/page.ts`.

import { chromium, type Page } from "@playwright/test";
import { firstVisit, timeVisit } from "../tests/support/first-visit";
import { publish, startHost } from "../tests/support/host";
import { counter } from "../tests/support/models";

const VISITS = 5;
const FORMULAE = 2_000;
/** Of the pointer in one drag, and of its circles in pixels. */
const [MOVES, RADIUS] = [120, 80];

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

/** The times between frames while the pointer draws two circles from `start`. */
async function dragFrom(page: Page, start: { x: number; y: number }): Promise<number[]> {
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.evaluate(
    "window.times = []; requestAnimationFrame(function tick(time) { times.push(time); requestAnimationFrame(tick); })",
  );
  for (let move = 0; move < MOVES; move++) {
    const angle = (4 * Math.PI * move) / MOVES;
    await page.mouse.move(start.x + RADIUS * Math.sin(angle), start.y + RADIUS * (1 - Math.cos(angle)));
  }
  const times: number[] = await page.evaluate("times");
  await page.mouse.up();
  return times.slice(1).map((time, place) => time - (times[place] ?? time));
}

// Two counters, either of which may go on: 20 by 15 states, with two steps from nearly each.
const grid = counter({ top: 19, formulae: ["AG !done"] })
  .replace("end Vars", "m : 0..14; end Vars")
  .replace("end Evolution", "m = m + 1 if m < 14; end Evolution")
  .replace("C.n = 0;\nend InitStates", "C.n = 0 and C.m = 0;\nend InitStates");
for (const what of ["a state", "the picture"]) {
  const drags = await visits(async (page) => {
    await page.goto(`${host.url}site/#code=${encodeURIComponent(grid)}`);
    await page.getByRole("tab", { name: "Model" }).click();
    await page.getByRole("button", { name: "Show all" }).click();
    await page.locator('[data-state-id="299"]').waitFor();
    const box = await page.locator(what === "a state" ? '[data-state-id="150"]' : ".v-viewport").boundingBox();
    return dragFrom(page, { x: (box?.x ?? 0) + (box?.width ?? 0) / 2, y: (box?.y ?? 0) + 4 });
  });
  const frames = drags.flat().sort((one, other) => one - other);
  const slow = Math.round(frames[Math.floor(frames.length * 0.95)] ?? 0);
  console.log(
    `ms between frames, dragging ${what} among 300 states: median ${median(frames)}, 95th percentile ${slow}`,
  );
}

await browser.close();
await host.close();
