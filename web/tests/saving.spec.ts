import { readFileSync } from "node:fs";
import { GUESS, SHORT } from "./support/models";
import { expect, PlaygroundPage, test } from "./support/playground";
import { deleteDraft, openDraft, savedTitles } from "./support/saved-work";

function refuseStorage(): void {
  Storage.prototype.setItem = () => {
    throw new DOMException("full", "QuotaExceededError");
  };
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
  await playground.retitle("First");
  await playground.open(GUESS);
  await playground.expectVerdicts("TT");
  await playground.retitle("Second");
  await playground.picker.selectOption("Card game");
  await playground.retitle("Third");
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
    await playground.retitle("One");
    const second = new PlaygroundPage(await context.newPage());
    await second.open();
    if (how === "opens the same draft") {
      await second.chooseFromFileMenu("Saved work…");
      await second.page.getByRole("button", { name: /^One/ }).click();
    }
    await second.retitle("Two");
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
  await page.addInitScript(refuseStorage);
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

test("work that storage refused stays in Saved work, however much is opened after it", async ({ playground, page }) => {
  await page.addInitScript(refuseStorage);
  await playground.open(SHORT);
  await playground.retitle("One");
  await playground.picker.selectOption("Card game");
  await playground.retitle("Two");
  await playground.picker.selectOption("Muddy children");
  expect(await savedTitles(playground)).toEqual(["One", "Two"]);
  await openDraft(playground, "One");
  expect(await playground.text()).toBe(`-- One\n${SHORT}`);
  await expect(playground.savedLabel).toBeHidden();
  await deleteDraft(playground, "One");
  expect(await playground.guardsUnload()).toBe(true);
  await deleteDraft(playground, "Two");
  expect(await playground.guardsUnload()).toBe(false);
});

test("a deleted draft is not called saved, until it is edited again", async ({ playground, page }) => {
  await playground.open(SHORT);
  await playground.retitle("One");
  await expect(playground.savedLabel).toBeVisible();
  await deleteDraft(playground, "One");
  await expect(playground.savedLabel).toBeHidden();
  await page.getByRole("tab", { name: "Model" }).click();
  expect(await savedTitles(playground)).toEqual([]);
  await playground.retitle("Two");
  await expect(playground.savedLabel).toBeVisible();
  expect(await savedTitles(playground)).toEqual(["Two"]);
});

test("a deleted draft is not called saved in a notice, or in another tab", async ({ playground, context }) => {
  await playground.open(SHORT);
  await playground.retitle("One");
  const second = new PlaygroundPage(await context.newPage());
  await second.open();
  await expect(second.savedLabel).toBeVisible();
  await playground.picker.selectOption("Card game");
  await expect(playground.notice).toContainText("Your text is kept");
  await deleteDraft(playground, "One");
  await expect(playground.notice).toBeHidden();
  await expect(second.savedLabel).toBeHidden();
  expect(await second.guardsUnload()).toBe(true);
});

const MINE = `-- Mine\n${SHORT}`;
const AGAIN: Record<string, (playground: PlaygroundPage) => Promise<unknown>> = {
  "as a file": (playground) => playground.openFile(MINE.replaceAll("\n", "\r\n")),
  "by a drop": (playground) => playground.dropFile(MINE),
  "by a link": (playground) => playground.open(MINE),
  "by a paste": (playground) => playground.paste(MINE),
  "by Bring it back": (playground) => playground.button("Bring it back").click(),
};
for (const [how, openAgain] of Object.entries(AGAIN)) {
  test(`a draft that is opened again ${how} goes on as the same draft`, async ({ playground }) => {
    await playground.open(SHORT);
    await playground.retitle("Mine");
    await playground.picker.selectOption("Card game");
    await openAgain(playground);
    await playground.expectVerdicts("TFT");
    await playground.typeAtEnd("-- more");
    expect(await savedTitles(playground)).toEqual(["Mine"]);
  });
}

test("the next visit goes on with the same draft", async ({ playground, page, context }) => {
  await playground.open(SHORT);
  await playground.retitle("Mine");
  await page.close();
  const next = new PlaygroundPage(await context.newPage());
  await next.open();
  await next.typeAtEnd("-- more");
  expect(await savedTitles(next)).toEqual(["Mine"]);
});

test("a file that is opened again makes no second draft, and leaves the first its options", async ({ playground }) => {
  await playground.open();
  await playground.openFile(GUESS);
  await playground.expectVerdicts("TT");
  await playground.setOption("Only what each agent sees");
  await playground.expectVerdicts("FT");
  await playground.openFile(GUESS);
  await playground.expectVerdicts("TT");
  expect(await savedTitles(playground)).toEqual(["A guess"]);
  await openDraft(playground, "A guess");
  await playground.expectVerdicts("FT");
});

test("the same edit to the same example, made twice, is one draft", async ({ playground }) => {
  await playground.open();
  for (const _ of ["once", "again"]) {
    await playground.picker.selectOption("Card game");
    await playground.typeAtEnd("-- mine");
  }
  expect(await savedTitles(playground)).toHaveLength(1);
});

test("a tab that only looks at a draft makes no copy of it, and offers the newer text", async ({
  playground,
  context,
}) => {
  await playground.open(SHORT);
  await playground.retitle("One");
  const second = new PlaygroundPage(await context.newPage());
  await second.open();
  await openDraft(second, "One");
  await playground.retitle("Two");
  await expect(second.savedLabel).toBeHidden();
  expect(await savedTitles(second)).toEqual(["Two"]);
  await second.button("Show the newer text").click();
  expect(await second.text()).toBe(`-- Two\n-- One\n${SHORT}`);
});

for (const [answer, said] of [
  [true, "Storage is persistent"],
  [false, "Storage is not persistent"],
] as const) {
  test(`the first save asks for persistent storage, and Saved work says: ${said}`, async ({ playground, page }) => {
    await page.addInitScript((agreed) => {
      window.asked = 0;
      StorageManager.prototype.persisted = async () => false;
      StorageManager.prototype.persist = async () => ++window.asked > 0 && agreed;
    }, answer);
    await playground.open(SHORT);
    await playground.expectVerdicts("TFT");
    expect(await page.evaluate(() => window.asked)).toBe(0);
    await playground.typeAtEnd("-- mine");
    expect(await page.evaluate(() => window.asked)).toBe(1);
    await playground.chooseFromFileMenu("Saved work…");
    await expect(page.getByRole("dialog")).toContainText(new RegExp(`${said}.*Safari.*seven days`));
  });
}
