// The controls of a model's constants, and where their values go.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { linkOf } from "./support/link";
import { SHORT, SIZED } from "./support/models";
import { inline, test as notes } from "./support/notes";
import { expect, expectVerdicts, type PlaygroundPage } from "./support/playground";
import { showSavedWork, stored } from "./support/saved-work";
import { example, test } from "./support/viewer";

async function expectSize(playground: PlaygroundPage, top: number): Promise<void> {
  await expect(playground.constant("top")).toHaveValue(String(top));
  await expect(playground.stateCount).toHaveText(`${top + 1} reachable states`);
}

/** Types over the start of the line that defines `top`. */
async function rewrite(playground: PlaygroundPage, old: string, text: string): Promise<void> {
  await playground.editor.press("ControlOrMeta+Home");
  for (const key of ["ArrowDown", "ArrowDown", ...Array(old.length).fill("Shift+ArrowRight")])
    await playground.page.keyboard.press(key);
  await playground.page.keyboard.insertText(text);
}

test("a fourth child changes the verdicts' model and the picture, and keeps the tab and the formula", async ({
  viewer,
  playground,
}) => {
  await playground.open();
  await playground.rows.nth(3).click();
  await viewer.tab("Model").click();
  await expect(viewer.states).toHaveCount(19);
  await expect(playground.constant("n")).toHaveAccessibleName("n children");
  await playground.button("Increase n").click();
  await expect(viewer.states).toHaveCount(47);
  await expect(viewer.tab("Model")).toHaveAttribute("aria-selected", "true");
  await expect(playground.rows.nth(3)).toHaveAttribute("aria-current", "true");
  await expect(playground.picker).toHaveValue("muddy-children");
  await playground.button("Back to 3 for n").click();
  await expect(viewer.states).toHaveCount(19);
  await expect(playground.constant("n")).toBeFocused();
});

test("a control keeps to its range by button, key and typing", async ({ playground, page }) => {
  await playground.open(SIZED);
  await playground.expectVerdicts("TF");
  await playground.constant("top").press("ArrowUp");
  await expectSize(playground, 4);
  await playground.expectVerdicts("TT");
  await playground.setConstant("top", "99");
  await expectSize(playground, 6);
  await expect(playground.button("Increase top")).toBeDisabled();
  await playground.setConstant("top", "");
  await expectSize(playground, 6);
  await playground.button("Decrease top").focus();
  for (let presses = 0; presses < 7; presses++) await page.keyboard.press("Enter");
  await expectSize(playground, 1);
  await expect(playground.button("Decrease top")).toBeFocused();
  expect((await new AxeBuilder({ page }).include(".constants").analyze()).violations).toEqual([]);
  await playground.setConstant("top", "3");
  await expect(page.getByRole("button", { name: /^Back to/ })).toHaveCount(0);
});

test("a derived constant follows until it is set", async ({ playground }) => {
  await playground.open(SIZED);
  await playground.setConstant("top", "5");
  await expect(playground.constant("last")).toHaveValue("4");
  await playground.setConstant("last", "1");
  await playground.expectVerdicts("TF");
  await playground.button("Increase top").click();
  await expectSize(playground, 6);
  await expect(playground.constant("last")).toHaveValue("1");
  await playground.button("As written for last").click();
  await expect(playground.constant("last")).toHaveValue("5");
  await playground.expectVerdicts("TT");
});

test("the text has the last word", async ({ playground }) => {
  await playground.open(SIZED);
  await playground.setConstant("top", "5");
  await playground.typeAtEnd("-- another edit\n");
  await expect(playground.status).toHaveText("2 true");
  await expectSize(playground, 5);
  await rewrite(playground, "top = 3", "top = 2");
  await expectSize(playground, 2);

  await playground.setConstant("last", "4");
  await playground.expectVerdicts("FT");
  await playground.editor.press("ControlOrMeta+a");
  await playground.page.keyboard.insertText(SIZED.replaceAll("last", "other"));
  await expect(playground.constant("other")).toHaveValue("2");
  await playground.expectVerdicts("TF");
  await expect(playground.problems).toHaveCount(0);
  await expect(playground.notice).toHaveCount(0);
});

test("a value follows its constant through a renaming, its undo and a reload", async ({ playground, page }) => {
  await playground.open(SIZED);
  await playground.setConstant("top", "5");
  await playground.editor.press("ControlOrMeta+Home");
  for (const key of ["ArrowDown", "ArrowDown", "F2", "h", "i", "Enter"]) await page.keyboard.press(key);
  await expect(playground.constant("hi")).toHaveValue("5");
  await expect(playground.button("Back to 3 for hi")).toBeVisible();
  await playground.expectVerdicts("TT");
  await playground.undo();
  await expectSize(playground, 5);
  await playground.editor.press("ControlOrMeta+y");
  await page.reload();
  await expect(playground.constant("hi")).toHaveValue("5");
  await expect(playground.stateCount).toHaveText("6 reachable states");
  await expect(playground.notice).toHaveCount(0);
});

test("the values of a family follow its renaming, and others with its stem stay", async ({ playground, page }) => {
  await playground.open(SIZED.replace("Constants\n", "$&for (i in 1..2)\nk[i] = 0; k = 0; k[1][1] = 0;\n"));
  await playground.button("3 more").click();
  const given = { k_1: "4", k_2: "5", k: "6", k_1_1: "7" };
  for (const [name, value] of Object.entries(given)) await playground.setConstant(name, value);
  const expectValues = async (values: Record<string, string>): Promise<void> => {
    await playground.expectVerdicts("TF");
    for (const [name, value] of Object.entries(values)) {
      await expect(playground.constant(name)).toHaveValue(value);
      await expect(playground.button(`Back to 0 for ${name}`)).toBeVisible();
    }
  };
  await playground.editor.press("ControlOrMeta+Home");
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "F2", "m", "Enter"]) await page.keyboard.press(key);
  await expectValues({ m_1: "4", m_2: "5", k: "6", k_1_1: "7" });
  await playground.undo();
  await expectValues(given);
  await expect(playground.notice).toHaveCount(0);
});

test("a renaming in a broken text carries that constant's value alone", async ({ playground, page }) => {
  await playground.open(SIZED.replaceAll("last", "top_but_one"));
  await playground.setConstant("top", "5");
  // Its control follows the first, and that redraw would drop the selection that `fill` types over.
  await expect(playground.constant("top_but_one")).toHaveValue("4");
  await playground.setConstant("top_but_one", "1");
  await playground.typeAtEnd("(");
  await playground.editor.press("ControlOrMeta+Home");
  for (const key of ["ArrowDown", "ArrowDown", "F2", "h", "i", "Enter"]) await page.keyboard.press(key);
  await expect(playground.constant("hi")).toHaveValue("5");
  await expect(playground.constant("top_but_one")).toHaveValue("1");
});

test("a slip in the text keeps the size, and a pasted model starts at its own", async ({ playground, page }) => {
  await playground.open(SIZED);
  await playground.setConstant("top", "5");
  await playground.typeAtEnd("(");
  await expect(playground.problems).toHaveCount(1);
  await page.keyboard.press("Backspace");
  await expect(playground.problems).toHaveCount(0);
  await expectSize(playground, 5);
  await playground.paste(`-- Another\n${SIZED}`);
  await expectSize(playground, 3);
  await playground.undo();
  await expectSize(playground, 5);
  await playground.paste(SHORT);
  await playground.expectVerdicts("TFT");
  await expect(page.getByRole("group", { name: "Constants" })).toHaveCount(0);
});

test("a size that is slow, wrong or refused leaves the controls usable", async ({ playground, page }) => {
  const unbounded = SIZED.replace("1..6 ", "");
  await playground.open(unbounded);
  await playground.setConstant("top", "2000000000");
  await expect(playground.status).toHaveText("Exploring the reachable states…");
  await playground.setConstant("top", "-1");
  await expect(playground.status).toContainText("Not checked");
  await playground.button("Back to 3 for top").click();
  await expectSize(playground, 3);

  await page.goto(`./#${linkOf({ source: example("muddy-children"), options: { constants: { n: 9_000_000 } } })}`);
  await expect(playground.problems.first()).toContainText("4,000,000");
  await playground.button("Decrease n").click();
  await expect(playground.stateCount).toHaveAttribute("title", "28671");
});

test("many constants fold away, but for those with a range or a value", async ({ playground, page }) => {
  const spares = Array.from({ length: 40 }, (_, index) => `spare${index} = ${index};\n`).join("");
  await playground.open(SIZED.replace("Constants\n", `Constants\n${spares}constructor = 1;\n`));
  const bar = page.getByRole("group", { name: "Constants" });
  await expect(bar.getByRole("spinbutton")).toHaveCount(3);
  await expectSize(playground, 3);
  await playground.button("40 more").click();
  await playground.setConstant("constructor", "7");
  expect((await bar.boundingBox())?.height).toBeLessThan(130);
  await playground.button("Fewer").click();
  await expect(bar.getByRole("spinbutton")).toHaveCount(4);
  await playground.expectVerdicts("TF");
});

test("what the viewer had chosen at one size does not break another", async ({ viewer, playground, page }) => {
  const view = { tab: "model", auto: true, hidden: ["Child_4"], agents: ["Child_4", "Child_1"], colour: "muddy_4" };
  const options = { constants: { n: 4 } };
  await page.goto(`./#${linkOf({ source: example("muddy-children"), options, view: { ...view, moment: 4 } })}`);
  await viewer.states.first().click();
  await playground.button("Decrease n").click();
  await expect(viewer.states).toHaveText("● ● ●↑ ↑ ↑");
  await expect(viewer.inspector).toHaveCount(0);

  await viewer.tab("Simulator").click();
  await viewer.root.locator(".v-belief").getByRole("button", { pressed: true }).click();
  for (const [button, face] of [
    ["Increase n", /^0([○●] ){3}[○●](?! [○●])/],
    ["Decrease n", /^0([○●] ){2}[○●](?! [○●])/],
  ] as const) {
    await viewer.button("Random step").click();
    await expect(viewer.states).toHaveCount(2);
    await playground.button(button).click();
    await expect(viewer.states).toHaveCount(1);
    await expect(viewer.states).toHaveText(face);
    await expect(viewer.root.locator(".v-message")).toBeEmpty();
    await expect(viewer.litLines).toHaveCount(0);
  }
});

test("the simulator lights the template's lines", async ({ viewer }) => {
  await viewer.open(example("dining-cryptographers"), "Simulator");
  await viewer.button("Random step").click();
  await expect(viewer.litLines.last()).toHaveText(/^\s*(spoken = true if|for \(i in 1..n\) said\[i\] = 1 if)/);
});

test("the size goes into the draft, the link, the embeds and the files", async ({ playground, page }, info) => {
  await playground.open(SIZED);
  await playground.setConstant("top", "5");
  await expectSize(playground, 5);
  await page.reload();
  await expectSize(playground, 5);
  expect(await stored(page, "draft")).toMatchObject([{ source: SIZED, options: { constants: { top: 5 } } }]);
  await expect(await showSavedWork(playground)).toContainText("top = 5");
  await page.keyboard.press("Escape");

  const [model] = await Promise.all([page.waitForEvent("download"), playground.chooseFromFileMenu("Save as a file")]);
  expect(readFileSync(await model.path(), "utf8")).toBe(SIZED.replace("top = 3", "top = 5"));
  await expect(playground.notice).toContainText("top = 5");

  expect(await playground.share("Copy element code")).toContain('const="top=5"');
  const link = await playground.share("Copy link");
  const [, frame = ""] = /src="([^"]+)"/.exec(await playground.share("Copy embed code")) ?? [];
  await playground.button("Share").click();
  const [whole] = await Promise.all([
    page.waitForEvent("download"),
    playground.button("Download as one HTML file").click(),
  ]);
  await whole.saveAs(info.outputPath("whole.html"));
  await page.evaluate(() => localStorage.clear());
  for (const address of [link, frame, pathToFileURL(info.outputPath("whole.html")).href]) {
    await page.goto("about:blank");
    await page.goto(address);
    await expectSize(playground, 5);
    await expect(playground.button("Back to 3 for top")).toBeVisible();
  }
});

test("a file that cannot be given the size says so", async ({ playground, page }) => {
  const source = SIZED.replace("end Constants", "for (i in 1..1) spare[i] = 0;\n$&");
  await playground.open(source);
  await playground.setConstant("spare_1", "2");
  const [model] = await Promise.all([page.waitForEvent("download"), playground.chooseFromFileMenu("Save as a file")]);
  expect(readFileSync(await model.path(), "utf8")).toBe(source);
  await expect(playground.notice).toContainText("and not spare_1 = 2");
});

test("an address may give the size, and is told of a mistake in it", async ({ playground, page }) => {
  const code = `#code=${encodeURIComponent(SIZED)}`;
  await page.goto(`embed.html?const=top=2${code}`);
  await expectSize(playground, 2);
  await page.goto(`./?const=top=4&const=tpo=1${code}`);
  await expectSize(playground, 4);
  await expect(playground.notice).toContainText("no constant tpo");
  await playground.button("Increase top").click();
  await expectSize(playground, 5);
  expect(page.url()).not.toMatch(/[?#]/);
  await page.goto(`./?const=top=many${code}`);
  await expect(playground.notice).toContainText("not “top=many”");
  await page.goto(`./#${linkOf({ source: SIZED, options: { constants: { top: 1.5 } } })}`);
  await expect(playground.notice).toContainText("(constants)");
  await expectSize(playground, 3);
});

notes("a read-only embed has the controls in any panes, and a size is no edit", async ({ visit, playground }) => {
  for (const panes of ["formulae", "viewer", "editor"]) {
    const embed = await visit(inline(SIZED, `readonly panes="${panes}" const="top = 4, last=1"`));
    await expectSize(playground, 4);
    await playground.button("As written for last").click();
    await playground.button("Increase top").click();
    await expectSize(playground, 5);
    if (panes === "formulae") await expectVerdicts(embed, "TT");
    await expect(embed.locator(".embed-offer")).toHaveCount(0);
    expect(await playground.guardsUnload()).toBe(false);
  }
});

test("on a phone the controls stay in view with the picture", async ({ viewer, playground, page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await playground.open();
  await playground.rows.nth(1).and(page.locator("[data-verdict]")).click();
  await expect(viewer.states.first()).toBeInViewport();
  await playground.button("Increase n").click();
  await expect(viewer.states.first()).toContainText("● ● ● ●");
  await expect(viewer.states.first()).toBeInViewport();
  await expect(playground.button("Back to 3 for n")).toBeInViewport({ ratio: 1 });
});
