// Notes printed without being scrolled through.

import type { Page } from "@playwright/test";
import { extractText } from "unpdf";
import { GUESS, SHORT } from "./support/models";
import { inline, test } from "./support/notes";
import { expect, expectVerdicts } from "./support/playground";

const FAR_DOWN = '<div style="height: 9000px"></div>';

async function printed(page: Page): Promise<string> {
  return (await extractText(new Uint8Array(await page.pdf()), { mergePages: true })).text;
}

test("an element that was never seen prints its model, and one that was, its verdicts", async ({
  visit,
  page,
  elsewhere,
}) => {
  elsewhere.files.set("guess.ispl", GUESS);
  const long = `${"-- more\n".repeat(100)}${SHORT.replace("AF done", "AF last")}`;
  const embeds = await visit(
    `${inline(SHORT)}${FAR_DOWN}<ispl-playground src="guess.ispl"></ispl-playground>
    ${inline(long, 'style="height: 300px"')}
    ${inline(SHORT.replace("Agent C", "Agent Secret").replace("AF done", "AF asked"), 'panes="formulae"')}`,
  );
  await expectVerdicts(embeds.first(), "TFT");
  await page.waitForLoadState("networkidle");
  const text = await printed(page);
  for (const part of ["2 true, 1 false", "Agent Ann", "<ann>X won;", "AF last;", "AF asked;"]) {
    expect(text).toContain(part);
  }
  expect(text).not.toMatch(/Loading|Secret/);
});

test("the copied iframe prints its verdicts without having been seen", async ({ visit, playground, page }) => {
  await playground.open(SHORT);
  await visit(FAR_DOWN + (await playground.share("Copy embed code")), false);
  await expectVerdicts(page.frameLocator("iframe"), "TFT");
  expect(await printed(page)).toContain("2 true, 1 false");
});

test("a graph prints whole on paper that is narrower than the screen", async ({ visit, playground, page }) => {
  await page.setViewportSize({ width: 1800, height: 900 });
  await visit(inline(SHORT, 'panes="viewer" formula="1" view="model"'));
  await expect(playground.states).toHaveCount(4);
  // Measured at once, since no script hears of the paper's width before the page is printed.
  const cutOff = await page.locator("ispl-playground").evaluate((host) => {
    host.style.width = "600px";
    const { right } = host.getBoundingClientRect();
    const states = [...(host.shadowRoot?.querySelectorAll("[data-state-id]") ?? [])];
    return states.filter((state) => state.getBoundingClientRect().right > right).length;
  });
  expect(cutOff).toBe(0);
});

test("a dark embed prints in the light theme's colours", async ({ visit, page }) => {
  const embed = (await visit(inline(SHORT, 'theme="dark"'))).locator(".embed");
  await expect(embed).toHaveCSS("color", "rgb(227, 230, 239)");
  await page.emulateMedia({ media: "print" });
  await expect(embed).toHaveCSS("color", "rgb(28, 32, 48)");
});
