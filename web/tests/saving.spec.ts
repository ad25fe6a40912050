import { readFileSync } from "node:fs";
import { GUESS, SHORT } from "./support/models";
import { expect, PlaygroundPage, test } from "./support/playground";

async function savedTitles(playground: PlaygroundPage): Promise<string[]> {
  await playground.chooseFromFileMenu("Saved work…");
  const titles = await playground.page.getByRole("dialog").locator("strong").allTextContents();
  await playground.page.keyboard.press("Escape");
  return titles.sort();
}

async function retitle(playground: PlaygroundPage, title: string): Promise<void> {
  await playground.editor.press("ControlOrMeta+Home");
  await playground.page.keyboard.insertText(`-- ${title}\n`);
}

test("a draft of version 1 is where the page opens", async ({ playground, page }) => {
  const frozen = readFileSync(new URL("fixtures/draft-1.txt", import.meta.url), "utf8");
  await page.addInitScript((entry) => localStorage.setItem("ispl-playground.draft.1", entry), frozen);
  await playground.open();
  await playground.expectVerdicts("FT");
  await expect(playground.selected).toContainText("EX won");
});

test("edits to a linked model, and its options, survive reloads as one draft", async ({ playground, page }) => {
  await playground.open(GUESS);
  await playground.setOption("Only what each agent sees");
  await playground.typeAtEnd("-- mine");
  expect(await playground.guardsUnload()).toBe(false);
  await page.reload();
  await playground.expectVerdicts("FT");
  await playground.typeAtEnd(" too");
  await page.reload();
  expect(await playground.text()).toBe(`${GUESS}-- mine too`);
  expect(await savedTitles(playground)).toEqual(["A guess"]);
});

test("a link, an example, a paste and clearing the text all leave saved work alone", async ({ playground, page }) => {
  await playground.open(SHORT);
  await retitle(playground, "First");
  await playground.open(GUESS);
  await playground.expectVerdicts("TT");
  await retitle(playground, "Second");
  await playground.picker.selectOption("Card game");
  await retitle(playground, "Third");
  await playground.paste(`-- Fourth\n${SHORT}`);
  await playground.editor.clear();
  await page.reload();
  expect(await savedTitles(playground)).toEqual(["First", "Fourth", "Second", "Third"]);

  await playground.chooseFromFileMenu("Saved work…");
  page.once("dialog", (question) => question.accept());
  await playground.button("Delete Third").click();
  await page.getByRole("button", { name: /^First/ }).click();
  expect(await playground.text()).toBe(`-- First\n${SHORT}`);
  expect(await savedTitles(playground)).toEqual(["First", "Fourth", "Second"]);
});

for (const how of ["opens the site", "opens the same draft"]) {
  test(`a second tab that ${how} overwrites nothing`, async ({ playground, context }) => {
    await playground.open(SHORT);
    await retitle(playground, "One");
    const second = new PlaygroundPage(await context.newPage());
    await second.open();
    if (how === "opens the same draft") {
      await second.chooseFromFileMenu("Saved work…");
      await second.page.getByRole("button", { name: /^One/ }).click();
    }
    await retitle(second, "Two");
    await expect.poll(() => savedTitles(second)).toEqual(["One", "Two"]);
    for (const [tab, start] of [
      [playground, "-- One\n"],
      [second, "-- Two\n-- One\n"],
    ] as const) {
      await tab.page.bringToFront();
      await tab.page.reload();
      expect(await tab.text()).toBe(start + SHORT);
    }
  });
}

test("where storage is refused the page says so, and questions leaving", async ({ playground, page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await playground.open();
  await playground.picker.selectOption("Card game");
  expect(await playground.guardsUnload()).toBe(false);
  await playground.typeAtEnd("-- mine");
  await expect(playground.notice).toContainText("cannot be kept in this browser");
  expect(await playground.guardsUnload()).toBe(true);
  await playground.picker.selectOption("Muddy children");
  expect(await playground.guardsUnload()).toBe(true);
  await playground.button("Bring it back").click();
  expect(await playground.text()).toMatch(/^-- Card game.*-- mine$/s);
});
