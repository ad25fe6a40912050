import { readdirSync, readFileSync } from "node:fs";
import { FAMILIES } from "../src/gallery/families";
import { expect, test } from "./support/playground";

const FOLDER = new URL("../../examples/", import.meta.url);

const EXAMPLES = readdirSync(FOLDER)
  .filter((file) => file.endsWith(".ispl"))
  .map((file) => {
    const source = readFileSync(new URL(file, FOLDER), "utf8");
    return { name: file.replace(".ispl", ""), title: /^-- (.*)/.exec(source)?.[1] ?? file };
  });

/** The verdicts at every size, and the number of reachable states as the puzzle dictates it. */
const SIZED: Record<string, { verdicts: string; states?(size: number): number }> = {
  // With k muddy children, a run has k + 1 states.
  "muddy-children": { verdicts: "TFTFTTT", states: (n) => n * 2 ** (n - 1) + 2 ** n - 1 },
  prisoners: { verdicts: "TTFTF" },
  // The coins, the payer, and before or after the announcements.
  "dining-cryptographers": { verdicts: "FTTTF", states: (n) => 2 ** n * (n + 1) * 2 },
};

test("the gallery has a card for every file of examples/, which opens it", async ({ playground, page }) => {
  await playground.open();
  await playground.button("Gallery").click();
  const titles = await page.getByRole("article").getByRole("heading").allTextContents();
  expect(titles.sort()).toEqual(EXAMPLES.map(({ title }) => title).sort());
  await expect(page.getByRole("article", { name: "A first model" })).toContainText(/A lamp is off.*Look at.*Try/);
  await playground.button("Open A first model").click();
  await playground.expectVerdicts("TFT");
});

// Their verdicts are in tests/suite/examples.rs.
for (const { name, title } of EXAMPLES) {
  test(`${title} opens decided, with evidence on screen and no warning`, async ({ playground, page }) => {
    await playground.open("");
    await playground.picker.selectOption(name);
    await expect(playground.status).toHaveText(/^(\d+ true)?(, )?(\d+ false)?$/);
    await expect(playground.states.first()).toBeVisible();
    await expect(playground.problems).toHaveCount(0);
    expect(page.url()).not.toContain("#");
  });
}

for (const [name, { noun, sizes, written, generate }] of Object.entries(FAMILIES)) {
  test(`${name} has its verdicts at every size`, async ({ playground, page }) => {
    const { verdicts = "", states } = SIZED[name] ?? {};
    // The generator and the file describe one system.
    await playground.open(generate(written));
    await playground.expectVerdicts(verdicts);
    const generated = (await playground.stateCount.textContent()) ?? "";
    await playground.setOption("Strict");
    await playground.expectVerdicts(verdicts);
    await playground.picker.selectOption(name);
    await expect(playground.stateCount).toHaveText(generated);

    for (const size of sizes) {
      await page.getByRole("combobox", { name: `Number of ${noun}` }).selectOption(String(size));
      if (states) await expect(playground.stateCount).toHaveAttribute("title", String(states(size)));
      await playground.expectVerdicts(verdicts);
      await expect(playground.problems).toHaveCount(0);
    }
  });
}

test("a card offers the size", async ({ playground, page }) => {
  await playground.open();
  await playground.button("Gallery").click();
  await page.getByRole("article", { name: "Muddy children" }).getByRole("combobox").selectOption("5");
  await playground.button("Open Muddy children").click();
  await expect(playground.stateCount).toHaveText("111 reachable states");
});
