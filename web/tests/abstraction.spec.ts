import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./support/playground";
import { example } from "./support/viewer";

test("each round has its classes and its graph, and opens in the editor", async ({ playground, page }) => {
  await playground.open(example("number-transmission"));
  await playground.setOption("Abstraction");
  await playground.expectVerdicts("TFT");
  await expect(playground.stateCount).toBeEmpty();

  const rounds = page.getByRole("region", { name: "Abstraction" });
  const details = page.getByRole("region", { name: "The round on show" });
  await playground.rows.first().click();
  await expect(playground.selected).toContainText(/data abstraction, \d rounds, 10 abstract states/);
  await expect(rounds.getByRole("button", { pressed: true })).toContainText("holds");
  await expect(details.getByRole("listitem")).toHaveText(["number_1 1..50", "number_2 51..100"]);
  await page.getByRole("tab", { name: "Model" }).click();
  await expect(playground.states).toHaveCount(10);

  await page.getByRole("tab", { name: "Evidence" }).click();
  await rounds.getByRole("button", { name: /Round 1.*spurious/ }).click();
  await expect(details).toContainText("The next round also keeps");
  await expect(page.locator(".viewer")).toContainText("Counterexample");
  const { violations } = await new AxeBuilder({ page }).include(".round-choices").include(".round-details").analyze();
  expect(violations).toEqual([]);

  await playground.button("Formulae").click();
  await playground.button("About this round").click();
  await expect(details).toContainText("The next round also keeps");
  await playground.button("Open in the editor").click();
  await playground.expectVerdicts("F");
  expect(await playground.text()).toContain("--   number_2: 51..100");
  await expect(rounds).toBeHidden();
});

test("a real counterexample is drawn for a model that is too large to explore", async ({ playground, page }) => {
  const ticking = example("first-model")
    .replace("on : boolean;", "on : boolean; age : 0..2000000000;")
    .replace("end Evolution", "age = age + 1 if age < 2000000000; end Evolution")
    .replace("Lamp.on = false;", "Lamp.on = false and Lamp.age = 0;")
    .replace("EF lit; AF lit;", "AG !lit;");
  await playground.open(ticking);
  await playground.setOption("Abstraction");
  await playground.expectVerdicts("FT");
  await expect(playground.states).toHaveCount(2);
  await expect(page.getByRole("button", { name: /Real model/, pressed: true })).toBeVisible();

  await page.goto(await playground.share("Copy link"));
  await page.reload();
  await playground.expectVerdicts("FT");
});
