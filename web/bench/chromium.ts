// For scripts/bench: checks each model in a fresh worker in Chromium, and prints a line of JSON for each.
// As in the page, the workers share one module, which has first checked the opening example. The time runs from
// the text to the last verdict.

import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";

/** Each is an argument, as JSON. */
interface Model {
  path: string;
  constants: Record<string, number>;
}

/** No request for it leaves the browser. */
const ORIGIN = "http://localhost";
const WORKER = `
  import init, { Checker } from "${ORIGIN}/ispl_wasm.js";
  onmessage = async ({ data: { module, source, constants } }) => {
    const { memory } = await init({ module_or_path: module });
    const start = performance.now();
    const checker = new Checker(source, { constants }, () => {});
    const { formulae, reachable_states: states } = checker.explore();
    const letters = formulae.map((_, index) => ({ true: "T", false: "F" })[checker.check(index).verdict] ?? "-");
    const seconds = (performance.now() - start) / 1000;
    postMessage({ seconds, mebibytes: memory.buffer.byteLength / 2 ** 20, verdicts: letters.join(""), states });
  };`;

const [limit, ...models] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM || undefined });
const context = await browser.newContext();
await context.route("**/*", (route) => {
  const { pathname } = new URL(route.request().url());
  if (pathname === "/") return route.fulfill({ contentType: "text/html", body: "" });
  if (pathname === "/worker.js") return route.fulfill({ contentType: "text/javascript", body: WORKER });
  return route.fulfill({ path: `pkg${pathname}` });
});
const page = await context.newPage();
await page.goto(ORIGIN);
const module = await page.evaluateHandle(() => WebAssembly.compileStreaming(fetch("ispl_wasm_bg.wasm")));

function check({ path, constants }: Model): Promise<unknown> {
  const job = { module, source: readFileSync(path, "utf8"), constants, seconds: Number(limit) };
  return page.evaluate(({ module, source, constants, seconds }) => {
    const worker = new Worker("worker.js", { type: "module" });
    worker.postMessage({ module, source, constants });
    return new Promise((resolve) => {
      worker.addEventListener("message", ({ data }) => resolve(data));
      setTimeout(resolve, 1000 * seconds, { seconds, mebibytes: 0, verdicts: "-" });
    }).finally(() => worker.terminate());
  }, job);
}

await check({ path: "../examples/bit-transmission.ispl", constants: {} });
// The browser is still starting up, which would be charged to the first model.
await page.waitForTimeout(1_000);
for (const model of models) console.log(JSON.stringify(await check(JSON.parse(model))));
await browser.close();
