import { counter, FIRST_VERDICTS, SHORT } from "./support/models";
import { expect, test } from "./support/playground";

test("the page opens on the muddy children, checked, having fetched each module once", async ({
  playground,
  context,
}) => {
  const modules: string[] = [];
  context.on("request", (request) => {
    if (request.url().endsWith(".wasm")) modules.push(request.url());
  });
  await playground.open();
  await playground.expectVerdicts(FIRST_VERDICTS);
  await expect(playground.picker).toHaveValue("muddy-children");
  await playground.typeAtEnd("mistake");
  await expect(playground.underlined).toHaveText(["mistake"]);
  expect(modules[0]).toContain("ispl_lean");
  expect(modules).toEqual([...new Set(modules)]);
});

test("a link is loaded and checked, also when only the fragment changes", async ({ playground, page }) => {
  await playground.open(SHORT);
  await playground.expectVerdicts("TFT");
  // encodeURI leaves + and & as they are, as people who write links by hand do.
  const next = `-- Zoë & co: 100% +1\r\n${counter({ formulae: ["done", "start"] })}`;
  await page.evaluate((hash) => location.assign(hash), `#code=${encodeURI(next)}`);
  await playground.expectVerdicts("FT");
  expect(await playground.text()).toBe(next.replace("\r", ""));
});

test("a malformed link is explained, and replaces nothing", async ({ playground, page }) => {
  await page.goto("./#code=Agent%2");
  await expect(playground.notice).toContainText("cannot be read");
  await playground.expectVerdicts(FIRST_VERDICTS);

  await playground.open(SHORT);
  await expect(playground.notice).toBeHidden();
  await page.evaluate(() => location.assign("#code=%E0%A4"));
  await expect(playground.notice).toContainText("cannot be read");
  expect(await playground.text()).toBe(SHORT);
});
