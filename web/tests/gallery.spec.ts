import { readdirSync, readFileSync } from "node:fs";
import { inCourseOrder } from "../src/gallery/course";
import { readStory } from "../src/gallery/story";
import { expect, test } from "./support/playground";

const FOLDER = new URL("../../examples/", import.meta.url);

const EXAMPLES = readdirSync(FOLDER)
  .filter((file) => file.endsWith(".ispl"))
  .map((file) => {
    const source = readFileSync(new URL(file, FOLDER), "utf8");
    return { name: file.replace(".ispl", ""), title: /^-- (.*)/.exec(source)?.[1] ?? file };
  });

/** The verdicts at every size, and the number of reachable states as the puzzle dictates it. */
const SIZED: Record<string, { verdicts: string; largest: number; states(size: number): number }> = {
  // With k muddy children, a run has k + 1 states.
  "muddy-children": { verdicts: "TFTFTTT", largest: 12, states: (n) => n * 2 ** (n - 1) + 2 ** n - 1 },
  prisoners: { verdicts: "TTFTF", largest: 8, states: (n) => [53, 205, 751, 2637, 8987, 30009][n - 3] },
  // The coins, the payer, and before or after the announcements.
  "dining-cryptographers": { verdicts: "FTTTF", largest: 12, states: (n) => 2 ** n * (n + 1) * 2 },
};

test("the gallery has a card for every file of examples/, which opens it", async ({ playground, page }) => {
  await playground.open();
  await playground.button("Gallery").click();
  await expect(page.getByRole("heading", { level: 3 })).toContainText([
    "Time",
    "Knowledge",
    "Groups",
    "Obligation",
    "Strategy",
    "Equilibria",
    "Scale",
  ]);
  const titles = await page.getByRole("article").getByRole("heading").allTextContents();
  expect(await page.locator(".example-picker optgroup option").allTextContents()).toEqual(titles);
  expect(titles[0]).toBe("A first model");
  await expect(page.getByText(/^Look at/).first()).toBeHidden();
  expect(titles.sort()).toEqual(EXAMPLES.map(({ title }) => title).sort());
  await expect(page.getByRole("article", { name: "A first model" })).toContainText(/A lamp is off.*Look at.*Try/);
  await playground.button("Open A first model").click();
  await playground.expectVerdicts("TFT");
});

test("the course passes over a missing example, and ends with those that it does not list", () => {
  const [extra, poker, first] = [{ name: "extra" }, { name: "poker" }, { name: "first-model" }];
  expect(inCourseOrder([extra, poker, first]).map(({ examples }) => examples)).toEqual([[first], [poker], [extra]]);
});

test("a story leaves out the lines that are for the viewer", () => {
  const story = readStory("-- Title\n-- @show a\n--\n-- One. Two. Three.\n--\n-- @show b\n--\n-- Try it.\nAgent A\n");
  expect(story).toEqual({ title: "Title", opening: "One. Two.", rest: ["Three."], attempt: "Try it." });
});

// Their verdicts are in tests/suite/examples.rs.
test("every example opens decided, with evidence on screen and no warning", async ({ playground, page }) => {
  await playground.open("");
  for (const { name } of EXAMPLES) {
    await test.step(name, async () => {
      await playground.picker.selectOption(name);
      await expect(playground.status).toHaveText(/^(\d+ true)?(, )?(\d+ false)?$/);
      await expect(playground.states.first()).toBeVisible();
      await expect(playground.problems).toHaveCount(0);
      expect(page.url()).not.toContain("#");
    });
  }
});

for (const [name, { verdicts, largest, states }] of Object.entries(SIZED)) {
  test(`${name} has its verdicts at every size`, async ({ playground }) => {
    await playground.open("");
    await playground.picker.selectOption(name);
    await expect(playground.constant("n")).toHaveAttribute("max", String(largest));
    for (let size = 3; size <= largest; size++) {
      await playground.setConstant("n", String(size));
      await expect(playground.stateCount).toHaveAttribute("title", String(states(size)));
      await playground.expectVerdicts(verdicts);
      await expect(playground.problems).toHaveCount(0);
    }
  });
}
