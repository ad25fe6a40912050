// Recall in the page: the option, doubts as runs, the simulator's beliefs, the model's doubts and the synthesised protocol.

import { readFileSync } from "node:fs";
import { cliques } from "../src/viewer/model/doubts";
import { counter } from "./support/models";
import { example, expect, test } from "./support/viewer";

const GOES_ON_KNOWING = "ship -> AX AG K(Watcher, ship)";

function lamp(recall: string, ...formulae: string[]): string {
  const source = example("harbour-lamp").replace("Recall = None;", `Recall = ${recall};`);
  return formulae.length === 0
    ? source
    : source.replace(/\nFormulae.*/s, `\nFormulae ${formulae.join("; ")}; end Formulae`);
}

/** A coin is tossed for ever. Ann sees it, and Bob sees nothing. Most states end runs of every length. */
function tossing(...formulae: string[]): string {
  return `Semantics = SA; Recall = Perfect;
Agent Environment
  Vars: coin : boolean; before : boolean; end Vars
  Actions = {heads, tails};
  Protocol: Other : {heads, tails}; end Protocol
  Evolution: coin = true if Action = heads; coin = false if Action = tails; before = coin if true; end Evolution
end Agent
Agent Ann Lobsvars = {coin}; Actions = {look}; Protocol: Other : {look}; end Protocol end Agent
Agent Bob Actions = {sit}; Protocol: Other : {sit}; end Protocol end Agent
Evaluation coin if Environment.coin = true; before if Environment.before = true; end Evaluation
InitStates Environment.coin = false; end InitStates
Groups both = {Ann, Bob}; end Groups
Formulae ${formulae.join("; ")}; end Formulae`;
}

test("the option overrides the text, and goes into links, embeds and drafts", async ({ playground, page }) => {
  await playground.open(lamp("Clock"));
  await playground.expectVerdicts("TTF");
  await playground.setOption("No recall");
  await playground.expectVerdicts("TFF");
  await playground.setOption("Perfect recall");
  await playground.expectVerdicts("TTT");
  await expect(playground.options).toHaveText("Perfect recall");
  const [link, code] = [await playground.share("Copy link"), await playground.share("Copy element code")];
  expect(code).toContain('recall="perfect"');
  await expect(playground.savedLabel).toBeVisible();
  await playground.open();
  await playground.expectVerdicts("TTT");
  await playground.setOption("What the model says");
  await playground.expectVerdicts("TTF");
  await page.goto("about:blank");
  await page.goto(link);
  await playground.expectVerdicts("TTT");
});

test("a formula that fails for want of recall says so, and offers it", async ({ viewer, playground }) => {
  await viewer.open(lamp("None"));
  await expect(viewer.root).not.toContainText("forget");
  await playground.rows.nth(1).click();
  await expect(viewer.root).toContainText("only because the agents forget how many steps have passed");
  await viewer.button("Check with a clock").click();
  await playground.expectVerdicts("TTF");
  await playground.rows.nth(2).click();
  await viewer.button("Check with perfect recall").click();
  await playground.expectVerdicts("TTT");
  await playground.button("Back to a clock").click();
  await playground.expectVerdicts("TTF");
  await expect(playground.notice).toBeHidden();
  expect(await playground.text()).toBe(lamp("None"));
});

test("a doubt under a clock is two runs, with what was seen and forgotten", async ({ viewer }) => {
  await viewer.open(lamp("Clock", GOES_ON_KNOWING));
  await expect(viewer.states).toHaveCount(6);
  await expect(viewer.labels.filter({ hasText: "sees" })).toHaveText([
    /^Watcher seeslit = falsebut not ship$/,
    /^Watcher seeslit = true vs falsebut will forget$/,
    /^Watcher seeslit = falsebut not ship$/,
  ]);
  const [start, end, twinStart, twinEnd] = await Promise.all([0, 2, 4, 3].map((id) => viewer.box(id)));
  expect(end.y + end.height).toBeLessThan(twinEnd.y);
  expect(twinStart.x + twinStart.width / 2).toBeCloseTo(start.x + start.width / 2, 0);
  expect(twinEnd.x + twinEnd.width / 2).toBeCloseTo(end.x + end.width / 2, 0);
  expect(await viewer.faults()).toEqual([]);
  expect((await viewer.exported("DOT")).toString()).toContain("{ rank=same; s1; s5; }");

  await viewer.state(5).click();
  await expect(viewer.inspector).toContainText("time 1");
  await viewer.inspector.getByLabel("Subformula to ask about").selectOption("K(Watcher, ship)");
  await expect(viewer.inspector).toContainText("fails here");
  await viewer.button("Runs").click();
  await expect(viewer.states).toHaveCount(4);
});

test("a long pair of runs keeps its ends", async ({ viewer }) => {
  const model = counter({ top: 30, formulae: ["AG(done -> K(C, Environment.secret = true))"] })
    .replace(
      "Agent C",
      "Recall = Perfect; Agent Environment Vars: secret : boolean; end Vars Actions = {}; Protocol: end Protocol Evolution: end Evolution end Agent Agent C",
    )
    .replace(/Formulae\s+AG/, "Formulae Environment.secret = true -> AG");
  await viewer.open(model);
  await expect(viewer.picture).toContainText("After 30 steps");
  await expect(viewer.picture).toContainText("At the start");
  expect(await viewer.faults()).toEqual([]);
  await viewer.button("Show all 62 states").click();
  await expect(viewer.states).toHaveCount(62);
});

test("an abridged pair of runs keeps the moment that is forgotten", async ({ viewer }) => {
  const model = lamp("Clock", "ship -> AG(Environment.bell = 20 -> K(Watcher, ship))")
    .replace("bell : 0..2;", "bell : 0..20;")
    .replace(
      /bell = 1 and lit.*if bell = 1;/s,
      "bell = 4 and lit = ship if bell = 3; bell = bell + 1 and lit = false if bell <> 3 and bell < 20;",
    );
  await viewer.open(model);
  await expect(viewer.picture).toContainText(/After 4 steps|Time 4/);
  await expect(viewer.labels.filter({ hasText: /forget|forgotten/ })).toHaveCount(1);
});

test("a long chain of doubts is followed to its end", async ({ viewer, playground }) => {
  await viewer.open(
    example("muddy-children")
      .replace("n = 3;", "n = 7;")
      .replace(
        /\nFormulae.*/s,
        "\nFormulae all_muddy -> AX GCK(children, sum (i in 1..n) Environment.mud[i] >= 3); end Formulae",
      ),
  );
  await playground.expectVerdicts("F");
  await viewer.button("Runs").click();
  await expect(viewer.state(6)).toHaveCount(0);
  for (let stop = 0; stop < 7; stop++) await viewer.button(/^(Step through|Next)/).click();
  await expect(viewer.state(6)).toBeVisible();
  await expect(viewer.button("Runs")).toHaveAttribute("aria-pressed", "true");
  await viewer.button("Show all 6 runs").click();
  await expect(viewer.states).toHaveCount(12);
});

test("a state that comes again is another point of an example", async ({ viewer }) => {
  await viewer.open(tossing("AX(K(Ann, !before))"));
  await expect(viewer.states).toHaveCount(3);
  await expect(viewer.root.locator('.v-edge[data-from="0"][data-to="0"]')).toHaveCount(0);
});

test("changing the text's line ends the option", async ({ playground }) => {
  await playground.open(lamp("None"));
  await playground.expectVerdicts("TFF");
  await playground.setOption("A clock");
  await playground.expectVerdicts("TTF");
  await playground.typeAtEnd("-- Other edits leave it.");
  await playground.checkButton.click();
  await playground.expectVerdicts("TTF");
  await playground.editor.press("ControlOrMeta+Home");
  await playground.editor.getByText("None", { exact: true }).dblclick();
  await playground.page.keyboard.type("Perfect");
  await playground.expectVerdicts("TTT");
  await expect(playground.options).toBeEmpty();
});

test("a question about a state of the evidence is about the run to it", async ({ viewer }) => {
  // At the start Ann cannot know what came before; a step later the same state may come again, and then she does.
  await viewer.open(tossing("AX(coin or K(Ann, before))", "K(Ann, before) or K(Ann, !before)"));
  await viewer.state(1).click();
  await viewer.inspector.getByLabel("Subformula to ask about").selectOption("K(Ann, before)");
  await expect(viewer.inspector).toContainText("fails here");
  await viewer.button("Simulate from here").click();
  await expect(viewer.foot).toContainText("1 step taken");
  await expect(viewer.root.locator(".v-belief").first()).toContainText("2 → 1 state");
});

test("what cannot be decided says why", async ({ playground }) => {
  await playground.open(tossing("AG(GCK(both, before) -> before)", "AX(K(Ann, !before))"));
  await playground.expectVerdicts("-T");
  await playground.rows.first().click();
  await expect(playground.selected).toContainText(/Undecided.*no time by which/);
});

test("in the simulator, what an agent considers possible shrinks as it learns", async ({ viewer }) => {
  await viewer.open(example("sum-and-product"));
  await viewer.story.getByRole("button", { name: "state 4" }).first().click();
  await viewer.button("Simulate from here").click();
  const beliefs = viewer.root.locator(".v-belief");
  await expect(beliefs).toContainText([/Pat2 → 2 → 1 → 1 → 1 state/, /Sam7 → 7 → 7 → 1 → 1 state/]);
  await viewer.button("Restart").click();
  await expect(beliefs).toContainText([/Pat2 states/, /Sam7 states/]);
});

test("a simulated run is kept, and asked about anew, when recall changes", async ({ viewer, playground }) => {
  await viewer.open(lamp("None"), "Simulator");
  const belief = viewer.root.locator(".v-belief");
  for (const taken of ["1 step taken", "2 steps taken"]) {
    await viewer.button("Random step").click();
    await expect(viewer.foot).toContainText(taken);
  }
  await expect(belief).toContainText("5 states");
  await playground.setOption("A clock");
  await expect(belief).toContainText("2 → 1 → 2 states");
  await playground.setOption("Perfect recall");
  await expect(belief).toContainText("2 → 1 → 1 state");
});

test("the model joins only the states that recall leaves alike", async ({ viewer }) => {
  for (const [recall, links] of [
    ["None", 4],
    ["Clock", 2],
    ["Perfect", 1],
  ] as const) {
    await viewer.open(lamp(recall), "Model");
    await expect(viewer.root.locator(".v-edge.v-doubt"), recall).toHaveCount(links);
  }
});

test("a state whose runs disagree says so", async ({ viewer }) => {
  await viewer.open(tossing("K(Ann, !before)"), "Model");
  await viewer.root.getByLabel("Colour by").selectOption("K(Ann, !before)");
  await expect(viewer.state(0)).toHaveAccessibleName(/true in some/);
  await viewer.state(0).click();
  await expect(viewer.inspector).toContainText("depends on the run");
});

test("states that look alike only in pairs are not drawn as one class", () => {
  const within = (distance) => cliques([0, 1, 2, 3], (one, other) => Math.abs(one - other) <= distance);
  expect(within(1)).toEqual([
    [0, 1],
    [1, 2],
    [2, 3],
  ]);
  expect(within(3)).toEqual([[0, 1, 2, 3]]);
  expect(within(0)).toEqual([]);
});

test("the protocol tab shows what the tests came to, and saves a plain model", async ({ viewer, playground, page }) => {
  await viewer.open(lamp("Clock"));
  await expect(viewer.tab("Protocol")).toHaveCount(0);
  await viewer.open(example("muddy-children"));
  await viewer.tab("Protocol").click();
  const first = viewer.root.getByRole("table").first();
  await expect(first.locator("tbody tr")).toHaveText([
    "At time 0mud_2 + mud_3 = 0",
    "At time 1mud_2 + mud_3 <= 1",
    "At time 2Anything",
  ]);
  await expect(first.locator("caption")).toContainText("over = false and K(Child[i], muddy[i]) : {step}");
  const [download] = await Promise.all([page.waitForEvent("download"), viewer.button("Save as plain ISPL").click()]);
  const plain = readFileSync(await download.path(), "utf8");
  expect(plain).not.toMatch(/^Recall/m);
  await playground.openFile(plain);
  await expect(viewer.tab("Protocol")).toHaveCount(0);
  await playground.expectVerdicts("TFTFTTT");
});

test("a long condition is cut short until it is asked for", async ({ viewer }) => {
  await viewer.open(example("sum-and-product"));
  await viewer.tab("Protocol").click();
  await expect(viewer.root).toContainText("total = 11 or total = 17 or total = 23");
  await expect(viewer.root).toContainText("or …");
  await viewer.button("Show longer conditions").click();
  await expect(viewer.root).not.toContainText("or …");
});
