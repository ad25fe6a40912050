// What a picture says must be true of the model, also where it says it briefly.

import { example, expect, test } from "./support/viewer";

/** An agent with one variable. What is not given leaves it without a choice, and unchanging. */
function agent(name, { range = "boolean", actions = "n", allowed = actions, evolution = "" } = {}) {
  return `Agent ${name}
  Vars: x : ${range}; end Vars
  Actions = {${actions}};
  Protocol: Other : {${allowed}}; end Protocol
  Evolution: ${evolution} end Evolution
end Agent
`;
}

function model(agents, { p, start, formula = "EF p", more = "" }) {
  return `${agents.join("")}Evaluation p if ${p}; end Evaluation
InitStates ${start}; end InitStates
${more}
Formulae ${formula}; end Formulae`;
}

/** Four agents say yes or no, and Ann wins on `condition`. */
function vote(condition, di = "yes, no", formula = "EF p") {
  const actions = "yes, no";
  const agents = [
    agent("Ann", { actions, evolution: `x = true if ${condition};` }),
    ...["Bob", "Cy"].map((name) => agent(name, { actions })),
    agent("Di", { actions, allowed: di }),
  ];
  const start = ["Ann", "Bob", "Cy", "Di"].map((name) => `${name}.x = false`).join(" and ");
  return model(agents, { p: "Ann.x = true", start, formula });
}

const THREE_YES = "Action = yes and Bob.Action = yes and Cy.Action = yes";

test("says `all` and `others` only of agents who all did so", async ({ viewer }) => {
  await viewer.open(vote(THREE_YES), "Model");
  await expect(viewer.picture).toContainText("Ann, Bob, Cy: yes");
  await viewer.open(vote(`${THREE_YES} and Di.Action = yes`), "Model");
  await expect(viewer.picture).toContainText("all: yes");
  await viewer.open(vote("Action = yes and Bob.Action = yes and Cy.Action = no", "no"), "Model");
  await expect(viewer.picture).toContainText(/Cy: no\s*Ann, Bob: yes/);
});

test("says `any action` of no step that a hidden agent or a blocked action rules out", async ({ viewer }) => {
  await viewer.openView(vote(THREE_YES), { tab: "model", hidden: ["Bob", "Cy"] });
  await expect(viewer.picture).toContainText("Ann: yes");
  await viewer.page.goto("about:blank");
  await viewer.openView(vote("Bob.Action = yes"), { tab: "model", hidden: ["Bob"] });
  await expect(viewer.labels).toHaveText(["any action"]);

  const evolution = "x = 1 if Action = a or Action = b; x = x + 5 if Action = c;";
  const ann = agent("Ann", { range: "0..1", actions: "a, b, c", evolution });
  await viewer.open(model([ann], { p: "Ann.x = 1", start: "Ann.x = 0" }), "Model");
  await expect(viewer.labels).toHaveText(["Ann: a | b", "Ann: a | b"]);
});

test("does not count the joint actions of which it has fetched only some", async ({ viewer }) => {
  const agents = ["A1", "A2", "A3", "A4"].map((name) => agent(name, { range: "0..0", actions: "a, b, c" }));
  await viewer.open(model(agents, { p: "A1.x = 0", start: "A1.x = 0", formula: "AG p" }));
  await expect(viewer.root.locator(".v-step")).toHaveCount(1);
  await expect(viewer.picture).not.toContainText("ways");
});

test("keeps the value of a variable with a long name", async ({ viewer }) => {
  const name = "TheControllerOfTheNorthboundTrafficSignalsOfTown";
  const lamp = agent(name, { range: "{red, green}", evolution: "x = green if x = red;" });
  await viewer.open(model([lamp], { p: `${name}.x = green`, start: `${name}.x = red` }));
  await expect(viewer.states).toContainText([".x = red", ".x = green"]);
});

test("claims no knowledge at an unfair state, and no standing in a play that is decided", async ({ viewer }) => {
  const more = "Groups g = {Ann}; end Groups Fairness p; end Fairness";
  const still = model([agent("Ann"), agent("Bob")], { p: "Bob.x = true", start: "Ann.x = false", more });
  await viewer.open(still, "Simulator");
  await expect(viewer.root).toContainText("knowledge is not defined here");
  await viewer.button("Next start").click();
  await expect(viewer.root).toContainText("Knows p");

  const bob = agent("Bob", { actions: "go, stay", evolution: "x = true if Action = go;" });
  const start = "Ann.x = false and Bob.x = false";
  await viewer.open(model([agent("Ann"), bob], { p: "Bob.x = true", start, more, formula: "<g>X p" }));
  await expect(viewer.picture).toContainText("goal lost");
  await expect(viewer.picture).not.toContainText("not yet");
  await viewer.open(model([agent("Ann"), bob], { p: "Bob.x = true", start, more, formula: "<g>F p" }));
  await expect(viewer.root.getByRole("group", { name: "Strategies" })).toHaveText("Ann has no choice to make.");
});

test("gives a seventh agent a line of its own", async ({ viewer }) => {
  const names = ["Ann", "Bob", "Cy", "Di", "Ed", "Flo", "Gus"];
  const start = names
    .slice(1)
    .map((name) => `${name}.x = false`)
    .join(" and ");
  await viewer.open(
    model(
      names.map((name) => agent(name)),
      { p: "Ann.x = true", start },
    ),
    "Model",
  );
  const more = viewer.root.getByRole("combobox", { name: "Another agent" });
  for (const name of names.slice(3)) {
    await more.selectOption(name);
    await expect(viewer.button(name)).toBeVisible();
  }
  const pens = await viewer.root.locator(".v-head button svg path").evaluateAll((paths) =>
    paths
      .map((path) => getComputedStyle(path))
      .filter(({ strokeDasharray }) => strokeDasharray !== "none")
      .map(({ stroke, strokeDasharray }) => stroke + strokeDasharray),
  );
  expect(new Set(pens).size).toBe(7);
});

test("many groups that all look alike keep their words and counts", async ({ viewer }) => {
  const blind = model([agent("Ann", { range: "0..299" }), agent("Bob")], { p: "Bob.x = true", start: "Ann.x >= 0" });
  await viewer.openView(blind, { tab: "model", auto: true, groups: ["Ann.x"], agents: ["Bob"] });
  await expect(viewer.states).toHaveCount(40);
  await expect(viewer.state(39)).toContainText(/Ann.x = 39\s*2 states\s*all initial/);
  expect(await viewer.faults()).toEqual([]);
  await viewer.state(0).hover();
  await expect(viewer.root.locator(".v-overlay path[stroke-dasharray]")).toHaveCount(39);
});

test("zooms into a model in which every state follows every other", async ({ viewer }) => {
  const evolution = Array.from({ length: 11 }, (_, value) => `x = ${value} if Action = n;`).join(" ");
  const agents = ["Ann", "Bob"].map((name) => agent(name, { range: "0..10", evolution }));
  await viewer.open(model(agents, { p: "Ann.x = 1", start: "Ann.x = 0 and Bob.x = 0" }), "Model");
  for (let times = 0; times < 4; times++) await viewer.button("Zoom in").click();
  await expect(viewer.state(0)).toContainText("0");
});

test("a link that names a formula opens on its evidence, whatever the model is about", async ({ viewer }) => {
  await viewer.openView(example("muddy-children"), null, "all_muddy -> GCK(children, at_least_two)");
  await expect(viewer.tab("Evidence")).toHaveAttribute("aria-selected", "true");
});
