// Every picture of every example, at 1366 by 768. With $ISPL_SCREENSHOTS, each is also saved in that folder.

import { readdirSync, readFileSync } from "node:fs";
import { Checker, initSync } from "../pkg/ispl_wasm.js";
import { faultsOf } from "./support/legibility";
import { coin, example, expect, test } from "./support/viewer";

const NAMES = readdirSync(new URL("../../examples/", import.meta.url))
  .filter((file) => file.endsWith(".ispl"))
  .map((file) => file.replace(".ispl", ""));

/** Besides the size that each is written at: the next, and the largest. */
const SIZES: Record<string, number[]> = {
  "muddy-children": [4, 12],
  prisoners: [4, 8],
  "dining-cryptographers": [4, 12],
};

initSync({ module: readFileSync(new URL("../pkg/ispl_wasm_bg.wasm", import.meta.url)) });

for (const [name, size] of NAMES.flatMap((name) => [null, ...(SIZES[name] ?? [])].map((n) => [name, n] as const))) {
  const title = size ? `${name}-at-${size}` : name;
  test(`the model and the evidence of ${title} are large enough, and nothing overlaps`, async ({
    viewer,
    playground,
    page,
  }) => {
    const measure = async (which: string): Promise<void> => {
      expect(await viewer.faults(), which).toEqual([]);
      await expect(viewer.picture).toBeInViewport({ ratio: 0.99 });
      if (process.env.ISPL_SCREENSHOTS)
        await page.screenshot({ path: `${process.env.ISPL_SCREENSHOTS}/${title}-${which}.png` });
    };
    const source = size ? example(name).replace("n = 3;", `n = ${size};`) : example(name);
    // A row shows a template as it is written, and its evidence has the plain spelling.
    const { formulae } = new Checker(source, {}, () => {}).report();
    await viewer.open(source, "Model");
    await expect(viewer.picture).toHaveAccessibleName(/^The model/);
    await measure("model");
    for (const [place, row] of (await playground.rows.all()).entries()) {
      await row.click();
      await expect(viewer.root.locator(".v-subject")).toHaveText(formulae[place].text);
      await measure(String(place + 1));
    }
  });
}

test("the measure finds each kind of fault", async ({ viewer }) => {
  await viewer.open(coin("AG(seen and heads -> K(Bob, heads))"));
  await viewer.picture.evaluate((svg) => {
    const [first, second] = svg.querySelectorAll("[data-state-id]");
    first.setAttribute("transform", second.getAttribute("transform"));
    svg.querySelector(".v-label text").setAttribute("font-size", "7");
    const middle = second.transform.baseVal[0].matrix;
    svg.querySelector(".v-doubt path").setAttribute("d", `M${middle.e},${middle.f - 50}v100`);
  });
  const faults = (await viewer.picture.evaluate(faultsOf, 0.9)).join("\n");
  for (const kind of [/the drawing is/, / px$/m, /covers “/, /covers a state/, /covers an edge/, /covers another/]) {
    expect(faults).toMatch(kind);
  }
});

test("the measure finds a card that is too small, a bare number and a picture out of view", async ({ viewer }) => {
  await viewer.open(coin("AG(seen and heads -> K(Bob, heads))"));
  await viewer.picture.evaluate((svg) => {
    const [first, second] = svg.querySelectorAll("[data-state-id]");
    for (const sheet of first.querySelectorAll("rect")) sheet.setAttribute("width", "5");
    for (const text of [...second.querySelectorAll("text")].slice(1)) text.remove();
    svg.firstElementChild.setAttribute("transform", "translate(9000)");
  });
  const faults = (await viewer.picture.evaluate(faultsOf, 0)).join("\n");
  for (const kind of [/sticks out of its card/, /is only a number/, /no state is in view/])
    expect(faults).toMatch(kind);
});
