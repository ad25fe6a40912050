// The editor's help from the language service: names, typeset text, late answers, and each way of reaching it.

import { pathToFileURL } from "node:url";
import type { BrowserContext, Locator } from "@playwright/test";
import { counter, GUESS, SHORT } from "./support/models";
import { framed, inline, test } from "./support/notes";
import { expect, type PlaygroundPage } from "./support/playground";

const SERVICE = "**/ispl_service*.wasm";

/** Keeps the service from arriving until the function that this gives is called. */
async function holdService(context: BrowserContext): Promise<() => void> {
  let release = (): void => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await context.route(SERVICE, (route) => released.then(() => route.continue()));
  return release;
}

function named(playground: PlaygroundPage, kind: string, name: string): Locator {
  return playground.editor.locator(`.cm-kind-${kind}`).filter({ hasText: new RegExp(`^${name}$`) });
}

test("names are coloured by what they are, in a broken text too", async ({ playground }) => {
  await playground.open(GUESS.replace("Other : {watch};", "Other : {watch} $"));
  const colours = new Set<string>();
  for (const [kind, name] of Object.entries({ agent: "Ann", variable: "coin", value: "heads", action: "say_heads" })) {
    const token = named(playground, kind, name).first();
    colours.add(await token.evaluate((node) => getComputedStyle(node).color));
  }
  expect(colours.size).toBe(4);
});

test("the uses of a name are marked, and a key steps through them", async ({ playground, page }) => {
  await playground.open(GUESS);
  await named(playground, "variable", "won").first().click();
  // The proposition of that name is another thing.
  await expect(page.locator(".cm-use-declares")).toHaveText(["won"]);
  for (const line of ["won = true if", "won if Environment.won", "Environment.won = false", "won : boolean"]) {
    await page.keyboard.press("Shift+F12");
    await expect(playground.activeLine).toContainText(line);
  }
});

test("F2 renames everywhere in one step of undo, or says why not", async ({ playground, page }) => {
  const model = `-- 😀 n\n${SHORT}`;
  await playground.open(model);
  await named(playground, "proposition", "start").first().click();
  await page.keyboard.press("F2");
  const field = page.getByRole("textbox", { name: "New name" });
  await expect(field).toHaveValue("start");
  await page.keyboard.type("done\n");
  await expect(page.locator(".cm-refusal")).toContainText("done");
  await page.keyboard.press("Escape");
  await expect(field).toHaveCount(0);
  await expect(playground.editor).toBeFocused();

  await named(playground, "variable", "n").first().click();
  await page.keyboard.press("F2");
  await page.keyboard.type("count\n");
  await expect(field).toHaveCount(0);
  await expect(playground.editor).toBeFocused();
  expect(await playground.text()).toBe(`-- 😀 n\n${SHORT.replace(/\bn\b/g, "count")}`);
  await playground.expectVerdicts("TFT");
  await playground.undo();
  expect(await playground.text()).toBe(model);
});

test("formulae with typeset signs, or after a typeset comment, are edited and removed", async ({
  playground,
  page,
}) => {
  await playground.open(counter({ formulae: ["start → AF done", "– It's 😀 so\n  AG start", "p ∧ ¬p", "AG p"] }));
  await playground.expectVerdicts("TFFF");
  await expect(playground.selected.locator(".formula-caption")).toHaveText("It's 😀 so");
  const rewrite = async (number: number, text: string): Promise<void> => {
    await playground.button(`Edit formula ${number}`).press("Enter");
    await page.getByRole("textbox", { name: `Formula ${number}` }).fill(text);
    await page.keyboard.press("Enter");
  };
  await rewrite(1, "start → done");
  await playground.expectVerdicts("FFFF");
  await rewrite(2, "EF start");
  await playground.expectVerdicts("FTFF");
  for (const [number, left] of [
    [3, "FTF"],
    [2, "FF"],
    [1, "F"],
  ] as const) {
    await playground.button(`Remove formula ${number}`).press("Enter");
    await playground.expectVerdicts(left);
  }
  expect(await playground.text()).toBe(counter({ formulae: ["AG p"] }));
});

test("of equal formulae on one line, the chosen one is removed, though the text is broken", async ({ playground }) => {
  await playground.open(counter({ formulae: ["p; start; p; done"] }));
  await playground.expectVerdicts("FTFF");
  await playground.editor.press("ControlOrMeta+Home");
  await playground.page.keyboard.insertText("$\n");
  await playground.button("Remove formula 3").press("Enter");
  await expect(playground.button("Undo")).toBeVisible();
  expect(await playground.text()).toMatch(/^\$\n.*\n {2}p; start; +done;\n/s);
});

test("an edit that waits for the service is made once, and keeps what was typed meanwhile", async ({
  playground,
  context,
}) => {
  const release = await holdService(context);
  await playground.open(SHORT);
  await playground.button("Remove formula 1").press("Enter");
  const field = playground.trial.getByRole("textbox");
  await field.fill("AG p");
  await playground.button("Add").dblclick();
  await field.fill("EF p");
  await playground.retitle("Typed meanwhile");
  release();
  await playground.expectVerdicts("FTF");
  await expect(field).toHaveValue("EF p");
  const formulae = ["AG start", "AX K(C, p)", "AG p"];
  expect(await playground.text()).toBe(`-- Typed meanwhile\n${counter({ formulae })}`);
});

test("a rename is dropped if the text is edited before its answer", async ({ playground, page, context }) => {
  const release = await holdService(context);
  await playground.open(SHORT);
  await playground.whole();
  await playground.editor.getByText("C", { exact: true }).first().click();
  await page.keyboard.press("F2");
  await expect(page.getByRole("textbox", { name: "New name" })).toBeFocused();
  await page.keyboard.type("Clock\n");
  await playground.retitle("Typed meanwhile");
  release();
  await expect(named(playground, "agent", "C").first()).toBeVisible();
  expect(await playground.text()).toBe(`-- Typed meanwhile\n${SHORT}`);
});

test("without the service, models are checked, and it can be asked for again", async ({
  playground,
  page,
  context,
}) => {
  await context.route(SERVICE, (route) => route.fulfill({ status: 404 }));
  await playground.open(SHORT);
  await playground.expectVerdicts("TFT");
  await playground.button("Syntax").click();
  await expect(page.getByRole("dialog")).toContainText("The editor's help could not be loaded");
  await context.unroute(SERVICE);
  await playground.button("Try again").click();
  await expect(page.getByRole("dialog")).toContainText("Common knowledge");
});

test("a formula that is named with other spacing is selected, and not tried apart", async ({ playground, visit }) => {
  await visit(inline(SHORT, 'formula="AX K( C,p ) ; -- the third"'));
  await expect(playground.rows.last()).toHaveAttribute("aria-current", "true");
  await expect(playground.trial.getByRole("textbox")).toHaveValue("");
});

test("the service reaches an element on another origin, an iframe and the downloaded file", async ({
  playground,
  page,
  visit,
  baseURL,
}, testInfo) => {
  const action = ".cm-kind-action";
  await visit(inline(SHORT));
  await expect(page.locator(action).first()).toHaveText("tick");
  await visit(framed(`${baseURL}`, SHORT), false);
  await expect(page.frameLocator("iframe").locator(action).first()).toHaveText("tick");

  await playground.open(SHORT);
  await playground.button("Share").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    playground.button("Download as one HTML file").click(),
  ]);
  await download.saveAs(testInfo.outputPath("model.html"));
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(testInfo.outputPath("model.html")).href);
  await expect(page.locator(action).first()).toHaveText("tick");
});
