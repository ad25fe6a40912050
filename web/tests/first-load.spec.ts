// What a first visit fetches before it has a verdict to show.

import { firstVisit } from "./support/first-visit";
import { publish } from "./support/host";
import { expect, test } from "./support/playground";

test.use({ serviceWorkers: "allow" });

test("at most 600,000 bytes with gzip come before the first verdict", async ({ playground, page, elsewhere }) => {
  publish(elsewhere);
  const { paths, bytes } = await firstVisit(page, elsewhere);
  expect(paths.join(" ")).toMatch(/playground\.js.*\.wasm/);
  expect(bytes, paths.join(", ")).toBeLessThanOrEqual(600_000);
  await expect(playground.states.first()).toBeVisible();
});
