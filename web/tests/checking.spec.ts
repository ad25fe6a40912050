import { readFileSync } from "node:fs";
import { counter, FORMULA_LINE, SHORT, SLOW_TO_DECIDE, SLOW_TO_EXPLORE } from "./support/models";
import { expect, test } from "./support/playground";

test("paste a model, read its verdicts, make a mistake, stop a long check, and check again", async ({ playground }) => {
  await playground.open();
  await playground.paste(SHORT);
  await playground.expectVerdicts("TFT");
  await expect(playground.rows).toContainText([/True.*done/, /False.*start/, /True.*K\(C, p\)/]);
  await expect(playground.stateCount).toHaveText("4 reachable states");

  await playground.goToFormula(0);
  await playground.page.keyboard.type("strat -> ");
  await expect(playground.underlined).toHaveText(["strat"]);
  await expect(playground.problems).toContainText([`Line ${FORMULA_LINE}`]);

  await playground.paste(SLOW_TO_EXPLORE);
  await expect(playground.status).toHaveText("Exploring the reachable states…");
  await expect(playground.page.locator(".effort")).toHaveText(/\d steps?, \d+ MiB/);
  await playground.stopButton.click();
  await expect(playground.status).toHaveText("Stopped");
  await expect(playground.rows).toContainText(["Stopped"]);
  expect(await playground.text()).toBe(SLOW_TO_EXPLORE);

  await playground.writeOver(SHORT);
  await playground.checkButton.click();
  await playground.expectVerdicts("TFT");
});

test("verdicts arrive one at a time, and those reached survive Stop", async ({ playground }) => {
  await playground.open(SLOW_TO_DECIDE);
  await expect(playground.rows).toContainText(["True", "Checking", "Waiting"]);
  await expect(playground.stateCount).toHaveText("2,000,000,001 reachable states");
  await playground.stopButton.click();
  await expect(playground.rows).toContainText(["True", "Stopped", "Stopped"]);
  await playground.expectVerdicts("T--");

  await playground.tryFormula("start -> AX p");
  await expect(playground.trial.getByRole("button", { name: "True" })).toBeVisible();
  await playground.expectVerdicts("T--");
});

test("a formula that holds in only some initial states says in how many", async ({ playground }) => {
  await playground.open(readFileSync(new URL("../../tests/found/coins.ispl", import.meta.url), "utf8"));
  await playground.expectVerdicts("FF");
  const note = "holds in 1 of 2 initial states and fails in 1, but must hold in all";
  await expect(playground.rows.first()).toContainText(note);
  await expect(playground.rows.last()).toHaveAttribute("title", new RegExp(note));
  await playground.rows.last().click();
  await expect(playground.rows.last()).toContainText(note);
});

test("Stop ends the busy worker", async ({ playground, page }) => {
  await playground.open(SLOW_TO_EXPLORE);
  await expect(playground.status).toHaveText("Exploring the reachable states…");
  await Promise.all([
    Promise.any(page.workers().map((worker) => new Promise((closed) => worker.on("close", closed)))),
    playground.stopButton.click(),
  ]);
  await expect(playground.stopButton).toBeDisabled();
});

test("mistakes are underlined while a long check runs, and a new check takes over", async ({ playground }) => {
  await playground.open(SLOW_TO_EXPLORE);
  await expect(playground.status).toHaveText("Exploring the reachable states…");
  await playground.goToFormula(0);
  await playground.page.keyboard.type("nonsense -> ");
  await expect(playground.underlined).toHaveText(["nonsense"]);
  await expect(playground.status).toContainText("Exploring the reachable states…");
  await playground.paste(SHORT);
  await playground.expectVerdicts("TFT");
});

test("verdicts are stale after an edit, until it is undone or checked", async ({ playground }) => {
  await playground.open(SHORT);
  await playground.expectVerdicts("TFT");
  await playground.setOption("Check as I type", false);
  await playground.goToFormula(0);
  await playground.page.keyboard.type("!");
  await expect(playground.status).toContainText("Out of date");
  await expect(playground.rows.first().getByText("True")).toHaveCSS("text-decoration-line", "line-through");
  await playground.expectVerdicts("---");

  await playground.editor.press("ControlOrMeta+z");
  await playground.expectVerdicts("TFT");

  await playground.page.keyboard.type("!");
  await playground.editor.press("ControlOrMeta+Enter");
  await playground.expectVerdicts("FFT");
  expect(await playground.text()).toBe(SHORT.replace("AF done", "!AF done"));
});

test("another formula is decided on the model as it stands", async ({ playground }) => {
  const verdict = playground.trial.locator(".formula");
  await playground.open(SHORT);
  await playground.tryFormula("EF p");
  await expect(verdict).toHaveAttribute("data-verdict", "true");
  await playground.tryFormula("AG p");
  await expect(verdict).toHaveAttribute("data-verdict", "false");

  await playground.tryFormula("AG dome");
  await expect(playground.trial.getByRole("listitem")).toContainText([/dome.*Column 4/]);
  await expect(verdict).toBeHidden();
  await expect(playground.problems).toHaveCount(0);
  await playground.expectVerdicts("TFT");

  await playground.writeOver(counter({ p: "C.n >= 0", formulae: ["p"] }));
  await playground.tryFormula("AG p");
  await expect(verdict).toHaveAttribute("data-verdict", "true");
  await playground.expectVerdicts("T");
});

test("warnings that only exploring finds are listed", async ({ playground }) => {
  await playground.open(SHORT.replace("Other : {tick}", "n < 3 : {tick}"));
  await expect(playground.problems).toContainText([/warning.*deadlock/i]);
});

test("a huge state count is shown by its size", async ({ playground }) => {
  const bits = Array.from({ length: 98 }, (_, index) => `b${index} : boolean;`).join(" ");
  await playground.open(SHORT.replace("  end Vars", `${bits} end Vars`));
  await expect(playground.stateCount).toHaveText("About 1.26 × 10³⁰ reachable states");
  await expect(playground.stateCount).toHaveAttribute("title", String(2n ** 100n));
});
