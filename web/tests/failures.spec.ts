import { SHORT } from "./support/models";
import { expect, test } from "./support/playground";

/** Runs in a worker: the next time the engine hands over a string, a wasm `unreachable` fires under its frames. */
function armTrap(): void {
  // (module (func (export "f") unreachable))
  const bytes = [
    0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 7, 5, 1, 1, 102, 0, 0, 10, 5, 1, 3, 0, 0, 11,
  ];
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes)));
  TextDecoder.prototype.decode = exports.f as () => never;
}

test("after a trap the text is still there, and checking and linting work again", async ({ playground, page }) => {
  await playground.open(SHORT);
  await playground.expectVerdicts("TFT");
  await expect.poll(() => page.workers().length).toBe(3);
  await expect(playground.states.first()).toBeVisible();
  await expect(playground.stopButton).toBeDisabled();
  for (const worker of page.workers()) await worker.evaluate(armTrap);

  await playground.typeAtEnd("-- mine");
  await expect(playground.problems).toContainText(["could not be searched for mistakes"]);
  await playground.checkButton.click();
  await expect(playground.status).toContainText("The checker crashed (unreachable)");
  expect(await playground.text()).toBe(`${SHORT}-- mine`);

  await playground.checkButton.click();
  await playground.expectVerdicts("TFT");
  await expect(playground.problems).toHaveCount(0);
  await playground.typeAtEnd("\nmistake");
  await expect(playground.underlined).toHaveText(["mistake"]);
});

for (const [part, pattern] of [
  ["wasm module", "**/*.wasm"],
  ["worker script", "**/worker-*.js"],
] as const) {
  test(`a ${part} that does not arrive is reported, and fetched again by Check`, async ({ playground, context }) => {
    await context.route(pattern, (route) => route.fulfill({ status: 404 }));
    await playground.open(SHORT);
    await expect(playground.status).toContainText("The checker could not be loaded");
    await context.unroute(pattern);
    await playground.checkButton.click();
    await playground.expectVerdicts("TFT");
  });
}

test("the host need not know the wasm media type", async ({ playground, context }) => {
  await context.route("**/*.wasm", async (route) =>
    route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" }),
  );
  await playground.open(SHORT);
  await playground.expectVerdicts("TFT");
  // The other modules are fetched after the verdicts, and may still be on their way.
  await context.unrouteAll({ behavior: "ignoreErrors" });
});

test("without the program's second script, text is checked and saved, and the script can be asked for again", async ({
  playground,
  page,
  context,
}) => {
  await context.route("**/extras-*.js", (route) => route.fulfill({ status: 404 }));
  await playground.open(SHORT);
  await expect(page.getByRole("group", { name: "Viewer" })).toContainText("Part of the playground did not arrive");
  await playground.typeAtEnd("-- mine");
  await expect(playground.savedLabel).toBeVisible();
  await playground.expectVerdicts("TFT");
  await playground.button("Share").click();
  await expect(playground.notice).toContainText("did not arrive");

  await context.unroute("**/extras-*.js");
  await playground.notice.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByRole("dialog", { name: "Share" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(playground.states.first()).toBeVisible();
  expect(await playground.text()).toBe(`${SHORT}-- mine`);
});
