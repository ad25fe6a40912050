// The download of all drafts, and opening it again. The fixture is frozen: files like it must open for ever.

import { readFileSync } from "node:fs";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { GUESS, SHORT } from "./support/models";
import { expect, test } from "./support/playground";
import { fillStorage, openDraft, restore, savedTitles, showSavedWork, stored } from "./support/saved-work";

const FROZEN = readFileSync(new URL("fixtures/saved-work-1.txt", import.meta.url), "utf8");

test("all drafts download as models, and come back with their options and versions", async ({ playground, page }) => {
  await playground.open(GUESS);
  await playground.setOption("Only what each agent sees");
  await playground.paste(`-- Zoë\n${SHORT}`);
  await playground.paste(`-- Earlier\n${SHORT}`);
  await playground.typeOver("-- Zoë");
  const dialog = await showSavedWork(playground);
  const downloading = page.waitForEvent("download");
  await playground.button("Download all drafts").click();
  const zip = readFileSync(await (await downloading).path());
  const models = Object.entries(unzipSync(zip)).filter(([name]) => name.endsWith(".ispl"));
  expect(Object.fromEntries(models.map(([name, bytes]) => [name, strFromU8(bytes)]))).toEqual({
    "a-guess.ispl": GUESS,
    "zoë.ispl": "-- Zoë",
    "zoë.2.ispl": `-- Zoë\n${SHORT}`,
  });

  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await playground.openFile(zip);
  await expect(dialog).toContainText("Added 3 drafts.");
  await playground.openFile(zip);
  await expect(dialog).toContainText("Added 0 drafts. 3 were here already.");
  await page.keyboard.press("Escape");
  expect(await savedTitles(playground)).toEqual(["A guess", "Zoë", "Zoë"]);
  await openDraft(playground, "A guess");
  await playground.expectVerdicts("FT");
  await restore(playground, "Earlier");
  expect(await playground.text()).toBe(`-- Earlier\n${SHORT}`);
});

test("a manifest of version 1 opens, and full storage is owned up to", async ({ playground, page }) => {
  await playground.open();
  await fillStorage(page);
  await playground.openFile(zipSync({ "unpacked/saved-work.json": strToU8(FROZEN) }));
  await expect(page.getByRole("dialog")).toContainText("Added 0 drafts. 1 was not added");
  await page.evaluate(() => localStorage.clear());
  await playground.openFile(FROZEN);
  await expect(page.getByRole("dialog")).toContainText("Added 1 draft.");
  await page.keyboard.press("Escape");
  await restore(playground, "A guess, by Zoë");
  await playground.expectVerdicts("FT");
});

test("a download that is damaged, newer or something else is explained, and changes nothing", async ({
  playground,
  page,
}) => {
  await playground.open(SHORT);
  for (const [content, message] of [
    [zipSync({ "saved-work.json": strToU8(FROZEN) }).slice(0, -30), "damaged"],
    [zipSync({ "model.ispl": strToU8(GUESS) }), "unpack it"],
    [FROZEN.slice(0, 300), "damaged"],
    [FROZEN.replace('"source"', '"sauce"'), "damaged"],
    [FROZEN.replace(/"version": ?1/, '"version":2'), "newer release"],
  ] as const) {
    await playground.openFile(content);
    await expect(playground.notice).toContainText(message);
    await playground.button("Dismiss").click();
  }
  expect(await playground.text()).toBe(SHORT);
  expect(await stored(page, "draft")).toEqual([]);
});
