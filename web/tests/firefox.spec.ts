// A smoke test in the system's Firefox, which puppeteer can drive and Playwright cannot.

import { readFileSync } from "node:fs";
import { launch } from "puppeteer-core";
import { SHORT } from "./support/models";
import { expect, test } from "./support/playground";

test("Firefox opens a link, draws evidence, rechecks an edit, and runs an embed from another origin", async ({
  baseURL,
  elsewhere,
}) => {
  const browser = await launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
    timeout: 120_000,
  });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1280, height: 800 });
    const faults: unknown[] = [];
    page.on("pageerror", (error) => faults.push(error));
    const seen = (): Promise<string> =>
      page.evaluate(() => {
        const root = document.querySelector("ispl-playground")?.shadowRoot ?? document;
        const verdicts = [...root.querySelectorAll<HTMLElement>("[data-verdict]")].map(
          ({ dataset }) => dataset.verdict,
        );
        return `${verdicts.join(" ")}${root.querySelector("[data-state-id]") ? ", drawn" : ""}`;
      });

    await page.goto(`${baseURL}#${readFileSync(new URL("fixtures/link-1.txt", import.meta.url), "utf8").trim()}`);
    await expect.poll(seen).toBe("false true, drawn");
    await page.click(".formula");
    await page.focus(".cm-content");
    await page.keyboard.type("!");
    await expect.poll(seen).toBe("true true, drawn");

    const embed = `<ispl-playground><script type="text/ispl">${SHORT}</script></ispl-playground>`;
    elsewhere.files.set("notes.html", `<!doctype html><script src="${baseURL}embed.js"></script>${embed}`);
    await page.goto(`${elsewhere.url}notes.html`);
    await expect.poll(seen).toBe("true false true, drawn");
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
