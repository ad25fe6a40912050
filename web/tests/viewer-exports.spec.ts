// A picture as a file. Graphviz and pdfLaTeX must take what is made for them, and the model's text stays text.

import { execFileSync } from "node:child_process";
import { typeset } from "./support/typeset";
import { coin, example, expect, test } from "./support/viewer";

const FACE = '<b>&"\\input{{x}}$%#_^~';
const MODEL = `-- @show ${FACE}\n-- @show é 猫 {coin}\n-- @glyph coin: up = ●\n${coin("AG(seen and heads -> K(Bob, heads))").replaceAll("heads", "is_up")}`;
const SHOWN = FACE.replace("{{x}}", "{x}");

test("SVG and PNG have the screen's states in the screen's places and colours", async ({ viewer, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await viewer.open(MODEL);
  const read = (root) =>
    [...root.querySelectorAll("[data-state-id]")].map((state) => [state.getAttribute("transform"), state.textContent]);
  const svg = String(await viewer.exported("SVG"));
  const file = await page.evaluateHandle((text) => new DOMParser().parseFromString(text, "image/svg+xml"), svg);
  const states = await file.evaluate(read);
  expect(states.toSorted()).toEqual((await viewer.picture.evaluate(read)).toSorted());
  expect(states[0][1]).toContain(`${SHOWN}é 猫 ●`);
  expect(svg).toContain('fill="#15171e"');
  expect(svg).toContain("same to Bob");
  const dashes = await viewer.root.locator(".v-doubt > path").first().getAttribute("stroke-dasharray");
  expect(dashes).toBe("7 5");
  expect(svg).toContain(`stroke-dasharray="${dashes}"`);
  expect(svg).not.toMatch(/var\(|light-dark/);

  const png = await viewer.exported("PNG");
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.readUInt32BE(16)).toBe(2 * Number(/ width="(\d+)"/.exec(svg)?.[1]));
});

test("Graphviz draws the DOT, and pdfLaTeX the TikZ", async ({ viewer, playground }, info) => {
  await viewer.open(MODEL);
  const dot = String(await viewer.exported("DOT"));
  expect(dot).toContain('s0 -> s1 [label="Ann: look"];');
  expect(dot).toMatch(/s1 -> s2 \[label="Bob", style=dashed, dir=none/);
  const drawn = JSON.parse(execFileSync("dot", ["-Tjson"], { input: dot, encoding: "utf8" }));
  expect(drawn.objects[0]._ldraw_.map(({ text }) => text)).toContain(SHOWN);

  const tikz = await viewer.exported("TikZ");
  expect(String(tikz).match(/% state \d/g)).toHaveLength(3);
  expect(String(tikz)).toContain(String.raw`K(Bob, is\_up)`);
  expect(String(tikz)).not.toMatch(/[^\\]_/);
  const words = await typeset(tikz, info.outputPath("face"));
  expect(words).toContain(SHOWN);
  expect(words).toMatch(/K\(Bob,is_?up\)/);

  await playground.open(example("muddy-children"));
  await expect(viewer.states).toHaveCount(19);
  expect(await typeset(await viewer.exported("TikZ"), info.outputPath("cube"))).toContain("sametoChild3");
});
