// The element on a slide of reveal.js, which listens for keys on the whole document.

import { readFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { SHORT } from "./support/models";
import { test as base, inline } from "./support/notes";
import { expect } from "./support/playground";

const SECOND_SLIDE = { indexh: 1, paused: false, overview: false };

const test = base.extend<{ embed: Locator }>({
  embed: async ({ visit, playground, page, elsewhere }, use) => {
    for (const name of ["reveal.js", "reveal.css"]) {
      elsewhere.files.set(name, readFileSync(new URL(`../node_modules/reveal.js/dist/${name}`, import.meta.url)));
    }
    const embed = await visit(`<meta charset="utf-8"><link rel="stylesheet" href="reveal.css">
      <div class="reveal"><div class="slides">
        <section>One</section><section><h2>Two</h2>${inline(SHORT, 'style="height: 600px"')}</section>
        <section>Three</section>
      </div></div>
      <script src="reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`);
    await expect(page.locator(".reveal.ready")).toBeAttached();
    await page.keyboard.press("ArrowRight");
    await expect(playground.states.first()).toBeVisible();
    await use(embed);
  },
});

test("keys pressed anywhere in the element do their work there and turn no slide", async ({
  embed,
  playground,
  page,
}) => {
  const press = async (...keys: string[]): Promise<void> => {
    for (const key of keys) {
      await page.keyboard.press(key);
      expect(await page.evaluate("Reveal.getState()"), key).toMatchObject(SECOND_SLIDE);
    }
  };
  // Tab is how people indent, and it takes the focus out of the editor.
  await playground.editor.click();
  const divider = embed.getByRole("separator").first();
  const share = Number(await divider.getAttribute("aria-valuenow"));
  await press("PageDown", "Space", "Backspace", "Tab", "n", "Space", "ArrowRight", "b", "o");
  await expect(divider).toHaveAttribute("aria-valuenow", String(share + 5));

  await playground.states.first().focus();
  await press("ArrowRight");
  await expect(playground.states.nth(1)).toBeFocused();
  await press("Space", "Escape", "ArrowLeft");

  await playground.rows.first().focus();
  await press("Space");
  await expect(playground.selected).toContainText("AF done");

  await embed.getByRole("tab", { name: "Evidence" }).focus();
  await press("ArrowRight", "End");
  await expect(embed.getByRole("tab", { name: "Simulator" })).toHaveAttribute("aria-selected", "true");

  for (const name of ["Options", "Outline", "Syntax"]) {
    await playground.button(name).focus();
    await press("Space");
    await expect(embed.locator("dialog, :popover-open")).toBeVisible();
    await press("ArrowDown", "Escape");
    await expect(embed.locator("dialog, :popover-open")).toHaveCount(0);
  }

  await playground.trial.getByRole("textbox").focus();
  await press(..."AF p", "Enter");
  await expect(playground.selected).toContainText(/True.*AF p/);

  await embed.locator(".embed-title").click();
  await press("Space");
});

test("a button that goes when pressed leaves the keys in the element", async ({ embed, playground, page }) => {
  const press = async (target: Locator): Promise<void> => {
    await target.press("Enter");
    await expect(target).toBeHidden();
    await page.keyboard.press("n");
    expect(await page.evaluate("Reveal.getState()")).toMatchObject(SECOND_SLIDE);
  };
  await playground.typeAtEnd("-- mine");
  await press(playground.button("Reset"));
  await press(playground.button("Bring them back"));
  await playground.button("Reset").click();
  await press(embed.getByRole("button", { name: "Dismiss" }));
});

test("a presenter's remote control, or a click outside, gives the keys back", async ({ embed, playground, page }) => {
  await playground.checkButton.click();
  await page.keyboard.press("PageDown");
  await expect(page.locator("section.present")).toHaveText("Three");
  await page.keyboard.press("ArrowLeft");
  await embed.locator(".cm-line").first().click();
  await page.getByRole("heading", { name: "Two" }).click();
  await page.keyboard.press("ArrowLeft");
  await expect(page.locator("section.present")).toHaveText("One");
});

test("a finger that moves the graph or a divider turns no slide, and one elsewhere does", async ({ embed, page }) => {
  const browser = await page.context().newCDPSession(page);
  const swipe = async (target: Locator): Promise<void> => {
    const { x, y, width, height } = await target.evaluate((part) => part.getBoundingClientRect());
    const at = (moved: number) => [{ x: x + width / 2 - moved, y: y + height / 2 }];
    await browser.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
    for (const moved of [50, 100]) {
      await browser.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(moved) });
    }
    await browser.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  for (const part of [embed.locator(".v-viewport:visible"), embed.getByRole("separator").first()]) {
    await swipe(part);
    expect(await page.evaluate("Reveal.getState()")).toMatchObject(SECOND_SLIDE);
  }
  await swipe(page.getByRole("heading", { name: "Two" }));
  await expect(page.locator("section.present")).toHaveText("Three");
});
