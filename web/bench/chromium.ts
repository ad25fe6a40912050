// For scripts/bench: checks each model in a fresh worker in Chromium, and prints a line of JSON for each.
// The time runs from the text to the last verdict, with the module compiled but not warmed up.

import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";

/** No request for it leaves the browser. */
const ORIGIN = "http://localhost";
const WORKER = `
  import init, { Checker } from "${ORIGIN}/ispl_wasm.js";
  onmessage = async ({ data: source }) => {
    const { memory } = await init();
    const start = performance.now();
    const checker = new Checker(source, {}, () => {});
    const { formulae, reachable_states: states } = checker.explore();
    const letters = formulae.map((_, index) => ({ true: "T", false: "F" })[checker.check(index).verdict] ?? "-");
    const seconds = (performance.now() - start) / 1000;
    postMessage({ seconds, mebibytes: memory.buffer.byteLength / 2 ** 20, verdicts: letters.join(""), states });
  };`;

const [limit, ...paths] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM || undefined });
for (const path of paths) {
  const context = await browser.newContext();
  await context.route("**/*", (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname === "/") return route.fulfill({ contentType: "text/html", body: "" });
    if (pathname === "/worker.js") return route.fulfill({ contentType: "text/javascript", body: WORKER });
    return route.fulfill({ path: `pkg${pathname}` });
  });
  const page = await context.newPage();
  await page.goto(ORIGIN);
  const run = await page.evaluate(
    ({ source, seconds }) =>
      new Promise((resolve) => {
        const worker = new Worker("worker.js", { type: "module" });
        worker.addEventListener("message", ({ data }) => resolve(data));
        worker.postMessage(source);
        setTimeout(resolve, 1000 * seconds, { seconds, mebibytes: 0, verdicts: "-" });
      }),
    { source: readFileSync(path, "utf8"), seconds: Number(limit) },
  );
  console.log(JSON.stringify(run));
  await context.close();
}
await browser.close();
