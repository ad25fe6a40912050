// The model tab and the simulator.

import { counter } from "./support/models";
import { coin, example, expect, test } from "./support/viewer";

test("draws a small model whole, with steps and doubts to toggle", async ({ viewer }) => {
  const [steps, doubts] = [viewer.root.locator(".v-step"), viewer.root.locator(".v-doubt")];
  await viewer.open(coin("EF K(Ann, heads)"), "Model");
  await expect(viewer.foot).toContainText("All 4 states");
  await expect(viewer.root).toContainText("Ann can tell all of them apart");
  await expect(steps).toHaveCount(6);
  await expect(doubts).toHaveCount(0);
  await viewer.button("Bob").click();
  await expect(doubts).toHaveCount(2);
  await viewer.button("Steps").click();
  await expect(steps).toHaveCount(0);
  expect(await viewer.faults()).toEqual([]);
  await viewer.state(0).hover();
  await expect(viewer.root.locator(".v-overlay")).toContainText("look");
  await viewer.button("Bob").click();
  await expect(doubts).toHaveCount(0);
});

test("opens the muddy children as a cube that loses corners, in one colour, dash and direction for each", async ({
  viewer,
  playground,
}) => {
  await playground.open(example("muddy-children"));
  await expect(viewer.states).toHaveCount(19);
  await expect(viewer.tab("Model")).toHaveAttribute("aria-selected", "true");
  await expect(viewer.root).toContainText("● is muddy");
  const links = await viewer.root.locator(".v-doubt > path:first-child").evaluateAll((paths) =>
    paths.map((path) => {
      const [a, b] = [0, path.getTotalLength()].map((length) => path.getPointAtLength(length));
      const degrees = Math.round((Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI + 180) % 180;
      return [getComputedStyle(path).stroke, getComputedStyle(path).strokeDasharray, degrees].join("|");
    }),
  );
  // A cube without one corner has nine edges, and the three at one corner outlast the first round.
  expect(links).toHaveLength(12);
  const kinds = [...new Set(links)].map((kind) => kind.split("|"));
  for (const part of [0, 1, 2]) expect(new Set(kinds.map((kind) => kind[part])).size).toBe(3);
  expect(kinds).toHaveLength(3);

  const slider = viewer.root.getByRole("slider", { name: "Moment" });
  for (const [states, doubts] of [
    [7, 9],
    [7, 3],
    [4, 0],
    [1, 0],
  ]) {
    await slider.press("ArrowRight");
    await expect(viewer.states).toHaveCount(states);
    await expect(viewer.root.locator(".v-doubt")).toHaveCount(doubts);
    expect(await viewer.faults()).toEqual([]);
  }
  await expect(viewer.states).toHaveText("● ● ●↑ ↑ ↑");
});

test("a link to the model without doubts or groups opens without them, and a new link keeps its own", async ({
  viewer,
  playground,
  page,
}) => {
  await viewer.openView(example("muddy-children"), { tab: "model" });
  await expect(viewer.root.locator(".v-doubt")).toHaveCount(0);
  await expect(viewer.button("Steps")).toHaveAttribute("aria-pressed", "true");
  await viewer.button("Child_2").click();
  await viewer.root.getByRole("slider", { name: "Moment" }).press("ArrowRight");
  const link = await playground.share("Copy link");
  await page.goto("about:blank");
  await page.goto(link);
  await expect(viewer.states).toHaveCount(7);
  await expect(viewer.root.locator(".v-doubt")).toHaveCount(3);
});

test("shows variables in place of the model's faces on request", async ({ viewer }) => {
  await viewer.open(example("first-model"), "Model");
  await expect(viewer.states).toHaveText(["lamp off", "lamp on"]);
  await viewer.menu("Hide");
  await viewer.root.getByRole("checkbox", { name: "The model's own faces" }).uncheck();
  await expect(viewer.states).toHaveText([/^Lamp.on = false/, /^Lamp.on = true/]);
});

test("groups a model of over 10^20 states, and leads from a group to its states", async ({ viewer, page }) => {
  const dials = ["a", "b", "c"].map((name) => `${name} : 1..10000000;`).join(" ");
  await viewer.open(coin("AG(seen -> K(Bob, heads))").replace("Vars: coin", `Vars: ${dials} coin`), "Model");
  await expect(viewer.foot).toContainText("4.0×10²¹ states in 4 groups");
  await expect(viewer.states).toHaveText(Array(4).fill(/1.0×10²¹ states(all initial)?$/));
  await expect(viewer.root.locator(".v-doubt")).toHaveCount(2);
  await expect(viewer.root.locator(".v-step")).toHaveCount(6);
  await viewer.menu("Group by");
  await viewer.root.getByRole("checkbox", { name: "heads", exact: true }).uncheck();
  await page.keyboard.press("Escape");
  await viewer.root.getByRole("combobox", { name: "Colour by" }).selectOption("heads");
  await expect(viewer.root.locator('[data-truth="some"]')).toHaveText([/^not seen/, /^seen/]);
  await viewer.state(1).click();
  await expect(viewer.inspector).toContainText("1.0×10²¹ states where heads holds");
  await viewer.button("Look at one of them").click();
  await expect(viewer.inspector.getByRole("row", { name: /^looked/ })).toContainText("true");
});

test("makes marks of states that do not fit, and gives their words back on hover and by zoom", async ({
  viewer,
  page,
}) => {
  await viewer.open(example("dining-cryptographers"), "Model");
  await expect(viewer.states).toHaveText(Array(64).fill(""));
  const roundness = (truth) => viewer.root.locator(`[data-truth="${truth}"] rect`).first().getAttribute("rx");
  expect(Number(await roundness(true))).toBeGreaterThan(5 * Number(await roundness(false)));
  await viewer.state(40).hover();
  await expect(page.getByRole("tooltip")).toContainText(/State 40.*coins.*Diner_1.paid\s=/s);
  await viewer.state(40).focus();
  for (let times = 0; times < 4; times++) await page.keyboard.press("+");
  await expect(viewer.state(40)).toContainText("coins");
  expect(await viewer.faults()).toEqual([]);
});

test("colours by a subformula, and says why at a state", async ({ viewer }) => {
  await viewer.open(coin("EF K(Ann, heads)"), "Model");
  await viewer.root.getByRole("combobox", { name: "Colour by" }).selectOption("K(Ann, heads)");
  await expect(viewer.root.locator('[data-truth="true"]')).toHaveText([/coin = up/, /coin = up/]);
  await expect(viewer.root.locator('[data-truth="false"]')).toHaveText([/coin = down/, /coin = down/]);
  await viewer.root.locator('[data-truth="false"]').first().click();
  await expect(viewer.inspector).toContainText("fails here");
  await viewer.button("Why?").click();
  await expect(viewer.story).toContainText("heads fails");
  await viewer.button("Back").click();
  await expect(viewer.root.getByRole("tab", { name: "Model" })).toHaveAttribute("aria-selected", "true");
});

test("grows a neighbourhood on a click, and counts what is left out", async ({ viewer }) => {
  await viewer.open(counter({ top: 299, formulae: ["start"] }), "Model");
  await viewer.menu("Group by");
  await viewer.button("Show single states").click();
  await viewer.page.keyboard.press("Escape");
  await expect(viewer.foot).toContainText("8 states drawn. 292 left out");
  await expect(viewer.state(7)).toHaveAccessibleName(/1 more successor/);
  await viewer.state(7).click();
  await expect(viewer.foot).toContainText("9 states drawn. 291 left out");
  await viewer.button("Show all").click();
  await expect(viewer.states).toHaveCount(300);
  expect(await viewer.faults()).toEqual([]);
});

test("settles to the same picture each time", async ({ viewer }) => {
  const picture = async () => {
    await viewer.open(coin("heads"), "Model");
    await viewer.button("Bob").click();
    await expect(viewer.root.locator(".v-doubt")).toHaveCount(2);
    return viewer.states.evaluateAll((states) => states.map((state) => state.getAttribute("transform")));
  };
  const first = await picture();
  expect(new Set(first).size).toBe(4);
  expect(await picture()).toEqual(first);
});

test("simulates by chosen actions, with what each agent considers possible", async ({ viewer }) => {
  await viewer.open(coin("heads"), "Simulator");
  const heads = viewer.state(0).getByText("heads");
  const before = await heads.count();
  await viewer.button("Next start").click();
  await expect(heads).toHaveCount(1 - before);
  await expect(viewer.root.locator(".v-outcome")).toHaveCount(2);
  await viewer.button("look").click();
  await expect(viewer.root.locator(".v-outcome")).toHaveCount(1);
  await viewer.button(/^Ann: look/).click();
  await expect(viewer.state(1)).toHaveAccessibleName(/now.*seen/);
  await expect(viewer.litLines).toHaveText([/looked = true if/, /said = true if/]);
  await expect(viewer.root.locator(".v-belief")).toHaveText([/^Ann1 state/, /^Bob2 statesKnows seenUnsure of heads$/]);
  await viewer.button("Bob").click();
  await expect(viewer.state(2)).toHaveAccessibleName(/coin = /);
  await viewer.button("Back").click();
  await expect(viewer.foot).toContainText("0 steps taken");
  await expect(viewer.litLines).toHaveCount(0);
});

test("runs at random until a deadlock", async ({ viewer }) => {
  await viewer.open(
    counter({ top: 20, formulae: ["start"] }).replace("Other : {tick}", "n < 13 : {tick}"),
    "Simulator",
  );
  await viewer.button("Run 10 steps").click();
  await expect(viewer.foot).toContainText("10 steps taken");
  await viewer.button("Run 10 steps").click();
  await expect(viewer.state(13)).toHaveAccessibleName(/deadlock/);
  await expect(viewer.button("Random step")).toBeDisabled();
});

test("keeps as much of a run as an edit leaves possible", async ({ viewer, playground }) => {
  await viewer.open(counter({ top: 20, formulae: ["start"] }), "Simulator");
  await viewer.button("Run 10 steps").click();
  await expect(viewer.foot).toContainText("10 steps taken");
  await playground.editor.getByText("n = n + 1 if n < 20").click();
  for (const key of ["End", "ArrowLeft", "Backspace"]) await playground.page.keyboard.press(key);
  await playground.checkButton.click();
  await expect(viewer.foot).toContainText("2 steps taken");
});

test("the simulator takes every one of several quick steps", async ({ viewer }) => {
  await viewer.open(coin("EF seen"), "Simulator");
  await viewer.button("Random step").evaluate((button) => {
    for (let times = 0; times < 5; times++) button.click();
  });
  await expect(viewer.foot).toContainText("5 steps taken");
});
