// Strategy logic in the page: its verdicts, its plays and tables, the helper for equilibria, and the editor.

import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import type { Locator } from "@playwright/test";
import { typeset } from "./support/typeset";
import { coin, example, expect, test, type ViewerPage } from "./support/viewer";

const PENNIES = example("matching-pennies");
const WINS = "<<a>> <<b>> (Ann, a) (Bob, b) F ann_wins";

/** A runner picks a lane after three steps. The low one leads back to the start, and the high one to a loop of its own. */
const RING = `Agent Environment
  Obsvars: t : 0..12; high : boolean; end Obsvars
  Actions = {};
  Protocol: end Protocol
  Evolution:
    t = t + 1 if t < 12 and !(Runner.Action = climb);
    t = 4 and high = true if Runner.Action = climb;
    t = 10 if t = 12 and high = true;
    t = 0 if t = 12 and high = false;
  end Evolution
end Agent
Agent Runner
  Actions = {run, climb};
  Protocol: Environment.t = 3 : {run, climb}; Other : {run}; end Protocol
end Agent
Agent Fan
  Actions = {watch};
  Protocol: Other : {watch}; end Protocol
end Agent
Evaluation top if Environment.t = 7 and Environment.high = true; end Evaluation
InitStates Environment.t = 0 and Environment.high = false; end InitStates
Formulae
  [[x]] [[f]] (Runner, x) (Fan, f) (<<y>> (Runner, y) F top -> F top);
  AX [[x]] [[f]] (Runner, x) (Fan, f) (<<y>> (Runner, y) F top -> F top);
end Formulae
`;

/** From the start, P goes left or right, and comes back. Q keeps to `z`, so `y` is a deviation at every state. */
const SWING = `Agent Environment
  Obsvars: s : {start, left, right}; end Obsvars
  Actions = {};
  Protocol: end Protocol
  Evolution:
    s = left if s = start and P.Action = l;
    s = right if s = start and P.Action = r;
    s = start if s <> start;
  end Evolution
end Agent
Agent P
  Actions = {l, r};
  Protocol: Other : {l, r}; end Protocol
end Agent
Agent Q
  Actions = {wait};
  Protocol: Other : {wait}; end Protocol
end Agent
Evaluation right if Environment.s = right; end Evaluation
InitStates Environment.s = start; end InitStates
Formulae [[x]] [[z]] (P, x) (Q, z) G <<y>> (P, y) F right; end Formulae
`;

async function choose(viewer: ViewerPage, place: number, shown: string): Promise<void> {
  await viewer.playground.rows.nth(place).click();
  await expect(viewer.picture).toContainText(shown);
  await viewer.settled();
}

async function openNoEquilibrium(viewer: ViewerPage): Promise<void> {
  await viewer.open(PENNIES);
  await choose(viewer, 2, "Bob deviates to d");
}

function table(viewer: ViewerPage, name: string): Locator {
  return viewer.root.getByRole("table", { name });
}

test("a trial or a formula of the file turns to the whole checker, and the other verdicts stand", async ({
  viewer,
  playground,
  page,
}) => {
  await page.goto(`embed.html#code=${encodeURIComponent(coin("EF seen", "AG heads"))}`);
  await playground.expectVerdicts("TF");
  await playground.tryFormula("<<a>> <<o>> <<e>> (Ann, a) (Bob, o) (Environment, e) X seen");
  await expect(playground.selected).toHaveAttribute("data-verdict", "true");
  await expect(viewer.root.getByRole("table")).toHaveText([/^Strategy a of Ann.*look$/]);
  await playground.expectVerdicts("TF");

  await page.goto("about:blank");
  await page.goto(`embed.html#code=${encodeURIComponent(PENNIES.replace("Formulae", "Formulae EF ann_wins;"))}`);
  await playground.expectVerdicts("TFTFT");
});

test("a deviation stands beside the play that it leaves, on a profile that the user picks", async ({
  viewer,
  page,
}) => {
  await openNoEquilibrium(viewer);
  await expect(viewer.picture).toContainText(
    /The playAnn follows aBob follows b✗ F bob_wins.*gains bob_wins✓ F bob_wins/,
  );
  await expect(viewer.root.locator(".v-gain")).toContainText(/^Bob can deviate to d.*lay_tails.*gains bob_wins/);
  await expect(viewer.root.locator(".v-differs")).toHaveText("in state 0lay_tailsnot lay_heads");
  const [kept, changed] = [await viewer.box(1), await viewer.box(2)];
  expect(kept.x + kept.width).toBeLessThan(changed.x);
  expect(kept.y + kept.height / 2).toBeCloseTo(changed.y + changed.height / 2);
  expect((await new AxeBuilder({ page }).include(".viewer").analyze()).violations).toEqual([]);

  const [ann, bob] = ["Strategy a of Ann", "Strategy b of Bob"].map((name) =>
    table(viewer, name).getByRole("combobox"),
  );
  await ann.press("ArrowDown");
  await expect(viewer.picture).toContainText("Ann deviates to c");
  await expect(ann).toBeFocused();
  await bob.selectOption("lay_tails");
  await expect(table(viewer, "Deviation d of Bob")).toContainText("lay_headsnot lay_tails");
  await expect(ann).toHaveValue("lay_tails");
  await expect(table(viewer, "Deviation d of Bob").getByRole("combobox")).toHaveCount(0);

  await choose(viewer, 3, "✓ann_wins");
  await table(viewer, "Strategy s of Ann and Bob").getByRole("combobox").selectOption("lay_tails");
  await expect(viewer.labels.first()).toHaveText("Ann: lay_tailsBob: lay_tails");
});

test("a table gives whole views, and an equilibrium offers nothing that would be refused", async ({ viewer }) => {
  await viewer.open(example("dividing-a-cake"));
  await choose(viewer, 1, "bob_half");
  await expect(table(viewer, "Strategy choose of Bob").getByRole("row")).toHaveText([
    "if left = 1, right = 3, ann = 0, bob = 0as in state 1take_right",
    /^if left\s=\s2, right\s=\s2, .*take_/,
    "if left = 3, right = 1, ann = 0, bob = 0take_left",
  ]);
  await viewer.open(example("prisoners-dilemma"));
  await choose(viewer, 2, "Ann: confess");
  await expect(viewer.story).toContainText("no deviation of Ann");
  await expect(viewer.story.getByRole("button", { name: /^(?!state)/ })).toHaveCount(0);
});

test("the walk, the inspector, the table and the presentation say which play they are on", async ({ viewer, page }) => {
  await openNoEquilibrium(viewer);
  await viewer.root.getByRole("button", { name: /^State 0, Bob deviates to d/ }).press("Enter");
  await expect(viewer.inspector).toContainText("State 0");
  await viewer.button("Next").click();
  await expect(viewer.foot).toContainText("The play · From state 0 to state 1");
  await viewer.button("Table").click();
  await expect(viewer.root.getByRole("row", { name: /^State 2 Bob deviates to d/ })).toBeVisible();
  await viewer.button("Table").click();

  await viewer.button("Present").click();
  const slide = page.getByRole("dialog", { name: "Presentation" });
  for (const key of ["ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await expect(slide).toContainText("Bob's deviation · From state 0 to state 2");
  await slide.getByRole("combobox").first().press("ArrowDown");
  await expect(slide).toContainText("Ann deviates to c");
});

test("long plays keep the step that deviates and the goal, and later ones are named on their states", async ({
  viewer,
}) => {
  await viewer.open(RING);
  await expect(viewer.picture).toContainText(/Runner: climbnot run.*t = 7.*goal reached/);
  expect(await viewer.faults()).toEqual([]);
  await viewer.button("Show all 25 states").click();
  // The start has a card in each play.
  await expect(viewer.states).toHaveCount(26);
  await choose(viewer, 1, "Runner's deviation");
  await expect(viewer.picture).toContainText("The play");
});

test("every export has the plays' headings", async ({ viewer }, info) => {
  await viewer.open(PENNIES.replace("-- @show", "-- @show ⟦<b>⟧\n$&"));
  await choose(viewer, 2, "Bob deviates to d");
  expect(String(await viewer.exported("SVG"))).toMatch(/The play.*Bob deviates to d/s);
  const drawn = execFileSync("dot", ["-Tsvg"], { input: await viewer.exported("DOT"), encoding: "utf8" });
  expect(drawn.match(/class="cluster"/g)).toHaveLength(2);
  expect(drawn).toContain("Bob deviates to d");
  const words = await typeset(await viewer.exported("TikZ"), info.outputPath("plays"));
  expect(words).toContain("Bobdeviatestod");
  expect(words).toContain("[[<b>]]");
});

test("the helper adds each question as one edit, shows mistakes beside a goal, and keeps what was typed", async ({
  viewer,
  playground,
  page,
}) => {
  await viewer.open(PENNIES, "Model");
  const helper = page.getByRole("dialog", { name: "Nash equilibria" });
  const goal = helper.getByLabel("Bob wants");
  await playground.button("Equilibria").click();
  await expect(helper.getByLabel("Ann wants")).toHaveValue("F ann_wins");
  await goal.fill("F nobody_wins");
  await goal.press("Enter");
  await expect(goal).toHaveAccessibleDescription(/no proposition nobody_wins/);
  expect((await new AxeBuilder({ page }).include(".equilibria").analyze()).violations).toEqual([]);
  await page.keyboard.press("Escape");
  await playground.button("Equilibria").click();
  await expect(goal).toHaveValue("F nobody_wins");
  await goal.fill("F bob_wins");
  await playground.button("Add and check").click();
  await playground.expectVerdicts("FTFTF");
  await expect(playground.selected).toContainText(
    /<<x_Ann>>.*Is there a Nash equilibrium\? Ann wants F ann_wins, Bob wants F bob_wins\./,
  );
  await expect(viewer.picture).toContainText("Bob deviates to y_Bob");
  await expect(playground.activeLine).toContainText("Is there a Nash equilibrium?");
  await expect(playground.activeLine).toBeInViewport();
  await expect(playground.button("Edit formula 5")).toBeInViewport();

  await playground.button("Equilibria").click();
  await goal.fill("");
  await helper.getByLabel("Does every equilibrium satisfy this?").check();
  await playground.button("Add and check").click();
  await expect(helper.getByLabel("Property")).toHaveAccessibleDescription("it is empty");
  await helper.getByLabel("Property").fill("F ann_wins");
  await helper.getByLabel("Property").press("Enter");
  await playground.expectVerdicts("FTFTFT");
  await expect(playground.selected).toContainText("Does every Nash equilibrium satisfy F ann_wins?");
  await playground.undo(2);
  expect(await playground.text()).toBe(PENNIES);
});

test("typed goals come back with their model, and stay out of another with the same agents", async ({
  viewer,
  playground,
  page,
}) => {
  const goal = page.getByLabel("Bob wants");
  const expectGoal = async (text: string): Promise<void> => {
    await playground.button("Equilibria").click();
    await expect(goal).toHaveValue(text);
    await page.keyboard.press("Escape");
  };
  await viewer.open(PENNIES);
  await playground.button("Equilibria").click();
  await goal.fill("G !ann_wins");
  await playground.button("Add and check").click();
  await playground.expectVerdicts("FTFTF");
  await expect(viewer.picture).toContainText("Bob deviates to y_Bob✓ G !ann_wins");
  await playground.picker.selectOption("Dividing a cake");
  await expectGoal("");
  await playground.button("Bring it back").click();
  await expectGoal("G !ann_wins");
  await playground.paste(example("prisoners-dilemma"));
  await expectGoal("");
  await playground.paste(PENNIES.replace("end Evaluation", "laid if Ann.penny <> in_hand; $&"));
  await expectGoal("G !ann_wins");
});

test("under recall the helper says so once, in place of its form", async ({ playground, page }) => {
  await playground.open(example("muddy-children"));
  await playground.button("Equilibria").click();
  const helper = page.getByRole("dialog", { name: "Nash equilibria" });
  await expect(helper.getByText("cannot be used with recall")).toHaveCount(1);
  await expect(helper.getByLabel("wants")).toHaveCount(0);
});

test("a large game's table leads with the boards of the play, and folds the rest", async ({
  viewer,
  playground,
  page,
}) => {
  await viewer.open(example("tic-tac-toe"));
  await playground.button("Equilibria").click();
  await page.getByLabel("Cross wants").fill("F x_wins");
  await playground.button("Add and check").click();
  const rows = table(viewer, "Strategy x_Nought of Nought").getByRole("row");
  await expect(rows.first()).toHaveText(/^in state 1.*X/s);
  await expect(rows.filter({ hasText: "blank" })).toHaveCount(0);
  await expect(viewer.root.getByText("takes the first action on offer")).toHaveCount(1);
  await viewer.root
    .getByRole("button", { name: /^\d+ more$/ })
    .last()
    .click();
  await expect(rows.last()).toHaveText(/^if .*nw\s=.*mid\s=.*se\s=/);
});

test("strategies of one variable say where they are chosen, and the rest of a play is not another", async ({
  viewer,
}) => {
  await viewer.open(SWING);
  await expect(viewer.root.locator(".v-deviation caption")).toHaveText([
    "Deviation y of P from state 0",
    "Deviation y of P from state 1",
  ]);
  await expect(viewer.picture).toContainText("The play");
  await expect(viewer.picture).not.toContainText(/Play \d/);
});

test("the editor closes and matches a quantifier's brackets, and the reference has the logic", async ({
  viewer,
  playground,
  page,
}) => {
  await viewer.open(coin("EF seen"));
  await playground.typeAtEnd("<<x");
  await expect(playground.activeLine).toHaveText("<<x>>");
  await expect(page.locator(".cm-matchingBracket")).toHaveText(["<<", ">>"]);
  await page.keyboard.type(">> [[y]] n < 1");
  await expect(playground.activeLine).toHaveText("<<x>> [[y]] n < 1");
  await playground.button("Syntax").click();
  await expect(page.getByRole("dialog")).toContainText(/\[\[y\]\].*every strategy/);
});

test("the downloaded page checks strategy logic, and has the helper", async ({ viewer, playground, page }, info) => {
  await viewer.open(PENNIES);
  await playground.button("Share").click();
  const download = page.waitForEvent("download");
  await playground.button("Download as one HTML file").click();
  await (await download).saveAs(info.outputPath("game.html"));
  await page.goto(pathToFileURL(info.outputPath("game.html")).href);
  await playground.tryFormula(WINS);
  await expect(playground.selected).toHaveAttribute("data-verdict", "true");
  await playground.button("Equilibria").click();
  await playground.button("Add and check").click();
  await playground.expectVerdicts("FTFTF");
});
