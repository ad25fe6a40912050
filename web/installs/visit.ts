// For scripts/try-installs: serves a folder as a plain static host would, and reads the verdicts on its pages.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium, expect as promptly } from "@playwright/test";

const expect = promptly.configure({ timeout: 60_000 });
const command = ["-u", "-m", "http.server", "0", "--bind", "127.0.0.1", "--directory", process.argv[2] ?? "."];
const server = spawn("python3", command, { stdio: ["ignore", "pipe", "ignore"] });
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM || undefined });
try {
  const site = `http://127.0.0.1:${/port (\d+)/.exec(String(await once(server.stdout, "data")))?.[1]}`;
  const page = await browser.newPage();
  await page.goto(`${site}/project/`);
  await expect(page.locator("output")).toHaveText("true false true");
  await expect(page.locator("samp")).toHaveText("2 uses, 4 formulae");
  await expect(page.locator(".cm-kind-variable").first()).toBeVisible();
  await expect(page.locator("[data-verdict=true]")).toHaveCount(2);
  await expect(page.locator("[data-state-id]").first()).toBeVisible();
  await page.goto(`${site}/course/notes/playground/`);
  await expect(page.locator("[data-verdict=false]")).toHaveCount(2);
  await expect(page.locator("[data-state-id]").first()).toBeVisible();
} finally {
  await browser.close();
  server.kill();
}
