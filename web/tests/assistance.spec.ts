import { readFile } from "node:fs/promises";
import { GUESS, SHORT } from "./support/models";
import { expect, test } from "./support/playground";

const BROKEN = GUESS.replace("won : boolean;", "won : boolean $");

test("completion offers what is in scope while the text has errors", async ({ playground, page }) => {
  await playground.open(BROKEN.replace("  EX won;\nend Formulae\n", "  "));
  const offered = page.getByRole("listbox").locator(".cm-completionLabel");
  await playground.whole();
  await playground.typeAtEnd("Environment.");
  await expect(offered).toHaveText(["coin", "won", "GreenStates", "RedStates"]);
  await page.keyboard.type("coin = ta");
  await expect(offered).toHaveText(["tails"]);
});

test("a model can be written from snippets", async ({ playground, page }) => {
  await playground.open();
  await playground.whole();
  await playground.chooseFromFileMenu("New model");
  await playground.editor.pressSequentially("Age");
  await page.getByRole("option", { name: "Agent" }).click();
  await page.keyboard.type("Ann");
  await page.keyboard.press("Tab");
  await page.keyboard.type("fed");
  await page.keyboard.press("Escape");
  await playground.typeAtEnd(
    "\nInitStates \nAnn.fed = false;\nend InitStates\nFormulae \nEF Ann.fed = true;\nend Formulae",
  );
  await playground.expectVerdicts("T");
  expect(await playground.text()).toContain("\n  Ann.fed = false;\nend InitStates\n");
});

test("hover, definitions, the outline and folding work while the text has errors", async ({ playground, page }) => {
  await playground.open(BROKEN);
  await expect(playground.status).toContainText("Not checked");
  await playground.whole();
  await playground.editor.getByText("Ann", { exact: true }).first().hover();
  await expect(page.locator(".cm-about")).toContainText("Sees: mood. Actions: say_heads and say_tails.");
  await playground.editor
    .getByText("Ann", { exact: true })
    .first()
    .click({ modifiers: ["ControlOrMeta"] });
  await expect(playground.activeLine).toHaveText("Agent Ann");

  await playground.button("Outline").click();
  await playground.button("Evolution of Ann").click();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("F12");
  await expect(playground.activeLine).toHaveText("mood : {calm, tense};");

  await page.keyboard.press("ControlOrMeta+Home");
  await page.locator("[title='Fold line']:visible").first().click();
  await expect(playground.editor).toContainText("Agent Environment…end Agent");
});

test("Format lays the text out, keeps its comments, and is undone in one step", async ({ playground }) => {
  const untidy = SHORT.replace("    n : 0..3;", "n:0..3; -- the count");
  await playground.open(untidy);
  await playground.button("Format").click();
  await expect.poll(() => playground.text()).toMatch(/\n {4}n : 0\.\.3; +-- the count\n/);
  await playground.expectVerdicts("TFT");
  await playground.editor.press("ControlOrMeta+z");
  expect(await playground.text()).toBe(untidy);
});

test("the syntax reference is at hand", async ({ playground, page }) => {
  await playground.open(SHORT);
  await playground.button("Syntax").click();
  await expect(page.getByRole("dialog")).toContainText(/GCK\(g, f\)Common knowledge/);
});

test("files are opened, dropped and saved, in any usual encoding", async ({ playground, page }) => {
  await playground.open();
  const chooser = page.waitForEvent("filechooser");
  await playground.chooseFromFileMenu("Open a file…");
  const buffer = Buffer.from(`\ufeff-- Counting\n-- Zoë\r\n${SHORT}`, "utf16le");
  await (await chooser).setFiles({ name: "count.ispl", mimeType: "text/plain", buffer });
  await playground.expectVerdicts("TFT");

  const saving = page.waitForEvent("download");
  await playground.editor.press("ControlOrMeta+s");
  const saved = await saving;
  expect(saved.suggestedFilename()).toBe("counting.ispl");
  expect(await readFile(await saved.path(), "utf8")).toBe(`-- Counting\n-- Zoë\n${SHORT}`);

  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "guess.ispl"));
      return transfer;
    },
    [...Buffer.from(`-- café\n${GUESS}`, "latin1")],
  );
  await playground.editor.dispatchEvent("drop", { dataTransfer });
  await playground.expectVerdicts("TT");
  expect(await playground.text()).toBe(`-- café\n${GUESS}`);
});

test("a file past the size limit is refused, and the text stays", async ({ playground, page }) => {
  await playground.open(SHORT);
  const chooser = page.waitForEvent("filechooser");
  await playground.chooseFromFileMenu("Open a file…");
  await (await chooser).setFiles({
    name: "big.ispl",
    mimeType: "text/plain",
    buffer: Buffer.alloc(8 * 2 ** 20 + 1, " "),
  });
  await expect(playground.notice).toContainText("larger than 8 MiB");
  await playground.expectVerdicts("TFT");
});
