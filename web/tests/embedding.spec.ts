// Each page here is on another origin than the site, whose host sends no CORS header.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { FIRST_VERDICTS, GUESS, SHORT } from "./support/models";
import { framed, inline, test } from "./support/notes";
import { expect, expectVerdicts, PlaygroundPage } from "./support/playground";
import { example } from "./support/viewer";

test("an inline model is checked, edited, reset and opened in the playground", async ({
  visit,
  playground,
  context,
}) => {
  const embed = await visit(inline(SHORT.replace(/^(?=.)/gm, "    ")));
  await expectVerdicts(embed, "TFT");
  await expect(playground.states.first()).toBeVisible();
  await expect(playground.rows.nth(1)).toContainText("∀□");
  expect(await playground.text()).toBe(SHORT);
  await playground.goToFormula(0);
  await playground.page.keyboard.type("!");
  await expectVerdicts(embed, "FFT");

  const [opened] = await Promise.all([context.waitForEvent("page"), embed.getByRole("link").click()]);
  await new PlaygroundPage(opened).expectVerdicts("FFT");
  await playground.button("Reset").click();
  await expectVerdicts(embed, "TFT");
});

test("attributes set the source, the panes, the theme, the formula and the options", async ({
  visit,
  playground,
  elsewhere,
}) => {
  elsewhere.files.set("guess.ispl", GUESS);
  let embed = await visit(
    '<ispl-playground src="guess.ispl" panes="formulae" theme="dark" formula="2" atlk="2"></ispl-playground>',
  );
  await expectVerdicts(embed, "FT");
  await expect(playground.selected).toContainText("EX won");
  await expect(embed.locator(".cm-editor, .viewer")).toHaveCount(0);
  await expect(embed.locator(".embed")).toHaveCSS("background-color", "rgb(21, 23, 30)");

  embed = await visit(inline(GUESS, 'readonly formula="EX  won" uniform-group="table" view="model"'));
  await expect(playground.selected).toContainText(/True.*EX won/);
  await expect(embed.getByRole("tab", { name: "Model" })).toHaveAttribute("aria-selected", "true");
  await playground.typeAtEnd("mistake");
  expect(await playground.text()).toBe(GUESS);
  await expect(embed.getByRole("button", { name: /^(Edit|Remove|Add|Format|Options)\b/ })).toHaveCount(0);
});

test("recall overrides the model's line, and the protocol is a view", async ({ visit, elsewhere }) => {
  elsewhere.files.set("lamp.ispl", example("harbour-lamp")).set("muddy.ispl", example("muddy-children"));
  await expectVerdicts(await visit('<ispl-playground src="lamp.ispl" recall="clock"></ispl-playground>'), "TTF");
  const embed = await visit('<ispl-playground src="muddy.ispl" view="protocol" formula="1"></ispl-playground>');
  await expect(embed.getByRole("group", { name: "Synthesised protocol" })).toContainText("Child_1 tests");
});

test("the attributes of the first release keep their meaning", async ({ visit, playground, elsewhere }) => {
  elsewhere.files.set("guess.ispl", GUESS);
  const embed = await visit(readFileSync(new URL("fixtures/embed-1.html", import.meta.url), "utf8"));
  await expect(playground.selected).toContainText("checked without abstraction");
  await expect(embed.locator(".chip")).toHaveText(
    "Strategies on what agents see · Uniform protocols · Abstraction · Strict",
  );
  await expect(embed.getByRole("tab", { name: "Simulator" })).toHaveAttribute("aria-selected", "true");
  await expect(embed.locator(".embed")).toHaveAttribute("data-theme", "light");
  await expect(embed.locator(".cm-editor, form")).toHaveCount(0);
});

test("a model that HTML has mangled, or that is missing, is explained and not checked", async ({
  visit,
  playground,
}) => {
  for (const [html, message] of [
    [`<ispl-playground>${GUESS}</ispl-playground>`, "read <ann> in this model as a tag"],
    [`<ispl-playground>${GUESS.replace("<ann>", "<div>")}</ispl-playground>`, "read <div> in this model as a tag"],
    ["<ispl-playground></ispl-playground>", "has no model"],
    ['<ispl-playground src="absent.ispl"></ispl-playground>', "answered 404"],
    [inline(GUESS, 'atlk="two"'), "must be 0, 1 or 2"],
    [inline(GUESS, 'recall="total"'), "must be none, clock or perfect"],
  ] as const) {
    await visit(html);
    await expect(playground.notice).toContainText(message);
    await expect(playground.rows).toHaveCount(0);
  }
});

test("styles and keys leak neither in nor out", async ({ visit, playground, page }) => {
  const style =
    "<style>body { text-transform: uppercase; letter-spacing: 9px } button, .row { color: red !important }</style>";
  const keys = "<script>addEventListener('keydown', () => { document.title = 'turned' })</script>";
  const embed = await visit(`${style}${keys}<p class="badge control">Outside</p>${inline(SHORT)}`);
  await expectVerdicts(embed, "TFT");
  await expect(playground.rows.first()).toHaveCSS("color", "rgb(28, 32, 48)");
  await expect(playground.status).toHaveCSS("text-transform", "none");
  await expect(playground.status).toHaveCSS("letter-spacing", "normal");
  await expect(page.getByText("Outside")).toHaveCSS("border-top-width", "0px");
  expect(await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length)).toBe(1);
  await playground.typeAtEnd("-- mine");
  expect(await page.title()).toBe("");
});

test("ten on a page load the engine once, and only when one comes into view", async ({
  visit,
  page,
  context,
  baseURL,
}) => {
  const fetched: string[] = [];
  context.on("request", (request) => {
    if (request.url().startsWith(`${baseURL}`)) fetched.push(/(\w+)[^/]*$/.exec(request.url())?.[1] ?? "");
  });
  const embeds = await visit(`<div style="height: 3000px"></div>${inline(SHORT).repeat(10)}`);
  await expect(embeds.last()).toContainText("Loading");
  await page.waitForLoadState("networkidle");
  expect(fetched).toEqual(["embed"]);
  for (const embed of await embeds.all()) {
    await embed.scrollIntoViewIfNeeded();
    const scrolled = await page.evaluate(() => scrollY);
    await expectVerdicts(embed, "TFT");
    expect(await page.evaluate(() => scrollY)).toBe(scrolled);
  }
  await expect.poll(() => fetched).toEqual(["embed", "playground", "engine", "extras", "language"]);
});

test("the copied iframe works, also in a sandbox, with the panes that were chosen", async ({
  visit,
  playground,
  page,
}) => {
  await playground.open(GUESS);
  await playground.setOption("Only what each agent sees");
  await playground.button("Share").click();
  await page.getByRole("checkbox", { name: "Editor" }).uncheck();
  await expect(page.getByRole("textbox", { name: "Embed code" })).toHaveValue(/panes=/);
  const code = await playground.share("Copy embed code");
  expect(code).toContain('allow="fullscreen"');
  for (const html of [code, code.replace("<iframe", '<iframe sandbox="allow-scripts"')]) {
    await visit(html, false);
    const frame = page.frameLocator("iframe");
    await expectVerdicts(frame, "FT");
    await expect(frame.locator("[data-state-id]").first()).toBeVisible();
    await expect(frame.locator(".cm-editor")).toHaveCount(0);
  }
});

const HOSTILE = `-- </script></title><!-- <b id="injected"> &amp;\n${GUESS}`;

test("the copied element gives back the model, whatever it contains", async ({ visit, playground }) => {
  for (const source of [GUESS, HOSTILE]) {
    await playground.open(source);
    await playground.setOption("Uniform for ann");
    await expectVerdicts(await visit(await playground.share("Copy element code"), false), "FF");
    expect(await playground.text()).toBe(source);
  }
});

test("the downloaded file works from disk with no network", async ({ playground, page, context }, info) => {
  await playground.open(HOSTILE);
  await playground.setOption("Only what each agent sees");
  await playground.button("Share").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    playground.button("Download as one HTML file").click(),
  ]);
  const path = info.outputPath(download.suggestedFilename());
  await download.saveAs(path);

  await context.setOffline(true);
  await page.goto(pathToFileURL(path).href);
  await playground.expectVerdicts("FT");
  await expect(playground.states.first()).toBeVisible();
  await expect(page.locator("#injected")).toHaveCount(0);
  await playground.tryFormula("EF won");
  await expect(playground.selected).toContainText(/True.*EF won/);
});

test("the lecture's four models say what its text does", async ({ playground: { page } }) => {
  await page.goto("lecture.html");
  const embeds = page.locator("ispl-playground");
  await expect(embeds).toHaveCount(4);
  for (const [index, verdicts] of ["TFT", "TFT", "TFF", "TTF"].entries()) {
    await embeds.nth(index).scrollIntoViewIfNeeded();
    await expectVerdicts(embeds.nth(index), verdicts);
    await expect(embeds.nth(index)).toContainText("Counterexample");
  }
});

test("src sends cookies to the page's own origin", async ({ playground, page, context, elsewhere, baseURL }) => {
  const notes = `<script src="${baseURL}embed.js"></script><ispl-playground src="course/guess.ispl"></ispl-playground>`;
  elsewhere.files.set("notes.html", notes).set("course/guess.ispl", GUESS);
  await context.addCookies([{ name: "login", value: "ann", url: elsewhere.url }]);
  await page.goto(`${elsewhere.url}notes.html`);
  await playground.expectVerdicts("TT");
});

test("a login that has lapsed is not taken for a mistake in the model", async ({ visit, playground, elsewhere }) => {
  elsewhere.files.set("form.ispl", "<!DOCTYPE html><title>Log in</title>");
  for (const src of ["course/guess.ispl", "form.ispl"]) {
    await visit(`<ispl-playground src="${src}"></ispl-playground>`);
    await expect(playground.notice).toContainText("You may need to log in");
  }
});

test("notes on disk run all but a src on disk, which is explained", async ({
  playground,
  page,
  elsewhere,
  baseURL,
}, info) => {
  const open = async (html: string): Promise<void> => {
    writeFileSync(info.outputPath("notes.html"), `<!doctype html>${html}`);
    await page.goto(pathToFileURL(info.outputPath("notes.html")).href);
  };
  const onDisk = new URL("../dist/", import.meta.url).href;
  elsewhere.files.set("open/guess.ispl", GUESS);
  for (const site of [baseURL, onDisk]) {
    const loader = `<script src="${site}embed.js" async></script>`;
    await open(loader + inline(SHORT));
    await playground.expectVerdicts("TFT");
    await open(`${loader}<ispl-playground src="${elsewhere.url}open/guess.ispl"></ispl-playground>`);
    await playground.expectVerdicts("TT");
    await open(framed(site, SHORT));
    await expectVerdicts(page.frameLocator("iframe"), "TFT");
    await open(`${loader}<ispl-playground src="guess.ispl"></ispl-playground>`);
    await expect(playground.notice).toContainText("a page opened from disk may not read other files");
  }
  await page.goto(`${onDisk}index.html`);
  await playground.expectVerdicts(FIRST_VERDICTS);
});

test("the element can be imported where there is no document", () => {
  const script = 'await import("ispl-playground/element"); console.log("imported")';
  const options = { cwd: new URL("..", import.meta.url), encoding: "utf8" } as const;
  expect(execFileSync(process.execPath, ["--input-type=module", "--eval", script], options)).toBe("imported\n");
});
