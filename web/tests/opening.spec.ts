import { readdirSync } from "node:fs";
import { counter, SHORT } from "./support/models";
import { expect, test } from "./support/playground";

const EXAMPLES = [
  { title: "Bit transmission", verdicts: "TTFTFF", states: "18" },
  { title: "Card game", verdicts: "TTFFFT", states: "3,240" },
  { title: "Dining cryptographers", verdicts: "FTTTF", states: "64" },
  { title: "Muddy children", verdicts: "TFTFTTT", states: "19" },
];

test("the page opens on bit transmission, checked, having fetched the engine once", async ({ playground, context }) => {
  let fetches = 0;
  context.on("request", (request) => {
    if (request.url().endsWith(".wasm")) fetches++;
  });
  await playground.open();
  await playground.expectVerdicts("TTFTFF");
  await expect(playground.picker).toHaveValue("bit-transmission");
  await playground.typeAtEnd("mistake");
  await expect(playground.underlined).toHaveText(["mistake"]);
  expect(fetches).toBe(1);
});

test("the picker offers every file of examples/", async ({ playground }) => {
  const files = readdirSync(new URL("../../examples", import.meta.url)).filter((name) => name.endsWith(".ispl"));
  await playground.open();
  await expect(playground.picker.locator("option:not([disabled])")).toHaveText(EXAMPLES.map(({ title }) => title));
  expect(files).toHaveLength(EXAMPLES.length);
});

for (const { title, verdicts, states } of EXAMPLES) {
  test(`${title} has its verdicts and no warning`, async ({ playground, page }) => {
    await playground.open(SHORT);
    await playground.picker.selectOption(title);
    await playground.expectVerdicts(verdicts);
    await expect(playground.stopButton).toBeDisabled();
    await expect(playground.stateCount).toHaveText(`${states} reachable states`);
    await expect(playground.problems).toHaveCount(0);
    expect(page.url()).not.toContain("#");
  });
}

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
  await playground.expectVerdicts("TTFTFF");

  await playground.open(SHORT);
  await expect(playground.notice).toBeHidden();
  await page.evaluate(() => location.assign("#code=%E0%A4"));
  await expect(playground.notice).toContainText("cannot be read");
  expect(await playground.text()).toBe(SHORT);
});
