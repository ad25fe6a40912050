// Earlier versions of a draft: when they are taken, how they age, and that they never cost a draft its room.

import AxeBuilder from "@axe-core/playwright";
import { FIRST_VERDICTS, GUESS, SHORT } from "./support/models";
import { expect, PlaygroundPage, test } from "./support/playground";
import { deleteDraft, fillStorage, restore, savedTitles, showVersions, stored } from "./support/saved-work";

const MINE = `-- Mine\n${SHORT}`;

test.beforeEach(async ({ playground }) => {
  await playground.open(SHORT);
  await playground.retitle("Mine");
});

test("a model that was typed over is restored, with its options, after the tab has closed", async ({
  playground,
  page,
  context,
}) => {
  await playground.setOption("Strict");
  await playground.typeOver("-- a long burst of typing, with far more keys than there are versions");
  await playground.setOption("Strict", false);
  const [draft, ...others] = await stored(page, "draft");
  expect(others).toEqual([]);
  expect(Object.keys(draft)).toEqual(["version", "saved", "source", "options", "formula", "view", "key"]);
  await page.close();

  const next = new PlaygroundPage(await context.newPage());
  await next.open();
  await restore(next, "Mine");
  expect(await next.text()).toBe(MINE);
  await expect(next.options).toHaveText("Strict");
  expect(await stored(next.page, "draft")).toMatchObject([{ key: draft.key, source: MINE }]);
  await restore(next, "a long burst of typing, with far more keys than there are versions");
  expect(await next.text()).toBe(draft.source);
});

test("fifteen versions are kept, and neither time nor more typing over pushes out the model", async ({
  playground,
  page,
}) => {
  for (let round = 1; round <= 20; round++) {
    await page.clock.setFixedTime(Date.now() + round * 3_600_000);
    await playground.editor.press("ControlOrMeta+a");
    await page.keyboard.insertText(`-- Round ${round}`);
  }
  const sources = (await stored(page, "version")).map(({ source }) => source);
  expect(sources.slice(0, 10)).toEqual([19, 18, 17, 16, 15, 14, 13, 12, 11, 10].map((round) => `-- Round ${round}`));
  await expect(await showVersions(playground)).toHaveCount(15);
  await expect(page.getByRole("dialog")).toContainText("up to 15 earlier versions");
  expect((await new AxeBuilder({ page }).include("dialog").analyze()).violations).toEqual([]);
  await page.keyboard.press("Escape");

  await restore(playground, "Mine");
  expect(await playground.text()).toBe(MINE);
  const after = (await stored(page, "version")).map(({ source }) => source);
  expect(after).toEqual(["-- Round 20", ...sources.filter((source) => source !== MINE)]);
});

test("plain typing leaves a version every five minutes, and at the start of a visit", async ({ playground, page }) => {
  const start = Date.now();
  for (const minute of [1, 2, 6, 7, 12]) {
    await page.clock.setFixedTime(start + minute * 60_000);
    await playground.typeAtEnd(" ");
  }
  await page.reload();
  await playground.typeAtEnd("--");
  const sources = (await stored(page, "version")).map(({ source }) => source);
  expect(sources).toEqual([5, 4, 2].map((spaces) => MINE + " ".repeat(spaces)));
});

test("a text that is typed over whole is kept, however like it the next one is", async ({ playground, page }) => {
  const texts = [1, 10, 20].map((number) => `-- This is attempt ${number} of many`);
  for (const text of texts) {
    await playground.editor.press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
  }
  expect((await stored(page, "version")).map(({ source }) => source)).toEqual([texts[1], texts[0], MINE]);
});

test("a held Backspace leaves one version, from before it began", async ({ playground, page }) => {
  await playground.editor.press("ControlOrMeta+End");
  for (let count = 0; count < 60; count++) await page.keyboard.press("Backspace");
  expect(await stored(page, "version")).toMatchObject([{ source: MINE }]);
});

test("no run of undos and redos pushes out the text from before it", async ({ playground, page }) => {
  // Each line is two steps, and undoing one of them adds to the text.
  for (let line = 1; line <= 18; line++) {
    await playground.editor.press("ControlOrMeta+End");
    await page.keyboard.insertText(`-- Line ${line} has a slipp\n`);
    for (const key of ["ArrowLeft", "Backspace"]) await page.keyboard.press(key);
  }
  const whole = await playground.text();
  await playground.undo(2);
  await page.keyboard.press("ControlOrMeta+Shift+Z");
  await playground.undo(35);
  await page.keyboard.type("x");
  expect(await stored(page, "version")).toContainEqual(expect.objectContaining({ source: whole }));
});

test("Format deletes nothing, so it takes no place among the versions", async ({ playground, page }) => {
  await playground.paste(MINE.replaceAll("  ", "     "));
  await playground.typeAtEnd("-- more");
  const versions = await stored(page, "version");
  await playground.button("Format").click();
  await expect.poll(async () => (await stored(page, "draft"))[0].source).not.toContain("       ");
  expect(await stored(page, "version")).toEqual(versions);
});

test("versions go with their draft, whichever release deletes it", async ({ playground, page }) => {
  await playground.typeOver("-- One");
  await playground.paste(GUESS);
  await playground.typeOver("-- Two");
  await deleteDraft(playground, "One");
  expect(await stored(page, "version")).toMatchObject([{ source: GUESS }]);
  const [{ key }] = await stored(page, "draft");
  await page.evaluate((draft) => localStorage.removeItem(draft), key);
  await page.reload();
  await playground.expectVerdicts(FIRST_VERDICTS);
  expect(await stored(page, "version")).toEqual([]);
});

test("in full storage versions make way for drafts, the least valuable first, but not in vain", async ({
  playground,
  page,
}) => {
  await playground.typeOver("-- A first try");
  await playground.typeOver("-- Short");
  const versions = await stored(page, "version");
  expect(versions).toMatchObject([{ source: "-- A first try" }, { source: MINE }]);
  await fillStorage(page);

  await playground.paste(`-- Too long\n${GUESS}${GUESS}`);
  await expect(playground.notice).toContainText("cannot be kept");
  expect(await stored(page, "version")).toEqual(versions);
  await playground.undo();

  // More than the draft gains by no longer naming a selected formula and a view.
  const more = "er\n-- with a second line, which takes up more room than a formula and a view did together";
  await playground.editor.press("ControlOrMeta+End");
  await page.keyboard.insertText(more);
  await expect(playground.savedLabel).toBeVisible();
  expect(await stored(page, "draft")).toMatchObject([{ source: `-- Short${more}` }]);
  const left = (await stored(page, "version")).map(({ source }) => source);
  expect(left).toContain(MINE);
  expect(left).not.toContain("-- A first try");
  expect(await savedTitles(playground)).toEqual(["Shorter", "Too long"]);
});

test("in full storage, looking around costs no version", async ({ playground, page }) => {
  await playground.typeOver("-- A first try");
  await restore(playground, "Mine");
  const versions = await stored(page, "version");
  await fillStorage(page);
  await page.getByRole("tab", { name: "Simulator" }).click();
  await playground.button("Table").click();
  await expect(playground.button("Table")).toHaveAttribute("aria-pressed", "true");
  expect(await stored(page, "version")).toEqual(versions);
});

test("a deletion that leaves no room for a version is saved, and the page says so", async ({ playground, page }) => {
  await fillStorage(page);
  await playground.editor.press("ControlOrMeta+End");
  for (const key of ["Shift+ArrowUp", "Shift+ArrowUp", "Backspace"]) await page.keyboard.press(key);
  await expect(playground.notice).toContainText("too full to keep the text as it was");
  expect(await stored(page, "draft")).toMatchObject([{ source: MINE.slice(0, MINE.indexOf("  AX K")) }]);
});

test("a draft is not typed over until there is room for its version", async ({ playground, page }) => {
  await fillStorage(page);
  await playground.typeOver("xy");
  await expect(playground.notice).toContainText("cannot be kept");
  await expect(playground.savedLabel).toBeHidden();
  expect(await playground.guardsUnload()).toBe(true);
  expect(await stored(page, "draft")).toMatchObject([{ source: MINE }]);

  await page.evaluate(() => localStorage.removeItem("filler"));
  await page.keyboard.type("z");
  await expect(playground.savedLabel).toBeVisible();
  await expect(playground.notice).toBeHidden();
  expect(await stored(page, "draft")).toMatchObject([{ source: "xyz" }]);
  expect(await stored(page, "version")).toMatchObject([{ source: MINE }]);
});

test("in full storage, Restore costs neither the other versions nor the text that it replaces", async ({
  playground,
  page,
}) => {
  await playground.typeOver("-- A first try");
  await playground.typeOver("-- Short");
  await fillStorage(page);
  await restore(playground, "Mine");
  expect(await stored(page, "draft")).toMatchObject([{ source: MINE }]);
  // Keys differ in length, so whether the replaced text fits in the room of the restored one is chance.
  await showVersions(playground);
  for (const title of ["A first try", "Short"]) await expect(page.getByRole("dialog")).toContainText(title);
});

test("text that Restore replaces and storage refuses is listed as not saved", async ({ playground, page }) => {
  await playground.typeOver("-- Short");
  await page.evaluate(() => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = function (key, value) {
      if (key.includes(".version.")) throw new DOMException("full", "QuotaExceededError");
      setItem.call(this, key, value);
    };
  });
  await restore(playground, "Mine");
  expect(await playground.guardsUnload()).toBe(true);
  expect(await savedTitles(playground)).toEqual(["Mine", "Short"]);
});
