// Undo belongs to one draft: it never writes one draft's text over another's, and never parts a model from its options.

import { counter, GUESS, SHORT } from "./support/models";
import { expect, type PlaygroundPage, test } from "./support/playground";
import { openDraft, restore, savedTitles, stored } from "./support/saved-work";
import { example } from "./support/viewer";

const MINE = `-- Mine\n${GUESS}`;
const OTHER = `-- Other\n${SHORT}`;
const THIRD = `-- Third\n${counter({ formulae: ["done"] })}`;

/** Leaves two drafts, with Mine on show under an option that changes its first verdict. */
async function editTwo(playground: PlaygroundPage): Promise<void> {
  await playground.open(SHORT);
  await playground.retitle("Other");
  await playground.open(GUESS);
  await playground.expectVerdicts("TT");
  await playground.retitle("Mine");
  await playground.setOption("Only what each agent sees");
  await playground.expectVerdicts("FT");
}

const OPENINGS: [string, string, (playground: PlaygroundPage) => Promise<unknown>][] = [
  ["a draft", "-- Other", (playground) => openDraft(playground, "Other")],
  ["a file", "-- Third", (playground) => playground.openFile(THIRD)],
  ["a dropped file", "-- Third", (playground) => playground.dropFile(THIRD)],
  ["a link", "-- Third", (playground) => playground.open(THIRD)],
  ["an example", "-- Card game", (playground) => playground.picker.selectOption("Card game")],
  ["a new model", "Paste, drop or type", (playground) => playground.chooseFromFileMenu("New model")],
];
for (const [what, words, open] of OPENINGS) {
  test(`undo does not lead out of ${what}`, async ({ playground, page }) => {
    await editTwo(playground);
    await open(playground);
    await expect(playground.editor).toContainText(words);
    const text = await playground.text();
    // The selected formula and the view are saved whenever the check ends.
    const models = async () => (await stored(page, "draft")).map(({ key, source, options }) => [key, source, options]);
    const drafts = await models();
    await playground.undo(2);
    expect(await playground.text()).toBe(text);
    expect(await models()).toEqual(drafts);
  });
}

test("a draft that is brought back has its options, and undo does not lead out of it", async ({ playground }) => {
  await editTwo(playground);
  await playground.picker.selectOption("Card game");
  await playground.button("Bring it back").click();
  await playground.expectVerdicts("FT");
  await playground.undo(2);
  expect(await playground.text()).toBe(MINE);
});

test("undo does not lead out of a restored version", async ({ playground }) => {
  await editTwo(playground);
  await playground.typeOver("x");
  await openDraft(playground, "Other");
  await restore(playground, "Mine");
  await playground.undo(2);
  expect(await playground.text()).toBe(MINE);
});

test("undoing a paste over everything goes back to the earlier draft and its options", async ({ playground, page }) => {
  await editTwo(playground);
  await playground.paste(THIRD);
  await playground.setOption("Strict");
  await playground.undo();
  await playground.expectVerdicts("FT");
  await expect(playground.options).toHaveText("Strategies on what agents see");
  expect((await stored(page, "draft")).map(({ source }) => source).sort()).toEqual([MINE, OTHER, THIRD]);
  await playground.editor.press("ControlOrMeta+Shift+Z");
  await expect(playground.options).toContainText("Strict");
  expect(await savedTitles(playground)).toEqual(["Mine", "Other", "Third"]);
});

test("undoing the clearing of the text goes back to the earlier draft", async ({ playground }) => {
  await editTwo(playground);
  await playground.editor.press("ControlOrMeta+a");
  await playground.page.keyboard.press("Backspace");
  await playground.page.keyboard.insertText("-- Next");
  await playground.undo(2);
  expect(await playground.text()).toBe(MINE);
  expect(await savedTitles(playground)).toEqual(["Mine", "Next", "Other"]);
});

test("undoing the opening of an abstract model brings back the real one with its options", async ({ playground }) => {
  const real = example("number-transmission");
  await playground.open(real);
  await playground.setOption("Abstraction");
  await playground.expectVerdicts("TFT");
  await playground.rows.first().click();
  await playground.button("Open in the editor").click();
  await playground.expectVerdicts("T");
  const abstract = await playground.text();
  await playground.undo();
  await expect(playground.options).toHaveText("Abstraction");
  expect(await playground.text()).toBe(real);
  const drafts = await stored(playground.page, "draft");
  expect(drafts.map(({ source }) => source).sort()).toEqual([abstract, real].sort());
});

test("undoing an embed's Reset brings back the edits with their options", async ({ playground, page }) => {
  await page.goto(`embed.html#code=${encodeURIComponent(GUESS)}`);
  await playground.expectVerdicts("TT");
  await playground.retitle("Mine");
  await playground.setOption("Only what each agent sees");
  await playground.button("Reset").click();
  await playground.expectVerdicts("TT");
  await playground.undo();
  await playground.expectVerdicts("FT");
  expect(await playground.text()).toBe(MINE);
});

test("undo does not lead out of the model that an unedited frame is given next", async ({ playground, page }) => {
  await page.goto(`embed.html#code=${encodeURIComponent(GUESS)}`);
  await playground.expectVerdicts("TT");
  await page.goto(`embed.html#code=${encodeURIComponent(SHORT)}`);
  await playground.expectVerdicts("TFT");
  await playground.undo();
  expect(await playground.text()).toBe(SHORT);
});
