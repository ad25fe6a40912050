import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { linkOf } from "./support/link";
import { GUESS, SHORT } from "./support/models";
import { expect, PlaygroundPage, test } from "./support/playground";

const FROZEN = readFileSync(new URL("fixtures/link-1.txt", import.meta.url), "utf8").trim();

test("a link of version 1 opens with its options, formula and view", async ({ playground, page }) => {
  await page.goto(`./#${FROZEN}`);
  await playground.expectVerdicts("FT");
  await expect(playground.selected).toContainText("EX won");
  await expect(page.getByRole("tab", { name: "Model" })).toHaveAttribute("aria-selected", "true");
});

test("Share carries the model, the options, a formula being tried and the view", async ({
  playground,
  page,
  context,
}) => {
  await playground.open(GUESS);
  await playground.setOption("Only what each agent sees");
  await playground.tryFormula("AX won");
  await expect(playground.selected).toContainText("False");
  await page.getByRole("tab", { name: "Simulator" }).click();
  const link = await playground.share("Copy link");

  const reader = new PlaygroundPage(await context.newPage());
  await reader.page.goto(link);
  await reader.expectVerdicts("FT");
  await expect(reader.selected).toContainText(/False.*AX won/);
  await expect(reader.page.getByRole("tab", { name: "Simulator" })).toHaveAttribute("aria-selected", "true");
  expect(await reader.text()).toBe(GUESS);
});

test("only a long link comes with a warning", async ({ playground, page }) => {
  const dialog = page.getByRole("dialog");
  await playground.open(SHORT);
  await playground.button("Share").click();
  await expect(dialog).toContainText("Copy link");
  await expect(dialog).not.toContainText("cut links off");
  await page.keyboard.press("Escape");
  await playground.paste(`-- ${randomBytes(2_000).toString("hex")}\n${SHORT}`);
  await playground.button("Share").click();
  await expect(dialog).toContainText("cut links off");
});

test("a link that is cut off, or has options from a later release, says so", async ({ playground, page }) => {
  await page.goto(`./#${FROZEN.slice(0, -3)}`);
  await expect(playground.notice).toContainText("cut short");
  await expect(playground.picker).toHaveValue("muddy-children");

  const stored = { source: SHORT, options: { later: true }, view: { tab: 7, hidden: "x" } };
  await page.goto(`./#${linkOf(stored)}`);
  await playground.expectVerdicts("TFT");
  await expect(playground.notice).toContainText("(later)");
  await expect(playground.states.first()).toBeVisible();
});

test("#url= fetches a model without credentials, and shows its address", async ({
  playground,
  page,
  context,
  elsewhere,
}) => {
  const address = `${elsewhere.url}open/a%20model.ispl`;
  elsewhere.files.set("open/a%20model.ispl", Buffer.from(`-- café\n${SHORT}`, "latin1"));
  await context.addCookies([{ name: "visitor", value: "ann", url: elsewhere.url }]);
  for (const written of [address, encodeURIComponent(address)]) {
    await page.goto("about:blank");
    await page.goto(`./#url=${written}`);
    await playground.expectVerdicts("TFT");
    await expect(playground.notice).toContainText(address);
  }
  expect(await playground.text()).toBe(`-- café\n${SHORT}`);
  expect(elsewhere.requests[0]?.headers).not.toHaveProperty("cookie");
  expect(elsewhere.requests[0]?.headers).not.toHaveProperty("referer");
});

test("#url= explains why a model was not loaded, and replaces nothing", async ({ playground, page, elsewhere }) => {
  elsewhere.files.set("closed.ispl", GUESS).set("open/huge.ispl", " ".repeat(9 * 2 ** 20));
  await playground.open(SHORT);
  await playground.expectVerdicts("TFT");
  for (const [address, message] of [
    [`${elsewhere.url}open/absent.ispl`, "answered 404"],
    [`${elsewhere.url}closed.ispl`, "CORS"],
    [`${elsewhere.url}open/huge.ispl`, "larger than 8 MiB"],
    ["data:text/plain,Agent", "“data:text/plain,Agent” was not loaded"],
    [`${elsewhere.url.replace("//", "//ann:word@")}open/named.ispl`, "named.ispl” was not loaded"],
  ] as const) {
    await page.evaluate((hash) => location.assign(hash), `#url=${address}`);
    await expect(playground.notice).toContainText(message);
  }
  expect(await playground.text()).toBe(SHORT);
});
